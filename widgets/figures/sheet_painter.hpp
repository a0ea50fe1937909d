// Paints a sheet.
#pragma once

#include <QImage>

#include "widgets/figures/sheet.hpp"

namespace symplab {

/// Fills the rectangle from (0, 0) to the sheet's size.
void paintSheet(QPainter& painter, const Sheet& sheet);
/// At any resolution, with the scenario as text. Throws InputError for one that is too large.
QImage sheetImage(const Sheet& sheet, double dpi);

/// The name under which files carry the scenario.
inline constexpr const char* scenarioTag = "symplab-scenario";

} // namespace symplab
