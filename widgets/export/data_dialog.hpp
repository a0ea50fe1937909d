// The dialog for numbers: a study's rows, states as CSV or for ParaView, encounters, and each chart's own
// points.
#pragma once

#include "core/depiction/view_settings.hpp"
#include "core/playback/snapshot.hpp"
#include "widgets/export/export_dialog.hpp"

class QCheckBox;
class QLineEdit;
class QListWidget;
class QSpinBox;

namespace symplab {

struct StudyResults;

class DataDialog : public ExportDialog {
public:
    /// `study` may be null.
    DataDialog(QWidget* parent, std::shared_ptr<const Snapshot> snapshot,
               std::shared_ptr<const StudyResults> study, const TimeRange& range);

    /// Keeps the choices for the next time.
    void done(int result) override;

protected:
    Job jobFor(const std::filesystem::path& path) override;
    QString suggestedName() const override;

private:
    enum Rows { EveryStep, EveryKth, Samples };

    std::string content() const;
    DataOptions chosenOptions() const;
    void showChoices();
    void listColumns();
    void filterColumns();
    void recall();
    void remember() const;

    std::shared_ptr<const Snapshot> snapshot_;
    std::shared_ptr<const StudyResults> study_;
    TimeRange range_;
    QComboBox* content_;
    QComboBox* rows_;
    QSpinBox* count_;
    QLineEdit* search_;
    QCheckBox* all_;
    QListWidget* columns_;
    QCheckBox* semicolons_;
    QLabel* hint_;
};

} // namespace symplab
