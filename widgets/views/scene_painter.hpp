// What lies within a scene's frame, for views and figures alike.
#pragma once

#include "core/depiction/scale.hpp"
#include "widgets/views/flat_scene.hpp"
#include "widgets/views/placed_text.hpp"

namespace symplab {

Projection projectionOnto(const QRectF& frame, const Scene& scene, const Camera& camera);
/// Those of a plane scene, across the frame and up it.
std::pair<Scale, Scale> scalesOf(const Scene& scene, const Projection& projection, const QRectF& frame,
                                 const Decades& decades);
/// The middle of `room`, where a heat map with square cells cannot fill it.
QRectF frameFor(const Scene& scene, QRectF room);

/// Each name takes the first free corner of its point, and is left out where there is none. Adds its box to
/// those that are `taken`.
std::vector<PlacedText> namesIn(const QRectF& frame, const Scene& scene, const Projection& projection,
                                const Theme& theme, std::vector<QRectF>& taken);

/// Heat maps, tints, curves, markers and surfaces.
void paintGeometry(QPainter& painter, const QRectF& frame, const Scene& scene, const Projection& projection,
                   const Theme& theme, GeometryRenderer& renderer);

} // namespace symplab
