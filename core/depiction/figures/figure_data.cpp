#include "core/depiction/figures/figure_data.hpp"

#include <algorithm>

#include "core/depiction/body_frame.hpp"
#include "core/depiction/close_up.hpp"
#include "core/depiction/shape_sphere.hpp"
#include "core/playback/replay.hpp"
#include "core/studies/study.hpp"

namespace symplab {
namespace {

void requireAmong(const std::string& field, const std::string& name, const std::vector<std::string>& known) {
    if (std::ranges::count(known, name) == 0) {
        throw InputError(field, unknownName(field, name, known));
    }
}

void checkViewOptions(const ViewOptions& options, const Experiment& experiment) {
    std::vector<std::string> followed;
    for (const Followable& choice : followables(*experiment.system)) {
        followed.push_back(choice.key);
    }
    if (!options.follow.empty() && options.follow != "none") {
        requireAmong("body to follow", options.follow, followed);
    }
    if (!options.ellipse.empty()) {
        std::erase_if(followed, [&](const std::string& key) {
            return key == "barycentre" || !experiment.system->bodies()->primaryOf(std::stoul(key) - 1);
        });
        requireAmong("body with an ellipse", options.ellipse, followed);
    }
    if (!options.rotate.empty() && !pairIn(*experiment.system, options.rotate)) {
        throw InputError(
            "rotate", "rotate must be the numbers of two free bodies, as in \"1 2\", of which one has mass");
    }
    for (const std::string& column : {options.phaseX, options.phaseY}) {
        if (!column.empty() && !experiment.observables.find(column)) {
            // The state's columns end the list, and are the likeliest to be wanted.
            std::vector<std::string> known = experiment.observables.names();
            std::rotate(known.begin(), std::ranges::find(known, experiment.system->facts().columns.front()),
                        known.end());
            throw InputError("phase coordinate", unknownName("phase coordinate", column, known));
        }
    }
}

std::vector<std::string> viewsOf(const ViewSettings& view) {
    std::vector<std::string> views;
    views.reserve(view.figure.panels.size());
    for (const Settings& panel : view.figure.panels) {
        views.push_back(panel.contains("view") ? panel.at("view") : "");
    }
    return views;
}

/// The encounter that the figure names, or else the closest up to its time. Null once `stop` is set.
std::shared_ptr<const Replay> replayFor(const std::shared_ptr<const Experiment>& experiment,
                                        const FigureNeeds& needs, const StopFlag& stop) {
    const Bodies* bodies = experiment->system->bodies();
    const std::size_t run = needs.encounterRun;
    if (bodies == nullptr || run >= experiment->runs.size()) {
        throw InputError("view", bodies == nullptr ? "this problem has no bodies, and so no encounters"
                                                   : "encounter_run must be the number of one of the runs");
    }
    Race race(experiment, stop);
    auto index = static_cast<std::size_t>(std::max(needs.encounter - 1, 0.0));
    while (!stop &&
           !(needs.encounter > 0 ? race.findEncounter(run, index, 0.2) : race.moveToward(needs.time, 0.2))) {
    }
    const std::vector<Encounter> found = *race.snapshot().runs[run].encounters;
    if (needs.encounter == 0) {
        index = static_cast<std::size_t>(std::ranges::min_element(found, {}, &Encounter::distance) -
                                         found.begin());
    }
    auto replay = race.replay(run, index);
    if (!replay && !stop) {
        const std::string below =
            " closer than the encounter_distance " + numberText(bodies->encounterDistance());
        throw InputError(
            "encounter",
            index < found.size()
                ? "that encounter cannot be drawn: the method gives no states between its steps there"
            : found.empty()
                ? "the run has no encounter" + below
                : "the run's last encounter" + below + " is number " + std::to_string(found.size()));
    }
    return replay;
}

bool needsView(const FigureNeeds& needs, const char* view) {
    return std::ranges::count(needs.watched.charts, view) > 0;
}

} // namespace

const Snapshot& FigureData::within(const TimeRange& range) const {
    const auto detail = std::ranges::find_if(
        details, [&](const auto& one) { return one.first.from == range.from && one.first.to == range.to; });
    return detail != details.end() ? *detail->second : *snapshot;
}

bool isChartView(const Experiment& experiment, const std::string& view) {
    const bool scene = view == "encounter" || view == "shape";
    return view != "orbit" && view != "phase" && view != "study" &&
           (!scene || experiment.observables.find(view));
}

std::vector<ChartName> offeredViews(const Snapshot& snapshot) {
    const System& system = *snapshot.experiment->system;
    std::vector<ChartName> views{{"orbit", "Orbit"}, {"phase", "Phase space"}};
    views.insert(views.begin(), studyKind(snapshot.experiment->scenario).empty() ? 0 : 1, {"study", "Study"});
    views.insert(views.end(), system.bodies() != nullptr ? 1 : 0, {"encounter", "Close encounter"});
    views.insert(views.end(), hasShapeSphere(system) ? 1 : 0, {"shape", "Shape sphere"});
    std::ranges::copy(chartsOf(snapshot), std::back_inserter(views));
    return views;
}

std::vector<std::string> usualViews(const Snapshot& start, const ViewSettings& view) {
    const auto [chart, second] = shownCharts(chartsOf(start), view);
    const std::string kind = studyKind(start.experiment->scenario);
    const std::pair<std::string, std::string> places[] = {
        {"study", kind.empty() ? "" : "study"},
        {"orbit", view.encounter > 0 ? "encounter" : "orbit"},
        {"phase", view.shapeSphere ? "shape" : "phase"},
        {"chart", chart},
        {"second_chart", second}};
    std::vector<std::string> views;
    for (const auto& [layout, key] : places) {
        views.insert(views.end(), !key.empty() && showsView(view.layout, layout, kind) ? 1 : 0, key);
    }
    return views;
}

Snapshot startOf(const std::shared_ptr<const Experiment>& experiment, const ViewSettings& view) {
    const StopFlag never{false};
    std::vector<std::string> views = viewsOf(view);
    return Race(experiment, never, {}, views.empty() ? view.watchlist() : view.watchlist(views)).snapshot();
}

void checkViews(const Snapshot& start, const ViewSettings& view) {
    const Experiment& experiment = *start.experiment;
    checkViewOptions(view.options, experiment);
    std::vector<std::string> known{"orbit", "phase", "study", "encounter", "shape"};
    std::ranges::transform(chartsOf(start), std::back_inserter(known), &ChartName::key);
    std::ranges::copy(experiment.observables.names(), std::back_inserter(known));
    for (const std::string& key : viewsOf(view)) {
        if (key == "shape" && !isChartView(experiment, key) && !hasShapeSphere(*experiment.system)) {
            throw InputError("view", "the shape sphere needs exactly three freely moving bodies");
        }
        if (key == "study" && studyKind(experiment.scenario).empty()) {
            throw InputError(
                "view", "the scenario has no [study]; `symplab study KIND --save FILE` writes one that has");
        }
        // Of several observables, or one of a body, the part that is wrong is named.
        if (std::ranges::count(known, key) == 0 && key.find_first_of("+0123456789") != std::string::npos) {
            chartChannels(experiment, "view", key);
        }
        requireAmong("view", key, known);
    }
}

TimeAxis timeAxisOf(const ValueAxis& limits, const TimeRange& usual, const Experiment& experiment,
                    double time) {
    TimeAxis axis{usual};
    axis.range.logarithmic = limits.scale.empty() ? usual.logarithmic : limits.scale == "log";
    const double end = usual.zoomed() ? std::max(std::abs(usual.from), std::abs(usual.to))
                                      : std::abs(time != 0 ? time : experiment.tEnd);
    std::tie(axis.factor, axis.unit) = readableTimeUnit(experiment.system->facts().timeUnit, end);
    if (!limits.from && !limits.to) {
        return axis;
    }
    // A backward run has negative times, except on a logarithmic axis.
    const double sign = experiment.tEnd < 0 ? -1 : 1,
                 shown = (axis.range.logarithmic ? 1 : sign) * axis.factor;
    const double from =
        limits.from ? *limits.from / shown : std::min(std::abs(usual.from), std::abs(usual.to));
    const double to = limits.to ? *limits.to / shown : end;
    if (!(to > std::max(from, 0.0)) || from >= end || (axis.range.logarithmic && limits.from && from <= 0)) {
        throw InputError("x_from",
                         "a time axis runs from x_from to a later x_to, and the figure ends at t = " +
                             withUnit(readableNumber(sign * end * axis.factor, 6), axis.unit));
    }
    axis.range.from = sign * std::max(from, 0.0);
    axis.range.to = sign * to;
    return axis;
}

std::vector<std::pair<std::size_t, std::size_t>> shareAxes(FigureSettings& settings,
                                                           const Experiment& experiment) {
    std::vector<PanelSettings>& panels = settings.panels;
    std::vector<std::pair<std::size_t, std::size_t>> keepers;
    const auto share = [](AxisSettings& axis, const AxisSettings& other) {
        axis.range = axis.range == ValueAxis{} ? other.range : axis.range;
        axis.ticks = axis.ticks ? axis.ticks : other.ticks;
    };
    const std::vector<PanelSettings> given = panels;
    for (std::size_t i = 0; i < panels.size(); ++i) {
        const PanelSettings& own = given[i];
        AxisSettings x{own.x.label}, y{own.y.label};
        keepers.emplace_back(i, i);
        for (std::size_t k = 0; k < panels.size(); ++k) {
            const PanelSettings& other = given[k];
            const bool same = other.view == own.view, apart = own.inset || other.inset;
            const bool charts = isChartView(experiment, own.view) && isChartView(experiment, other.view);
            if (k == i || (settings.shareX && !apart && (same || charts) &&
                           other.cell.span == own.cell.span && other.cell.column == own.cell.column)) {
                share(x, other.x);
                keepers[i].first = k;
            }
            if (k == i || (settings.shareY && !apart && (same || charts) && other.cell.row == own.cell.row)) {
                share(y, other.y);
                keepers[i].second = std::min(keepers[i].second, k);
            }
        }
        panels[i].x = x;
        panels[i].y = y;
    }
    return keepers;
}

FigureNeeds needsOf(const Experiment& experiment, const ViewSettings& view, bool film) {
    FigureSettings settings = readFigureSettings(view.figure, film);
    shareAxes(settings, experiment);
    const std::optional<double> time = settings.time || film ? settings.time : view.time;
    FigureNeeds needs{.time = std::clamp(time.value_or(experiment.tEnd), std::min(0.0, experiment.tEnd),
                                         std::max(0.0, experiment.tEnd)),
                      .timeGiven = time.has_value(),
                      .watched = view.watchlist(viewsOf(view)),
                      .trail = {settings.paths.value_or(view.trail), view.options.stepMarkers},
                      .zooms = {{view.range.from, view.range.to}},
                      .encounter = view.encounter,
                      .encounterRun = encounterRunOf(view, experiment)};
    // A still has no motion to tell of the past, so it shows all of it, unless that would be a tangle.
    const double span =
        needs.trail.span > 0 ? needs.trail.span : 10 * experiment.system->facts().defaults.trail;
    if (!film && std::abs(needs.time) <= span) {
        needs.trail.span = HUGE_VAL;
    }
    std::vector<std::string>& views = needs.watched.charts;
    std::ranges::sort(views);
    views.erase(std::unique(views.begin(), views.end()), views.end());
    for (const PanelSettings& panel : settings.panels) {
        if (isChartView(experiment, panel.view)) {
            const TimeRange range = timeAxisOf(panel.x.range, view.range, experiment, needs.time).range;
            const TimeRange zoom{range.from, range.to};
            needs.zooms.insert(needs.zooms.end(), std::ranges::count(needs.zooms, zoom) == 0 ? 1 : 0, zoom);
        }
    }
    return needs;
}

FigureData gatherSources(const std::shared_ptr<const Experiment>& experiment, const FigureNeeds& needs,
                         const StopFlag& stop, const Progress& progress, const StudyResults* known) {
    Snapshot moment{.experiment = experiment, .t = needs.time};
    FigureData data{.studyAlone = needs.watched.charts == std::vector<std::string>{"study"}};
    if (needsView(needs, "encounter") && !isChartView(*experiment, "encounter")) {
        moment.replay = replayFor(experiment, needs, stop);
    }
    if (needsView(needs, "study")) {
        StudyResults results{makeStudy(experiment)};
        const std::size_t count = results.study->size();
        double done = 0;
        results.members =
            known != nullptr ? known->members : runStudy(*results.study, 0, count, stop, [&](const Member&) {
                progress(++done / static_cast<double>(count));
            });
        moment.t = data.studyAlone && !needs.timeGiven ? results.study->time() : moment.t;
        data.study = std::make_shared<const StudyResults>(std::move(results));
    }
    data.snapshot = std::make_shared<const Snapshot>(std::move(moment));
    return data;
}

FigureData gatherFigureData(const std::shared_ptr<const Experiment>& experiment, const FigureNeeds& needs,
                            const StopFlag& stop, const Progress& progress, const StudyResults* known) {
    FigureData data = gatherSources(experiment, needs, stop, progress, known);
    if (data.studyAlone || stop) {
        return data;
    }
    const std::shared_ptr<const Replay> replay = data.snapshot->replay;
    const double until = replay ? replay->encounter.t : needs.time;
    Race race(experiment, stop, needs.trail, needs.watched);
    while (!stop && !race.moveToward(until, 0.2)) {
        progress(race.clock() / until);
    }
    std::vector<TimeRange> zooms = needs.zooms;
    if (replay) {
        // The charts also show what follows the closest approach.
        zooms.front() = zooms.front().zoomed() ? zooms.front() : chartRangeOf(*replay, experiment->tEnd);
        race.moveTo(zooms.front().to);
        race.moveTo(until);
    }
    for (const TimeRange& zoom : zooms) {
        race.setDetail(zoom.from, zoom.to);
        while (!stop && !(race.refineDetail(0.2) && race.refineChecks(0.2))) {
        }
        Snapshot snapshot = race.snapshot();
        snapshot.replay = replay;
        snapshot.progress = replay ? replay->progressAt(0) : 0;
        data.details.emplace_back(zoom, std::make_shared<const Snapshot>(std::move(snapshot)));
    }
    data.snapshot = data.details.front().second;
    progress(1);
    return data;
}

FigureData restyled(FigureData data, const std::shared_ptr<const Experiment>& experiment) {
    // What the runs recorded refers to the old experiment, which therefore lives on.
    const auto restyle = [&](std::shared_ptr<const Snapshot>& snapshot) {
        auto both = std::make_shared<std::pair<Snapshot, std::shared_ptr<const Experiment>>>(
            *snapshot, snapshot->experiment);
        both->first.experiment = experiment;
        snapshot = {both, &both->first};
    };
    restyle(data.snapshot);
    for (auto& detail : data.details) {
        restyle(detail.second);
    }
    if (data.study) {
        data.study =
            std::make_shared<const StudyResults>(StudyResults{makeStudy(experiment), data.study->members});
    }
    return data;
}

bool differInLooksAlone(Scenario a, Scenario b) {
    for (Scenario* scenario : {&a, &b}) {
        for (RunSpec& run : scenario->runs) {
            run = {run.method, run.order, run.step, run.options};
        }
        scenario->title = scenario->notes = "";
        scenario->view = scenario->figure = {};
        scenario->panels.clear();
    }
    return a == b;
}

} // namespace symplab
