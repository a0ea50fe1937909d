#include "core/depiction/picture_sharing.hpp"

#include <algorithm>

namespace symplab {

bool shareOneBar(const Picture& picture) {
    return picture.panels.size() > 1 && std::ranges::all_of(picture.panels, [&](const Scene& scene) {
               const auto &bar = scene.colourBar, &first = picture.panels.front().colourBar;
               return bar && first && bar->low == first->low && bar->high == first->high &&
                      bar->label == first->label;
           });
}

bool shareOneAxis(const Picture& picture) {
    return picture.panels.size() > 1 && (shareOneBar(picture) || !picture.panels.front().colourBar) &&
           std::ranges::all_of(picture.panels, [&](const Scene& scene) {
               const Scene& first = picture.panels.front();
               return scene.axes && !scene.spatial && (!scene.equalScales || scene.heatMaps.empty()) &&
                      scene.low == first.low && scene.high == first.high &&
                      scene.axisLabels == first.axisLabels;
           });
}

} // namespace symplab
