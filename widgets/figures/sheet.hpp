// A figure in which everything has its place. The painter, the matplotlib script and the editor all read it.
#pragma once

#include "core/depiction/figures/figure.hpp"
#include "widgets/views/axes_painter.hpp"
#include "widgets/views/legend.hpp"

namespace symplab {

struct PlacedSymbol {
    QPointF at{};
    std::size_t symbol = 1;
    Ink ink{};
};

struct PlacedPlot {
    const Plot* plot = nullptr;
    std::size_t panel = 0;
    QRectF frame{};
    std::optional<Axes> axes{};
    std::optional<Ruler> bar{};
    Annotation around{}; ///< its title and its footer
    Annotation inside{}; ///< the rules lie behind the data, and the texts in front
    std::vector<Rule> overlay{};
    std::vector<PlacedSymbol> symbols{};
    QRectF backing{};                      ///< what an inset covers
    std::shared_ptr<const Scene> mapped{}; ///< the scene in the unit square, where the axes are the user's

    const Scene& scene() const { return mapped ? *mapped : plot->scene; }
    Projection projection() const;
    /// The frame with all that stands around it.
    QRectF bounds() const;
};

struct PlacedPanel {
    PlacedText letter{};
    PlacedText title{};
    Legend legend{};
};

/// A place that stands for a setting.
struct Spot {
    QRectF box{};
    std::optional<std::size_t> panel{};
    std::string key{}; ///< of [figure], or else of the panel
    QRectF frame{};    ///< that in which a note may be dragged
    std::optional<LegendKey> entry{};
};

/// Its unit is a twentieth of the font's size.
struct Sheet {
    std::shared_ptr<const Figure> figure{};
    FigureStyle style{}; ///< after all that had to give way
    Theme theme{};
    QSizeF size{};
    PlacedText title{};
    Legend legend{};
    std::vector<PlacedPanel> panels{};
    std::vector<PlacedPlot> plots{};
    std::vector<Spot> notes{};
    std::vector<std::string> remarks{}; ///< what was ignored or changed, a clause each

    QSize pixels() const { return (QSizeF(style.width, style.height) * style.dpi).toSize(); }
    double pointsPerUnit() const { return style.fontPoints / theme.em; }
    std::vector<const PlacedText*> texts() const;
    /// What lies uppermost at a point.
    Spot spotAt(const QPointF& point) const;
};

/// No text is cut, or lies over another. Where they have too little room, the figure grows taller or all its
/// text smaller, and a remark says so. Throws InputError where neither helps.
Sheet sheetOf(Figure figure);

} // namespace symplab
