// One side of a frame, measured: its ticks, its numbers and its label.
#pragma once

#include <optional>

#include "core/depiction/scale.hpp"
#include "widgets/views/placed_text.hpp"

namespace symplab {

enum class Side { Bottom, Left, Right };

struct RulerOptions {
    std::optional<std::vector<Tick>> ticks{}; ///< in place of the round ones
    bool numbered = true;
    double depth = 0;           ///< the least distance from the frame to the label
    double overhang = HUGE_VAL; ///< how far a number may reach past the frame's right end
};

struct Ruler {
    Side side = Side::Bottom;
    QRectF frame{};
    Scale scale{}; ///< its label may hold formulas
    std::vector<Tick> ticks{};
    std::vector<PlacedText> numbers{}; ///< one a tick; empty where it has none, or there is no room
    PlacedText label{};
    double depth = 0;     ///< how far the numbers reach from the frame
    bool thinned = false; ///< a tick has lost its number to a neighbour

    /// The coordinate along the side.
    double placeOf(double value) const;
    /// All that it draws beside the frame.
    QRectF bounds() const;
};

/// No number touches another. A long label takes more lines.
Ruler rulerOf(Side side, const QRectF& frame, const Scale& scale, const Theme& theme,
              const RulerOptions& options = {});

/// In ems.
inline double tickLength(const Tick& tick) {
    return tick.text.empty() ? 0.18 : 0.33;
}

} // namespace symplab
