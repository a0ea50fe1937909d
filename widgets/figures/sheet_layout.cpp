// Lays out a figure by measurement. Frames are placed, the text around them is set and measured, and the
// margins are widened to hold it. That changes the frames, and so the ticks and the line breaks; the rounds
// go on until nothing needs more room.
#include <fmt/format.h>

#include <algorithm>

#include "widgets/figures/frame_grid.hpp"
#include "widgets/figures/plot_layout.hpp"
#include "widgets/figures/sheet_interior.hpp"

namespace symplab {
namespace {

/// The plots of one panel, on a grid of their own.
struct PanelGrid {
    FrameGrid grid{};
    std::vector<GridCell> cells{};
    std::size_t columns = 1;
    bool legendAbove = false;
};

class SheetLayout {
public:
    SheetLayout(const std::shared_ptr<const Figure>& figure, const FigureStyle& style)
        : figure_(*figure),
          settings_(figure->settings),
          grid_(settings_.rows, settings_.columns, settings_.lastRowHeight) {
        sheet_.figure = figure;
        sheet_.style = style;
        sheet_.theme = {style.background == FigureStyle::Background::Dark, 20,
                        style.serif ? Face::Serif : Face::Sans};
        sheet_.size = QSizeF(style.width, style.height) * 72 / sheet_.pointsPerUnit();
        sheet_.remarks = figure->remarks;
        sheet_.panels.resize(figure_.panels.size());
        rest_ = QRectF({}, sheet_.size).marginsRemoved(QMarginsF(1, 1, 1, 1) * 0.25 * em());
        placeHeading();
        for (std::size_t i = 0; i < figure_.panels.size(); ++i) {
            panelGrids_.push_back(gridOf(i));
        }
    }

    /// Places the frames and what is around them. Returns the size of the smallest, in ems.
    QSizeF placeFrames() {
        // The first round's frames are too large, and so may have more digits in their numbers than will
        // stay.
        placeRound(false);
        placeRound(true);
        for (int round = 0; round < 12 && placeRound(false); ++round) {
        }
        QSizeF least(HUGE_VAL, HUGE_VAL);
        for (const PlacedPlot& plot : sheet_.plots) {
            const bool alone = figure_.panels[plot.panel].plots.size() == 1;
            least = least.boundedTo(plot.frame.size() * (alone ? 1 : 1.25) / em());
        }
        return least;
    }

    /// Nothing where some text is cut, or lies over another.
    std::optional<Sheet> finish() && {
        for (std::size_t i = 0; i < panelGrids_.size(); ++i) {
            if (panelGrids_[i].legendAbove && settings_.panels[i].legend != Place::Top) {
                sheet_.remarks.push_back(fmt::format(
                    "panel {}: the legend is too large for the frame, and stands above it", i + 1));
            }
        }
        placeInteriors(sheet_);
        std::vector<QRectF> boxes;
        for (const PlacedText* text : sheet_.texts()) {
            const QRectF box = text->box.marginsRemoved(QMarginsF(1, 1, 1, 1) * 0.03 * em());
            if (!QRectF({}, sheet_.size).contains(box) || touchesAny(box, boxes)) {
                return std::nullopt;
            }
            boxes.push_back(box);
        }
        return std::move(sheet_);
    }

private:
    double em() const { return sheet_.theme.em; }

    void placeHeading() {
        sheet_.title = PlacedText(settings_.title, {headingScale, true}, sheet_.theme, rest_.width());
        sheet_.title.put({rest_.center().x(), rest_.top()}, Qt::AlignTop);
        rest_.setTop(sheet_.title.box.bottom() + (sheet_.title.empty() ? 0 : 0.35 * em()));
        sheet_.legend = legendOf(figure_.legend, rest_.width(), sheet_.theme);
        sheet_.legend.put({rest_.center().x(), rest_.top()}, Qt::AlignTop);
        rest_.setTop(sheet_.legend.box.bottom() + (figure_.legend.empty() ? 0 : 0.4 * em()));
    }

    PanelGrid gridOf(std::size_t index) const {
        const FigurePanel& panel = figure_.panels[index];
        const QRectF room = grid_.frameOf(settings_.panels[index].cell, rest_, {});
        const std::size_t count = std::max<std::size_t>(panel.plots.size(), 1);
        const std::size_t columns =
            bestColumns(count, room.width(), (panel.below ? 0.6 : 1) * room.height(), 1);
        const std::size_t rows = (count + columns - 1) / columns;
        PanelGrid own{
            {rows + (panel.below ? 1 : 0), columns, panel.below ? 0.5 * static_cast<double>(rows) : 1},
            {},
            columns};
        for (std::size_t i = 0; i < panel.plots.size(); ++i) {
            own.cells.push_back({i / columns, i % columns});
        }
        own.cells.insert(own.cells.end(), panel.below ? 1 : 0, {rows, 0, columns});
        return own;
    }

