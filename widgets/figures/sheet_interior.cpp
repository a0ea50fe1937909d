#include "widgets/figures/sheet_interior.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/depiction/label_text.hpp"
#include "widgets/figures/plot_layout.hpp"
#include "widgets/figures/plot_space.hpp"
#include "widgets/views/scene_painter.hpp"

namespace symplab {
namespace {

constexpr double insetShare = 0.4; ///< of its host's width and height

void remarkOn(Sheet& sheet, std::size_t panel, const std::string& clause) {
    sheet.remarks.push_back(sheet.panels.size() > 1 ? fmt::format("panel {}: {}", panel + 1, clause)
                                                    : clause);
}

void addOutline(std::vector<Rule>& rules, const QRectF& box, const Theme& theme) {
    const QPolygonF corners(box);
    for (qsizetype i = 0; i + 1 < corners.size(); ++i) {
        rules.push_back({{corners[i], corners[i + 1]}, theme.muted(), theme.hairline()});
    }
}

/// Outlines in the host what an inset of the same view shows.
void markZoom(PlacedPlot& host, const PlacedPlot& inset, const Theme& theme) {
    if (!host.axes || !inset.axes) {
        return;
    }
    const Scale &x = inset.axes->x.scale, &y = inset.axes->y.scale;
    const QRectF shown = QRectF(QPointF(host.axes->x.placeOf(x.start), host.axes->y.placeOf(y.start)),
                                QPointF(host.axes->x.placeOf(x.end), host.axes->y.placeOf(y.end)))
                             .normalized();
    if (const QRectF box = shown & host.frame;
        std::isfinite(shown.width() + shown.height()) && !box.isEmpty() &&
        box.width() * box.height() < 0.9 * host.frame.width() * host.frame.height()) {
        addOutline(host.overlay, box, theme);
    }
}

PlacedPlot placeInset(Sheet& sheet, std::size_t index, const QRectF& hostFrame, PlotSpace& space,
                      Place corner) {
    const FigurePanel& panel = sheet.figure->panels[index];
    const Theme& theme = sheet.theme;
    QRectF room({}, insetShare * hostFrame.size());
    const auto measure = [&](PlacedPlot& inset) {
        inset = placePlot(panel.plots.front(), room, {}, theme);
        PlacedText& title = sheet.panels[index].title =
            PlacedText(panel.title, {smallScale}, theme, room.width());
        title.put({inset.frame.center().x(), inset.bounds().top()}, Qt::AlignBottom);
        return inset.bounds() | title.box;
    };
    PlacedPlot inset;
    const QRectF first = measure(inset), place = space.freeCorner(first.size(), corner);
    if (place != space.inCorner(first.size(), corner)) {
        remarkOn(sheet, index, "the inset has moved to a corner that is free");
    }
    if (panel.plots.size() > 1) {
        remarkOn(sheet, index, "an inset shows only the first plot of its view");
    }
    room.translate(place.topLeft() - first.topLeft());
    const QRectF covered = measure(inset);
    inset.backing = covered;
    inset.panel = index;
    if (!inset.axes) {
        addOutline(inset.overlay, inset.frame, theme);
    }
    space.taken.push_back(covered);
    return inset;
}

/// The way across and up the frame of a short line with this slope. A logarithmic axis counts decades.
QPointF slopeRun(const Axes& axes, double slope) {
    const auto span = [](const Scale& scale) {
        return scale.logarithmic ? std::log10(scale.end / scale.start) : scale.end - scale.start;
    };
    const double rise = slope * span(axes.x.scale) / span(axes.y.scale),
                 share = 0.25 / std::max(1.0, std::abs(rise));
    return {share * axes.x.frame.width(), -share * rise * axes.x.frame.height()};
}

void placeNote(Sheet& sheet, PlacedPlot& plot, const Note& note, PlotSpace& space) {
    const Theme& theme = sheet.theme;
    if (note.slope && !plot.axes) {
        remarkOn(sheet, plot.panel, note.key + " is ignored, since this view has no plane axes");
        return;
    }
    PlacedText text(note.text.value_or(withScripts("Slope " + readableNumber(note.slope.value_or(0), 4))),
                    {smallScale}, theme, (note.slope ? 0.7 : 1) * plot.frame.width() - theme.em);
    text.backing = withOpacity(theme.background(), 0.7);
    QLineF line;
    if (note.slope) {
        line.setP2(slopeRun(*plot.axes, *note.slope));
        // To the right of the line's middle, on the side where the line leaves room.
        text.put(line.center() + QPointF(0.2 * theme.em, 0),
                 Qt::AlignLeft | (line.dy() < 0 ? Qt::AlignTop : Qt::AlignBottom));
    }
    const QRectF both = text.box | QRectF(line.p1(), line.p2()).normalized();
    const QRectF place = space.freePlace(both.size(), note.at);
    text.box.translate(place.topLeft() - both.topLeft());
    if (note.slope) {
        plot.overlay.push_back(
            {line.translated(place.topLeft() - both.topLeft()), theme.foreground(), 0.7 * theme.lineWidth()});
    }
    plot.inside.texts.push_back(std::move(text));
    space.taken.push_back(place);
    sheet.notes.push_back({place, plot.panel, note.key, plot.frame});
}

void placeLegend(Sheet& sheet, std::size_t panel, PlotSpace& space) {
    Legend& legend = sheet.panels[panel].legend;
    const Place wanted = sheet.figure->settings.panels[panel].legend;
    const QSizeF size = legend.box.size() + QSizeF(0.6, 0.3) * sheet.theme.em;
    const QRectF place = space.freeCorner(size, wanted);
    if (wanted != Place::Best && place != space.inCorner(size, wanted)) {
        remarkOn(sheet, panel, "the legend has moved to a corner that is free");
    }
    legend.put(place.center(), {});
    space.taken.push_back(place);
}

/// `first` is whether it is its panel's first plot, which takes the insets, the legend and the notes. Returns
/// the insets.
std::vector<PlacedPlot> placeInterior(Sheet& sheet, PlacedPlot& plot, bool first) {
    const std::vector<PanelSettings>& settings = sheet.figure->settings.panels;
    const PanelSettings& own = settings[plot.panel];
    followAxes(plot);
    PlotSpace space(plot, *sheet.figure, sheet.theme);
    std::vector<PlacedPlot> insets;
    for (std::size_t i = plot.panel + 1; first && !own.inset && i < settings.size(); ++i) {
        const std::optional<Place>& corner = settings[i].inset;
        if (!corner) {
            break;
        }
        insets.push_back(placeInset(sheet, i, plot.frame, space, *corner));
        if (settings[i].view == own.view) {
            markZoom(plot, insets.back(), sheet.theme);
        }
    }
    if (first && sheet.panels[plot.panel].legend.backed) {
        placeLegend(sheet, plot.panel, space);
    }
    for (std::size_t i = 0; first && i < own.notes.size(); ++i) {
        placeNote(sheet, plot, own.notes[i], space);
    }
    const Scene& scene = plot.scene();
    if (scene.axes && scene.spatial) {
        Annotation axes = spaceAxes(plot.frame, scene, plot.projection(), sheet.theme, space.taken);
        plot.inside.rules = std::move(axes.rules);
        std::ranges::move(axes.texts, std::back_inserter(plot.inside.texts));
    }
    std::ranges::move(namesIn(plot.frame, scene, plot.projection(), sheet.theme, space.taken),
                      std::back_inserter(plot.inside.texts));
    plot.symbols = space.symbols();
    if (plot.axes && ((own.x.ticks && plot.axes->x.thinned) || (own.y.ticks && plot.axes->y.thinned))) {
        remarkOn(sheet, plot.panel, "some ticks are too close together to have their texts");
    }
    return insets;
}

} // namespace

std::optional<Legend> legendWithin(const QRectF& frame, const std::vector<LegendKey>& keys,
                                   const Theme& theme) {
    const QSizeF room = frame.size() - QSizeF(1.3, 1) * theme.em;
    // One column, where that leaves the plot some height.
    const auto rows = static_cast<std::size_t>(std::max(1.0, 0.6 * room.height() / (1.2 * theme.em)));
    const std::size_t columns = (keys.size() + rows - 1) / rows;
    Legend legend = legendOf(keys, room.width(), theme, (keys.size() + columns - 1) / columns);
    legend.backed = true;
    return legend.box.width() <= room.width() && legend.box.height() <= room.height() ? std::optional(legend)
                                                                                      : std::nullopt;
}

void placeInteriors(Sheet& sheet) {
    // Insets join the list as it is walked, and so lie over their hosts.
    for (std::size_t i = 0; i < sheet.plots.size(); ++i) {
        PlacedPlot& plot = sheet.plots[i];
        std::vector<PlacedPlot> insets =
            placeInterior(sheet, plot, plot.plot == sheet.figure->panels[plot.panel].plots.data());
        std::ranges::move(insets, std::back_inserter(sheet.plots));
    }
}

} // namespace symplab
