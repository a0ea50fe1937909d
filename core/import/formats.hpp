// The readers of other programs' files, each in a source file of its own. A reader returns nothing where the
// text is not in its format, and throws InputError where it is but cannot be used.
#pragma once

#include "core/import/sheet.hpp"

namespace symplab {

/// The first row of each table of vectors or elements from JPL's Horizons.
std::vector<BodySheet> readHorizons(std::string_view text);
/// Mercury6's big.in and small.in.
std::vector<BodySheet> readMercury(std::string_view text);
/// One system from the NASA Exoplanet Archive's tables.
std::vector<BodySheet> readExoplanetArchive(std::string_view text);
/// The planets.txt of programming courses.
std::vector<BodySheet> readCourseUniverse(std::string_view text);

} // namespace symplab
