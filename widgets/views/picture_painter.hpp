// Lays out a live view's panels and paints them: axes and text here, geometry by a renderer.
#pragma once

#include "core/depiction/scale.hpp"
#include "widgets/views/flat_scene.hpp"

namespace symplab {

struct PanelLayout {
    QRectF frame;     ///< what the geometry may fill
    QRectF colourBar; ///< empty where the panel shows none
    Projection projection;
    bool sharesAxis = false; ///< the panel to its left has the texts of its vertical axis
    QRectF footer{};         ///< for the scale bar and the captions
    double titleRoom = 0;
};

/// One for each of the picture's panels.
std::vector<PanelLayout> layOut(const Picture& picture, const Camera& camera, const QRectF& area,
                                const Theme& theme, const Decades& decades = {});

void paintPicture(QPainter& painter, const Picture& picture, const Camera& camera, const QRectF& area,
                  const Theme& theme, GeometryRenderer& renderer, const Decades& decades = {});

} // namespace symplab
