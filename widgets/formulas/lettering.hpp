// Sets text in which formulas stand between dollar signs: titles, labels, legends and notes.
#pragma once

#include "widgets/formulas/math_box.hpp"
#include "widgets/theme.hpp"

namespace symplab {

/// One line, in theme.font(scale, bold). What is not a valid formula stays text, and \$ is a dollar sign. The
/// box reaches 0.96 em above its baseline and 0.24 em below it, or further where a formula does.
MathBox setLine(const QString& text, const Theme& theme, double scale = 1, bool bold = false);

/// Breaks text at its line ends, and at spaces outside formulas to keep within `width`. A word or a formula
/// that is wider than that stays whole. The lines are as even as their number allows.
QStringList brokenLines(const QString& text, double width, const Theme& theme, double scale = 1,
                        bool bold = false);

} // namespace symplab
