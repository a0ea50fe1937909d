#include "widgets/views/scene_painter.hpp"

#include <QPainter>
#include <algorithm>

#include "core/depiction/label_text.hpp"

namespace symplab {
namespace {

void paintHeatMap(QPainter& painter, const HeatMap& map, const ColourBar& bar, const Projection& projection,
                  const QRectF& frame, const Theme& theme) {
    const QPointF first = planeOf(projection.toScreen(map.low));
    const QPointF last = planeOf(projection.toScreen(map.high));
    const QRectF shown = QRectF(first, last).normalized() & frame;
    if (shown.isEmpty() || map.values.empty()) {
        return;
    }
    // Sampled at the device's resolution, so that no viewer of a PDF or SVG blurs the cells.
    const double resolution = std::clamp(painter.deviceTransform().m11(), 1.0, 2.0);
    QImage image((shown.size() * resolution).toSize().expandedTo({1, 1}),
                 QImage::Format_ARGB32_Premultiplied);
    const auto cellsAlong = [](int pixels, double start, double size, double from, double to,
                               std::size_t count) {
        std::vector<std::size_t> cells;
        for (int i = 0; i < pixels; ++i) {
            const double place = (start + (i + 0.5) * size / pixels - from) / (to - from);
            cells.push_back(std::min(
                count - 1, static_cast<std::size_t>(std::max(0.0, place) * static_cast<double>(count))));
        }
        return cells;
    };
    const auto columns =
        cellsAlong(image.width(), shown.left(), shown.width(), first.x(), last.x(), map.columns);
    const auto rows = cellsAlong(image.height(), shown.top(), shown.height(), first.y(), last.y(), map.rows);
    std::vector<QRgb> inks(map.inks.size());
    std::ranges::transform(map.inks, inks.begin(),
                           [&](const Ink& ink) { return qPremultiply(theme.colour(ink).rgba()); });
    const auto colourOf = [&](std::size_t cell) {
        return map.inked.empty() || map.inked[cell] == 0 ? Theme::colour(bar, map.values[cell])
                                                         : inks[map.inked[cell] - 1U];
    };
    std::vector<QRgb> line(columns.size());
    for (std::size_t y = 0; y < rows.size(); ++y) {
        for (std::size_t x = 0; x < columns.size() && (y == 0 || rows[y] != rows[y - 1]); ++x) {
            const bool repeats = x > 0 && columns[x] == columns[x - 1];
            line[x] = repeats ? line[x - 1] : colourOf(rows[y] * map.columns + columns[x]);
        }
        std::ranges::copy(line, reinterpret_cast<QRgb*>(image.scanLine(static_cast<int>(y))));
    }
    painter.drawImage(shown, image);
}

void paintTint(QPainter& painter, const Curve& curve, const Projection& projection, const QRectF& frame,
               const Theme& theme) {
    QPolygonF outline;
    for (const Vec3& point : curve.points) {
        const QPointF at = planeOf(projection.toScreen(point));
        // Pressing a fine outline against the frame leaves the tinted part inside it as it is.
        if (std::isfinite(at.x() + at.y())) {
            outline.append({std::clamp(at.x(), frame.left(), frame.right()),
                            std::clamp(at.y(), frame.top(), frame.bottom())});
        }
    }
    painter.setPen(Qt::NoPen);
    painter.setBrush(withOpacity(theme.colour(curve.ink), 0.22));
    painter.drawPolygon(outline, Qt::WindingFill);
}

} // namespace

Projection projectionOnto(const QRectF& frame, const Scene& scene, const Camera& camera) {
    return {scene, camera, {frame.left(), frame.top(), frame.width(), frame.height()}};
}

std::pair<Scale, Scale> scalesOf(const Scene& scene, const Projection& projection, const QRectF& frame,
                                 const Decades& decades) {
    const Vec3 start = projection.toWorld({frame.left(), frame.bottom(), 0});
    const Vec3 end = projection.toWorld({frame.right(), frame.top(), 0});
    return {scaleBetween(start.x, end.x, decades.x, scene.axisLabels[0]),
            scaleBetween(start.y, end.y, decades.y, scene.axisLabels[1])};
}

QRectF frameFor(const Scene& scene, QRectF room) {
    if (const Vec3 size = scene.high - scene.low; scene.equalScales && !scene.heatMaps.empty()) {
        const QPointF centre = room.center();
        room.setSize(QSizeF(size.x, size.y).scaled(room.size(), Qt::KeepAspectRatio));
        room.moveCenter(centre);
    }
    return room;
}

std::vector<PlacedText> namesIn(const QRectF& frame, const Scene& scene, const Projection& projection,
                                const Theme& theme, std::vector<QRectF>& taken) {
    std::vector<PlacedText> names;
    for (const Label& label : scene.labels) {
        const QPointF at = planeOf(projection.toScreen(label.position));
        if (!std::isfinite(at.x() + at.y()) || !frame.adjusted(-1, -1, 1, 1).contains(at)) {
            continue;
        }
        PlacedText name(withScripts(withoutFormulas(label.text)),
                        {smallScale, false, theme.colour(label.ink)}, theme);
        name.backing = scene.meshes.empty() ? withOpacity(theme.background(), 0.7) : QColor();
        for (const QPointF& corner : {QPointF(1, -1), QPointF(-1, -1), QPointF(1, 1), QPointF(-1, 1)}) {
            name.put(at + 0.42 * theme.em * corner, (corner.x() > 0 ? Qt::AlignLeft : Qt::AlignRight) |
                                                        (corner.y() > 0 ? Qt::AlignTop : Qt::AlignBottom));
            if (frame.contains(name.box) &&
                !touchesAny(name.box.adjusted(-0.3 * theme.em, 0, 0.3 * theme.em, 0), taken)) {
                taken.push_back(name.box);
                names.push_back(name);
                break;
            }
        }
    }
    return names;
}

void paintGeometry(QPainter& painter, const QRectF& frame, const Scene& scene, const Projection& projection,
                   const Theme& theme, GeometryRenderer& renderer) {
    for (const HeatMap& map : scene.heatMaps) {
        paintHeatMap(painter, map, scene.colourBar.value_or(ColourBar{}), projection, frame, theme);
    }
    for (const Curve& curve : scene.curves) {
        if (curve.filled) {
            paintTint(painter, curve, projection, frame, theme);
        }
    }
    const FlatScene flat = flatten(scene, projection, frame, theme);
    if (!flat.strokes.empty() || !flat.dots.empty() || !scene.meshes.empty()) {
        renderer.draw(painter, flat, theme);
    }
}

} // namespace symplab
