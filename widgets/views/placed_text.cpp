#include "widgets/views/placed_text.hpp"

#include <QPainter>
#include <algorithm>

#include "widgets/text.hpp"

namespace symplab {
namespace {

double shareAcross(Qt::Alignment anchor) {
    return anchor.testFlag(Qt::AlignLeft) ? 0 : anchor.testFlag(Qt::AlignRight) ? 1 : 0.5;
}

} // namespace

PlacedText::PlacedText(const std::string& text, const TextStyle& given, const Theme& theme, double room)
    : style(given) {
    style.colour = style.colour.isValid() ? style.colour : theme.foreground();
    const QString whole = qText(text).trimmed();
    if (whole.isEmpty()) {
        return;
    }
    lines = {whole};
    std::vector<MathBox> set{setLine(whole, theme, style.scale, style.bold)};
    if (set.front().width > room || whole.contains('\n')) {
        lines = brokenLines(whole, std::min(room, 1e9), theme, style.scale, style.bold);
        set.clear();
        for (const QString& line : lines) {
            set.push_back(setLine(line, theme, style.scale, style.bold));
        }
    }
    QSizeF size(0, 0);
    for (const MathBox& line : set) {
        size = {std::max(size.width(), line.width), size.height() + line.above + line.below};
    }
    box.setSize(style.turned ? size.transposed() : size);
    set_ = std::make_shared<const std::vector<MathBox>>(std::move(set));
}

PlacedText& PlacedText::put(const QPointF& point, Qt::Alignment anchor) {
    box = anchoredBox(point, anchor, box.size());
    if (anchor.testFlag(Qt::AlignBaseline)) {
        box.moveTop(point.y() - ascent());
    }
    return *this;
}

void PlacedText::paint(QPainter& painter) const {
    if (empty()) {
        return;
    }
    if (backing.isValid()) {
        painter.fillRect(box, backing);
    }
    painter.setPen(style.colour);
    const QTransform before = painter.transform();
    const double width = style.turned ? box.height() : box.width();
    double top = 0;
    for (const MathBox& line : *set_) {
        const QPointF at(shareAcross(style.align) * (width - line.width), top + line.above);
        painter.translate(style.turned ? box.bottomLeft() + QPointF(at.y(), -at.x()) : box.topLeft() + at);
        painter.rotate(style.turned ? -90 : 0);
        line.paint(painter);
        painter.setTransform(before);
        top += line.above + line.below;
    }
}

void Annotation::paintRules(QPainter& painter) const {
    for (const Rule& rule : rules) {
        painter.setPen(linePen(rule.colour, rule.width));
        painter.drawLine(rule.line);
    }
}

void Annotation::paintTexts(QPainter& painter) const {
    for (const PlacedText& text : texts) {
        text.paint(painter);
    }
}

QRectF anchoredBox(const QPointF& point, Qt::Alignment anchor, const QSizeF& size) {
    const double down = anchor.testFlag(Qt::AlignTop) ? 0 : anchor.testFlag(Qt::AlignBottom) ? 1 : 0.5;
    return {point - QPointF(shareAcross(anchor) * size.width(), down * size.height()), size};
}

bool touchesAny(const QRectF& box, const std::vector<QRectF>& others) {
    return std::ranges::any_of(others, [&](const QRectF& other) { return other.intersects(box); });
}

std::string withoutFormulas(const std::string& text) {
    return qText(text).replace('$', "\\$").toStdString();
}

QRectF textBox(const QFont& font, const QPointF& point, Qt::Alignment anchor, const QString& text) {
    return anchoredBox(point, anchor, {QFontMetricsF(font).horizontalAdvance(text), 1.2 * font.pixelSize()});
}

QRectF paintText(QPainter& painter, const QPointF& point, Qt::Alignment anchor, const QString& text) {
    const QRectF box = textBox(painter.font(), point, anchor, text);
    if (!text.isEmpty()) {
        painter.drawText(QPointF(box.left(), box.top() + 0.8 * box.height()), text);
    }
    return box;
}

} // namespace symplab
