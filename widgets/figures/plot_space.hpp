// Finds room within a frame for legends, notes and symbols, clear of text and as clear of the data as can be.
#pragma once

#include "widgets/figures/sheet.hpp"

namespace symplab {

class PlotSpace {
public:
    /// All three outlive it.
    PlotSpace(const PlacedPlot& plot, const Figure& figure, const Theme& theme);

    /// Where a box lies in a corner of the frame.
    QRectF inCorner(const QSizeF& size, Place corner) const;
    /// The corner that is asked for, or else the emptiest one that is free.
    QRectF freeCorner(const QSizeF& size, Place wanted);
    /// As near as is free to a point of the unit square, or else the emptiest place.
    QRectF freePlace(const QSizeF& size, const std::optional<Vec3>& wanted);
    /// A few for each run that has a symbol, spread along its lines.
    std::vector<PlacedSymbol> symbols();

    std::vector<QRectF> taken;

private:
    struct Trace {
        const LegendKey* run = nullptr;
        std::vector<QPointF> points{}; ///< evenly along its lines, within the frame
    };

    const std::vector<Trace>& traces();
    void trace(const LegendKey* run, const QPolygonF& line);
    QRectF emptiestOf(const std::vector<QRectF>& boxes);
    QRectF usable() const;

    const PlacedPlot& plot_;
    const Figure& figure_;
    const Theme& theme_;
    std::optional<std::vector<Trace>> traces_;
};

} // namespace symplab
