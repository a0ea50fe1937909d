// Tables of bodies, as spreadsheets and people save them.
#pragma once

#include "core/import/sheet.hpp"

namespace symplab {

/// Reads decoded text with masses, and with positions and velocities or orbital elements. `names` are
/// the columns of a table that has no header, and may be empty. Throws InputError, with the row, the column
/// and the cause, for what is wrong or ambiguous.
BodySheet readBodyTable(std::string_view text, std::string_view names);

} // namespace symplab
