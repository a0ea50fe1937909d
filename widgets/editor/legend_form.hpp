// The editor's form for what the legend shows: each run's text, colour, dash and width, and the other texts.
#pragma once

#include "widgets/editor/key_fields.hpp"

namespace symplab {

class LegendForm : public QWidget {
public:
    explicit LegendForm(FigureDraft& draft);

    void present();
    /// Null where there is none.
    QWidget* fieldOf(const LegendKey& entry) const;

private:
    struct RunRow {
        QLineEdit* label;
        QComboBox* colour;
        QComboBox* dash;
        QLineEdit* width;
    };

    void rebuild(std::size_t runs, const std::vector<std::string>& texts);
    RunRow makeRunRow(std::size_t run);
    void editRun(std::size_t run, std::string RunSpec::* field, const std::string& value,
                 const std::string& gesture);
    void chooseColour(std::size_t run, const QComboBox& combo);
    void presentRun(std::size_t run, const std::vector<RunSpec>& specs);

    FigureDraft& draft_;
    Notice* refusal_;
    QWidget* content_ = nullptr;
    std::vector<RunRow> runs_;
    std::vector<std::string> texts_; ///< the program's own words for the other entries
    std::vector<QLineEdit*> lines_;
};

} // namespace symplab
