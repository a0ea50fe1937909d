// The key to what is drawn: a sample of each thing beside its name, flowing into as many rows as it needs.
#pragma once

#include "core/depiction/legend_key.hpp"
#include "widgets/views/placed_text.hpp"

namespace symplab {

struct Legend {
    struct Entry {
        LegendKey key{};
        QRectF sample{};
        PlacedText text{};

        QRectF box() const { return sample | text.box; }
    };

    std::vector<Entry> entries{};
    QRectF box{};
    std::size_t columns = 1;
    bool backed = false; ///< lies over a plot, on a veil

    /// Moves the side of its box that `anchor` names to a point.
    Legend& put(const QPointF& point, Qt::Alignment anchor);
    void paint(QPainter& painter, const Theme& theme) const;
};

/// In the fewest rows, from `leastRows` on, whose aligned columns fit. It is centred on a strip of this width
/// that starts at (0, 0).
Legend legendOf(const std::vector<LegendKey>& keys, double width, const Theme& theme,
                std::size_t leastRows = 1);

/// What stands for a key, across the middle of `box`.
void paintSample(QPainter& painter, const QRectF& box, const LegendKey& key, const Theme& theme);
/// One of eight shapes, from 1, and then the same shapes hollow.
void paintSymbol(QPainter& painter, const QPointF& centre, std::size_t symbol, const Ink& ink,
                 const Theme& theme);
/// The triangle that marks an encounter, pointing down at `tip`.
void paintEncounterMark(QPainter& painter, const QPointF& tip, const Ink& ink, const Theme& theme);
void paintCross(QPainter& painter, const QPointF& centre, const Ink& ink, const Theme& theme);

} // namespace symplab
