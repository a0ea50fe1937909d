#include "core/depiction/body_frame.hpp"

#include <algorithm>
#include <boost/math/tools/roots.hpp>
#include <cmath>
#include <numeric>
#include <sstream>

#include "core/math/conic.hpp"
#include "core/math/level_curves.hpp"
#include "core/math/orbital_elements.hpp"

namespace symplab {
namespace {

constexpr std::size_t mostZeroVelocityBodies = 3;

Vec3 tracedPlace(const double* trace, std::size_t body) {
    return {trace[6 * body], trace[6 * body + 1], trace[6 * body + 2]};
}

Separation tracedSeparation(const double* trace, Bodies::Pair pair) {
    return {tracedPlace(trace, pair.second) - tracedPlace(trace, pair.first),
            tracedPlace(trace + 3, pair.second) - tracedPlace(trace + 3, pair.first)};
}

/// Jacobi's constant of a body at rest in the turning frame.
double jacobiAtRest(double share, const Vec3& at) {
    return at.x * at.x + at.y * at.y + 2 * (1 - share) / length(at + Vec3{share, 0, 0}) +
           2 * share / length(at - Vec3{1 - share, 0, 0});
}

Vec3 collinearPoint(double share, double from, double to) {
    const auto push = [share](double x) {
        const double first = x + share, second = first - 1;
        return x - (1 - share) / (first * std::abs(first)) - share / (second * std::abs(second));
    };
    std::uintmax_t halvings = 60;
    return {boost::math::tools::bisect(push, from + 1e-12, to - 1e-12,
                                       boost::math::tools::eps_tolerance<double>(45), halvings)
                .first,
            0, 0};
}

} // namespace

std::optional<Bodies::Pair> pairIn(const System& system, const std::string& text) {
    const Bodies* bodies = system.bodies();
    std::string list = text;
    std::ranges::replace(list, ',', ' ');
    std::istringstream numbers(list);
    std::size_t first = 0, second = 0;
    if (bodies == nullptr || !bodies->freeBodies() || !(numbers >> first >> second) || numbers >> list ||
        first == second || std::min(first, second) == 0 || std::max(first, second) > bodies->list().size() ||
        !bodies->interact({first - 1, second - 1})) {
        return std::nullopt;
    }
    return Bodies::Pair{first - 1, second - 1};
}

ViewOptions withOwnFrame(const System& system, ViewOptions options) {
    if (options.follow.empty() && options.rotate.empty()) {
        options.follow = system.appearance().follow;
        options.rotate = system.appearance().rotate;
    }
    return options;
}

BodyFrame::BodyFrame(const System& system, const ViewOptions& options)
    : system_(&system), pair_(pairIn(system, options.rotate)) {
    const Bodies* bodies = system.bodies();
    if (bodies == nullptr || !bodies->freeBodies()) {
        return;
    }
    const std::vector<Body>& list = bodies->list();
    std::vector<double> weights(list.size());
    for (std::size_t i = 0; i < list.size(); ++i) {
        if (options.follow == std::to_string(i + 1)) {
            centred_ = true;
            weights[i] = 1;
            title_ = "Relative to " + bodies->bodyName(i);
        } else if (options.follow == "barycentre") {
            weights[i] = list[i].mass;
            title_ = "Relative to the barycentre";
        }
    }
    if (pair_) {
        for (const std::size_t i : {pair_->first, pair_->second}) {
            weights[i] = title_.empty() ? list[i].mass : weights[i];
        }
        title_ += (title_.empty() ? "Turning with " : ", turning with ") + bodies->pairName(*pair_);
    }
    if (const double total = std::accumulate(weights.begin(), weights.end(), 0.0); total > 0) {
        std::ranges::transform(weights, std::back_inserter(weights_),
                               [total](double weight) { return weight / total; });
    }
    findLandmarks();
}

void BodyFrame::findLandmarks() {
    if (!pair_) {
        return;
    }
    const Bodies& bodies = *system_->bodies();
    const std::vector<Body>& list = bodies.list();
    const Body &first = list[pair_->first], &second = list[pair_->second];
    const double mass = first.mass + second.mass, lighter = std::min(first.mass, second.mass);
    const double all = std::accumulate(list.begin(), list.end(), 0.0,
                                       [](double sum, const Body& body) { return sum + body.mass; });
    if (!(lighter > 1e-15 * mass) || all - mass > 0.01 * mass) {
        return;
    }
    share_ = second.mass / mass;
    const double height = std::sqrt(0.75);
    lagrangePoints_ = {collinearPoint(share_, -share_, 1 - share_),
                       collinearPoint(share_, 1 - share_, 3),
                       collinearPoint(share_, -3, -share_),
                       {0.5 - share_, height, 0},
                       {0.5 - share_, -height, 0}};
    if (share_ > 0.5) {
        // L2 is beyond the lighter body, and L4 ahead of it.
        std::swap(lagrangePoints_[1], lagrangePoints_[2]);
        std::swap(lagrangePoints_[3], lagrangePoints_[4]);
    }

    const Vec3 apart = second.position - first.position, passing = second.velocity - first.velocity;
    if (orbitalElements(apart, passing, bodies.gravity() * mass).eccentricity > 0.01 ||
        all - mass > 0.01 * lighter) {
        return;
    }
    std::vector<double> trace(6 * list.size());
    system_->toColumns(system_->facts().start.data(), trace.data());
    Pose pose = poseAt(trace.data());
    const LevelCurves curves([this](double x, double y) { return jacobiAtRest(share_, {x, y, 0}); },
                             {{-2, -2, 0}, {2, 2, 0}}, 600);
    for (std::size_t i = 0, count = 0; i < list.size() && count < mostZeroVelocityBodies; ++i) {
        if (i == pair_->first || i == pair_->second) {
            continue;
        }
        ++count;
        pose.origin = first.position + share_ * apart;
        const Vec3 r = (1 / length(apart)) * pose(list[i].position);
        pose.origin = first.velocity + share_ * passing;
        const Vec3 v = (1 / length(passing)) * pose(list[i].velocity) + Vec3{r.y, -r.x, 0};
        std::ranges::move(curves.at(jacobiAtRest(share_, r) - dot(v, v)), std::back_inserter(zeroVelocity_));
    }
}

BodyFrame::Pose BodyFrame::poseAt(const double* trace) const {
    Pose pose;
    for (std::size_t i = 0; i < weights_.size(); ++i) {
        pose.origin = pose.origin + weights_[i] * tracedPlace(trace, i);
    }
    if (pair_) {
        const auto [r, v] = tracedSeparation(trace, *pair_);
        pose.x = (1 / length(r)) * r;
        // A pair that falls along a line has no plane, and any will do.
        for (const Vec3& normal : {cross(r, v), cross(r, cross({0, 0, 1}, r)), Vec3{0, 1, 0}}) {
            if (length(normal) > 0) {
                pose.z = (1 / length(normal)) * normal;
                break;
            }
        }
        pose.y = cross(pose.z, pose.x);
    }
    return pose;
}

void BodyFrame::addLandmarks(Scene& scene, const double* trace) const {
    if (!pair_) {
        return;
    }
    const Vec3 apart = tracedSeparation(trace, *pair_).position;
    const Vec3 centre = poseAt(trace)(tracedPlace(trace, pair_->first) + share_ * apart);
    const auto placed = [&](const Vec3& point) { return centre + length(apart) * point; };
    for (std::vector<Vec3> line : zeroVelocity_) {
        std::ranges::transform(line, line.begin(), placed);
        scene.curves.push_back({.points = std::move(line),
                                .ink = {Ink::Role::Guide},
                                .width = 0.6,
                                .meaning = "Zero-velocity curve"});
    }
    for (std::size_t i = 0; i < lagrangePoints_.size(); ++i) {
        scene.markers.push_back({{placed(lagrangePoints_[i])}, {}, 0.7, Markers::Shape::Cross});
        scene.markers.back().meaning = "Lagrange point";
        scene.labels.push_back({"L" + std::to_string(i + 1), placed(lagrangePoints_[i])});
    }
}

std::vector<Vec3> BodyFrame::conicOf(std::size_t body, const double* trace) const {
    const Bodies* bodies = system_->bodies();
    const auto primary = bodies != nullptr && bodies->freeBodies() && body < bodies->list().size()
                             ? bodies->primaryOf(body)
                             : std::nullopt;
    if (!primary) {
        return {};
    }
    const auto [r, v] = tracedSeparation(trace, {*primary, body});
    std::vector<Vec3> points =
        conicThrough(r, v, bodies->gravity() * (bodies->list()[body].mass + bodies->list()[*primary].mass));
    const Pose pose = poseAt(trace);
    for (Vec3& point : points) {
        point = pose(tracedPlace(trace, *primary) + point);
    }
    return points;
}

} // namespace symplab
