// The settings of one run: method, order, step and options, with whatever has gone wrong in it.
#pragma once

#include <QPointer>

#include "core/course/method_choice.hpp"
#include "core/model/scene.hpp"
#include "core/playback/snapshot.hpp"
#include "widgets/controls.hpp"
#include "widgets/lessons/method_card.hpp"
#include "widgets/panels/advice_box.hpp"
#include "widgets/panels/parameter_form.hpp"
#include "widgets/session/document.hpp"

class QCheckBox;

namespace symplab {

class RunCard : public QWidget {
public:
    RunCard(Document& document, std::size_t index);

    /// `objections` has one entry for each method of the catalog: why it does not apply, or nothing.
    void present(const Experiment& experiment, const std::vector<std::string>& objections);
    /// The next default step is no change.
    void forgetStep() { chosenStep_.clear(); }
    void showRun(const Experiment& experiment, const RunSnapshot& run);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    void change(const QString& what, const std::function<void(RunSpec&)>& edit,
                const std::string& gesture = {});
    void addTwin();
    void showDefaultStep(const Experiment& experiment);
    void showMethodCard();
    void showRefusal(const Experiment& experiment);

    Document& document_;
    std::size_t index_;
    Ink ink_;
    QWidget* sample_;
    QComboBox* method_;
    QComboBox* order_;
    QToolButton* about_;
    QToolButton* unfold_;
    QToolButton* remove_;
    QToolButton* nudge_;
    QToolButton* check_;
    QCheckBox* adaptive_;
    ParameterForm* step_;
    ParameterForm* options_;
    AdviceBox* refusal_;
    Notice* stepChange_;
    AdviceBox* outcome_;
    Notice* verdict_;
    std::vector<OrderChoice> orders_;
    /// The run as the user last set it, and the step that it had then.
    RunSpec chosen_;
    std::string chosenStep_;
    QPointer<MethodCard> methodCard_;
    RunReport cost_; ///< only its steps, evaluations and seconds
};

} // namespace symplab
