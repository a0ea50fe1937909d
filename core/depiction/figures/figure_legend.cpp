#include "core/depiction/figures/figure_legend.hpp"

#include <algorithm>

#include "core/depiction/label_text.hpp"
#include "core/depiction/series_shape.hpp"

namespace symplab {
namespace {

using Sample = LegendKey::Sample;

/// A panel's entries: those that mean the same in every panel, and those that do not.
struct Explanation {
    std::vector<LegendKey> common{};
    std::vector<LegendKey> own{};
};

void addKey(std::vector<LegendKey>& keys, LegendKey key) {
    const bool known = std::ranges::any_of(keys, [&](const LegendKey& other) {
        return other.text == key.text && other.run == key.run && (key.run || other.sample == key.sample);
    });
    if (!known) {
        keys.push_back(std::move(key));
    }
}

/// A run's colour says whose a mark is, so its entry is grey.
Ink neutral(const Ink& ink) {
    const bool coloured = ink.role == Ink::Role::Run || ink.role == Ink::Role::Category;
    return coloured ? Ink{.opacity = std::min(ink.opacity, 0.8)} : ink;
}

void explainChart(const Chart& chart, const Figure& figure, const Vec3& em, Explanation& keys) {
    const auto mark = [&](bool drawn, const char* text, Sample sample, double opacity) {
        if (drawn) {
            addKey(keys.common, {text, {.opacity = opacity}, sample});
        }
    };
    for (const ChartSeries& series : chart.series) {
        const bool ofRun = series.ink.role == Ink::Role::Run;
        if (ofRun) {
            addKey(keys.common, *std::ranges::find(figure.runs, series.run, &LegendKey::run));
        }
        if (!series.channel.empty()) {
            addKey(keys.own,
                   {withFormulas(series.channel), ofRun ? Ink{.dashes = series.ink.dashes} : series.ink});
        }
        mark(!shapeOf(chart, series, em).bands.empty(), "Range of rapid swings", Sample::Patch, 0.2);
        mark(series.ended, "Run ended early", Sample::Cross, 0.8);
    }
    mark(!chart.marks.empty(), "Close encounter", Sample::Triangle, 0.8);
    for (const ChartDoubt& doubt : chart.doubts) {
        mark(chart.fractionAt(doubt.from) < 1, doubt.left ? "Off the true orbit" : "Cannot be checked",
             Sample::Patch, 0.1);
    }
}

void explainScene(const Scene& scene, const Figure& figure, const std::string& moment, Explanation& keys) {
    const auto mention = [&](const Ink& ink) {
        const LegendKey* run = runWithInk(figure.runs, ink);
        if (run != nullptr && !moment.empty()) {
            addKey(keys.common, *run);
        }
        return run != nullptr || ink.role == Ink::Role::Category;
    };
    for (const Curve& curve : scene.curves) {
        mention(curve.ink);
        // A body's own colour means another thing in another panel.
        if (!curve.meaning.empty() && !curve.solid &&
            (curve.ink.role == Ink::Role::Category || curve.ink.role == Ink::Role::Sun)) {
            addKey(keys.own, {withScripts(curve.meaning), {curve.ink.role, curve.ink.index}});
        } else if (!curve.meaning.empty()) {
            Ink ink = neutral(curve.ink);
            ink.dashes = 0;
            addKey(keys.common, {withFormulas(curve.meaning), ink, Sample::Line, curve.width});
        }
    }
    for (const Markers& markers : scene.markers) {
        const bool moving = mention(markers.ink) && !moment.empty() && !figure.film;
        const Sample sample = markers.shape == Markers::Shape::Cross ? Sample::Cross : Sample::Dot;
        if (!markers.points.empty() && (moving || !markers.meaning.empty())) {
            addKey(keys.common, {markers.meaning.empty() ? moment : withFormulas(markers.meaning),
                                 neutral(markers.ink), sample, std::min(markers.size, 1.0)});
        }
    }
}

/// Runs first, in their order, and then the user's words in place of the program's.
void finishLegend(std::vector<LegendKey>& keys, Figure& figure) {
    const FigureSettings& settings = figure.settings;
    std::ranges::stable_sort(keys, {}, [](const LegendKey& key) { return key.run.value_or(SIZE_MAX); });
    for (LegendKey& key : keys) {
        if (!key.run && std::ranges::count(figure.usualTexts, key.text) == 0) {
            figure.usualTexts.push_back(key.text);
        }
        const auto other = settings.legendTexts.find(key.text);
        key.text = other != settings.legendTexts.end() ? other->second : key.text;
    }
    std::erase_if(keys, [](const LegendKey& key) { return key.text.empty(); });
}

} // namespace

std::vector<LegendKey> figureRuns(const Experiment& experiment, const std::vector<Ink>& hidden) {
    std::vector<LegendKey> runs = runKeys(experiment, hidden);
    std::erase_if(runs, [](const LegendKey& key) { return key.hidden; });
    const bool alike = std::ranges::any_of(runs, [&](const LegendKey& one) {
        return std::ranges::count(runs, one.ink.dashes, [](const LegendKey& key) { return key.ink.dashes; }) >
               1;
    });
    // Whoever sets the dashes of a few runs has chosen how they are told apart.
    for (std::size_t i = 0; alike && runs.size() > 5 && i < runs.size(); ++i) {
        runs[i].symbol = i + 1;
    }
    return runs;
}

const LegendKey* runWithInk(const std::vector<LegendKey>& runs, Ink ink) {
    ink.opacity = 1;
    const auto run = std::ranges::find(runs, ink, &LegendKey::ink);
    return run != runs.end() ? &*run : nullptr;
}

void explainFigure(Figure& figure, const std::string& moment, const std::string& paths) {
    const FigureSettings& settings = figure.settings;
    const bool alone = settings.rows * settings.columns == 1;
    const double ems = 72 * settings.style.width / settings.style.fontPoints;
    std::size_t host = 0;
    for (std::size_t i = 0; i < figure.panels.size(); ++i) {
        const PanelSettings& own = settings.panels[i];
        FigurePanel& panel = figure.panels[i];
        host = own.inset ? host : i;
        const bool study = own.view == "study";
        Explanation keys{.own = std::exchange(panel.legend, {})};
        // A frame is taken as narrow as it may become, since an entry too many does less harm than one too
        // few.
        const double share = (own.inset ? 0.35 : 1) * static_cast<double>(own.cell.span) /
                             static_cast<double>(settings.columns);
        for (const Plot& plot : panel.plots) {
            if (plot.chart) {
                explainChart(*plot.chart, figure, {1 / std::max(ems * share - 6, 3.0), 0.1, 0}, keys);
            } else {
                explainScene(plot.scene, figure, study ? "" : moment, keys);
            }
        }
        if (!paths.empty() && (own.view == "orbit" || own.view == "phase" || own.view == "shape")) {
            addKey(keys.common, {.text = paths, .sample = Sample::None});
        }
        if (!study && figure.runs.size() == 1 && std::ranges::count(keys.common, figure.runs.front()) == 0) {
            keys.own.insert(
                keys.own.begin(), alone || settings.panels[host].legend != Place::Top ? 1 : 0,
                {.text = figure.runs.front().text, .sample = Sample::None, .run = figure.runs[0].run});
        }
        const Place place = own.legend == Place::None ? Place::None : settings.panels[host].legend;
        for (const auto& [some, above] : {std::pair(&keys.own, alone), std::pair(&keys.common, true)}) {
            for (LegendKey& key : *some) {
                if (place != Place::None) {
                    addKey(above && place == Place::Top ? figure.legend : figure.panels[host].legend,
                           std::move(key));
                }
            }
        }
    }
    // A run whose bodies have their own colours in every panel is still named.
    const bool named = std::ranges::any_of(settings.panels, [](const PanelSettings& panel) {
        return panel.legend == Place::Top && panel.view != "study";
    });
    if (named && figure.runs.size() == 1) {
        addKey(figure.legend,
               {.text = figure.runs[0].text, .sample = Sample::None, .run = figure.runs[0].run});
    }
    figure.moment = settings.legendTexts.contains(moment) ? settings.legendTexts.at(moment) : moment;
    finishLegend(figure.legend, figure);
    for (FigurePanel& panel : figure.panels) {
        finishLegend(panel.legend, figure);
    }
}

} // namespace symplab
