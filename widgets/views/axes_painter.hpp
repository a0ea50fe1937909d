// Axes, grids and colour bars, for views and charts alike, in the window and in figures.
#pragma once

#include "core/depiction/camera.hpp"
#include "widgets/views/ruler.hpp"

namespace symplab {

struct Axes {
    Ruler x{};
    Ruler y{};
};

/// What is left of a live view's `area` for the plot, beside the labels of both axes.
QRectF frameWithin(const QRectF& area, const Scale& vertical, const Theme& theme);
/// The axes of such a frame. The scales' labels are plain text. Without `yTexts` the vertical axis has only
/// its ticks.
Axes liveAxes(const QRectF& frame, const Scale& x, const Scale& y, const Theme& theme, bool yTexts = true);

void paintGrid(QPainter& painter, const Axes& axes, const Theme& theme);
void paintAxes(QPainter& painter, const Axes& axes, const Theme& theme);

/// Three ruled lines through a spatial scene. The lines go behind its geometry, and their text in front. A
/// text that would touch another, or one of `taken`, is left out. Adds its boxes to those.
Annotation spaceAxes(const QRectF& frame, const Scene& scene, const Projection& projection,
                     const Theme& theme, std::vector<QRectF>& taken);

/// The ruler of a colour bar at the left of `area`, whose strip is the ruler's frame.
Ruler colourBarRuler(const QRectF& area, const ColourBar& bar, bool decades, const Theme& theme);
/// A bar that is exceeded ends in a point: at both ends where it is diverging.
void paintColourBar(QPainter& painter, const Ruler& ruler, const ColourBar& bar, const Theme& theme);

} // namespace symplab
