// The characters of formulas: their commands, their roles, and their raised and lowered forms.
#pragma once

#include <optional>

#include "core/depiction/lettering/tex.hpp"

namespace symplab {

/// Takes one character of UTF-8 from the front.
std::string_view takeCharacter(std::string_view& text);

/// The symbol or the function that a command names, without its backslash.
std::optional<MathNode> symbolNamed(std::string_view command);
/// A character as it stands in a formula.
MathNode symbolFor(std::string_view character);
/// The command by which matplotlib knows a character; empty where it has none.
std::string_view commandFor(std::string_view character);
/// A capital letter in script, or else double-struck.
std::string ornateCapital(char letter, bool script);

enum class Script { Lower, Upper };
/// Between 2 and ². Both are empty where Unicode has no such character.
std::string_view inScript(std::string_view character, Script script);
std::string_view outOfScript(std::string_view character, Script script);

} // namespace symplab
