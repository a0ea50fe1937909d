// Lays out and paints legends.
#include "widgets/views/legend.hpp"

#include <QPainter>
#include <algorithm>
#include <numbers>

namespace symplab {
namespace {

double sampleWidth(const LegendKey& key, const Theme& theme) {
    using Sample = LegendKey::Sample;
    return (key.sample == Sample::Line ? 2.3 : key.sample == Sample::None ? 0 : 1.1) * theme.em;
}

/// Fills the columns downward. The texts of one column start in line.
void arrangeEntries(Legend& legend, std::size_t rows, const Theme& theme) {
    const double em = theme.em;
    std::vector<Legend::Entry>& entries = legend.entries;
    std::vector<double> tops(rows + 1, 0);
    for (std::size_t row = 0; row < rows; ++row) {
        for (std::size_t i = row; i < entries.size(); i += rows) {
            tops[row + 1] = std::max(tops[row + 1], tops[row] + entries[i].text.box.height() + 0.12 * em);
        }
    }
    legend.box = {};
    legend.columns = (entries.size() + rows - 1) / rows;
    for (std::size_t first = 0; first < entries.size(); first += rows) {
        const std::size_t end = std::min(first + rows, entries.size());
        const double left = first == 0 ? 0 : legend.box.right() + 1.1 * em;
        double samples = 0;
        for (std::size_t i = first; i < end; ++i) {
            samples = std::max(samples, sampleWidth(entries[i].key, theme));
        }
        for (std::size_t i = first; i < end; ++i) {
            const double top = tops[i - first], height = tops[i - first + 1] - top;
            entries[i].sample = {left, top, samples, height};
            entries[i].text.put({left + samples + (samples > 0 ? 0.4 * em : 0), top + height / 2},
                                Qt::AlignLeft);
            legend.box |= entries[i].box();
        }
    }
}

QPolygonF symbolOutline(std::size_t shape) {
    struct Star {
        int corners;
        double turn; ///< of the first corner from the top, in whole turns
        double outer;
        double inner; ///< the radius of every second corner
    };
    // Circle, square, four triangles, diamond and star, of about one weight.
    constexpr Star stars[] = {{20, 0, 1, 1},         {4, 0.125, 1.25, 1.25}, {3, 0, 1.35, 1.35},
                              {4, 0, 1.3, 1.3},      {3, 0.5, 1.35, 1.35},   {10, 0, 1.55, 0.7},
                              {3, 0.75, 1.35, 1.35}, {3, 0.25, 1.35, 1.35}};
    const Star& star = stars[shape % std::size(stars)];
    QPolygonF outline;
    for (int corner = 0; corner < star.corners; ++corner) {
        const double angle = 2 * std::numbers::pi * (star.turn + 1.0 * corner / star.corners);
        outline.append((corner % 2 == 0 ? star.outer : star.inner) *
                       QPointF(std::sin(angle), -std::cos(angle)));
    }
    return outline;
}

} // namespace

Legend legendOf(const std::vector<LegendKey>& keys, double width, const Theme& theme, std::size_t leastRows) {
    Legend legend;
    for (const LegendKey& key : keys) {
        legend.entries.push_back(
            {key,
             {},
             {key.text, {.scale = smallScale, .align = Qt::AlignLeft}, theme, width - 2.7 * theme.em}});
    }
    for (std::size_t rows = std::clamp<std::size_t>(leastRows, 1, std::max<std::size_t>(keys.size(), 1));
         rows <= keys.size(); ++rows) {
        arrangeEntries(legend, rows, theme);
        if (legend.box.width() <= width) {
            break;
        }
    }
    return legend.put({std::max(0.0, (width - legend.box.width()) / 2), 0}, Qt::AlignLeft | Qt::AlignTop);
}

Legend& Legend::put(const QPointF& point, Qt::Alignment anchor) {
    const QPointF shift = anchoredBox(point, anchor, box.size()).topLeft() - box.topLeft();
    box.translate(shift);
    for (Entry& entry : entries) {
        entry.sample.translate(shift);
        entry.text.box.translate(shift);
    }
    return *this;
}

void Legend::paint(QPainter& painter, const Theme& theme) const {
    painter.setRenderHint(QPainter::Antialiasing);
    if (backed) {
        painter.setPen(QPen(theme.colour({Ink::Role::Exact}), theme.hairline()));
        painter.setBrush(withOpacity(theme.background(), 0.85));
        painter.drawRect(box.marginsAdded(QMarginsF(0.3, 0.15, 0.3, 0.15) * theme.em));
    }
    for (const Entry& entry : entries) {
        painter.setOpacity(entry.key.hidden ? 0.3 : 1);
        paintSample(painter, entry.sample, entry.key, theme);
        entry.text.paint(painter);
    }
    painter.setOpacity(1);
}

void paintSample(QPainter& painter, const QRectF& box, const LegendKey& key, const Theme& theme) {
    const QColor colour = theme.colour(key.ink);
    const QPointF centre = box.center();
    switch (key.sample) {
        case LegendKey::Sample::Line:
            painter.setPen(
                linePen(colour, key.size * key.ink.width * theme.lineWidth(), theme.dashes(key.ink.dashes)));
            painter.drawLine(QLineF(box.left(), centre.y(), box.right(), centre.y()));
            if (key.symbol > 0) {
                paintSymbol(painter, centre, key.symbol, key.ink, theme);
            }
            break;
        case LegendKey::Sample::Patch:
            painter.fillRect(anchoredBox(centre, {}, QSizeF(1.1, 0.8) * theme.em), colour);
            break;
        case LegendKey::Sample::Dot:
            painter.setPen(Qt::NoPen);
            painter.setBrush(colour);
            painter.drawEllipse(centre, key.size * theme.bodyRadius(), key.size * theme.bodyRadius());
            break;
        case LegendKey::Sample::Cross:
            paintCross(painter, centre, key.ink, theme);
            break;
        case LegendKey::Sample::Triangle:
            paintEncounterMark(painter, centre + QPointF(0, 0.28 * theme.em), key.ink, theme);
            break;
        case LegendKey::Sample::None:
            break;
    }
    painter.setBrush(Qt::NoBrush);
}

void paintSymbol(QPainter& painter, const QPointF& centre, std::size_t symbol, const Ink& ink,
                 const Theme& theme) {
    const double radius = 0.25 * theme.em;
    painter.setPen(linePen(theme.colour(ink), 1.2 * theme.hairline()));
    painter.setBrush(symbol > 8 ? theme.background() : theme.colour(ink));
    painter.drawPolygon(
        QTransform(radius, 0, 0, radius, centre.x(), centre.y()).map(symbolOutline(symbol - 1)));
    painter.setBrush(Qt::NoBrush);
}

void paintEncounterMark(QPainter& painter, const QPointF& tip, const Ink& ink, const Theme& theme) {
    const double size = 0.55 * theme.em;
    painter.setPen(Qt::NoPen);
    painter.setBrush(theme.colour(ink));
    painter.drawPolygon(
        QPolygonF({tip, tip + QPointF(-0.6 * size, -size), tip + QPointF(0.6 * size, -size)}));
}

void paintCross(QPainter& painter, const QPointF& centre, const Ink& ink, const Theme& theme) {
    painter.setPen(linePen(theme.colour(ink), 1.2 * theme.lineWidth()));
    for (const QPointF& arm : {QPointF(0.35, 0.35), QPointF(0.35, -0.35)}) {
        painter.drawLine(centre - theme.em * arm, centre + theme.em * arm);
    }
}

} // namespace symplab