    /// Returns whether anything needs more room. With `afresh`, only this round's needs count from now on.
    bool placeRound(bool afresh) {
        const FrameGrid grid = grid_;
        const std::vector<PlacedPlot> before = std::exchange(sheet_.plots, {});
        if (afresh) {
            grid_.forgetNeeds();
        }
        bool grown = false;
        for (std::size_t i = 0; i < figure_.panels.size(); ++i) {
            const GridCell& cell = settings_.panels[i].cell;
            if (!settings_.panels[i].inset) {
                const QRectF body =
                    grid.frameOf(cell, rest_.marginsRemoved(grid.outerMargins()), QSizeF(0.9, 0.5) * em());
                grown = placePanel(i, body, grid.marginsOf(cell), before, afresh) || grown;
            }
        }
        return grown || !std::ranges::equal(before, sheet_.plots, {}, &PlacedPlot::frame, &PlacedPlot::frame);
    }

    /// The labels of frames with one left edge stand in line. A film leaves room for numbers still to come.
    double labelDepth(const std::vector<PlacedPlot>& before) const {
        double depth = figure_.film ? 3.2 * em() : 0;
        for (const PlacedPlot& other : before) {
            if (other.axes &&
                std::abs(other.frame.left() - before[sheet_.plots.size()].frame.left()) < 1e-6) {
                depth = std::max(depth, other.axes->y.depth);
            }
        }
        return depth;
    }

    bool placePanel(std::size_t index, const QRectF& body, const QMarginsF& margins,
                    const std::vector<PlacedPlot>& before, bool afresh) {
        const FigurePanel& panel = figure_.panels[index];
        PanelGrid& own = panelGrids_[index];
        const FrameGrid inner = own.grid;
        if (afresh) {
            own.grid.forgetNeeds();
        }
        // A view without plane axes takes the room that its neighbours' numbers have.
        const bool bare = std::ranges::none_of(panel.plots, &Plot::ruled) && !panel.below;
        const bool footer = std::ranges::any_of(panel.plots, [](const Plot& plot) {
            return plot.scene.scaleBar || !plot.scene.captions.empty();
        });
        const QRectF room = bare ? body.adjusted(-margins.left(), 0, 0, footer ? 0 : margins.bottom()) : body;
        QRectF content = room, plots, firstFrame = room;
        bool grown = false;
        for (std::size_t i = 0; i < own.cells.size(); ++i) {
            const bool main = i < panel.plots.size(), shared = main && panel.oneAxis;
            const QRectF cell = inner.frameOf(own.cells[i], room, QSizeF(0.6, 0.3) * em());
            PlacedPlot placed = placePlot(main ? panel.plots[i] : panel.below.value(), cell,
                                          {.xLabelled = !shared || i + own.columns >= panel.plots.size(),
                                           .yNumbered = !shared || own.cells[i].column == 0,
                                           .bar = !panel.oneBar,
                                           .yDepth = labelDepth(before)},
                                          sheet_.theme);
            placed.panel = index;
            const QRectF needed = neededBy(placed);
            grown = own.grid.require(own.cells[i], cell, needed) || grown;
            plots |= main ? placed.frame : QRectF();
            firstFrame = i == 0 ? placed.frame : firstFrame;
            if (const auto& bar = placed.plot->scene.colourBar;
                bar && panel.oneBar && i + 1 == panel.plots.size()) {
                const double spare = bare ? 0.12 * plots.height() : 0;
                placed.bar =
                    colourBarRuler({plots.right(), plots.top() + spare, 0, plots.height() - 2 * spare}, *bar,
                                   placed.plot->decades.colour, sheet_.theme);
            }
            content |= needed | placed.bounds();
            sheet_.plots.push_back(std::move(placed));
        }
        content |= placeHead(index, body, margins, content.top(), firstFrame);
        return grid_.require(settings_.panels[index].cell, room, content) || grown;
    }

    QRectF neededBy(const PlacedPlot& placed) const {
        const auto& chart = placed.plot->chart;
        // Ticks, the marks of encounters, and in a film the numbers that come and go at the corners.
        const bool marked = chart && !chart->marks.empty();
        const QMarginsF beside(0.35, marked || figure_.film ? 0.7 : 0.1,
                               figure_.film ? 1.5
                               : marked     ? 0.35
                                            : 0.1,
                               0.35);
        return placed.axes ? placed.bounds() | placed.frame.marginsAdded(beside * em()) : placed.bounds();
    }

