// Composes a figure from its data and its settings.
#include "core/depiction/figures/figure.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/depiction/close_up.hpp"
#include "core/depiction/figures/figure_legend.hpp"
#include "core/depiction/label_text.hpp"
#include "core/depiction/picture_sharing.hpp"
#include "core/depiction/plots/study_plots.hpp"
#include "core/depiction/shape_sphere.hpp"
#include "core/depiction/standard_depiction.hpp"
#include "core/playback/replay.hpp"
#include "core/scenario/scenario_file.hpp"

namespace symplab {
namespace {

/// On paper a line that fades would be one more thing to explain. Orbits of many turns get thinner lines, so
/// that the turns stay apart.
void suitPaper(Scene& scene) {
    const Vec3 box = scene.high - scene.low;
    double longest = 0;
    for (const Curve& curve : scene.curves) {
        double way = 0;
        for (std::size_t i = 1; curve.fades && i < curve.points.size(); ++i) {
            const Vec3 step = curve.points[i] - curve.points[i - 1];
            way += std::fmin(std::hypot(step.x / box.x, step.y / box.y), 1.0);
        }
        longest = std::max(longest, way);
    }
    for (Curve& curve : scene.curves) {
        curve.width *= std::exchange(curve.fades, false) ? std::clamp(12 / longest, 0.35, 1.0) : 1;
    }
}

class Composer {
public:
    Composer(const FigureData& data, const ViewSettings& view, Depiction& depiction, bool film)
        : data_(data),
          snapshot_(*data.snapshot),
          experiment_(*snapshot_.experiment),
          view_(view),
          depiction_(depiction),
          figure_{.settings = readFigureSettings(view.figure, film),
                  .runs = figureRuns(experiment_, view.hidden),
                  .film = film} {
        if (snapshot_.replay && !view_.range.zoomed() && !data.details.empty()) {
            view_.range.from = data.details.front().first.from;
            view_.range.to = data.details.front().first.to;
        }
        if (data.studyAlone) {
            return;
        }
        runs_ = snapshot_.pictures(view.hidden);
        // A figure's time axes end at the clock. A film's hold still.
        for (RunPicture& run : runs_) {
            run.end = view_.range.zoomed() || snapshot_.t == 0 ? run.end : std::abs(snapshot_.t);
        }
        if (runs_.empty()) {
            throw InputError("view", "there is no run to draw: every run is hidden or refused");
        }
    }

    Figure figure() && {
        FigureSettings& settings = figure_.settings;
        const auto keepers = shareAxes(settings, experiment_);
        char letter = 'a';
        const bool several = settings.rows * settings.columns > 1;
        for (const PanelSettings& own : settings.panels) {
            FigurePanel panel = panelOf(own, several && !own.inset);
            panel.title = own.title.value_or(panel.title);
            panel.letter = several && settings.letters && !own.inset ? std::string{'(', letter++, ')'} : "";
            figure_.panels.push_back(std::move(panel));
        }
        joinAxes(keepers);
        explainFigure(figure_, withFormulas("At " + timeText(snapshot_.t)), pathsNote());
        figure_.scenario = scenarioText(keptScenario(experiment_, keptView()));
        return std::move(figure_);
    }

private:
    void remark(const std::string& clause) {
        const std::string where =
            figure_.settings.panels.size() > 1 ? fmt::format("panel {}: ", figure_.panels.size() + 1) : "";
        figure_.remarks.push_back(where + clause);
    }

    /// `grain`, where given, is about the least time that matters. The time is rounded up to it.
    std::string timeText(double t, double grain = 0) const {
        const auto [factor, unit] = readableTimeUnit(experiment_.system->facts().timeUnit, snapshot_.t);
        double shown = factor * t;
        int digits = 5;
        if (grain > 0) {
            const double place = std::pow(10.0, std::floor(std::log10(factor * grain)));
            shown = std::copysign(std::ceil(std::abs(shown) / place) * place, t);
            digits = std::clamp(static_cast<int>(std::log10(std::abs(shown) / place)) + 2, digits, 15);
        }
        return "t = " + readableNumber(shown, digits) + (unit.empty() ? "" : " " + unit);
    }

    /// Empty where the paths are whole, or none is drawn.
    std::string pathsNote() const {
        const auto start = [](const RunPicture& run) { return std::abs(run.trail->times.front()); };
        if (!drawsPaths_ || runs_.empty()) {
            return {};
        }
        const auto [first, last] = std::ranges::minmax_element(runs_, {}, start);
        const double grain = (std::abs(snapshot_.t) - start(*last)) / 20;
        return start(*last) == 0
                   ? ""
                   : withFormulas("Paths from " + timeText(last->trail->times.front(), grain) +
                                  (start(*last) - start(*first) > 2 * grain ? " or before" : ""));
    }

