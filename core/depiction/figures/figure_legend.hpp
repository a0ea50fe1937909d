// Finds all that a figure draws, and words for it.
#pragma once

#include "core/depiction/figures/figure.hpp"

namespace symplab {

/// The runs in sight. Where two have one dash pattern, each gets a symbol, which tells them apart in grey.
std::vector<LegendKey> figureRuns(const Experiment& experiment, const std::vector<Ink>& hidden);
/// The entry of `runs` whose lines have this ink, whatever their opacity; null for none.
const LegendKey* runWithInk(const std::vector<LegendKey>& runs, Ink ink);

/// Completes the panels' legends, which hold those of studies so far, and moves to the figure's legend what
/// belongs there. `moment` names the time at which the runs' markers stand, and `paths` that at which
/// their paths start, unless it is empty.
void explainFigure(Figure& figure, const std::string& moment, const std::string& paths);

} // namespace symplab
