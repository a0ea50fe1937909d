// One frame of a sheet as matplotlib statements, with the files that they read.
#pragma once

#include <QByteArray>
#include <map>

#include "widgets/figures/sheet.hpp"

namespace symplab {

/// The contents of files, by their names.
using ScriptFiles = std::map<std::string, QByteArray>;

/// Returns the statements, and adds files whose names start with `stem`.
std::string plotScript(const Sheet& sheet, const PlacedPlot& placed, const std::string& stem,
                       ScriptFiles& files);

} // namespace symplab
