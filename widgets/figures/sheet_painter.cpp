#include "widgets/figures/sheet_painter.hpp"

#include <QPainter>
#include <algorithm>

#include "widgets/charts/chart_painter.hpp"
#include "widgets/text.hpp"
#include "widgets/views/scene_painter.hpp"
#include "widgets/views/vector_renderer.hpp"

namespace symplab {
namespace {

/// `resolution` is the pixels a unit at which surfaces are embedded.
void paintPlot(QPainter& painter, const Sheet& sheet, const PlacedPlot& placed, double resolution) {
    const Theme& theme = sheet.theme;
    const Scene& scene = placed.scene();
    if (!placed.backing.isEmpty()) {
        painter.fillRect(placed.backing, withOpacity(theme.background(), 0.8));
        painter.fillRect(placed.frame, theme.background());
    }
    placed.inside.paintRules(painter);
    if (placed.axes && scene.heatMaps.empty() && sheet.figure->settings.panels[placed.panel].grid) {
        paintGrid(painter, *placed.axes, theme);
    }
    if (const auto& chart = placed.plot->chart) {
        const ChartDrawing drawing = chartDrawing(*chart, placed.frame, theme);
        paintBands(painter, drawing.bands, placed.frame);
        paintLines(painter, drawing.lines, placed.frame);
        paintChartMarks(painter, *chart, placed.frame, theme);
    } else {
        VectorRenderer renderer(resolution);
        paintGeometry(painter, placed.frame, scene, placed.projection(), theme, renderer);
    }
    for (const PlacedSymbol& symbol : placed.symbols) {
        paintSymbol(painter, symbol.at, symbol.symbol, symbol.ink, theme);
    }
    if (placed.axes) {
        paintAxes(painter, *placed.axes, theme);
    }
    if (placed.bar && scene.colourBar) {
        paintColourBar(painter, *placed.bar, *scene.colourBar, theme);
    }
    placed.inside.paintTexts(painter);
    Annotation{placed.overlay}.paintRules(painter);
    placed.around.paintRules(painter);
    placed.around.paintTexts(painter);
}

void paintSheetAt(QPainter& painter, const Sheet& sheet, double dpi) {
    painter.setRenderHints(QPainter::Antialiasing | QPainter::TextAntialiasing);
    painter.setFont(sheet.theme.font()); // an SVG file would name the desktop's
    if (sheet.style.background != FigureStyle::Background::Transparent) {
        painter.fillRect(QRectF({}, sheet.size).adjusted(-2, -2, 2, 2), sheet.theme.background());
    }
    sheet.title.paint(painter);
    sheet.legend.paint(painter, sheet.theme);
    for (const PlacedPlot& plot : sheet.plots) {
        paintPlot(painter, sheet, plot, std::max(dpi, 288.0) * sheet.pointsPerUnit() / 72);
    }
    for (const PlacedPanel& panel : sheet.panels) {
        panel.letter.paint(painter);
        panel.title.paint(painter);
        panel.legend.paint(painter, sheet.theme);
    }
}

} // namespace

void paintSheet(QPainter& painter, const Sheet& sheet) {
    paintSheetAt(painter, sheet, sheet.style.dpi);
}

QImage sheetImage(const Sheet& sheet, double dpi) {
    const QSizeF size = QSizeF(sheet.style.width, sheet.style.height) * dpi;
    if (size.width() * size.height() > 1.5e8 || std::max(size.width(), size.height()) > 32000) {
        throw InputError(
            "dpi", "an image has at most 150 million pixels, and 32,000 a side: lower the dpi or the size");
    }
    QImage image(size.toSize(), QImage::Format_ARGB32_Premultiplied);
    image.fill(Qt::transparent);
    {
        QPainter painter(&image);
        painter.scale(image.width() / sheet.size.width(), image.height() / sheet.size.height());
        paintSheetAt(painter, sheet, dpi);
    }
    image.setDotsPerMeterX(qRound(dpi / 0.0254));
    image.setDotsPerMeterY(image.dotsPerMeterX());
    image.setText(scenarioTag, qText(sheet.figure->scenario));
    return image;
}

} // namespace symplab
