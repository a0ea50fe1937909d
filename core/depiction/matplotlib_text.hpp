// Text with formulas, in the notation of matplotlib's mathtext.
#pragma once

#include <string>
#include <string_view>

namespace symplab {

/// The string that makes matplotlib, from 3.6 on, draw what Symplab draws for `text`. It is not yet quoted.
std::string matplotlibText(std::string_view text);

} // namespace symplab
