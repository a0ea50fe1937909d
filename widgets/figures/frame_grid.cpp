#include "widgets/figures/frame_grid.hpp"

#include <algorithm>
#include <cmath>

namespace symplab {

FrameGrid::FrameGrid(std::size_t rows, std::size_t columns, double lastRowHeight)
    : rows_(rows), columns_(columns) {
    rows_.back().weight = lastRowHeight;
}

bool FrameGrid::require(const GridCell& cell, const QRectF& frame, const QRectF& content) {
    bool grown = false;
    const auto widen = [&](double& margin, double needed) {
        // Whole units, so that the rounds of a layout come to an end.
        if (needed > margin + 1e-6) {
            margin = std::ceil(needed);
            grown = true;
        }
    };
    widen(columns_[cell.column].before, frame.left() - content.left());
    widen(columns_[cell.column + cell.span - 1].after, content.right() - frame.right());
    widen(rows_[cell.row].before, frame.top() - content.top());
    widen(rows_[cell.row].after, content.bottom() - frame.bottom());
    return grown;
}

void FrameGrid::forgetNeeds() {
    for (std::vector<Track>* tracks : {&rows_, &columns_}) {
        for (Track& track : *tracks) {
            track.before = track.after = 0;
        }
    }
}

QMarginsF FrameGrid::marginsOf(const GridCell& cell) const {
    return {columns_[cell.column].before, rows_[cell.row].before, columns_[cell.column + cell.span - 1].after,
            rows_[cell.row].after};
}

QMarginsF FrameGrid::outerMargins() const {
    return {columns_.front().before, rows_.front().before, columns_.back().after, rows_.back().after};
}

std::pair<double, double> FrameGrid::endsOf(const std::vector<Track>& tracks, std::size_t index,
                                            double length, double gap) {
    double gutters = 0, weights = 0, guttersBefore = 0, weightsBefore = 0;
    for (std::size_t i = 0; i < tracks.size(); ++i) {
        gutters += i > 0 ? tracks[i - 1].after + gap + tracks[i].before : 0;
        if (i == index) {
            guttersBefore = gutters;
            weightsBefore = weights;
        }
        weights += tracks[i].weight;
    }
    const double each = std::max(1.0, (length - gutters) / weights),
                 start = guttersBefore + weightsBefore * each;
    return {start, start + tracks[index].weight * each};
}

QRectF FrameGrid::frameOf(const GridCell& cell, const QRectF& body, const QSizeF& gap) const {
    const auto [top, bottom] = endsOf(rows_, cell.row, body.height(), gap.height());
    const double left = endsOf(columns_, cell.column, body.width(), gap.width()).first;
    const double right = endsOf(columns_, cell.column + cell.span - 1, body.width(), gap.width()).second;
    return {body.left() + left, body.top() + top, right - left, bottom - top};
}

} // namespace symplab