    /// The panel's legend, and above it the title, which is level with the others of its row. Returns the
    /// room that they need above `top`.
    QRectF placeHead(std::size_t index, const QRectF& body, const QMarginsF& margins, double top,
                     const QRectF& firstFrame) {
        const FigurePanel& panel = figure_.panels[index];
        PlacedPanel& head = sheet_.panels[index];
        bool& above = panelGrids_[index].legendAbove;
        const Theme& theme = sheet_.theme;
        QRectF needed;
        if (!panel.legend.empty()) {
            const bool inside = !above && settings_.panels[index].legend != Place::Top;
            const auto within = inside ? legendWithin(firstFrame, panel.legend, theme) : std::nullopt;
            above = !within;
            head.legend = within ? *within : legendOf(panel.legend, body.width() + margins.left(), theme);
        }
        if (above) {
            const double right = std::min(body.right(), body.center().x() + head.legend.box.width() / 2);
            needed = head.legend.put({right, top - 0.1 * em()}, Qt::AlignRight | Qt::AlignBottom).box;
            top = needed.top();
        }
        head.letter = PlacedText(panel.letter, {.bold = true}, theme);
        const double indent = head.letter.empty() ? 0 : head.letter.box.width() + 0.35 * em();
        const bool centred = settings_.rows * settings_.columns == 1;
        head.title = PlacedText(panel.title, {.align = centred ? Qt::AlignHCenter : Qt::AlignLeft}, theme,
                                body.width() - indent);
        if (head.letter.empty() && head.title.empty()) {
            return needed;
        }
        const double ascent = std::max(head.letter.ascent(), head.title.ascent());
        const auto placeAt = [&](double baseline) {
            head.letter.put({body.left(), baseline}, Qt::AlignLeft | Qt::AlignBaseline);
            head.title.put({centred ? body.center().x() : body.left() + indent, baseline},
                           head.title.style.align | Qt::AlignBaseline);
            return head.letter.box | head.title.box;
        };
        const double lowest = std::min(top, body.top() - 0.3 * em()) - placeAt(0).bottom();
        needed |= placeAt(lowest);
        placeAt(std::min(lowest, body.top() - margins.top() + ascent));
        return needed;
    }

    const Figure& figure_;
    const FigureSettings& settings_;
    Sheet sheet_;
    QRectF rest_;
    FrameGrid grid_;
    std::vector<PanelGrid> panelGrids_;
};

/// A way for a figure to give its text more room.
struct Concession {
    double text = 1;   ///< the factor on the font's size
    double height = 1; ///< and on the figure's height
    QSizeF frame{};    ///< the least that each must then have, in ems
};

/// From the first choice to the last resort.
std::vector<Concession> concessionsFor(const FigureStyle& style) {
    std::vector<Concession> all;
    for (const double text : {1.0, 0.88, 0.77, 0.68, leastTextScale}) {
        for (const double height : {1.0, 1.2, 1.45, 1.75, 2.1}) {
            if ((text == 1 || style.mayShrinkText) && (height == 1 || style.mayGrow)) {
                all.push_back({text, height, {5.5, style.mayGrow ? 6 : 4.5}});
            }
        }
    }
    for (const double text : {1.0, 0.88, 0.77, 0.68, leastTextScale, 0.5, 0.4}) {
        all.push_back({text, style.mayGrow ? 2.1 : 1, {2, 2}});
    }
    return all;
}

Sheet fittedSheet(Figure figure) {
    const auto shared = std::make_shared<const Figure>(std::move(figure));
    const FigureStyle& wanted = shared->settings.style;
    for (const Concession& concession : concessionsFor(wanted)) {
        FigureStyle style = wanted;
        style.fontPoints *= concession.text;
        style.height *= concession.height;
        SheetLayout layout(shared, style);
        const QSizeF least = layout.placeFrames();
        if (least.width() < concession.frame.width() || least.height() < concession.frame.height()) {
            continue;
        }
        if (std::optional<Sheet> sheet = std::move(layout).finish()) {
            if (concession.height != 1) {
                sheet->remarks.push_back(
                    fmt::format("the figure has grown to {:.1f} cm high, to give its panels room; set a size "
                                "to prevent that",
                                2.54 * style.height));
            }
            if (concession.text != 1) {
                sheet->remarks.push_back(
                    fmt::format("all text is set at {:.2g} pt in place of {:.3g}, to fit", style.fontPoints,
                                wanted.fontPoints));
            }
            return std::move(*sheet);
        }
    }
    throw InputError("size",
                     "the figure is too small for its text: give it a larger size, a smaller font, "
                     "shorter texts or fewer views");
}

bool showsRunMarker(const PlacedPlot& plot) {
    const Projection projection = plot.projection();
    const auto inFrame = [&](const Vec3& at) {
        return plot.frame.contains(planeOf(projection.toScreen(at)));
    };
    return std::ranges::any_of(plot.scene().markers, [&](const Markers& markers) {
        return markers.meaning.empty() && std::ranges::any_of(markers.points, inFrame);
    });
}

} // namespace

Sheet sheetOf(Figure figure) {
    Sheet sheet = fittedSheet(std::move(figure));
    // Only the layout tells whether the runs' markers are in sight.
    const auto isMoment = [&](const LegendKey& key) { return !key.run && key.text == sheet.figure->moment; };
    const auto names = [&](const FigurePanel& panel) { return std::ranges::any_of(panel.legend, isMoment); };
    if ((std::ranges::none_of(sheet.figure->legend, isMoment) &&
         std::ranges::none_of(sheet.figure->panels, names)) ||
        std::ranges::any_of(sheet.plots, showsRunMarker)) {
        return sheet;
    }
    Figure plainer = *sheet.figure;
    std::erase_if(plainer.legend, isMoment);
    for (FigurePanel& panel : plainer.panels) {
        std::erase_if(panel.legend, isMoment);
    }
    return fittedSheet(std::move(plainer));
}

} // namespace symplab
