// The dialog for a handout of the open experiment, of a chapter or of the whole course.
#pragma once

#include "widgets/export/export_dialog.hpp"
#include "widgets/handout/handout.hpp"

class QLineEdit;

namespace symplab {

class HandoutDialog : public ExportDialog {
public:
    /// `open` is the experiment in the window, if there is any. `caveat` tells what it leaves out.
    HandoutDialog(QWidget* parent, const std::vector<Lesson>& course,
                  const std::optional<HandoutLesson>& open, QString caveat);

protected:
    Job jobFor(const std::filesystem::path& path) override;
    QString suggestedName() const override;

private:
    void offer(const QString& text, Handout handout);
    const Handout& chosen() const;
    void showChoice();

    std::vector<Handout> choices_;
    QString caveat_;
    QComboBox* content_;
    QLineEdit* title_;
    QComboBox* paper_;
    QLabel* hint_;
};

} // namespace symplab
