// The middle of the window: the legend, the study, the two scene views and the charts, any of which can fill
// it.
#pragma once

#include <QPointer>
#include <QSplitter>

#include "core/depiction/figures/figure.hpp"
#include "widgets/charts/chart_pane.hpp"
#include "widgets/export/export_dialog.hpp"
#include "widgets/studies/study_pane.hpp"
#include "widgets/views/scene_panes.hpp"

class QMenu;

namespace symplab {

class Stage : public QWidget {
public:
    Stage(Document& document, Playback& playback);
    /// The editor is the window's, but must not outlive the document.
    ~Stage() override { delete editor_; }

    /// Maximises a view by its name in ViewSettings::layout, or brings the others back where it already is.
    void toggleLayout(const std::string& layout);
    /// What is in sight, as the keys of a figure.
    std::vector<std::string> shownKeys() const;
    OrbitPane& orbit() { return *orbit_; }
    StudyPane& study() { return *study_; }
    /// Adds an item for each study, and those that maximise and close it.
    void fillStudyMenu(QMenu& menu);
    /// Hides the study's form, and the controls that a lecture does without.
    void setPresenting(bool on);

    /// These views as they are now, with the keys of a [figure] table. Throws InputError.
    Figure figure(const std::vector<std::string>& views, Settings table = {});
    /// Opens the editor on these views, or without any on the scenario's figure. `format` is that of a film,
    /// or empty. Throws InputError.
    void exportFigure(const std::vector<std::string>& views, const QString& format);
    void exportData();

    std::function<void(const std::vector<std::string>& keys)> onExport;

    /// Whether the title is in sight elsewhere. A low stage then gives its line to the views.
    std::function<bool()> titledElsewhere = [] { return false; };

protected:
    void resizeEvent(QResizeEvent* event) override;

private:
    struct Slot {
        std::string layout;
        ViewFrame* frame;
        std::function<std::string()> key; ///< empty while it has nothing to show
    };

    void arrange();
    void showLegend();
    void toggleRun(const Ink& style);
    void fillRunMenu(QMenu& menu);
    void openMember(const Scenario& run);
    void returnToStudy();

    Document& document_;
    Playback& playback_;
    LegendStrip* legend_;
    QToolButton* back_;
    StudyPane* study_;
    OrbitPane* orbit_;
    QSplitter* scenes_;
    QSplitter* charts_;
    QSplitter* views_;
    std::vector<Slot> slots_;
    QPointer<ExportDialog> editor_;
    std::string shared_ = "all";   ///< the last layout of several views
    std::optional<Scenario> left_; ///< the scenario whose study a member was opened from
};

/// A splitter whose sizes the main window remembers under `name`.
QSplitter* namedSplitter(const QString& name, Qt::Orientation orientation, const std::vector<QWidget*>& parts,
                         const QList<int>& sizes);

} // namespace symplab
