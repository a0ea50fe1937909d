#include "widgets/figures/plot_space.hpp"

#include <algorithm>

#include "core/depiction/figures/figure_legend.hpp"
#include "widgets/charts/chart_painter.hpp"
#include "widgets/views/flat_scene.hpp"

namespace symplab {

PlotSpace::PlotSpace(const PlacedPlot& plot, const Figure& figure, const Theme& theme)
    : plot_(plot), figure_(figure), theme_(theme) {}

QRectF PlotSpace::usable() const {
    return plot_.frame.marginsRemoved(QMarginsF(1, 1, 1, 1) * 0.35 * theme_.em);
}

QRectF PlotSpace::inCorner(const QSizeF& size, Place corner) const {
    const bool left = corner == Place::UpperLeft || corner == Place::LowerLeft;
    const bool upper = corner == Place::UpperLeft || corner == Place::UpperRight;
    const QRectF room = usable();
    return anchoredBox({left ? room.left() : room.right(), upper ? room.top() : room.bottom()},
                       (left ? Qt::AlignLeft : Qt::AlignRight) | (upper ? Qt::AlignTop : Qt::AlignBottom),
                       size);
}

QRectF PlotSpace::freeCorner(const QSizeF& size, Place wanted) {
    if (wanted != Place::Best && !touchesAny(inCorner(size, wanted), taken)) {
        return inCorner(size, wanted);
    }
    return emptiestOf({inCorner(size, Place::UpperRight), inCorner(size, Place::UpperLeft),
                       inCorner(size, Place::LowerRight), inCorner(size, Place::LowerLeft)});
}

QRectF PlotSpace::freePlace(const QSizeF& size, const std::optional<Vec3>& wanted) {
    const QRectF room = usable(), &frame = plot_.frame;
    const auto about = [&](double x, double y) {
        QRectF box =
            anchoredBox({frame.left() + x * frame.width(), frame.bottom() - y * frame.height()}, {}, size);
        box.moveTo(std::max(room.left(), std::min(box.left(), room.right() - box.width())),
                   std::max(room.top(), std::min(box.top(), room.bottom() - box.height())));
        return box;
    };
    for (int step = 0; wanted && step < 40; ++step) {
        const QRectF box = about(wanted->x, wanted->y + (step % 2 == 0 ? 0.01 : -0.01) * step);
        if (!touchesAny(box, taken)) {
            return box;
        }
    }
    std::vector<QRectF> boxes;
    for (const double y : {1.0, 0.0, 0.8, 0.2, 0.65, 0.35, 0.5}) {
        for (const double x : {0.0, 1.0, 0.5, 0.3, 0.7}) {
            boxes.push_back(about(x, y));
        }
    }
    return emptiestOf(boxes);
}

QRectF PlotSpace::emptiestOf(const std::vector<QRectF>& boxes) {
    std::vector<std::pair<bool, std::ptrdiff_t>> costs;
    for (const QRectF& box : boxes) {
        const QRectF near = box.marginsAdded(QMarginsF(1, 1, 1, 1) * 0.3 * theme_.em);
        costs.emplace_back(touchesAny(box, taken), 0);
        for (const Trace& one : traces()) {
            costs.back().second +=
                std::ranges::count_if(one.points, [&](const QPointF& at) { return near.contains(at); });
        }
    }
    return boxes[static_cast<std::size_t>(std::ranges::min_element(costs) - costs.begin())];
}

void PlotSpace::trace(const LegendKey* run, const QPolygonF& line) {
    std::vector<Trace>& all = *traces_;
    auto own = std::ranges::find(all, run, &Trace::run);
    own = own != all.end() ? own : all.insert(own, {run});
    const double spacing = 0.5 * theme_.em;
    double ahead = 0;
    for (qsizetype i = 0; i < line.size(); ++i) {
        const QLineF piece(line[std::max<qsizetype>(i - 1, 0)], line[i]);
        const auto part = std::isfinite(piece.length()) ? partInside(piece, plot_.frame) : std::nullopt;
        if (!part) {
            continue;
        }
        const double length = (part->second - part->first) * piece.length();
        for (; ahead <= length; ahead += spacing) {
            own->points.push_back(
                piece.pointAt(std::lerp(part->first, part->second, length > 0 ? ahead / length : 0)));
        }
        ahead -= length;
    }
}

const std::vector<PlotSpace::Trace>& PlotSpace::traces() {
    if (traces_) {
        return *traces_;
    }
    traces_.emplace();
    if (const auto& chart = plot_.plot->chart) {
        const ChartDrawing drawing = chartDrawing(*chart, plot_.frame, theme_);
        for (const ChartLine& line : drawing.lines) {
            const auto run = std::ranges::find(figure_.runs, line.run, &LegendKey::run);
            trace(run != figure_.runs.end() ? &*run : nullptr,
                  unitSquareOnto(plot_.frame).map(polygonOf(line.points)));
        }
        for (const ChartBand& band : drawing.bands) {
            trace(nullptr, unitSquareOnto(plot_.frame).map(band.area));
        }
        return *traces_;
    }
    const Projection projection = plot_.projection();
    for (const Curve& curve : plot_.scene().curves) {
        QPolygonF line;
        for (const Vec3& point : curve.points) {
            line.append(planeOf(projection.toScreen(point)));
        }
        trace(runWithInk(figure_.runs, curve.ink), line);
    }
    for (const Markers& markers : plot_.scene().markers) {
        for (const Vec3& point : markers.points) {
            trace(nullptr, QPolygonF({planeOf(projection.toScreen(point))}));
        }
    }
    return *traces_;
}

std::vector<PlacedSymbol> PlotSpace::symbols() {
    std::vector<PlacedSymbol> placed;
    if (figure_.runs.empty() || figure_.runs.front().symbol == 0) {
        return placed;
    }
    const int count = std::clamp(static_cast<int>(plot_.frame.width() / (7 * theme_.em)), 2, 5);
    for (const Trace& one : traces()) {
        for (int k = 0; one.run != nullptr && !one.points.empty() && k < count; ++k) {
            // Each run has its own phase, so that symbols on lines that run together do not hide each other.
            const double phase =
                static_cast<double>(one.run->symbol) / static_cast<double>(figure_.runs.size() + 1);
            const auto index =
                static_cast<std::size_t>((k + phase) / count * static_cast<double>(one.points.size()));
            placed.push_back({one.points[index], one.run->symbol, one.run->ink});
        }
    }
    return placed;
}

} // namespace symplab
