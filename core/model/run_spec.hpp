// The settings of one run, as text.
#pragma once

#include <string>

#include "core/model/parameter.hpp"

namespace symplab {

/// One run as a user asks for it. An empty order or step takes its default.
struct RunSpec {
    std::string method{};
    std::string order{};
    std::string step{};
    Settings options{};
    std::string colour{}; ///< a name of the palette, or #rrggbb; empty for that of the run's place
    std::string dash{};
    bool hidden = false; ///< from views and figures
    std::string label{}; ///< for legends; empty for one made from the settings
    std::string width{}; ///< of its lines, as a multiple of the usual; empty for 1

    friend bool operator==(const RunSpec&, const RunSpec&) = default;
};

} // namespace symplab
