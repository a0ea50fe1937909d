// Finds the formulas in a text. They stand between dollar signs, and between two each where they are
// displayed.
#pragma once

#include "core/depiction/lettering/tex.hpp"

namespace symplab {

struct TextPart {
    enum class Kind { Text, Formula, Display };

    Kind kind = Kind::Text;
    std::string text{}; ///< a formula's is without its dollar signs
    MathNode formula{};
};

enum class Markup {
    Plain,    ///< \$ becomes a dollar sign
    Markdown, ///< escapes are left to its reader, and code holds no formulas
};

/// A formula is valid TeX with no space inside its dollar signs and no digit after them, so prices stay text.
/// No part is empty.
std::vector<TextPart> splitAtFormulas(std::string_view text, Markup markup = Markup::Plain);

/// For places that show only characters, such as a menu or a tooltip.
std::string withPlainFormulas(std::string_view text, Markup markup = Markup::Plain);

} // namespace symplab
