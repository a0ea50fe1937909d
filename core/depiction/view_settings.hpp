// A scenario's [view] table as typed values.
#pragma once

#include <optional>
#include <string>

#include "core/depiction/camera.hpp"
#include "core/model/depiction.hpp"
#include "core/model/parameter.hpp"
#include "core/playback/race.hpp"

namespace symplab {

struct Experiment;
struct Scenario;

/// The part of the time axis that charts show.
struct TimeRange {
    double from = 0;
    double to = 0; ///< equal to `from` where the range is automatic
    bool logarithmic = false;

    bool zoomed() const { return from != to; }
    friend bool operator==(const TimeRange&, const TimeRange&) = default;
};

/// A chart's vertical axis. What is left out follows from the quantity and its values.
struct ValueAxis {
    std::string scale{}; ///< linear or log
    std::optional<double> from{};
    std::optional<double> to{};

    friend bool operator==(const ValueAxis&, const ValueAxis&) = default;
};

/// How one chart is shown.
struct ChartSettings {
    TimeRange range{};
    ValueAxis axis{};
    std::vector<Ink> hidden{};

    friend bool operator==(const ChartSettings&, const ChartSettings&) = default;
};

/// A scenario's [figure] and its panels, as they were typed.
struct FigureTables {
    Settings figure{};
    std::vector<Settings> panels{};

    friend bool operator==(const FigureTables&, const FigureTables&) = default;
};

struct ViewSettings {
    std::string layout = "all";
    std::string chart{}; ///< empty for the problem's own choice
    std::string secondChart{};
    TimeRange range{};
    ValueAxis axis{};
    ValueAxis secondAxis{};
    /// The styles of the runs that are hidden. A run keeps its style when others come and go.
    std::vector<Ink> hidden{};
    std::optional<double> time{};
    double pace = 0; ///< 0 for the problem's own
    bool fullSpeed = false;
    bool slowMotion = false;
    double trail = 0; ///< 0 for the problem's own
    std::string sliders{};
    bool shapeSphere = false; ///< takes the place of the phase view, where there is one
    double encounter = 0;     ///< the number of the one to replay on opening, from 1; 0 for none
    double encounterRun = 0;  ///< the number of its run; 0 for the last in sight
    ViewOptions options{};
    Camera orbit{};
    Camera phase{};
    Camera study{};
    Camera shape{};
    Camera closeUp{}; ///< lasts as long as a replay, and is not saved
    FigureTables figure{};

    /// For the chart of this key, wherever it is drawn. Where no first chart is named, its axis is that of
    /// all.
    ChartSettings settingsOf(const std::string& key) const;
    Watchlist watchlist(std::vector<std::string> charts) const {
        return {std::move(charts), options.phaseX, options.phaseY};
    }
    Watchlist watchlist() const { return watchlist({chart, secondChart}); }
};

/// Throws InputError for limits that give no axis. Its keys start with `prefix`.
void checkValueAxis(const ValueAxis& axis, const std::string& prefix);
/// Throws InputError.
ViewSettings readViewSettings(const Settings& table);
/// A scenario with a study shows that alone, unless it names a layout. Throws InputError.
ViewSettings readViewSettings(const Scenario& scenario);
/// Leaves out what has its default.
Settings viewTable(const ViewSettings& view);

/// The experiment with its view and its figure, complete in itself and without the runs that were refused.
/// Throws InputError for a study setting that would not be read back.
Scenario keptScenario(const Experiment& experiment, const ViewSettings& view);

/// The kind of the scenario's study; empty where it has none.
std::string studyKind(const Scenario& scenario);
/// Whether a layout shows a view, which is named by the layout that it fills. In the layout `all`, a study
/// leaves room for one scene and one chart.
bool showsView(const std::string& layout, const std::string& view, const std::string& studyKind);
/// Whether a layout puts one scene and the charts side by side.
inline bool sideBySide(const std::string& layout) {
    return layout == "orbit_chart" || layout == "phase_chart";
}

/// Makes the orbit view neither follow nor turn.
void holdFrameStill(ViewSettings& view, const System& system);

} // namespace symplab
