// The parts of a formula that are drawn to fit: rules, accents and the sign of a root.
#pragma once

#include <string_view>

#include "widgets/formulas/math_box.hpp"

namespace symplab {

/// A horizontal line, whose middle is on the baseline.
MathBox ruleBox(double width, double thickness);

/// The accent of a TeX command, for a base of that width. It is centred on x = 0, and rests on the baseline.
MathBox accentBox(std::string_view command, double baseWidth, double em, double thickness);

MathBox underRoot(const MathBox& inner, const MathBox& index, double em, double thickness);

} // namespace symplab
