// Paints a live picture from back to front: grid, geometry, names, axes.
#include "widgets/views/picture_painter.hpp"

#include <QPainter>
#include <algorithm>

#include "core/depiction/label_text.hpp"
#include "core/depiction/picture_sharing.hpp"
#include "widgets/views/axes_painter.hpp"
#include "widgets/views/scene_footer.hpp"
#include "widgets/views/scene_painter.hpp"

namespace symplab {
namespace {

/// Several panels have smaller text, and so more room.
Theme panelTheme(const Picture& picture, Theme theme) {
    theme.em = picture.panels.size() > 1 ? qRound(0.85 * theme.em) : theme.em;
    return theme;
}

/// In whole steps, so that the frame beside it holds still.
double barWidthOf(const Scene& scene, double height, const Decades& decades, const Theme& theme) {
    const Ruler ruler = colourBarRuler({0, 0, 0, height}, *scene.colourBar, decades.colour, theme);
    return std::ceil(std::max(ruler.bounds().right() / theme.em + 0.4, 4.0)) * theme.em;
}

PlacedText titleOf(const Scene& scene, double room, const Theme& theme) {
    return {withFormulas(scene.title), {smallScale}, theme, room};
}

PanelLayout layOutPanel(const Scene& scene, const Camera& camera, QRectF cell, bool ownBar,
                        const Theme& theme, const Decades& decades) {
    const double em = theme.em;
    const bool ruled = scene.axes && !scene.spatial;
    const double titleRoom = cell.width() - (ruled ? 5 * em : 0);
    cell.setTop(cell.top() + titleOf(scene, titleRoom, theme).box.height());
    QRectF footer = cell.adjusted(0.6 * em, 0, -0.6 * em, 0);
    const Annotation below = footerOf(scene, footer, 1, theme);
    const double needed = below.texts.empty() ? 0 : below.texts.back().box.bottom() - cell.top() + 0.3 * em;
    footer.setTop(cell.bottom() - std::min(needed, 0.6 * cell.height()));
    cell.setBottom(footer.top());
    const double barWidth = ownBar ? barWidthOf(scene, 0.76 * cell.height() - em, decades, theme) : 0;
    cell.setRight(cell.right() - barWidth);
    QRectF frame = cell.adjusted(0.2 * em, 0.4 * em, -0.2 * em, -0.2 * em);
    if (ruled) {
        const QRectF guess = frameWithin(cell, {}, theme);
        frame = frameWithin(
            cell, scalesOf(scene, projectionOnto(guess, scene, camera), guess, decades).second, theme);
    }
    frame = frameFor(scene, frame);
    frame = QRectF(frame.topLeft().toPoint(), frame.size().toSize().expandedTo({1, 1}));

    const double inset = scene.spatial ? 0.12 * frame.height() : 0;
    return {frame,
            QRectF(frame.right() + 0.2 * em, frame.top() + inset, barWidth, frame.height() - 2 * inset),
            projectionOnto(frame, scene, camera),
            false,
            footer,
            titleRoom};
}

void paintPanel(QPainter& painter, const Scene& scene, const PanelLayout& panel, const Theme& theme,
                GeometryRenderer& renderer, const Decades& decades) {
    std::optional<Axes> axes;
    Annotation inside;
    std::vector<QRectF> taken;
    if (scene.axes && scene.spatial) {
        inside = spaceAxes(panel.frame, scene, panel.projection, theme, taken);
    } else if (scene.axes) {
        const auto [x, y] = scalesOf(scene, panel.projection, panel.frame, decades);
        axes = liveAxes(panel.frame, x, y, theme, !panel.sharesAxis);
    }
    std::ranges::move(namesIn(panel.frame, scene, panel.projection, theme, taken),
                      std::back_inserter(inside.texts));
    inside.paintRules(painter);
    if (axes && scene.heatMaps.empty()) {
        paintGrid(painter, *axes, theme);
    }
    paintGeometry(painter, panel.frame, scene, panel.projection, theme, renderer);
    if (axes) {
        paintAxes(painter, *axes, theme);
    }
    inside.paintTexts(painter);
    Annotation footer = footerOf(scene, panel.footer, panel.projection.scale(), theme);
    std::erase_if(footer.texts,
                  [&](const PlacedText& text) { return text.box.bottom() > panel.footer.bottom(); });
    footer.paintRules(painter);
    footer.paintTexts(painter);
    if (!panel.colourBar.isEmpty()) {
        paintColourBar(painter, colourBarRuler(panel.colourBar, *scene.colourBar, decades.colour, theme),
                       *scene.colourBar, theme);
    }
    titleOf(scene, panel.titleRoom, theme)
        .put({panel.frame.center().x(), panel.frame.top() - 0.3 * theme.em}, Qt::AlignBottom)
        .paint(painter);
}

} // namespace

std::vector<PanelLayout> layOut(const Picture& picture, const Camera& camera, const QRectF& area,
                                const Theme& whole, const Decades& decades) {
    const Theme theme = panelTheme(picture, whole);
    std::vector<PanelLayout> panels;
    const auto count = static_cast<int>(picture.panels.size());
    if (count == 0) {
        return panels;
    }
    const bool shared = count > 1 && shareOneBar(picture);
    const double barWidth =
        shared ? barWidthOf(picture.panels.front(), 0.7 * area.height(), decades, theme) : 0;
    // Cells that share their vertical axis overlap by the width of its texts.
    const Scene& first = picture.panels.front();
    const bool oneAxis = count > 1 && (shared || !first.colourBar) && shareOneAxis(picture);
    const double overlap =
        oneAxis ? layOutPanel(first, camera, area, false, theme, decades).frame.left() - area.left() : 0;
    const auto cellOf = [&](int columns) {
        const int rows = (count + columns - 1) / columns;
        return QSizeF((area.width() - barWidth - overlap) / columns + overlap, area.height() / rows);
    };
    const auto roomOf = [&](int columns) {
        const QRectF frame = layOutPanel(first, camera, {{}, cellOf(columns)}, false, theme, decades).frame;
        return std::min(frame.width(), frame.height());
    };
    int columns = 1;
    for (int more = 2; more <= count; ++more) {
        columns = roomOf(more) > roomOf(columns) ? more : columns;
    }
    const QSizeF size = cellOf(columns);
    for (int i = 0; i < count; ++i) {
        const Scene& scene = picture.panels[static_cast<std::size_t>(i)];
        const int row = i / columns;
        const QRectF cell(
            area.topLeft() + QPointF((i % columns) * (size.width() - overlap), row * size.height()), size);
        panels.push_back(layOutPanel(scene, camera, cell, scene.colourBar && !shared, theme, decades));
        panels.back().sharesAxis = oneAxis && i % columns > 0;
    }
    if (shared) {
        panels.back().colourBar = {area.right() - barWidth, area.top() + 0.15 * area.height(), barWidth,
                                   0.7 * area.height()};
    }
    return panels;
}

void paintPicture(QPainter& painter, const Picture& picture, const Camera& camera, const QRectF& area,
                  const Theme& theme, GeometryRenderer& renderer, const Decades& decades) {
    const std::vector<PanelLayout> panels = layOut(picture, camera, area, theme, decades);
    painter.setRenderHint(QPainter::Antialiasing);
    for (std::size_t i = 0; i < panels.size(); ++i) {
        paintPanel(painter, picture.panels[i], panels[i], panelTheme(picture, theme), renderer, decades);
    }
}

} // namespace symplab
