// Chooses the units of a sheet, and converts its numbers. docs/body-tables.md has the rules.
#pragma once

#include "core/import/sheet.hpp"

namespace symplab {

struct ChosenUnits {
    std::string units{}; ///< empty where there are none
    double gravity = 1;
};

/// `units` and `gravity` are the user's settings, and may be empty. Afterwards every angle is in degrees, and
/// a mass stands for each GM. Throws InputError.
ChosenUnits convertUnits(BodySheet& sheet, const std::string& units, const std::string& gravity);

} // namespace symplab
