#include "widgets/views/ruler.hpp"

#include <algorithm>

#include "core/depiction/label_text.hpp"

namespace symplab {
namespace {

constexpr double numberGap = 0.5; ///< in ems, from the frame

/// Sets the numbers of the ruler's ticks, and leaves out each that would touch the one before.
void setNumbers(Ruler& ruler, const Theme& theme, double overhang) {
    const double em = theme.em, gap = numberGap * em;
    const bool level = ruler.side == Side::Bottom;
    ruler.numbers.clear();
    double ascent = 0;
    for (const Tick& tick : ruler.ticks) {
        ascent = std::max(ascent,
                          ruler.numbers.emplace_back(tickText(tick), TextStyle{smallScale}, theme).ascent());
    }
    std::vector<QRectF> taken;
    ruler.thinned = false;
    for (std::size_t i = 0; i < ruler.ticks.size(); ++i) {
        PlacedText& number = ruler.numbers[i];
        const double at = ruler.placeOf(ruler.ticks[i].value), baseline = at + 0.35 * smallScale * em;
        if (level) {
            number.put({std::min(at, ruler.frame.right() + overhang - number.box.width() / 2),
                        ruler.frame.bottom() + 1.1 * gap + ascent},
                       Qt::AlignBaseline);
        } else if (ruler.side == Side::Left) {
            number.put({ruler.frame.left() - gap, baseline}, Qt::AlignRight | Qt::AlignBaseline);
        } else {
            number.put({ruler.frame.right() + gap, baseline}, Qt::AlignLeft | Qt::AlignBaseline);
        }
        if (!number.empty() && touchesAny(number.box, taken)) {
            number = {};
            ruler.thinned = true;
        } else if (!number.empty()) {
            taken.push_back(number.box.adjusted(-0.6 * em, 0, 0.6 * em, 0));
        }
    }
}

void chooseTicks(Ruler& ruler, const Theme& theme, const RulerOptions& options) {
    if (options.ticks) {
        std::ranges::copy_if(*options.ticks, std::back_inserter(ruler.ticks), [&](const Tick& tick) {
            return std::abs(ruler.scale.fraction(tick.value) - 0.5) <= 0.5 + 1e-9;
        });
        setNumbers(ruler, theme, options.overhang);
        return;
    }
    const double room = ruler.side == Side::Bottom
                            ? ruler.frame.width() / (2.8 * theme.em)
                            : ruler.frame.height() / ((ruler.scale.logarithmic ? 1.45 : 1.6) * theme.em);
    int most = std::clamp(static_cast<int>(room), 4, ruler.side == Side::Right ? 7 : 9);
    do {
        ruler.ticks = ticksOf(ruler.scale, most);
        setNumbers(ruler, theme, options.overhang);
        most = most * 3 / 4;
    } while (ruler.thinned && most >= 2);
}

} // namespace

double Ruler::placeOf(double value) const {
    return side == Side::Bottom ? frame.left() + scale.fraction(value) * frame.width()
                                : frame.bottom() - scale.fraction(value) * frame.height();
}

QRectF Ruler::bounds() const {
    QRectF all = label.empty() ? QRectF() : label.box;
    for (const PlacedText& number : numbers) {
        all |= number.empty() ? QRectF() : number.box;
    }
    return all;
}

Ruler rulerOf(Side side, const QRectF& frame, const Scale& scale, const Theme& theme,
              const RulerOptions& options) {
    const double em = theme.em;
    Ruler ruler{side, frame, scale};
    chooseTicks(ruler, theme, options);
    if (!options.numbered) {
        std::ranges::fill(ruler.numbers, PlacedText());
    }
    const QRectF numbers = ruler.bounds() | frame.adjusted(-0.33 * em, 0, 0.33 * em, 0.33 * em);
    ruler.depth = side == Side::Bottom ? numbers.bottom() - frame.bottom()
                  : side == Side::Left ? frame.left() - numbers.left()
                                       : numbers.right() - frame.right();
    const double away = std::max(ruler.depth, options.depth) + (side == Side::Bottom ? 0.1 : 0.3) * em;
    if (side == Side::Bottom) {
        ruler.label = PlacedText(scale.label, {}, theme, frame.width() + 2 * em);
        ruler.label.put({frame.center().x(), frame.bottom() + away}, Qt::AlignTop);
        return ruler;
    }
    // A symbol reads better upright.
    ruler.label = PlacedText(scale.label, {}, theme);
    if (ruler.label.box.width() > 1.3 * em) {
        ruler.label = PlacedText(scale.label, {.turned = true}, theme, frame.height() + 1.2 * em);
    }
    ruler.label.put({side == Side::Left ? frame.left() - away : frame.right() + away, frame.center().y()},
                    side == Side::Left ? Qt::AlignRight : Qt::AlignLeft);
    return ruler;
}

} // namespace symplab