    /// The view with which the figure reopens at this moment.
    ViewSettings keptView() const {
        ViewSettings kept = view_;
        Settings& table = kept.figure.figure;
        if (!data_.studyAlone || table.contains("time")) {
            kept.time = snapshot_.t;
        }
        if (figure_.film) {
            table.try_emplace("preset", "slide");
            table.erase("format");
            table.erase("time");
        }
        if (snapshot_.replay) {
            kept.encounter = static_cast<double>(snapshot_.replay->index + 1);
            kept.encounterRun = static_cast<double>(snapshot_.replay->run + 1);
        }
        return kept;
    }

    FigurePanel panelOf(const PanelSettings& own, bool titled) {
        if (isChartView(experiment_, own.view)) {
            return chartPanel(own, titled);
        }
        if (own.view == "study") {
            return studyPanel(own, titled);
        }
        if (own.view == "encounter" && !snapshot_.replay) {
            throw InputError("view", "there is no encounter to draw");
        }
        return own.view == "orbit"
                   ? picturePanel(depiction_.orbit(runs_, view_.options), view_.orbit, own, titled)
               : own.view == "phase"
                   ? picturePanel(depiction_.phase(runs_, view_.options), view_.phase, own, titled)
               : own.view == "shape"
                   ? picturePanel(ShapeSphere(*experiment_.system).picture(runs_, view_.options), view_.shape,
                                  own, titled)
                   : picturePanel(closeUpOf(snapshot_, view_), view_.closeUp, own, titled);
    }

    FigurePanel chartPanel(const PanelSettings& own, bool titled) const {
        const std::vector<ChartName> charts = chartsOf(snapshot_);
        const auto name = std::ranges::find(charts, own.view, &ChartName::key);
        if (name == charts.end()) {
            throw InputError("view", "these runs have no chart " + abridged(own.view));
        }
        ChartSettings settings = view_.settingsOf(own.view);
        const TimeAxis time = timeAxisOf(own.x.range, view_.range, experiment_, snapshot_.t);
        settings.range = time.range;
        const ValueAxis& values = own.y.range;
        // The window's limits belong to its scale.
        const ValueAxis usual = values.scale.empty() ? settings.axis : ValueAxis{values.scale};
        settings.axis = {usual.scale, values.from ? values.from : usual.from,
                         values.to ? values.to : usual.to};
        checkValueAxis(settings.axis, "y_");

        const FigureSettings& figure = figure_.settings;
        const double ems = 72 * figure.style.width / figure.style.fontPoints * (own.inset ? 0.4 : 1) *
                           static_cast<double>(own.cell.span) / static_cast<double>(figure.columns);
        Chart chart = makeChart(data_.within(time.range), own.view, settings,
                                static_cast<std::size_t>(std::min(10 * ems, 1000.0)), true);
        const double change = time.factor / std::abs(chart.timeFactor);
        chart.timeFactor *= change;
        chart.time = {own.x.range.from.value_or(change * chart.time.start),
                      own.x.range.to.value_or(change * chart.time.end), chart.time.logarithmic,
                      withUnit(chart.timeFactor < 0 ? "−t" : "t", time.unit)};
        Plot plot{.x = labelled(own.x, own.inset ? "" : chart.time.label),
                  .y = labelled(own.y, own.inset ? "" : chart.value.label)};
        plot.scene.captions.assign(chart.remark.empty() ? 0 : 1, chart.remark);
        plot.chart = std::move(chart);
        return {.title = titled ? withFormulas(name->title) : "", .plots = {std::move(plot)}};
    }

    FigurePanel studyPanel(const PanelSettings& own, bool titled) {
        if (!data_.study) {
            throw InputError("view", "there is no study to draw");
        }
        StudyPlots plots = plotsOf(*data_.study, snapshot_.t);
        FigurePanel panel = picturePanel(std::move(plots.picture), view_.study, own, titled, plots.decades);
        if (!plots.chart.panels.empty()) {
            Scene& scene = plots.chart.panels.front();
            panel.below = {.x = labelled({}, scene.axisLabels[0]), .y = labelled({}, scene.axisLabels[1])};
            panel.below->scene = std::move(scene);
        }
        for (LegendKey& key : plots.legend) {
            const LegendKey* run = runWithInk(figure_.runs, key.ink);
            key.text = withFormulas(key.text);
            key.symbol = run != nullptr ? run->symbol : 0;
        }
        panel.legend = std::move(plots.legend);
        if (!data_.study->complete()) {
            remark(fmt::format("the study has only {} of its {} members", data_.study->members.size(),
                               data_.study->study->size()));
        }
        return panel;
    }

    FigurePanel picturePanel(Picture picture, const Camera& camera, const PanelSettings& own, bool titled,
                             const Decades& decades = {}) {
        FigurePanel panel{.title = titled ? picture.title : "",
                          .oneBar = shareOneBar(picture),
                          .oneAxis = shareOneAxis(picture)};
        if (picture.panels.size() == 1 && !picture.panels[0].title.empty()) {
            panel.title += (titled ? ". " : "") + std::exchange(picture.panels[0].title, {});
        }
        panel.title = withFormulas(panel.title);
        for (Scene& scene : picture.panels) {
            scene.title = withFormulas(scene.title);
            if (!figure_.film) {
                drawsPaths_ = drawsPaths_ || (own.view != "encounter" && own.legend != Place::None &&
                                              std::ranges::any_of(scene.curves, &Curve::fades));
                suitPaper(scene);
            }
            Plot plot{.camera = camera,
                      .decades = decades,
                      .x = labelled(own.x, own.inset ? "" : scene.axisLabels[0]),
                      .y = labelled(own.y, own.inset ? "" : scene.axisLabels[1])};
            plot.scene = std::move(scene);
            refuseWhatSceneCannot(plot, panel.plots.empty());
            panel.plots.push_back(std::move(plot));
        }
        return panel;
    }

