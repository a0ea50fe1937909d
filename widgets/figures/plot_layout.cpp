#include "widgets/figures/plot_layout.hpp"

#include <algorithm>

#include "widgets/views/scene_footer.hpp"
#include "widgets/views/scene_painter.hpp"

namespace symplab {
namespace {

bool hasOwnAxes(const Plot& plot) {
    return !plot.chart && plot.ruled() && (plot.x.range != ValueAxis{} || plot.y.range != ValueAxis{});
}

/// A logarithmic scale about the values above zero, where a linear one showed them.
Scale positivePart(Scale scale, const Scene& scene, double Vec3::* coordinate) {
    double low = HUGE_VAL, high = 0;
    const auto hold = [&](const auto& parts) {
        for (const auto& part : parts) {
            for (const Vec3& point : part.points) {
                if (const double value = point.*coordinate; value > 0 && std::isfinite(value)) {
                    low = std::min(low, value);
                    high = std::max(high, value);
                }
            }
        }
    };
    hold(scene.curves);
    hold(scene.markers);
    const double spare = high > low ? std::pow(high / low, 0.04) : 2;
    scale.start = high > 0 ? low / spare : 0.1;
    scale.end = high > 0 ? high * spare : 10;
    return scale;
}

Scale withRange(Scale scale, const ValueAxis& range, const Scene& scene, double Vec3::* coordinate) {
    if (range.scale == "log" && !scale.logarithmic) {
        scale = positivePart(scale, scene, coordinate);
    }
    scale.logarithmic = range.scale.empty() ? scale.logarithmic : range.scale == "log";
    Scale own = scale;
    own.start = range.from.value_or(scale.start);
    own.end = range.to.value_or(scale.end);
    // One limit alone may lie beyond the other end, which then keeps its distance.
    if (scale.fraction(own.start) >= scale.fraction(own.end) && !(range.from && range.to)) {
        own.start = range.from ? own.start : scale.valueAt(scale.fraction(own.end) - 1);
        own.end = range.to ? own.end : scale.valueAt(scale.fraction(own.start) + 1);
    }
    return own;
}

/// Where on the `free` axis the most is drawn within the `given` one: the middle of the best stretch of this
/// width, both as fractions of that axis.
double busiestPart(const Scene& scene, const Scale& given, const Scale& free, bool xGiven, double width) {
    std::vector<double> places;
    for (const Curve& curve : scene.curves) {
        for (const Vec3& point : curve.points) {
            const double along = given.fraction(xGiven ? point.x : point.y),
                         across = free.fraction(xGiven ? point.y : point.x);
            places.insert(places.end(), along >= 0 && along <= 1 && std::isfinite(across) ? 1 : 0, across);
        }
    }
    std::ranges::sort(places);
    double middle = 0.5;
    std::size_t most = 0;
    for (std::size_t first = 0, last = 0; last < places.size(); ++last) {
        while (places[last] - places[first] > width) {
            ++first;
        }
        if (last + 1 - first > most) {
            most = last + 1 - first;
            middle = (places[first] + places[last]) / 2;
        }
    }
    return middle;
}

std::pair<Scale, Scale> plotScales(const Plot& plot, const QRectF& frame) {
    if (plot.chart) {
        return {plot.chart->time, plot.chart->value};
    }
    const Scene& scene = plot.scene;
    const auto [usualX, usualY] =
        scalesOf(scene, projectionOnto(frame, scene, plot.camera), frame, plot.decades);
    Scale x = withRange(usualX, plot.x.range, scene, &Vec3::x),
          y = withRange(usualY, plot.y.range, scene, &Vec3::y);
    // With limits on one axis, the other keeps circles round.
    const bool xGiven = plot.x.range != ValueAxis{}, yGiven = plot.y.range != ValueAxis{};
    if (scene.equalScales && scene.heatMaps.empty() && xGiven != yGiven && !x.logarithmic && !y.logarithmic) {
        Scale& free = xGiven ? y : x;
        const double zoom = std::abs(xGiven ? (x.end - x.start) / (usualX.end - usualX.start)
                                            : (y.end - y.start) / (usualY.end - usualY.start));
        const double middle = zoom < 1 ? busiestPart(scene, xGiven ? x : y, free, xGiven, 0.9 * zoom) : 0.5;
        free = {free.valueAt(middle - zoom / 2), free.valueAt(middle + zoom / 2)};
    }
    return {x, y};
}

} // namespace

PlacedPlot placePlot(const Plot& plot, const QRectF& room, const PlotOptions& options, const Theme& theme) {
    const double em = theme.em;
    const Scene& scene = plot.scene;
    PlacedPlot placed{.plot = &plot, .frame = frameFor(scene, room)};
    const QRectF& frame = placed.frame;
    if (plot.ruled()) {
        auto [x, y] = plotScales(plot, frame);
        x.label = plot.xNumbered && options.xLabelled ? plot.x.label.value_or("") : "";
        y.label = options.yNumbered ? plot.y.label.value_or("") : "";
        placed.axes = {rulerOf(Side::Bottom, frame, x, theme, {plot.x.ticks, plot.xNumbered}),
                       rulerOf(Side::Left, frame, y, theme,
                               {plot.y.ticks, plot.yNumbered && options.yNumbered, options.yDepth})};
    }
    if (scene.colourBar && options.bar) {
        const double spare = scene.spatial ? 0.12 * frame.height() : 0;
        placed.bar = colourBarRuler({frame.right(), frame.top() + spare, 0, frame.height() - 2 * spare},
                                    *scene.colourBar, plot.decades.colour, theme);
    }
    const QRectF below(room.left(), placed.bounds().bottom() + 0.2 * em, room.width(), 0);
    placed.around = footerOf(scene, below, placed.projection().scale(), theme);
    PlacedText title(scene.title, {smallScale}, theme, room.width());
    // A run's name is best broken before its step.
    if (const std::size_t comma = scene.title.rfind(", ");
        title.lines.size() > 1 && comma != std::string::npos) {
        const PlacedText parted(std::string(scene.title).replace(comma + 1, 1, "\n"), {smallScale}, theme,
                                room.width());
        title = parted.lines.size() <= title.lines.size() ? parted : title;
    }
    if (!title.empty()) {
        placed.around.texts.push_back(
            title.put({frame.center().x(), frame.top() - 0.25 * em}, Qt::AlignBottom));
    }
    return placed;
}

void followAxes(PlacedPlot& placed) {
    const Plot& plot = *placed.plot;
    if (!hasOwnAxes(plot) || !placed.axes) {
        return;
    }
    const Scale &x = placed.axes->x.scale, &y = placed.axes->y.scale;
    const auto map = [&](Vec3& point) {
        point = {x.fraction(plot.decades.x ? std::pow(10.0, point.x) : point.x),
                 y.fraction(plot.decades.y ? std::pow(10.0, point.y) : point.y), 0};
    };
    auto scene = std::make_shared<Scene>(plot.scene);
    scene->low = {};
    scene->high = {1, 1, 0};
    scene->equalScales = scene->yDownward = false;
    for (Curve& curve : scene->curves) {
        std::ranges::for_each(curve.points, map);
    }
    for (Markers& markers : scene->markers) {
        std::ranges::for_each(markers.points, map);
        markers.radius = x.logarithmic ? 0 : markers.radius / std::abs(x.end - x.start);
    }
    for (Label& label : scene->labels) {
        map(label.position);
    }
    for (HeatMap& heat : scene->heatMaps) {
        map(heat.low);
        map(heat.high);
    }
    placed.mapped = std::move(scene);
}

} // namespace symplab
