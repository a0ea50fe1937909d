// Places the axes of a spatial scene as three ruled lines through the origin, which leave the whole view to
// the motion as a box around it would not. They follow the camera's zoom, and stay in sight when the origin
// does not.
#include <algorithm>

#include "core/depiction/label_text.hpp"
#include "widgets/views/axes_painter.hpp"
#include "widgets/views/flat_scene.hpp"

namespace symplab {
namespace {

/// `foot` is on the screen where the axis has the value 0, and `unit` is the way to where it has 1. Its title
/// goes to `axes`, and its numbers to `numbers`.
void addSpaceAxis(const QRectF& frame, const QPointF& foot, const QPointF& unit, Scale scale,
                  const Theme& theme, Annotation& axes, std::vector<PlacedText>& numbers) {
    const double em = theme.em;
    PlacedText title(withFormulas(scale.label), {}, theme);
    const auto at = [&](double value) { return foot + value * unit; };
    const auto part = partInside({at(scale.start), at(scale.end)},
                                 frame.adjusted(em, 1.6 * em, -title.box.width() - 0.6 * em, -1.6 * em));
    if (!part) {
        return;
    }
    scale = {scale.valueAt(part->first), scale.valueAt(part->second)};
    const QLineF line(at(scale.start), at(scale.end));
    if (line.length() < 2 * em) {
        return;
    }
    const auto addRule = [&](const QLineF& rule) {
        axes.rules.push_back({rule, theme.colour({Ink::Role::Guide}), theme.hairline()});
    };
    addRule(line);
    const QPointF along = (line.p2() - line.p1()) / line.length();
    const bool level = std::abs(along.x()) > std::abs(along.y());
    QPointF aside(along.y(), -along.x());
    aside *= (level ? aside.y() < 0 : aside.x() > 0) ? -1 : 1;
    const std::vector<Tick> ticks =
        ticksOf(scale, std::clamp(static_cast<int>(line.length() / (2.5 * em)), 4, 7));
    for (std::size_t i = 0; i < ticks.size(); ++i) {
        const QPointF point = at(ticks[i].value);
        addRule({point - 0.2 * em * aside, point + 0.2 * em * aside});
        // Only the outer ticks have numbers, which keeps the middle clear.
        if ((i == 0 || i + 1 == ticks.size()) && ticks[i].value != 0 && line.length() > 4 * em) {
            numbers.emplace_back(tickText(ticks[i]), TextStyle{smallScale, false, theme.muted()}, theme)
                .put(point + 0.35 * em * aside, level ? Qt::AlignTop : Qt::AlignRight);
        }
    }
    const Qt::Alignment anchor = level ? (along.x() > 0 ? Qt::AlignLeft : Qt::AlignRight)
                                       : (along.y() > 0 ? Qt::AlignTop : Qt::AlignBottom);
    axes.texts.push_back(title.put(line.p2() + 0.3 * em * along, anchor));
}

} // namespace

Annotation spaceAxes(const QRectF& frame, const Scene& scene, const Projection& projection,
                     const Theme& theme, std::vector<QRectF>& taken) {
    const Vec3 half = (0.62 * projection.zoom()) * (scene.high - scene.low);
    const Vec3 centre = projection.held().centre;
    const bool holdsOrigin =
        std::abs(centre.x) <= half.x && std::abs(centre.y) <= half.y && std::abs(centre.z) <= half.z;
    const Vec3 crossing = holdsOrigin ? Vec3{} : centre;
    const Vec3 directions[] = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
    Annotation axes;
    std::vector<PlacedText> numbers;
    for (std::size_t axis = 0; axis < 3; ++axis) {
        const Vec3& way = directions[axis];
        const QPointF unit =
            projection.scale() * QPointF(dot(way, projection.right()), -dot(way, projection.up()));
        addSpaceAxis(frame, planeOf(projection.toScreen(crossing)) - dot(crossing, way) * unit, unit,
                     {dot(centre - half, way), dot(centre + half, way), false, scene.axisLabels[axis]}, theme,
                     axes, numbers);
    }
    std::vector<PlacedText> wanted = std::exchange(axes.texts, {});
    std::ranges::move(numbers, std::back_inserter(wanted));
    for (PlacedText& text : wanted) {
        if (frame.contains(text.box) && !touchesAny(text.box, taken)) {
            taken.push_back(text.box);
            text.backing = scene.meshes.empty() ? withOpacity(theme.background(), 0.7) : QColor();
            axes.texts.push_back(std::move(text));
        }
    }
    return axes;
}

} // namespace symplab