    void refuseWhatSceneCannot(Plot& plot, bool say) {
        for (const auto& [axis, decades] :
             {std::pair(&plot.x, plot.decades.x), std::pair(&plot.y, plot.decades.y)}) {
            ValueAxis& range = axis->range;
            const char* name = axis == &plot.x ? "x" : "y";
            const bool rescaled = !range.scale.empty() && (range.scale == "log") != decades;
            if ((!plot.ruled() || !plot.scene.meshes.empty()) && (rescaled || range.from || range.to)) {
                range = {};
                if (say) {
                    remark(fmt::format(
                        "the limits and the scale of {} are ignored, since this view has a camera "
                        "in place of axes",
                        name));
                }
            } else if (rescaled && !plot.scene.heatMaps.empty()) {
                range.scale.clear();
                if (say) {
                    remark(
                        fmt::format("{}_scale is ignored, since a map keeps the scale of its cells", name));
                }
            }
            checkValueAxis({range.scale.empty() && decades ? "log" : range.scale, range.from, range.to},
                           name + std::string("_"));
        }
        if (say && plot.scene.equalScales && plot.scene.heatMaps.empty() && plot.x.range != ValueAxis{} &&
            plot.y.range != ValueAxis{}) {
            remark("with limits on both axes, x and y may not have equal scales");
        }
    }

    static AxisSettings labelled(AxisSettings axis, const std::string& usual) {
        axis.label = axis.label.value_or(withFormulas(usual));
        return axis;
    }

    /// Of panels that share an axis, one keeps its numbers.
    void joinAxes(const std::vector<std::pair<std::size_t, std::size_t>>& keepers) {
        std::vector<FigurePanel>& panels = figure_.panels;
        bool sharedX = false, sharedY = false;
        for (std::size_t i = 0; i < panels.size(); ++i) {
            if (panels[i].plots.size() != 1) {
                continue;
            }
            Plot& plot = panels[i].plots.front();
            const Plot& first = panels[keepers[i].second].plots.front();
            plot.xNumbered = keepers[i].first == i;
            plot.yNumbered = keepers[i].second == i ||
                             (plot.chart && plot.chart->value.logarithmic != first.chart->value.logarithmic);
            sharedX = sharedX || !plot.xNumbered;
            sharedY = sharedY || !plot.yNumbered;
            if (plot.chart && !plot.yNumbered) {
                widenToHold(panels[keepers[i].second].plots.front().chart->value, plot.chart->value);
            }
        }
        for (std::size_t i = 0; i < panels.size(); ++i) {
            if (Plot* plot = panels[i].plots.size() == 1 ? panels[i].plots.data() : nullptr;
                plot != nullptr && !plot->yNumbered) {
                const Plot& first = panels[keepers[i].second].plots.front();
                plot->y.label = plot->y.label == first.y.label ? "" : plot->y.label;
                if (plot->chart) {
                    plot->chart->value = first.chart->value;
                }
            }
        }
        if (figure_.settings.shareX && !sharedX) {
            figure_.remarks.emplace_back(
                "share_x is ignored, since no column has two charts, or one view twice");
        }
        if (figure_.settings.shareY && !sharedY) {
            figure_.remarks.emplace_back(
                "share_y is ignored, since no row has two charts on one kind of scale, or one view twice");
        }
    }

    static void widenToHold(Scale& scale, const Scale& other) {
        // The break that stands for zero lies below all that either draws.
        const bool broken = scale.zeroAtStart || other.zeroAtStart;
        const auto lowest = [&](const Scale& one) {
            return broken && !one.zeroAtStart ? one.start / 10 : one.start;
        };
        scale.start = std::min(lowest(scale), lowest(other));
        scale.end = std::max(scale.end, other.end);
        scale.zeroAtStart = broken;
    }

    const FigureData& data_;
    const Snapshot& snapshot_;
    const Experiment& experiment_;
    ViewSettings view_;
    Depiction& depiction_;
    Figure figure_;
    std::vector<RunPicture> runs_;
    bool drawsPaths_ = false;
};

} // namespace

Figure composeFigure(const FigureData& data, const ViewSettings& view, Depiction& depiction, bool film) {
    return Composer(data, view, depiction, film).figure();
}

Figure composeFigure(const FigureData& data, const ViewSettings& view) {
    const Experiment& experiment = *data.snapshot->experiment;
    return composeFigure(data, view, *depictionOf(*experiment.system, experiment.tEnd));
}

} // namespace symplab
