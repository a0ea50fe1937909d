// Puts the bodies of a sheet in their places, also those that it gives by orbital elements.
#pragma once

#include "core/import/sheet.hpp"
#include "core/model/body.hpp"

namespace symplab {

/// The sheet's units have been converted. Throws InputError.
std::vector<Body> bodiesOf(const BodySheet& sheet, double gravity);

} // namespace symplab
