// Draws plane axes and colour bars. Nothing here relies on clipping, which Qt's SVG files lack.
#include "widgets/views/axes_painter.hpp"

#include <QPainter>
#include <algorithm>

#include "core/depiction/label_text.hpp"

namespace symplab {
namespace {

/// Puts a hairline on the middle of a pixel, where it is sharp.
double sharp(const QPainter& painter, double coordinate) {
    return painter.worldTransform().isScaling() ? coordinate : std::floor(coordinate) + 0.5;
}

Scale typeset(Scale scale) {
    scale.label = withFormulas(scale.label);
    return scale;
}

/// Paper wants a firmer frame than a screen does.
QPen framePen(const Theme& theme) {
    return {theme.face == Face::Desktop ? theme.muted() : theme.foreground(), theme.hairline(), Qt::SolidLine,
            Qt::SquareCap, Qt::MiterJoin};
}

void paintRuler(QPainter& painter, const Ruler& ruler, const Theme& theme) {
    const QRectF& frame = ruler.frame;
    const bool level = ruler.side == Side::Bottom;
    const double edge = sharp(painter, level                      ? frame.bottom()
                                       : ruler.side == Side::Left ? frame.left()
                                                                  : frame.right());
    painter.setPen(framePen(theme));
    for (const Tick& tick : ruler.ticks) {
        const double at = sharp(painter, ruler.placeOf(tick.value));
        const double tip = edge + (ruler.side == Side::Left ? -1 : 1) * tickLength(tick) * theme.em;
        painter.drawLine(level ? QLineF(at, edge, at, tip) : QLineF(edge, at, tip, at));
    }
    for (const PlacedText& number : ruler.numbers) {
        number.paint(painter);
    }
    ruler.label.paint(painter);
}

/// Two slashes across the axis, between its 0 and its first power of ten.
void paintAxisBreak(QPainter& painter, const Ruler& ruler, const Theme& theme) {
    const QRectF& frame = ruler.frame;
    const double height =
        std::min((frame.bottom() - ruler.placeOf(10 * ruler.scale.start)) / 2, 0.6 * theme.em);
    const QPointF arm(0.3 * theme.em, -0.12 * theme.em);
    painter.setPen(linePen(theme.foreground(), theme.hairline()));
    for (const double shift : {-0.11 * theme.em, 0.11 * theme.em}) {
        const QPointF centre(frame.left(), frame.bottom() - height + shift);
        painter.drawLine(centre - arm, centre + arm);
    }
}

} // namespace

QRectF frameWithin(const QRectF& area, const Scale& vertical, const Theme& theme) {
    const double em = theme.em;
    const QRectF plot = area.adjusted(0, 0.7 * em, -1.3 * em, -3.2 * em);
    const Ruler ruler = rulerOf(Side::Left, plot, typeset(vertical), theme);
    // In whole steps, so that the frame holds still while the numbers change.
    const double numbers = std::max(3.0, std::ceil(ruler.depth / em)) * em;
    const double left = numbers + std::max(1.3 * em, ruler.label.box.width()) + 0.5 * em;
    return {std::round(plot.left() + left), std::round(plot.top()),
            std::max(1.0, std::round(plot.width() - left)), std::max(1.0, std::round(plot.height()))};
}

Axes liveAxes(const QRectF& frame, const Scale& x, const Scale& y, const Theme& theme, bool yTexts) {
    Scale upright = typeset(y);
    upright.label = yTexts ? upright.label : "";
    return {rulerOf(Side::Bottom, frame, typeset(x), theme, {.overhang = 1.2 * theme.em}),
            rulerOf(Side::Left, frame, upright, theme, {.numbered = yTexts, .depth = 2.5 * theme.em})};
}

void paintGrid(QPainter& painter, const Axes& axes, const Theme& theme) {
    const QRectF& frame = axes.x.frame;
    const double width = theme.hairline();
    for (const Ruler* ruler : {&axes.x, &axes.y}) {
        for (const Tick& tick : ruler->ticks) {
            const double at = sharp(painter, ruler->placeOf(tick.value)) - width / 2;
            if (!tick.text.empty()) {
                painter.fillRect(ruler == &axes.x ? QRectF(at, frame.top(), width, frame.height())
                                                  : QRectF(frame.left(), at, frame.width(), width),
                                 theme.grid());
            }
        }
    }
}

void paintAxes(QPainter& painter, const Axes& axes, const Theme& theme) {
    const QRectF& frame = axes.x.frame;
    painter.setPen(framePen(theme));
    painter.setBrush(Qt::NoBrush);
    painter.drawRect(QRectF(QPointF(sharp(painter, frame.left()), sharp(painter, frame.top())),
                            QPointF(sharp(painter, frame.right()), sharp(painter, frame.bottom()))));
    paintRuler(painter, axes.x, theme);
    paintRuler(painter, axes.y, theme);
    if (axes.y.scale.zeroAtStart) {
        paintAxisBreak(painter, axes.y, theme);
    }
}

Ruler colourBarRuler(const QRectF& area, const ColourBar& bar, bool decades, const Theme& theme) {
    return rulerOf(Side::Right, {area.left() + 0.6 * theme.em, area.top(), 0.8 * theme.em, area.height()},
                   scaleBetween(bar.low, bar.high, decades, withFormulas(bar.label)), theme);
}

void paintColourBar(QPainter& painter, const Ruler& ruler, const ColourBar& bar, const Theme& theme) {
    const QRectF& strip = ruler.frame;
    QLinearGradient gradient(strip.bottomLeft(), strip.topLeft());
    for (int stop = 0; stop <= 8; ++stop) {
        gradient.setColorAt(stop / 8.0, Theme::colour({.high = 8, .diverging = bar.diverging}, stop));
    }
    painter.setPen(framePen(theme));
    painter.setBrush(gradient);
    const QPointF above(0, bar.exceeded ? -0.5 * theme.em : 0), below = bar.diverging ? -above : QPointF();
    painter.drawPolygon(QPolygonF({strip.topLeft(), QPointF(strip.center().x(), strip.top()) + above,
                                   strip.topRight(), strip.bottomRight(),
                                   QPointF(strip.center().x(), strip.bottom()) + below, strip.bottomLeft()}));
    painter.setBrush(Qt::NoBrush);
    paintRuler(painter, ruler, theme);
}

} // namespace symplab
