// What stands under a scene: its scale bar and its captions.
#pragma once

#include "core/depiction/camera.hpp"
#include "widgets/views/placed_text.hpp"

namespace symplab {

/// They start at the top of `area`, keep within its width, and take the height that they need. `scale` is the
/// painter's units in one of the scene's.
Annotation footerOf(const Scene& scene, const QRectF& area, double scale, const Theme& theme);

} // namespace symplab
