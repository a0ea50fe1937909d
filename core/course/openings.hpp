// What the window shows of a problem first. Commands keep the problem's own defaults.
#pragma once

#include <string>

#include "core/scenario/scenario.hpp"

namespace symplab {

/// The problem with runs, an end time and a view that make its point at once. Whatever is left out is the
/// problem's own.
Scenario openingOf(const std::string& problem = Scenario().problem);

} // namespace symplab
