// The colour and dash pattern of each run. A run that names none has those of its place in the scenario.
#pragma once

#include <cstddef>
#include <vector>

#include "core/model/scene.hpp"
#include "core/model/system.hpp"

namespace symplab {

/// Both in the order of the theme's palette and patterns.
const std::vector<std::string>& colourNames();
const std::vector<std::string>& dashNames();

/// Throws InputError for a colour or a dash that is not known, and for a width out of range.
void checkRunStyle(const RunSpec& run);

Ink runInk(const std::vector<RunSpec>& runs, std::size_t place);

/// Spells each colour and dash in one way, and empties those that the run's place gives it anyway.
void tidyStyles(std::vector<RunSpec>& runs);

/// The new run takes the first style that is not in use.
void appendRun(std::vector<RunSpec>& runs, RunSpec run);
/// The others keep their styles.
void removeRun(std::vector<RunSpec>& runs, std::size_t place);

} // namespace symplab
