// Builds the standard phase scene.
#include "core/depiction/phase_picture.hpp"

#include <algorithm>
#include <numbers>

#include "core/depiction/scale.hpp"
#include "core/depiction/trail_drawing.hpp"
#include "core/math/level_curves.hpp"

namespace symplab {

Scene observedPhase(std::span<const RunPicture> runs, bool markSteps) {
    Scene scene{.equalScales = false};
    Box box;
    for (std::size_t place = 0; place < runs.size(); ++place) {
        const Trail& trail = *runs[place].trail;
        const double size = nestedSize(place, runs.size());
        Curve curve{.ink = runs[place].ink, .width = nestedWidth(size), .fades = true};
        Trail known;
        for (std::size_t i = 0; i < trail.size(); ++i) {
            const Vec3 point{trail.trace(i)[trail.width - 2], trail.trace(i)[trail.width - 1], 0};
            if (std::isfinite(point.x + point.y)) {
                curve.points.push_back(point);
                known.isStep.push_back(trail.isStep[i]);
                box.add(point);
            }
        }
        if (!curve.points.empty()) {
            scene.markers.insert(scene.markers.end(), markSteps ? 1 : 0,
                                 stepMarkers(curve.points, known, curve.ink));
            scene.markers.push_back({{curve.points.back()}, curve.ink, size});
            scene.curves.push_back(std::move(curve));
        }
        for (std::size_t axis = 0; axis < 2; ++axis) {
            scene.axisLabels[axis] = withUnit(columnSymbol(trail.axes[axis].label), trail.axes[axis].unit);
        }
    }
    if (!box.empty()) {
        // Each axis has a unit of its own, so one that is flat takes its room from its own value.
        const auto room = [](double low, double high) {
            const double size = std::max(std::abs(low), std::abs(high));
            return high - low > 1e-12 * size ? 0.06 * (high - low) : size > 0 ? 0.1 * size : 1;
        };
        const Vec3 margin{room(box.low.x, box.high.x), room(box.low.y, box.high.y), 0};
        scene.low = box.low - margin;
        scene.high = box.high + margin;
    }
    return scene;
}

PhasePicture::PhasePicture(const System& system, const Forecast& forecast)
    : system_(system), forecast_(forecast) {}

std::vector<std::string> PhasePicture::columns() const {
    std::vector<std::string> columns = system_.facts().columns;
    columns.resize(std::min(columns.size(), system_.appearance().traceSize));
    return columns;
}

std::size_t PhasePicture::columnOf(const std::string& wanted, const std::string& standard,
                                   std::size_t fallback) const {
    const std::vector<std::string>& all = system_.facts().columns;
    const std::size_t count = std::min(all.size(), system_.appearance().traceSize);
    for (const std::string* name : {&wanted, &standard}) {
        const auto index = static_cast<std::size_t>(std::ranges::find(all, *name) - all.begin());
        if (index < count) {
            return index;
        }
    }
    return std::min(fallback, count - 1);
}

std::vector<Vec3> PhasePicture::pointsOf(const Trail& trail) const {
    std::vector<Vec3> points(trail.size());
    for (std::size_t i = 0; i < points.size(); ++i) {
        points[i] = {trail.trace(i)[x_], trail.trace(i)[y_], 0};
    }
    return points;
}

void PhasePicture::choose(std::size_t x, std::size_t y) {
    const SystemFacts& facts = system_.facts();
    x_ = x;
    y_ = y;
    angleX_ = std::ranges::count(system_.appearance().angles, facts.columns[x]) > 0;
    angleY_ = std::ranges::count(system_.appearance().angles, facts.columns[y]) > 0;

    const std::vector<Vec3> ahead = pointsOf(forecast_.trail);
    Box anchor;
    for (const Vec3& point : ahead) {
        anchor.add(wrappedPoint(point, angleX_, angleY_));
    }
    if (system_.dimension() == 2 && (angleX_ || angleY_)) {
        // The whole cylinder, on which the separatrix closes.
        const Vec3 half{angleX_ ? std::numbers::pi : 0, angleY_ ? std::numbers::pi : 0, 0};
        anchor = anchor.widened(0.1);
        anchor.add(half);
        anchor.add(-1 * half);
    }
    const Vec3 size = anchor.size();
    equalScales_ =
        system_.dimension() == 2 && !angleX_ && !angleY_ && size.x <= 2.5 * size.y && size.y <= 2.5 * size.x;
    framing_.emplace(anchor, equalScales_);

    backdrop_.clear();
    traced_ = {};
    if (forecast_.exact) {
        for (auto& piece : wrappedPieces(ahead, angleX_, angleY_)) {
            backdrop_.push_back({.points = std::move(piece),
                                 .ink = {Ink::Role::Exact},
                                 .width = 2.6,
                                 .meaning = "Exact orbit"});
        }
    }
}

void PhasePicture::traceLevels(const Box& shown) {
    std::vector<double> y = system_.facts().start;
    const std::vector<double> low(y.size());
    const double startLevel = system_.energy(y.data(), low.data());
    const auto energy = [&](double across, double up) {
        double columns[2];
        columns[x_] = across;
        columns[y_] = up;
        system_.fromColumns(columns, y.data());
        return system_.energy(y.data(), low.data());
    };
    // A view of equal scales shows more than the box, along its longer side.
    traced_ = shown.widened(0.15);
    const LevelCurves curves(energy, shown.widened(equalScales_ ? 0.9 : 0.3), 180);
    backdrop_.clear();
    const auto add = [&](double level, const Ink& ink, double width, const char* meaning) {
        for (auto& line : curves.at(level)) {
            backdrop_.push_back({.points = std::move(line), .ink = ink, .width = width, .meaning = meaning});
        }
    };
    for (const double level : curves.evenLevels(equalScales_ ? 16 : 12)) {
        add(level, {Ink::Role::Guide}, 0.5, "Levels of H");
    }
    for (const double level : curves.saddleLevels()) {
        add(level, {Ink::Role::Foreground, 0, 0.55}, 0.6, "Separatrix");
    }
    add(startLevel, {Ink::Role::Exact}, 2.6, "Exact orbit");
}

Scene PhasePicture::scene(std::span<const RunPicture> runs, const ViewOptions& options) {
    const SystemFacts& facts = system_.facts();
    const std::size_t x = columnOf(options.phaseX, system_.appearance().phaseX, 0);
    const std::size_t y = columnOf(options.phaseY, system_.appearance().phaseY, 1);
    if (!framing_ || x != x_ || y != y_) {
        choose(x, y);
    }
    Scene scene{.equalScales = equalScales_};
    const auto labelOf = [&](std::size_t column) {
        return withUnit(columnSymbol(facts.columns[column]),
                        column < facts.columnUnits.size() ? facts.columnUnits[column] : "");
    };
    scene.axisLabels = {labelOf(x), labelOf(y), ""};

    std::vector<Box> boxes(runs.size());
    for (std::size_t place = 0; place < runs.size(); ++place) {
        const Ink& ink = runs[place].ink;
        const double size = nestedSize(place, runs.size());
        std::vector<Vec3> points = pointsOf(*runs[place].trail);
        auto pieces = wrappedPieces(points, angleX_, angleY_);
        for (std::size_t k = 0; k < pieces.size(); ++k) {
            Curve curve{.points = std::move(pieces[k]),
                        .ink = ink,
                        .width = nestedWidth(size),
                        .fades = pieces.size() == 1};
            curve.ink.opacity = 0.3 + 0.7 * static_cast<double>(k + 1) / static_cast<double>(pieces.size());
            scene.curves.push_back(std::move(curve));
        }
        for (Vec3& point : points) {
            point = wrappedPoint(point, angleX_, angleY_);
            boxes[place].add(point);
        }
        if (options.stepMarkers) {
            scene.markers.push_back(stepMarkers(points, *runs[place].trail, ink));
        }
        scene.markers.push_back({{points.back()}, ink, size});
    }

    const Box box = framing_->frame(boxes);
    scene.low = box.low;
    scene.high = box.high;
    const bool plane = system_.dimension() == 2 && facts.columns.size() == 2 && x != y;
    if (plane && !(traced_.holds(box.low) && traced_.holds(box.high))) {
        traceLevels(box);
    }
    scene.curves.insert(scene.curves.begin(), backdrop_.begin(), backdrop_.end());
    return scene;
}

} // namespace symplab
