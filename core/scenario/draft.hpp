// A draft is a scenario that may hold a value that is refused. The window saves and opens those, to be
// mended.
#pragma once

#include <filesystem>
#include <string_view>

#include "core/scenario/scenario.hpp"

namespace symplab {

/// As parseScenario() and loadScenario(), but the values of the problem, the study and the figure go
/// unchecked.
Scenario parseDraft(std::string_view text, const std::filesystem::path& folder = {});
Scenario loadDraft(const std::filesystem::path& path);

/// The draft with each refused value back at the one in `accepted`, or else at its default. Where that does
/// not help, it is `accepted` itself.
Scenario withoutRefusals(Scenario draft, const Scenario& accepted);

} // namespace symplab
