// Frames in rows and columns. Those of a column have the same left and right edges, and those of a row the
// same top and bottom, whatever each needs around it.
#pragma once

#include <QRectF>
#include <vector>

#include "core/depiction/figures/figure_settings.hpp"

namespace symplab {

class FrameGrid {
public:
    FrameGrid() = default;
    /// The last row's height is a multiple of the others'.
    FrameGrid(std::size_t rows, std::size_t columns, double lastRowHeight);

    /// Makes room for `content` around the `frame` of a cell. Returns whether that took more than there was.
    bool require(const GridCell& cell, const QRectF& frame, const QRectF& content);
    void forgetNeeds();

    QMarginsF marginsOf(const GridCell& cell) const;
    /// What lies outside the outermost frames.
    QMarginsF outerMargins() const;
    /// The outermost frames touch the edges of `body`. `gap` parts the margins of neighbours.
    QRectF frameOf(const GridCell& cell, const QRectF& body, const QSizeF& gap) const;

private:
    struct Track {
        double before = 0;
        double after = 0;
        double weight = 1;
    };

    /// The two ends of a track's frames.
    static std::pair<double, double> endsOf(const std::vector<Track>& tracks, std::size_t index,
                                            double length, double gap);

    std::vector<Track> rows_;
    std::vector<Track> columns_;
};

} // namespace symplab
