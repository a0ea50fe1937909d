// Paints charts with QPainter.
#include "widgets/charts/chart_painter.hpp"

#include <QPainter>
#include <algorithm>

#include "core/depiction/label_text.hpp"
#include "widgets/views/axes_painter.hpp"

namespace symplab {
namespace {

std::vector<LegendKey> channelKey(const Chart& chart) {
    std::vector<LegendKey> key;
    for (const ChartSeries& series : chart.series) {
        const LegendKey entry{withFormulas(series.channel), series.ink.role == Ink::Role::Run
                                                                ? Ink{.dashes = series.ink.dashes}
                                                                : series.ink};
        if (!series.channel.empty() && std::ranges::count(key, entry) == 0) {
            key.push_back(entry);
        }
    }
    return key;
}

QPolygonF areaOf(const Band& band) {
    Polyline rim{band.first};
    rim.insert(rim.end(), band.greatest.begin(), band.greatest.end());
    rim.push_back(band.last);
    rim.insert(rim.end(), band.least.rbegin(), band.least.rend());
    // Cut to the frame, it keeps the heights at which it crosses the frame's edges.
    QPolygonF area;
    for (std::size_t i = 0; i < rim.size(); ++i) {
        const Vec3 &from = rim[i], &to = rim[(i + 1) % rim.size()];
        area.append({from.x, std::clamp(from.y, 0.0, 1.0)});
        for (const double edge : {from.y < to.y ? 0.0 : 1.0, from.y < to.y ? 1.0 : 0.0}) {
            if ((from.y - edge) * (to.y - edge) < 0) {
                area.append({std::lerp(from.x, to.x, (edge - from.y) / (to.y - from.y)), edge});
            }
        }
    }
    return area;
}

/// The words of each doubt have a row of their own.
void paintDoubtWords(QPainter& painter, const Chart& chart, const QRectF& frame, const Theme& theme) {
    double height = frame.bottom() - 0.7 * theme.em;
    for (const ChartDoubt& doubt : chart.doubts) {
        const double fraction = std::fmax(chart.fractionAt(doubt.from), 0.0);
        if (fraction >= 1) {
            continue;
        }
        PlacedText words(doubt.left ? "off the true orbit" : "cannot be checked",
                         {captionScale, false, theme.colour(doubt.ink)}, theme);
        words.put({frame.left() + fraction * frame.width() + 0.3 * theme.em, height}, Qt::AlignLeft);
        words.box.moveRight(std::min(words.box.right(), frame.right() - 0.3 * theme.em));
        words.backing = withOpacity(theme.background(), 0.75);
        if (words.box.top() > frame.center().y()) {
            words.paint(painter);
        }
        height -= 1.05 * theme.em;
    }
}

} // namespace

QTransform unitSquareOnto(const QRectF& frame) {
    return {frame.width(), 0, 0, -frame.height(), frame.left(), frame.bottom()};
}

QRectF chartFrame(const Chart& chart, const QRectF& area, const Theme& theme) {
    const double key = legendOf(channelKey(chart), area.width(), theme).box.height();
    return frameWithin(area.adjusted(0, key, 0, 0), chart.value, theme);
}

QPolygonF polygonOf(const Polyline& points) {
    QPolygonF polygon;
    polygon.reserve(std::ssize(points));
    for (const Vec3& point : points) {
        polygon.append({point.x, point.y});
    }
    return polygon;
}

ChartDrawing chartDrawing(const Chart& chart, const QRectF& frame, const Theme& theme) {
    ChartDrawing drawing;
    std::vector<ChartLine> bold;
    for (const ChartSeries& series : chart.series) {
        SeriesShape shape = shapeOf(chart, series, {theme.em / frame.width(), theme.em / frame.height(), 0});
        const QColor colour = theme.colour(series.ink);
        const Dashes dashes = theme.dashes(series.ink.dashes);
        const double width = series.ink.width * theme.lineWidth();
        for (Band& band : shape.bands) {
            drawing.bands.push_back({areaOf(band), withOpacity(colour, 0.25)});
            band.greatest.insert(band.greatest.begin(), band.first);
            bold.push_back({std::move(band.greatest), linePen(colour, 0.75 * width, dashes), series.run});
        }
        // Dashes would only break up a line that turns within a dash's length.
        for (Polyline& line : shape.crowded) {
            drawing.lines.push_back({std::move(line),
                                     linePen(withOpacity(colour, 0.7), series.ink.width * theme.hairline()),
                                     series.run});
        }
        for (Polyline& line : shape.calm) {
            bold.push_back({std::move(line), linePen(colour, width, dashes), series.run});
        }
    }
    std::ranges::move(bold, std::back_inserter(drawing.lines));
    return drawing;
}

void paintBands(QPainter& painter, const std::vector<ChartBand>& bands, const QRectF& frame) {
    painter.setPen(Qt::NoPen);
    for (const ChartBand& band : bands) {
        painter.setBrush(band.colour);
        painter.drawPolygon(unitSquareOnto(frame).map(band.area), Qt::WindingFill);
    }
    painter.setBrush(Qt::NoBrush);
}

void paintLines(QPainter& painter, const std::vector<ChartLine>& lines, const QRectF& frame) {
    for (const ChartLine& line : lines) {
        painter.setPen(line.pen);
        // Qt's SVG files ignore a painter's clipping.
        for (const Polyline& part : clipped(line.points, 1e-9)) {
            const QPolygonF points = unitSquareOnto(frame).map(polygonOf(part));
            // QPainter's time grows as the square of the swings in one path. Dashes need the path whole.
            const qsizetype length = line.pen.style() == Qt::SolidLine ? 100 : points.size();
            for (qsizetype first = 0; first + 1 < points.size(); first += length) {
                const QPolygonF piece = points.mid(first, length + 1);
                if (const QRectF box = piece.boundingRect(); box.width() + box.height() > 0.01) {
                    painter.drawPolyline(piece);
                }
            }
        }
    }
}

QColor doubtShade(const Chart& chart, const ChartDoubt& doubt, const Theme& theme) {
    return withOpacity(theme.colour(doubt.ink), 0.13 / std::sqrt(static_cast<double>(chart.doubts.size())));
}

std::optional<QPointF> earlyEndOf(const Chart& chart, const ChartSeries& series) {
    if (!series.ended || series.columns.empty()) {
        return std::nullopt;
    }
    const ChartPoint& last = series.columns.back().last;
    const double height = chart.value.fraction(last.value);
    return QPointF(std::clamp(chart.fractionAt(last.t), 0.0, 1.0), height > 0 ? std::min(height, 1.0) : 0);
}

void paintChartMarks(QPainter& painter, const Chart& chart, const QRectF& frame, const Theme& theme) {
    const QTransform onto = unitSquareOnto(frame);
    for (const ChartDoubt& doubt : chart.doubts) {
        if (const double fraction = std::fmax(chart.fractionAt(doubt.from), 0.0); fraction < 1) {
            const QRectF shade = frame.adjusted(fraction * frame.width(), 0, 0, 0);
            painter.fillRect(shade, doubtShade(chart, doubt, theme));
            painter.setPen(linePen(theme.colour(doubt.ink), theme.hairline()));
            painter.drawLine(shade.topLeft(), shade.bottomLeft());
        }
    }
    for (const ChartMark& mark : chart.marks) {
        paintEncounterMark(painter, onto.map(QPointF(chart.fractionAt(mark.encounter.t), 1)), mark.ink,
                           theme);
    }
    for (const ChartSeries& series : chart.series) {
        if (const auto end = earlyEndOf(chart, series)) {
            paintCross(painter, onto.map(*end), series.ink, theme);
        }
    }
}

void paintChartFront(QPainter& painter, const Chart& chart, const QRectF& area, const Theme& theme) {
    const QRectF frame = chartFrame(chart, area, theme);
    paintAxes(painter, liveAxes(frame, chart.time, chart.value, theme), theme);
    paintChartMarks(painter, chart, frame, theme);
    paintDoubtWords(painter, chart, frame, theme);
    legendOf(channelKey(chart), area.width(), theme)
        .put({area.center().x(), area.top()}, Qt::AlignTop)
        .paint(painter, theme);
    PlacedText(withoutFormulas(chart.remark), {captionScale, false, theme.warning(), Qt::AlignRight}, theme,
               frame.width() - theme.em)
        .put(frame.topRight() + QPointF(-0.4, 0.3) * theme.em, Qt::AlignRight | Qt::AlignTop)
        .paint(painter);
}

} // namespace symplab
