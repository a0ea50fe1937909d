// Markers of trails, and trails of angles.
#include "core/depiction/trail_drawing.hpp"

#include <numbers>

namespace symplab {

double nestedSize(std::size_t place, std::size_t runs) {
    return runs < 2 ? 1 : 1.35 - 0.47 * static_cast<double>(place) / static_cast<double>(runs - 1);
}

Ink pointInk(const Appearance& look, const Ink& run, std::size_t point, bool byBody) {
    if (!byBody || look.names.size() < 2 || look.linked) {
        return run;
    }
    return {.role = look.star == point ? Ink::Role::Sun : Ink::Role::Category,
            .index = point,
            .dashes = run.dashes,
            .width = run.width};
}

Markers stepMarkers(const std::vector<Vec3>& points, const Trail& trail, const Ink& ink) {
    Markers markers{.ink = ink, .size = 0.48, .meaning = "Step"};
    for (std::size_t i = 0; i < points.size(); ++i) {
        if (trail.isStep[i] != 0) {
            markers.points.push_back(points[i]);
        }
    }
    return markers;
}

Vec3 wrappedPoint(const Vec3& point, bool angleX, bool angleY) {
    constexpr double turn = 2 * std::numbers::pi;
    return {angleX ? std::remainder(point.x, turn) : point.x,
            angleY ? std::remainder(point.y, turn) : point.y, 0};
}

std::vector<std::vector<Vec3>> wrappedPieces(const std::vector<Vec3>& points, bool angleX, bool angleY) {
    if (!angleX && !angleY) {
        return {points};
    }
    std::vector<std::vector<Vec3>> pieces(1);
    for (std::size_t i = 0; i < points.size(); ++i) {
        const Vec3 here = wrappedPoint(points[i], angleX, angleY);
        if (i > 0) {
            const Vec3 move = points[i] - points[i - 1];
            const Vec3 beyond = pieces.back().back() + move;
            if (length(beyond - here) > 1) {
                // Both pieces run on past the seam, so that neither stops short of it.
                pieces.back().push_back(beyond);
                pieces.push_back({here - move});
            }
        }
        pieces.back().push_back(here);
    }
    return pieces;
}

} // namespace symplab
