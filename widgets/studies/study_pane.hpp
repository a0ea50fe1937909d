// The scenario's study: its picture as it fills in, its progress, and the form of its settings.
#pragma once

#include "widgets/controls.hpp"
#include "widgets/panels/legend_strip.hpp"
#include "widgets/studies/map_zoom.hpp"
#include "widgets/studies/plot_view.hpp"
#include "widgets/studies/study_runner.hpp"
#include "widgets/studies/study_tools.hpp"
#include "widgets/views/view_frame.hpp"

class QProgressBar;

namespace symplab {

class StudyPane : public ViewFrame {
public:
    StudyPane(Document& document, Playback& playback);

    /// That of the accepted experiment's study; empty where it has none.
    std::string kind() const;
    /// What is drawn; null where nothing is.
    std::shared_ptr<const StudyResults> results() const;
    const StudyPlots& plots() const { return plots_; }
    PlotView& view() { return *view_; }
    bool running() const { return runner_.running(); }
    /// Hides the form and the hints.
    void setPresenting(bool on) override;

    /// A member was clicked: `run` is to take the place of the scenario.
    std::function<void(const Scenario& run)> onOpen;
    std::function<void()> onExportData;

protected:
    void resetZoom() override;
    void resizeEvent(QResizeEvent* event) override;
    void showEvent(QShowEvent* event) override;
    void hideEvent(QHideEvent* event) override;

private:
    void addHeader();
    void addBody();
    void restart(bool fresh);
    void click(const Vec3& point, std::optional<std::size_t> member);
    /// Brings everything up to date with the runner.
    void refresh();
    void replot();
    void showZoom();
    void showProgress();
    void showForm();
    void showRemarks();
    void limitClock();

    Document& document_;
    Playback& playback_;
    StudyPlots plots_;
    double moment_ = 0;              ///< the time that the plots show
    std::optional<bool> formWanted_; ///< by its button; until then the form shows where it has room
    bool presenting_ = false;
    bool prepared_ = false; ///< it came with a lesson, which has set it up and needs room for its notes
    std::string lastKind_;
    QLabel* title_;
    QProgressBar* progress_;
    QToolButton* stop_ = nullptr;
    QToolButton* fold_ = nullptr;
    std::vector<QWidget*> extras_; ///< what a lecture does without
    SectionTools* sectionTools_;
    AreaTools* areaTools_;
    LegendStrip* legend_;
    PlotView* view_;
    SceneView* chart_;
    QLabel* hint_;
    Notice* notice_;
    StudyForm* form_;
    QWidget* side_ = nullptr;
    MapZoom zoom_;
    StudyRunner runner_;
};

} // namespace symplab
