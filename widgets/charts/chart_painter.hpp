// The parts of a chart, for the live view and for figures, which must look the same.
#pragma once

#include <QPolygonF>
#include <QRectF>

#include "core/depiction/series_shape.hpp"
#include "widgets/views/legend.hpp"

namespace symplab {

struct ChartLine {
    Polyline points{}; ///< not yet clipped
    QPen pen{};
    std::size_t run = 0;
};

struct ChartBand {
    QPolygonF area{}; ///< in the unit square, with y upward
    QColor colour{};
};

/// In the order in which they are drawn.
struct ChartDrawing {
    std::vector<ChartBand> bands{};
    std::vector<ChartLine> lines{};
};

/// The plot within `area`, below the key to its channels where it has several.
QRectF chartFrame(const Chart& chart, const QRectF& area, const Theme& theme);
ChartDrawing chartDrawing(const Chart& chart, const QRectF& frame, const Theme& theme);
QTransform unitSquareOnto(const QRectF& frame);
QPolygonF polygonOf(const Polyline& points);
void paintBands(QPainter& painter, const std::vector<ChartBand>& bands, const QRectF& frame);
void paintLines(QPainter& painter, const std::vector<ChartLine>& lines, const QRectF& frame);
QColor doubtShade(const Chart& chart, const ChartDoubt& doubt, const Theme& theme);
/// Where in the unit square a run failed.
std::optional<QPointF> earlyEndOf(const Chart& chart, const ChartSeries& series);
/// The shades of checks, the encounters and the ends of failed runs.
void paintChartMarks(QPainter& painter, const Chart& chart, const QRectF& frame, const Theme& theme);
/// All that lies over the lines of a live chart: its axes, its marks and its key.
void paintChartFront(QPainter& painter, const Chart& chart, const QRectF& area, const Theme& theme);

} // namespace symplab
