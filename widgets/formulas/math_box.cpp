#include "widgets/formulas/math_box.hpp"

#include <QPainter>
#include <algorithm>

#include "widgets/formulas/faces.hpp"

namespace symplab {

void MathBox::place(const MathBox& other, QPointF at) {
    for (Letters more : other.letters) {
        more.at += at;
        letters.push_back(std::move(more));
    }
    for (const QPainterPath& shape : other.shapes) {
        shapes.push_back(shape.translated(at));
    }
    width = std::max(width, at.x() + other.width);
    above = std::max(above, other.above - at.y());
    below = std::max(below, other.below + at.y());
}

MathBox& MathBox::append(const MathBox& other, double gap) {
    place(other, {width + (width > 0 ? gap : 0), 0});
    return *this;
}

void MathBox::paint(QPainter& painter) const {
    for (const Letters& some : letters) {
        painter.setFont(some.font);
        if (some.scale == QSizeF(1, 1)) {
            painter.drawText(some.at, some.text);
            continue;
        }
        const QTransform before = painter.transform();
        painter.translate(some.at);
        painter.scale(some.scale.width(), some.scale.height());
        painter.drawText(QPointF(), some.text);
        painter.setTransform(before);
    }
    const bool smooth = painter.testRenderHint(QPainter::Antialiasing);
    painter.setRenderHint(QPainter::Antialiasing);
    for (const QPainterPath& shape : shapes) {
        painter.fillPath(shape, painter.pen().color());
    }
    painter.setRenderHint(QPainter::Antialiasing, smooth);
}

MathBox lettersBox(const QString& text, QFont font, double em) {
    if (text.isEmpty()) {
        return {};
    }
    const LetterExtent extent = extentOf(text, font);
    font.setPixelSize(std::max(1, qRound(em)));
    const double scale = em / font.pixelSize();
    return {extent.advance * em,
            std::max(0.0, -extent.ink.top() * em),
            std::max(0.0, extent.ink.bottom() * em),
            {{text, font, {}, {scale, scale}}}};
}

} // namespace symplab
