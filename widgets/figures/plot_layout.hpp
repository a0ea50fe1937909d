// Places what stands around one frame: its axes, its colour bar, its title and its footer.
#pragma once

#include "widgets/figures/sheet.hpp"

namespace symplab {

struct PlotOptions {
    bool xLabelled = true;
    bool yNumbered = true;
    bool bar = true;
    double yDepth = 0; ///< the least distance from the frame to the vertical label
};

PlacedPlot placePlot(const Plot& plot, const QRectF& room, const PlotOptions& options, const Theme& theme);
/// Where the user has set limits or scales, gives the plot a scene that follows them.
void followAxes(PlacedPlot& placed);

} // namespace symplab
