// The choice of problem, with its formula, parameters, end time and initial values.
#pragma once

#include "widgets/controls.hpp"
#include "widgets/formulas/equation_view.hpp"
#include "widgets/formulas/formula_panel.hpp"
#include "widgets/panels/parameter_form.hpp"
#include "widgets/session/document.hpp"

namespace symplab {

class ProblemPanel : public QWidget {
public:
    explicit ProblemPanel(Document& document);

    /// Asks for the table of bodies, which is too wide for this panel.
    std::function<void()> onEditBodies;
    /// Asks for the gallery of three-body orbits.
    std::function<void()> onBrowseOrbits;

private:
    void choose(const std::string& problem);
    void assign(const std::string& key, const std::string& text);
    void refresh();
    /// Returns whether the error is in one of these settings.
    bool showMore(const std::vector<Parameter>& parameters, const Settings& given,
                  const std::optional<InputError>& error);
    void showStart(const Experiment* experiment, const Settings& given);

    Document& document_;
    QComboBox* problem_;
    EquationView* formula_;
    FormulaPanel* typed_;
    QToolButton* orbits_;
    ParameterForm* parameters_;
    QToolButton* moreFold_;
    ParameterForm* moreForm_;
    QToolButton* startFold_;
    ParameterForm* startForm_;
    QTableView* startTable_;
    QToolButton* bodies_;
    Notice* notice_;
    Notice* assumed_;
};

} // namespace symplab
