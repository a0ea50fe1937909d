// Turns the plain labels of scenes and charts into text with formulas, for the typesetter.
#pragma once

#include <string>
#include <string_view>

#include "core/depiction/scale.hpp"

namespace symplab {

/// Symbols become formulas, and words and units stay: "pθ (au)" gives "$p_{θ}$ (au)". So do values with an
/// exponent, as in "h = 1e-05". Text that has a dollar sign is the user's, and stays as it is.
std::string withFormulas(std::string_view label);
/// The same for a name or a sentence, in which only raised and lowered digits are mathematics.
std::string withScripts(std::string_view text);
std::string tickText(const Tick& tick);

} // namespace symplab
