// The part of TeX's mathematics that titles, labels and notes may use, read into a tree.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace symplab {

struct MathNode {
    enum class Kind {
        Symbol,   ///< one character
        Words,    ///< upright text, or the name of a function
        Space,    ///< `width` ems
        Group,    ///< of the parts
        Scripts,  ///< base, lower, upper; `text` holds the primes
        Fraction, ///< numerator, denominator; `text` is frac, dfrac or tfrac
        Root,     ///< radicand, index
        Accent,   ///< base; `text` is the command's name
        Fence,    ///< left bracket, contents, right bracket; a bracket's text may be empty
    };
    /// What decides the space round it (Knuth, The TeXbook, chapter 18).
    enum class Role { Ordinary, Operator, Binary, Relation, Opening, Closing, Punctuation };

    Kind kind = Kind::Group;
    std::string text{};
    std::vector<MathNode> parts{};
    Role role = Role::Ordinary;
    bool italic = false;
    bool bold = false;
    double width = 0;

    bool empty() const { return kind == Kind::Group && parts.empty(); }
};

/// A group. Nothing where a command is unknown, a brace has no partner, or it is too long or too deep.
std::optional<MathNode> parseTex(std::string_view tex);

/// A formula where only characters can be shown: x² + a/(b + c).
std::string plainTextOf(const MathNode& formula);

} // namespace symplab
