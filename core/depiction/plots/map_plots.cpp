#include "core/depiction/plots/map_plots.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "core/model/bodies.hpp"
#include "core/studies/ready_maps.hpp"

namespace symplab {
namespace {

/// An axis of a heat map, whose cells have its values in their middles.
struct Cells {
    explicit Cells(const SweepStudy::Axis& axis)
        : count(axis.values.size()), first(coordinateOf(axis.values.front(), axis.logarithmic)) {
        const double span = coordinateOf(axis.values.back(), axis.logarithmic) - first;
        size = span != 0 ? span / static_cast<double>(count - 1) : 0.1 * std::max(std::abs(first), 1.0);
    }

    double middle(std::size_t cell) const { return first + size * static_cast<double>(cell); }
    double start() const { return first - size / 2; }
    double end() const { return middle(count) - size / 2; }
    /// The nearest cell among every `stride`-th.
    std::size_t nearest(std::size_t cell, std::size_t stride) const {
        return std::min((cell + (stride - 1) / 2) / stride, (count - 1) / stride) * stride;
    }

    std::size_t count;
    double first;
    double size = 0;
};

ColourBar barOf(const std::vector<Member>& members, const CurveAxes& axes) {
    ColourBar bar{axes.yLabel, HUGE_VAL, -HUGE_VAL};
    for (const Member& member : members) {
        if (const double value = coordinateOf(member.rows[0].back(), axes.decades.y); std::isfinite(value)) {
            bar.low = std::min(bar.low, value);
            bar.high = std::max(bar.high, value);
        }
    }
    if (bar.low > bar.high) {
        return {bar.label};
    }
    const double ceiling = std::max(bar.low + 3, coordinateOf(axes.ceiling, axes.decades.y));
    bar.exceeded = bar.high > ceiling;
    bar.high = std::min(bar.high, ceiling);
    bar.high += bar.high == bar.low ? 1 : 0;
    return bar;
}

/// The colours of a map of outcomes that are not on a bar.
class Swatches {
public:
    explicit Swatches(const SweepStudy& study) {
        const OutcomeMeasure& measure = *study.outcomeMeasure();
        if (measure.categorical()) {
            addCategories(measure, *study.experiment().system->bodies());
        } else {
            parted_ = add("Break-up", {Ink::Role::Category, 3});
        }
        // The dark theme's own grey would pass for a colour of the bar.
        const Ink grey =
            measure.categorical() ? Ink{Ink::Role::Exact} : Ink{.role = Ink::Role::Category, .rgb = 0xd0d4da};
        undecided_ = add("Undecided by t = " + readableNumber(study.time(), 6), grey);
        // Black would be lost beside the dark end of a bar.
        failed_ = add("Failed", measure.categorical() ? Ink{} : Ink{Ink::Role::Category, 0});
    }

    /// As in HeatMap::inked. The legend then lists it.
    std::uint8_t take(const Member& member) {
        const double value = member.rows[0].back();
        const std::uint8_t swatch = member.failed()       ? failed_
                                    : member.undecided    ? undecided_
                                    : std::isnan(value)   ? parted_
                                    : categories_.empty() ? std::uint8_t{0}
                                                          : categories_.at(static_cast<int>(value));
        if (swatch > 0) {
            listed_[swatch - 1U] = true;
        }
        return swatch;
    }

    std::vector<Ink> inks() const {
        std::vector<Ink> all(keys_.size());
        std::ranges::transform(keys_, all.begin(), &LegendKey::ink);
        return all;
    }

    std::vector<LegendKey> legend() const {
        std::vector<LegendKey> listed;
        for (std::size_t i = 0; i < keys_.size(); ++i) {
            listed.insert(listed.end(), listed_[i] ? 1 : 0, keys_[i]);
        }
        return listed;
    }

private:
    std::uint8_t add(std::string text, const Ink& ink, bool always = false) {
        keys_.push_back({std::move(text), ink, LegendKey::Sample::Patch});
        listed_.push_back(always);
        return static_cast<std::uint8_t>(keys_.size());
    }

    /// A body has its colour of the orbit view. The palette has six before its black, which is for failures.
    void addCategories(const OutcomeMeasure& measure, const Bodies& bodies) {
        constexpr int distinct = 6;
        const bool three = bodies.list().size() == 3;
        for (const int value : categoriesOf(measure, bodies)) {
            if (value > distinct + 1) {
                categories_[value] = categories_[distinct + 1];
                keys_[categories_[value] - 1U].text = "A later body escapes";
                continue;
            }
            constexpr std::size_t ofOutcomes[] = {0, 1, 4, 3};
            const auto number = static_cast<std::size_t>(value);
            const std::size_t colour = measure.kind == OutcomeMeasure::Kind::Outcome ? ofOutcomes[number]
                                       : value == 0                                  ? 3
                                       : value > distinct                            ? 7
                                                                                     : number - 1;
            categories_[value] =
                add(categoryName(measure, bodies, value), {Ink::Role::Category, colour}, three && value > 0);
        }
    }

