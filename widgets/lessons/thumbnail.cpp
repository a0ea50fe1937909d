// Runs a scenario briefly, and paints its study, or its scene beside its chart.
#include "widgets/lessons/thumbnail.hpp"

#include <fmt/format.h>

#include <future>

#include "core/playback/race.hpp"
#include "core/studies/study.hpp"
#include "widgets/figures/sheet_painter.hpp"

namespace symplab {
namespace {

constexpr double thumbnailSeconds = 0.25;

/// The members that are done within a second or so.
FigureData studyThumbnail(const std::shared_ptr<const Experiment>& experiment, const ViewSettings& view,
                          const StopFlag& stop) {
    StudyResults results{makeStudy(experiment)};
    StopFlag enough{false};
    auto members = std::async(std::launch::async,
                              [&] { return runStudy(*results.study, 0, results.study->size(), enough); });
    for (int waits = 0; members.wait_for(std::chrono::milliseconds(10)) != std::future_status::ready;
         ++waits) {
        enough = stop || waits > 150;
    }
    results.members = members.get();
    return gatherSources(experiment, needsOf(*experiment, view), stop, [](double) {}, &results);
}

FigureData raceThumbnail(const std::shared_ptr<const Experiment>& experiment, ViewSettings& view,
                         const StopFlag& stop) {
    Race race(experiment, stop, {view.trail, false}, view.watchlist());
    race.moveToward(view.time.value_or(experiment->tEnd), thumbnailSeconds);
    const auto snapshot = std::make_shared<const Snapshot>(race.snapshot());
    const auto [first, second] = shownCharts(chartsOf(*snapshot), view);
    std::vector<std::string> keys{experiment->system->dimension() == 2 ? "phase" : "orbit", first};
    if (sideBySide(view.layout)) {
        keys.front() = view.layout == "phase_chart" ? "phase" : "orbit";
    } else if (view.layout != "all") {
        keys = {view.layout == "orbit" || view.layout == "phase"   ? view.layout
                : view.layout == "second_chart" && !second.empty() ? second
                                                                   : first};
    }
    chooseViews(view.figure, keys);
    return {snapshot};
}

} // namespace

QImage thumbnailOf(const Scenario& scenario, const QSize& size, double ratio, bool dark,
                   const StopFlag& stop) {
    const auto experiment = prepare(scenario);
    ViewSettings view = readViewSettings(experiment->scenario);
    // An inch stands for 72 points. The axes' text is only a texture at this size; the curves are what tells
    // lessons apart.
    view.figure = {{{"size", fmt::format("{}x{}in", size.width() / 72.0, size.height() / 72.0)},
                    {"font_size", numberText(std::max(3.0, size.height() / 17.0))},
                    {"background", dark ? "dark" : "light"},
                    {"layout", "1x2"},
                    {"letters", "false"}},
                   {{{"view", "study"}}}};
    const FigureData data = studyKind(scenario).empty() ? raceThumbnail(experiment, view, stop)
                                                        : studyThumbnail(experiment, view, stop);
    for (Settings& panel : view.figure.panels) {
        panel.insert({{"title", ""}, {"legend", "none"}});
    }
    QImage image = sheetImage(sheetOf(composeFigure(data, view)), 72 * ratio);
    image.setDevicePixelRatio(ratio);
    return image;
}

} // namespace symplab
