// Sets a formula as a book would. Titles, labels, notes and the problem's equations all come through here.
#pragma once

#include "core/depiction/lettering/tex.hpp"
#include "widgets/formulas/math_box.hpp"
#include "widgets/theme.hpp"

namespace symplab {

struct MathStyle {
    Face face = Face::Serif;
    double em = 15;
    /// On a line of its own, fractions keep their size, and a sum has its limits above and below.
    bool display = false;
};

/// All its measures are proportional to the em.
MathBox typeset(const MathNode& formula, const MathStyle& style);

struct FormulaLine {
    MathBox box{};
    double gap = 0; ///< from the line before, were the two joined
};

/// Breaks before signs to keep within `width`, and inside brackets only where it must. What cannot be broken
/// stays whole.
std::vector<FormulaLine> typesetLines(const MathNode& formula, const MathStyle& style, double width);

} // namespace symplab
