#include "widgets/formulas/math_shapes.hpp"

#include <algorithm>

namespace symplab {
namespace {

QPainterPath stroked(const QPainterPath& line, double thickness) {
    QPainterPathStroker stroker;
    stroker.setWidth(thickness);
    stroker.setCapStyle(Qt::FlatCap);
    stroker.setJoinStyle(Qt::RoundJoin);
    return stroker.createStroke(line);
}

QPainterPath polyline(const QPolygonF& points) {
    QPainterPath line;
    line.addPolygon(points);
    return line;
}

} // namespace

MathBox ruleBox(double width, double thickness) {
    QPainterPath path;
    path.addRect(0, -thickness / 2, width, thickness);
    return {.width = width, .above = thickness / 2, .below = thickness / 2, .shapes = {path}};
}

MathBox accentBox(std::string_view command, double baseWidth, double em, double thickness) {
    const bool wide = command.starts_with("wide") || command == "overline";
    const double half = std::max(wide ? baseWidth / 2 : 0, (command == "hat" ? 0.15 : 0.19) * em);
    const double low = -thickness / 2;
    QPainterPath line, shape;
    if (command.ends_with("dot")) {
        const double radius = 0.03 * em + 0.55 * thickness, apart = command == "ddot" ? 0.11 * em : 0;
        shape.addEllipse({-apart, -radius}, radius, radius);
        if (apart > 0) {
            shape.addEllipse({apart, -radius}, radius, radius);
        }
    } else if (command.ends_with("hat")) {
        line = polyline({{-half, low}, {0, low - 0.13 * em}, {half, low}});
    } else if (command.ends_with("tilde")) {
        line.moveTo(-half, low);
        line.cubicTo(-0.4 * half, low - 0.24 * em, 0.4 * half, low + 0.15 * em, half, low - 0.09 * em);
    } else if (command == "vec") {
        const double barb = 0.08 * em, y = low - barb, tip = 1.1 * half;
        line = polyline({{-tip, y}, {tip, y}});
        line.addPolygon({{tip - 1.3 * barb, y - barb}, {tip, y}, {tip - 1.3 * barb, y + barb}});
    } else {
        line = polyline({{-half, low}, {half, low}});
    }
    shape = line.isEmpty() ? shape : stroked(line, thickness);
    const QRectF ink = shape.boundingRect();
    return {.width = ink.right(), .above = -ink.top(), .shapes = {shape}};
}

MathBox underRoot(const MathBox& inner, const MathBox& index, double em, double thickness) {
    const double top = -std::max(inner.above, 0.6 * em) - 0.12 * em - thickness / 2;
    const double bottom = std::max(inner.below, 0.1 * em),
                 hook = bottom - std::min(0.5 * (bottom - top), 0.7 * em);
    const double left = std::max(0.0, index.width - 0.36 * em), right = left + 0.8 * em + inner.width;
    const QPointF shoulder(left + 0.17 * em, hook), foot(left + 0.37 * em, bottom);
    const QPolygonF sign{
        {left + 0.04 * em, hook + 0.08 * em}, shoulder, foot, {left + 0.66 * em, top}, {right, top}};
    const QPointF heavy(0.02 * em, 0);
    MathBox box{
        .width = right + 0.04 * em,
        .above = thickness / 2 - top,
        .below = bottom + thickness / 2,
        .shapes = {stroked(polyline(sign), thickness),
                   stroked(polyline({shoulder + heavy, foot + QPointF(0, -0.05 * em)}), 1.4 * thickness)}};
    box.place(index, {left + 0.4 * em - index.width, hook - 0.12 * em - index.below});
    box.place(inner, {left + 0.73 * em, 0});
    return box;
}

} // namespace symplab
