// Integrates what a figure shows. The window and the command line both do it afresh, and so draw the same.
#pragma once

#include "core/depiction/chart.hpp"
#include "core/depiction/figures/figure_settings.hpp"
#include "core/output/data_export.hpp"

namespace symplab {

struct StudyResults;

struct FigureData {
    std::shared_ptr<const Snapshot> snapshot{};
    /// The same moment, with finer chart data within each range.
    std::vector<std::pair<TimeRange, std::shared_ptr<const Snapshot>>> details{};
    std::shared_ptr<const StudyResults> study{};
    bool studyAlone = false; ///< the runs have not been integrated, and the snapshot only tells the time

    const Snapshot& within(const TimeRange& range) const;
};

/// All that a figure's data depend on, beside the experiment.
struct FigureNeeds {
    double time = 0;
    bool timeGiven = false;
    Watchlist watched{}; ///< its charts are all the views
    TrailOptions trail{};
    std::vector<TimeRange> zooms{};
    double encounter = 0;
    std::size_t encounterRun = 0;

    friend bool operator==(const FigureNeeds&, const FigureNeeds&) = default;
};

/// Whether a view is drawn against time, and is no scene.
bool isChartView(const Experiment& experiment, const std::string& view);
/// The views that these runs have with nothing more recorded, each with its title.
std::vector<ChartName> offeredViews(const Snapshot& snapshot);
/// What the window would show.
std::vector<std::string> usualViews(const Snapshot& start, const ViewSettings& view);
/// The runs before their first step.
Snapshot startOf(const std::shared_ptr<const Experiment>& experiment, const ViewSettings& view);
/// Throws InputError for a view, a body or an axis that these runs do not have. The window falls back on its
/// own choice for such a name, in plain sight. A figure must not.
void checkViews(const Snapshot& start, const ViewSettings& view);

/// A panel's limits on the time axis, which are in the unit that the axis has without them.
struct TimeAxis {
    TimeRange range{}; ///< in the problem's unit, and within the run
    double factor = 1;
    std::string unit{};
};
/// `usual` holds where the panel sets nothing. Throws InputError.
TimeAxis timeAxisOf(const ValueAxis& limits, const TimeRange& usual, const Experiment& experiment,
                    double time);
/// Gives the panels that share an axis the limits, scale and ticks of the first among them that sets any.
/// Returns for each panel the last of those that it shares x with, and the first that it shares y with.
std::vector<std::pair<std::size_t, std::size_t>> shareAxes(FigureSettings& settings,
                                                           const Experiment& experiment);

/// Throws InputError.
FigureNeeds needsOf(const Experiment& experiment, const ViewSettings& view, bool film = false);
/// The study where the figure has it, and the replay where it has an encounter; no run is moved to the
/// figure's time. A `known` study's members are taken over. Throws InputError.
FigureData gatherSources(const std::shared_ptr<const Experiment>& experiment, const FigureNeeds& needs,
                         const StopFlag& stop, const Progress& progress, const StudyResults* known = nullptr);
/// All that the figure shows. It is incomplete once `stop` is set. Throws InputError.
FigureData gatherFigureData(const std::shared_ptr<const Experiment>& experiment, const FigureNeeds& needs,
                            const StopFlag& stop, const Progress& progress,
                            const StudyResults* known = nullptr);
/// The same data for an experiment whose runs differ only in their labels, colours, dashes and widths.
FigureData restyled(FigureData data, const std::shared_ptr<const Experiment>& experiment);
/// Whether two scenarios give the same numbers.
bool differInLooksAlone(Scenario a, Scenario b);

} // namespace symplab
