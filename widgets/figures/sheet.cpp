#include "widgets/figures/sheet.hpp"

#include <algorithm>

#include "widgets/views/scene_painter.hpp"

namespace symplab {

Projection PlacedPlot::projection() const {
    return projectionOnto(frame, scene(), mapped ? Camera{} : plot->camera);
}

QRectF PlacedPlot::bounds() const {
    QRectF all = frame;
    if (axes) {
        all |= axes->x.bounds() | axes->y.bounds();
    }
    if (bar) {
        all |= bar->frame | bar->bounds();
    }
    for (const PlacedText& text : around.texts) {
        all |= text.box;
    }
    return all;
}

std::vector<const PlacedText*> Sheet::texts() const {
    std::vector<const PlacedText*> all{&title};
    const auto add = [&](const std::vector<PlacedText>& some) {
        std::ranges::transform(some, std::back_inserter(all), [](const PlacedText& text) { return &text; });
    };
    const auto addLegend = [&](const Legend& one) {
        for (const Legend::Entry& entry : one.entries) {
            all.push_back(&entry.text);
        }
    };
    const auto addRuler = [&](const Ruler& ruler) {
        add(ruler.numbers);
        all.push_back(&ruler.label);
    };
    addLegend(legend);
    for (const PlacedPanel& panel : panels) {
        all.insert(all.end(), {&panel.letter, &panel.title});
        addLegend(panel.legend);
    }
    for (const PlacedPlot& plot : plots) {
        add(plot.around.texts);
        add(plot.inside.texts);
        if (plot.axes) {
            addRuler(plot.axes->x);
            addRuler(plot.axes->y);
        }
        if (plot.bar) {
            addRuler(*plot.bar);
        }
    }
    std::erase_if(all, [](const PlacedText* text) { return text->empty(); });
    return all;
}

Spot Sheet::spotAt(const QPointF& point) const {
    std::vector<Spot> spots{{title.box, {}, "title"}};
    const auto addLegend = [&](const Legend& one) {
        for (const Legend::Entry& entry : one.entries) {
            spots.push_back({entry.box(), {}, "legend_texts", {}, entry.key});
        }
    };
    addLegend(legend);
    for (const PlacedPlot& plot : plots) {
        spots.push_back({plot.frame, plot.panel, "view"});
        if (plot.axes) {
            const double em = theme.em;
            const QRectF& frame = plot.frame;
            const Ruler &x = plot.axes->x, &y = plot.axes->y;
            spots.insert(spots.end(),
                         {{{frame.left(), frame.bottom() - 0.2 * em, frame.width(), x.depth + 0.2 * em},
                           plot.panel,
                           "x_from"},
                          {{frame.left() - y.depth, frame.top(), y.depth + 0.2 * em, frame.height()},
                           plot.panel,
                           "y_from"},
                          {x.label.box, plot.panel, "x_label"},
                          {y.label.box, plot.panel, "y_label"}});
        }
    }
    for (std::size_t i = 0; i < panels.size(); ++i) {
        spots.push_back({panels[i].letter.box | panels[i].title.box, i, "title"});
        addLegend(panels[i].legend);
    }
    spots.insert(spots.end(), notes.begin(), notes.end());
    const auto top = std::find_if(spots.rbegin(), spots.rend(),
                                  [&](const Spot& spot) { return spot.box.contains(point); });
    return top != spots.rend() ? *top : Spot{};
}

} // namespace symplab
