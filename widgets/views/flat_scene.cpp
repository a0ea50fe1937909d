// Projects, clips and thins a scene's curves and markers.
#include "widgets/views/flat_scene.hpp"

#include <algorithm>

namespace symplab {
namespace {

bool drawable(const Vec3& p) {
    return std::abs(p.x) + std::abs(p.y) + std::abs(p.z) < 1e15;
}

FlatPoint flatPoint(const Vec3& p, double opacity = 1, double along = 0) {
    return {static_cast<float>(p.x), static_cast<float>(p.y), static_cast<float>(p.z),
            static_cast<float>(opacity), static_cast<float>(along)};
}

/// The indices of the points that bend the line by more than `tolerance` (Reumann and Witkam).
std::vector<std::size_t> bends(const std::vector<Vec3>& points, double tolerance) {
    std::vector<std::size_t> kept{0};
    Vec3 heading;
    double reach = 0;
    for (std::size_t i = 1; i + 1 < points.size(); ++i) {
        const Vec3& from = points[kept.back()];
        if (reach == 0) {
            const double distance = length(points[i] - from);
            reach = distance < tolerance ? 0 : distance;
            heading = (1 / distance) * (points[i] - from);
        }
        const Vec3 next = points[i + 1] - from;
        const double ahead = reach == 0 ? 0 : dot(next, heading);
        const double aside = dot(next, next) - ahead * ahead;
        if (aside <= tolerance * tolerance && ahead >= reach - tolerance && ahead < 100 * tolerance) {
            reach = std::max(reach, ahead);
        } else {
            kept.push_back(i);
            reach = 0;
        }
    }
    kept.push_back(points.size() - 1);
    return kept;
}

void addLine(FlatScene& flat, const std::vector<Vec3>& points, const Stroke& style, bool fades,
             double tolerance) {
    const std::vector<std::size_t> kept = bends(points, tolerance);
    const double period = style.dashes[0] + style.dashes[1] + style.dashes[2] + style.dashes[3];
    const auto opacityAt = [&](std::size_t index) {
        const double age = static_cast<double>(index) / static_cast<double>(points.size() - 1);
        return fades ? std::min(1.0, 0.12 + 1.3 * age) : 1;
    };
    // From the head back, so that the dashes do not shift as the tail is cut.
    const std::size_t firstStroke = flat.strokes.size();
    bool joined = false;
    double along = 0;
    for (std::size_t k = kept.size() - 1; k > 0; --k) {
        const Vec3& a = points[kept[k]];
        const Vec3& b = points[kept[k - 1]];
        if (!drawable(a) || !drawable(b)) {
            joined = false;
            continue;
        }
        const double span = std::hypot(b.x - a.x, b.y - a.y);
        const auto inside = partInside({planeOf(a), planeOf(b)}, flat.frame);
        if (inside) {
            if (!joined) {
                const double skipped = inside->first * span;
                along = (period > 0 ? std::fmod(along + skipped, period) : 0) - skipped;
            }
            const auto at = [&](double f) {
                return flatPoint(a + f * (b - a), std::lerp(opacityAt(kept[k]), opacityAt(kept[k - 1]), f),
                                 along + f * span);
            };
            if (!joined) {
                flat.strokes.push_back(style);
                flat.strokes.back().points.push_back(at(inside->first));
            }
            flat.strokes.back().points.push_back(at(inside->second));
        }
        joined = inside && inside->second == 1;
        along += span;
    }
    std::reverse(flat.strokes.begin() + static_cast<std::ptrdiff_t>(firstStroke), flat.strokes.end());
}

void addCurve(FlatScene& flat, const Curve& curve, const Theme& theme, const Vec3& lift) {
    std::vector<Vec3> points;
    points.reserve(curve.points.size() + 1);
    for (const Vec3& point : curve.points) {
        points.push_back(flat.projection.toScreen(point) + lift);
        points.back().z = flat.scene.meshes.empty() ? 0 : points.back().z;
    }
    if (points.size() < 2) {
        return;
    }
    if (curve.filled) {
        points.push_back(points.front());
    }
    Stroke style{.colour = theme.colour(curve.ink),
                 .width = static_cast<float>(curve.width * curve.ink.width * theme.lineWidth())};
    const double tolerance = theme.em / 40.0;
    const Vec3 tip = points.back();
    const Vec3 shaft = tip - points[points.size() - 2];
    if (const double size = std::hypot(shaft.x, shaft.y); curve.arrow && size > 0) {
        const Vec3 back = (-0.6 * theme.em / size) * Vec3{shaft.x, shaft.y, 0};
        const Vec3 side{0.45 * back.y, -0.45 * back.x, 0};
        addLine(flat, {tip + back + side, tip, tip + back - side}, style, false, tolerance);
    }
    if (curve.ink.role == Ink::Role::Run && !curve.solid) {
        style.dashes = theme.dashes(curve.ink.dashes);
    }
    addLine(flat, points, style, curve.fades, tolerance);
}

void addMarkers(FlatScene& flat, const Markers& markers, const Theme& theme, const Vec3& lift) {
    const double toScale = std::min(markers.radius * flat.projection.scale(), 1e5);
    const double radius = std::max(markers.size * theme.bodyRadius(), toScale);
    const double reach = toScale == radius ? radius : 0;
    for (std::size_t i = 0; i < markers.points.size(); ++i) {
        const Vec3 at = flat.projection.toScreen(markers.points[i]) + lift + Vec3{0, 0, radius};
        if (!drawable(at) || !flat.frame.adjusted(-reach, -reach, reach, reach).contains(planeOf(at))) {
            continue;
        }
        QColor colour = theme.colour(markers.ink);
        if (i < markers.values.size() && flat.scene.colourBar) {
            colour = QColor::fromRgba(Theme::colour(*flat.scene.colourBar, markers.values[i]));
        }
        if (markers.shape == Markers::Shape::Cross) {
            for (const Vec3& arm : {Vec3{radius, radius, 0}, Vec3{radius, -radius, 0}}) {
                flat.strokes.push_back({{flatPoint(at - arm), flatPoint(at + arm)},
                                        colour,
                                        static_cast<float>(0.7 * theme.lineWidth())});
            }
            continue;
        }
        if (markers.size >= 0.6) {
            const QColor rim = markers.values.empty() ? theme.background() : theme.muted();
            flat.dots.push_back({flatPoint(at), static_cast<float>(radius + 0.8 * theme.hairline()),
                                 withOpacity(rim, markers.ink.opacity)});
        }
        flat.dots.push_back({flatPoint(at), static_cast<float>(radius), colour});
    }
}

} // namespace

std::optional<std::pair<double, double>> partInside(const QLineF& line, const QRectF& frame) {
    double enter = 0;
    double leave = 1;
    const auto narrow = [&](double start, double move, double low, double high) {
        if (move == 0) {
            return start >= low && start <= high;
        }
        const double a = (low - start) / move;
        const double b = (high - start) / move;
        enter = std::max(enter, std::min(a, b));
        leave = std::min(leave, std::max(a, b));
        return enter <= leave;
    };
    if (narrow(line.x1(), line.dx(), frame.left(), frame.right()) &&
        narrow(line.y1(), line.dy(), frame.top(), frame.bottom())) {
        return std::pair{enter, leave};
    }
    return std::nullopt;
}

FlatScene flatten(const Scene& scene, const Projection& projection, const QRectF& frame, const Theme& theme) {
    FlatScene flat{scene, projection, frame};
    const Vec3 lift{0, 0, theme.lineWidth() + 0.003 * projection.scale() * length(scene.high - scene.low)};
    for (const Curve& curve : scene.curves) {
        addCurve(flat, curve, theme, lift);
    }
    for (const Markers& markers : scene.markers) {
        addMarkers(flat, markers, theme, lift);
    }
    return flat;
}

} // namespace symplab
