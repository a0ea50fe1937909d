// Places what lies within a sheet's frames: insets, legends, notes, names and symbols.
#pragma once

#include "widgets/figures/sheet.hpp"

namespace symplab {

/// A panel's legend as it would lie within a frame; nothing where it is too large for that.
std::optional<Legend> legendWithin(const QRectF& frame, const std::vector<LegendKey>& keys,
                                   const Theme& theme);

/// The sheet has the plots of all panels but the insets, and its legends that lie within frames are `backed`.
void placeInteriors(Sheet& sheet);

} // namespace symplab
