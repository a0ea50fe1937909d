// Builds the standard orbit scene. Each run is drawn in the frame of its own bodies.
#include "core/depiction/orbit_picture.hpp"

#include <algorithm>
#include <cstdlib>

#include "core/depiction/scale.hpp"
#include "core/depiction/standard_depiction.hpp"
#include "core/depiction/trail_drawing.hpp"
#include "core/math/level_curves.hpp"
#include "core/model/bodies.hpp"

namespace symplab {
namespace {

constexpr std::size_t mostLabels = 12;

Box boxAround(const std::vector<std::vector<Vec3>>& paths) {
    Box box;
    for (const auto& path : paths) {
        for (const Vec3& point : path) {
            box.add(point);
        }
    }
    return box;
}

/// The camera lets go of bodies that escape, but not of the last one: that would leave nothing to see.
void holdNearest(Box& box, const std::vector<Vec3>& bodies) {
    const auto outside = [&](const Vec3& body) {
        const double distance = length(body - box.nearest(body));
        return std::isfinite(distance) ? distance : Box::far;
    };
    const auto nearest = std::ranges::min_element(bodies, {}, outside);
    if (nearest != bodies.end() && outside(*nearest) < Box::far) {
        const Vec3 edge = box.nearest(*nearest);
        box.add(edge + 1.3 * (*nearest - edge));
    }
}

} // namespace

OrbitPicture::OrbitPicture(const System& system, const Forecast& forecast)
    : system_(system), forecast_(forecast), backdrop_(system.appearance().backdrop()), frame_(system, {}) {
    for (const Backdrop::Contour& contour : backdrop_.contours) {
        for (auto& line : LevelCurves(contour.function, {contour.low, contour.high}, 400).at(contour.level)) {
            backdrop_.guides.push_back(std::move(line));
        }
    }
}

void OrbitPicture::chooseFrame(const ViewOptions& options) {
    frameKeys_ = {options.follow, options.rotate};
    frame_ = BodyFrame(system_, withOwnFrame(system_, options));
    Box anchor = boxAround(pathsOf(forecast_.trail));
    if (frame_.turns()) {
        Scene landmarks;
        frame_.addLandmarks(landmarks, forecast_.trail.trace(0));
        std::ranges::for_each(landmarks.labels, [&](const Label& label) { anchor.add(label.position); });
    }
    if (frame_.fixed()) {
        // A system that says what to hold knows better than a forecast, which may be on its way to infinity.
        if (!backdrop_.extent.empty()) {
            anchor = boxAround({backdrop_.extent});
        }
        for (const Backdrop::Landmark& landmark : backdrop_.landmarks) {
            anchor.add(landmark.position);
        }
        if (system_.appearance().linked) {
            anchor.add(Vec3{});
        }
    }
    framing_.emplace(anchor, system_.appearance().equalScales);
}

OrbitPicture::Paths OrbitPicture::pathsOf(const Trail& trail) const {
    const std::size_t count = std::max<std::size_t>(1, system_.appearance().names.size());
    Paths paths(count, std::vector<Vec3>(trail.size()));
    std::vector<Vec3> places(count);
    for (std::size_t i = 0; i < trail.size(); ++i) {
        system_.appearance().positions(trail.times[i], trail.trace(i), places.data());
        const BodyFrame::Pose pose = frame_.poseAt(trail.trace(i));
        for (std::size_t k = 0; k < count; ++k) {
            paths[k][i] = frame_.fixed() ? places[k] : pose(places[k]);
        }
    }
    return paths;
}

void OrbitPicture::addBackdrop(Scene& scene) const {
    scene.meshes = backdrop_.solids;
    for (const auto& line : backdrop_.guides) {
        scene.curves.push_back(
            {.points = line, .ink = {Ink::Role::Guide}, .width = 0.6, .meaning = "Limit of the motion"});
    }
    for (const auto& line : backdrop_.exact) {
        scene.curves.push_back(
            {.points = line, .ink = {Ink::Role::Exact}, .width = 2.6, .meaning = "Exact orbit"});
    }
    for (const Backdrop::Landmark& landmark : backdrop_.landmarks) {
        if (landmark.size > 0) {
            scene.markers.push_back({{landmark.position}, {Ink::Role::Sun}, landmark.size});
            scene.markers.back().meaning = "Attracting mass";
        } else {
            scene.markers.push_back({{landmark.position}, {}, 0.7, Markers::Shape::Cross});
        }
        if (!landmark.name.empty()) {
            scene.labels.push_back({landmark.name, landmark.position});
        }
    }
}

void OrbitPicture::addRun(Scene& scene, Paths paths, const RunPicture& run, double size, bool byBody,
                          bool markSteps) const {
    const Appearance& look = system_.appearance();
    if (look.linked) {
        Curve rods{.points = {Vec3{}}, .ink = run.ink, .width = 1.3 * size, .solid = true};
        for (const auto& path : paths) {
            rods.points.push_back(path.back());
        }
        scene.curves.push_back(std::move(rods));
    }
    for (std::size_t k = 0; k < paths.size(); ++k) {
        const Ink ink = pointInk(look, run.ink, k, byBody);
        if (markSteps) {
            scene.markers.push_back(stepMarkers(paths[k], *run.trail, ink));
        }
        scene.markers.push_back({{paths[k].back()}, ink, size * (k < look.sizes.size() ? look.sizes[k] : 1)});
        scene.markers.back().radius = k < look.radii.size() ? look.radii[k] : 0;
        if (!look.linked || k + 1 == paths.size()) {
            const double width = nestedWidth(size) * (paths.size() > mostLabels ? 0.5
                                                      : look.linked             ? 0.6
                                                                                : 1);
            scene.curves.push_back(
                {.points = std::move(paths[k]), .ink = ink, .width = width, .fades = true});
            scene.curves.back().meaning = ink != run.ink && paths.size() <= mostLabels ? look.names[k] : "";
        }
    }
}

Box OrbitPicture::scrollingFrame(std::vector<Box> runs) {
    // A run that has ended stays behind, so the one that has come farthest sets the times.
    const double sign = forecast_.trail.times.back() < 0 ? -1 : 1;
    Box latest = boxAround(pathsOf(forecast_.trail));
    for (Box& run : runs) {
        if (!run.empty()) {
            latest = sign * (run.low.x + run.high.x) > sign * (latest.low.x + latest.high.x) ? run : latest;
            run.low.x = run.high.x = 0;
        }
    }
    Box box = framing_->frame(runs);
    if (latest.size().x > 0) {
        box.low.x = latest.widened(0.03).low.x;
        box.high.x = latest.widened(0.03).high.x;
    }
    return box;
}

Scene OrbitPicture::scene(std::span<const RunPicture> runs, const ViewOptions& options) {
    if (!framing_ || std::pair(options.follow, options.rotate) != frameKeys_) {
        chooseFrame(options);
    }
    const Appearance& look = system_.appearance();
    Scene scene{.spatial = look.spatial, .equalScales = look.equalScales};
    scene.axisLabels = {columnSymbol(look.xLabel), columnSymbol(look.yLabel), columnSymbol(look.zLabel)};
    if (look.spatial) {
        // Looking straight down would hide the third axis, so a normal near it is tilted to the side.
        const Vec3 normal = frame_.turns() ? Vec3{0, 0, 1} : (1 / length(look.normal)) * look.normal;
        Vec3 side{0.35, -1, 0};
        side = side - dot(side, normal) * normal;
        scene.viewFrom = std::abs(normal.z) > 0.8 ? side + 0.9 * normal : normal;
    }
    if (frame_.fixed()) {
        addBackdrop(scene);
    }
    scene.title = frame_.title();
    scene.centred = frame_.centred();
    const bool byBody = coloursByBody(options, runs.size());
    const auto present = [](const RunPicture& run) { return run.trail->trace(run.trail->size() - 1); };
    if (!runs.empty()) {
        frame_.addLandmarks(scene, present(runs.back()));
    }
    const std::size_t landmarks = scene.labels.size();
    const std::size_t osculating = std::strtoul(options.ellipse.c_str(), nullptr, 10) - 1;
    if (look.linked) {
        scene.markers.push_back({.points = {Vec3{}}, .size = 0.5});
    }

    std::vector<Box> boxes;
    std::vector<Vec3> bodies;
    for (std::size_t place = 0; place < runs.size(); ++place) {
        Paths paths = pathsOf(*runs[place].trail);
        boxes.push_back(boxAround(paths));
        std::ranges::transform(paths, std::back_inserter(bodies),
                               [](const auto& path) { return path.back(); });
        // The last run is by custom the most accurate, so the names go with it.
        if (place + 1 == runs.size() && look.names.size() <= mostLabels) {
            for (std::size_t k = 0; k < look.names.size(); ++k) {
                if (!look.names[k].empty()) {
                    scene.labels.push_back({look.names[k], paths[k].back()});
                }
            }
        }
        if (std::vector<Vec3> conic = frame_.conicOf(osculating, present(runs[place])); !conic.empty()) {
            Ink ink = pointInk(look, runs[place].ink, osculating, byBody);
            ink.opacity = 0.35;
            scene.curves.push_back({.points = std::move(conic),
                                    .ink = ink,
                                    .width = 2.2,
                                    .solid = true,
                                    .meaning = "Osculating orbit"});
        }
        addRun(scene, std::move(paths), runs[place], nestedSize(place, runs.size()), byBody,
               options.stepMarkers);
    }
    // Where there is no room for all, the bodies' names go first.
    std::ranges::rotate(scene.labels,
                        scene.labels.begin() + static_cast<std::ptrdiff_t>(frame_.turns() ? landmarks : 0));
    Box box = look.xLabel == "t" ? scrollingFrame(std::move(boxes)) : framing_->frame(boxes);
    if (system_.bodies() != nullptr && system_.bodies()->freeBodies()) {
        holdNearest(box, bodies);
    }
    if (scene.centred) {
        box.add(Box{Vec3{} - box.high, Vec3{} - box.low});
    }
    scene.low = box.low;
    scene.high = box.high;
    return scene;
}

} // namespace symplab
