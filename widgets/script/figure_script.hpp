// A figure as a matplotlib script.
#pragma once

#include <filesystem>

#include "widgets/figures/sheet.hpp"

namespace symplab {

/// Writes NAME.py, and beside it the data of each frame: NAME-1.csv and so on. Run, it writes NAME.pdf.
/// Returns what it wrote, in words. Throws FileError, and then leaves older files whole.
std::string writeScript(const Sheet& sheet, const std::filesystem::path& path);

} // namespace symplab
