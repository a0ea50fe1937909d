#include "widgets/handout/page_style.hpp"

#include <QPainter>
#include <algorithm>

namespace symplab {

PageStyle::PageStyle(QPageSize::PageSizeId paper)
    : size((QSizeF(QPageSize::sizePoints(paper)) * unitsPerInch / 72).toSize()),
      body(QRectF({}, size).adjusted(5.5 * em, 4.5 * em, -5.5 * em, -5.8 * em)) {}

MathBox paragraphBox(const QString& text, double width, double scale, bool bold) {
    MathBox box;
    for (const QString& line : brokenLines(text, width, PageStyle::theme, scale, bold)) {
        const MathBox letters = setLine(line, PageStyle::theme, scale, bold);
        box.place(letters, {0, box.below + letters.above});
    }
    return box;
}

MathBox ruleBox(double width) {
    constexpr double thickness = 0.045 * PageStyle::em;
    QPainterPath rule;
    rule.addRect(0, 0, width, thickness);
    return {.width = width, .below = thickness, .shapes = {rule}};
}

double fittingScale(const MathBox& box, const QSizeF& room) {
    return std::min({1.0, room.width() / std::max(box.width, 1.0), room.height() / std::max(box.below, 1.0)});
}

void paintWithin(QPainter& painter, const MathBox& box, const QRectF& room, const QColor& colour) {
    const double scale = fittingScale(box, room.size());
    painter.save();
    painter.setPen(colour);
    painter.translate(room.topLeft());
    painter.scale(scale, scale);
    box.paint(painter);
    painter.restore();
}

} // namespace symplab