    std::vector<LegendKey> keys_;
    std::vector<bool> listed_;
    std::map<int, std::uint8_t> categories_;
    std::uint8_t parted_ = 0;
    std::uint8_t undecided_ = 0;
    std::uint8_t failed_ = 0;
};

/// Where the sweep has the axes of a ready-made map about a region, draws that region's edge.
void addRegion(const SweepStudy& study, Scene& scene, std::vector<LegendKey>& legend) {
    for (const ReadyMap& map : readyMaps()) {
        const auto same = [&](std::size_t axis, const char* name) {
            return study.axes()[axis].key == map.scenario.study.at(name) && !study.axes()[axis].logarithmic;
        };
        if (!map.outline.empty() && map.scenario.problem == study.experiment().problem->name &&
            same(0, "x") && same(1, "y")) {
            const Vec3 size = scene.high - scene.low;
            scene.equalScales = size.x < 4 * size.y && size.y < 4 * size.x;
            scene.curves.push_back({.points = map.outline});
            legend.push_back({map.outlineName});
        }
    }
}

const Parameter* variedParameter(const SweepStudy& study, const SweepStudy::Axis& axis) {
    const std::vector<Parameter>& parameters = study.experiment().parameters;
    const auto found = std::ranges::find(parameters, axis.key, &Parameter::key);
    return found != parameters.end() ? &*found : nullptr;
}

} // namespace

StudyPlots mapPlots(const SweepStudy& study, const std::vector<Member>& members, const CurveAxes& axes,
                    const std::string& yLabel) {
    const Cells x(study.axes()[0]), y(study.axes()[1]);
    const std::size_t cells = x.count * y.count;
    StudyPlots plots{.decades = {axes.decades.x, study.axes()[1].logarithmic, axes.decades.y},
                     .cell = {std::abs(x.size), std::abs(y.size), 0}};
    Scene blank{.equalScales = false, .axisLabels = {axes.xLabel, yLabel, ""}};
    blank.low = {std::min(x.start(), x.end()), std::min(y.start(), y.end()), 0};
    blank.high = {std::max(x.start(), x.end()), std::max(y.start(), y.end()), 0};
    blank.heatMaps = {
        {x.count, y.count, std::vector<float>(cells, NAN), {x.start(), y.start(), 0}, {x.end(), y.end(), 0}}};
    blank.markers = {{.size = std::clamp(8.0 / static_cast<double>(std::max(x.count, y.count)), 0.15, 0.7),
                      .shape = Markers::Shape::Cross}};
    addRegion(study, blank, plots.legend);
    std::optional<Swatches> swatches;
    if (study.outcomeMeasure() != nullptr) {
        blank.heatMaps[0].inks = swatches.emplace(study).inks();
        blank.heatMaps[0].inked.resize(cells);
    }
    if (!swatches || !study.outcomeMeasure()->categorical()) {
        blank.colourBar = barOf(members, axes);
    }
    for (const Series& series : study.series()) {
        plots.picture.panels.push_back(blank);
        plots.picture.panels.back().title = series.label;
    }

    std::vector<std::size_t> arrived(study.size(), members.size());
    for (std::size_t i = 0; i < members.size(); ++i) {
        arrived[members[i].index] = i;
    }
    for (std::size_t index = 0; index < study.size(); ++index) {
        const std::size_t panel = index / cells, cell = index % cells;
        const std::size_t column = cell % x.count, row = cell / x.count;
        std::size_t shown = arrived[index];
        for (std::size_t stride = 2; shown == members.size() && stride < 2 * std::max(x.count, y.count);
             stride *= 2) {
            shown = arrived[panel * cells + y.nearest(row, stride) * x.count + x.nearest(column, stride)];
        }
        if (shown == members.size()) {
            continue;
        }
        const Member& member = members[shown];
        Scene& scene = plots.picture.panels[panel];
        const Vec3 middle{x.middle(column), y.middle(row), 0};
        scene.heatMaps[0].values[cell] =
            static_cast<float>(coordinateOf(member.rows[0].back(), axes.decades.y));
        if (swatches) {
            scene.heatMaps[0].inked[cell] = swatches->take(member);
        } else if (member.failed() && member.index == index) {
            scene.markers[0].points.push_back(middle);
        }
        plots.targets.push_back({panel, middle, shown});
    }
    if (swatches) {
        const std::vector<LegendKey> keys = swatches->legend();
        plots.legend.insert(plots.legend.begin(), keys.begin(), keys.end());
    }
    return plots;
}

bool refinable(const Study& study) {
    const auto* sweep = study.as<SweepStudy>();
    return sweep != nullptr && sweep->outcomeMeasure() != nullptr && sweep->axes().size() == 2 &&
           std::ranges::all_of(sweep->axes(), [&](const SweepStudy::Axis& axis) {
               const Parameter* parameter = variedParameter(*sweep, axis);
               return axis.values.size() > 1 &&
                      (parameter == nullptr || parameter->kind == Parameter::Kind::Number);
           });
}

Settings rangesFilling(const SweepStudy& study, const Vec3& low, const Vec3& high) {
    Settings ranges;
    for (std::size_t i = 0; i < 2; ++i) {
        const SweepStudy::Axis& axis = study.axes()[i];
        double start = i == 0 ? low.x : low.y, end = i == 0 ? high.x : high.y;
        if (const Parameter* parameter = variedParameter(study, axis)) {
            // The logarithm of a bound below 0 is no number, and so no bound.
            start = std::fmax(start, coordinateOf(parameter->allowed.low, axis.logarithmic));
            end = std::fmin(end, coordinateOf(parameter->allowed.high, axis.logarithmic));
        }
        const double cell = (end - start) / static_cast<double>(axis.values.size());
        const double size = axis.logarithmic ? 1 : std::max(std::abs(start), std::abs(end));
        if (!(cell > 1e-14 * size) || (axis.logarithmic && std::max(-start, end) > 300)) {
            return {};
        }
        // As few digits as leave each member within a hundredth of a cell of its place.
        const int digits = std::clamp(static_cast<int>(std::ceil(std::log10(size / cell))) + 3, 3, 17);
        for (const auto& [ending, place] : {std::pair("_from", start + cell / 2), {"_to", end - cell / 2}}) {
            ranges[(i == 0 ? "x" : "y") + std::string(ending)] =
                fmt::format("{:.{}g}", axis.logarithmic ? std::pow(10.0, place) : place, digits);
        }
    }
    return ranges;
}

} // namespace symplab
