// Writes a problem's equations in TeX, for the typesetter.
#pragma once

#include <string_view>

#include "core/math/formula/expression.hpp"

namespace symplab {

/// A typed equation, as a book would print it.
std::string texOf(const Equation& equation);

/// A built-in problem's formula, which is Unicode text such as "H = ½ |p|² − 1 / |q|". Where `stacked`, the
/// quotients outside all brackets become fractions.
std::string texOfListing(std::string_view formula, bool stacked);

} // namespace symplab
