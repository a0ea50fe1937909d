#include "core/studies/section_plane.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <boost/math/tools/toms748_solve.hpp>
#include <cmath>
#include <numbers>

#include "core/model/errors.hpp"

namespace symplab {

SectionPlane::SectionPlane(const System& system, std::size_t degree, double level, double energy,
                           std::vector<double> anchor, bool falling)
    : system_(system),
      degree_(degree),
      level_(level),
      energy_(energy),
      anchor_(std::move(anchor)),
      falling_(falling) {
    const SystemFacts& facts = system.facts();
    for (std::size_t i = 0; i < 4; ++i) {
        place_[i] = facts.columnIndex.empty() ? i : facts.columnIndex[i];
        angle_[i % 2] = std::ranges::count(system.appearance().angles, facts.columns[i % 2]) > 0;
    }
    findRegion();
}

double SectionPlane::energyOf(const std::vector<double>& y) const {
    const std::vector<double> low(y.size(), 0.0);
    return system_.fault(y.data(), low.data()).ok() ? system_.energy(y.data(), low.data()) : NAN;
}

/// H is least in p where q stands still. Newton's method finds that at once for a quadratic kinetic energy.
std::vector<double> SectionPlane::lowestState(double u, double v) const {
    std::vector<double> y = anchor_, f(y.size()), direction(y.size(), 0.0), slope(y.size());
    const std::size_t p = place_[2 + degree_];
    y[index()] = level_;
    y[p] = 0;
    y[place_[1 - degree_]] = u;
    y[place_[3 - degree_]] = v;
    direction[p] = 1;
    for (int iteration = 0; iteration < 30; ++iteration) {
        system_.field(y.data(), f.data());
        system_.fieldProduct(y.data(), direction.data(), slope.data());
        const double change = f[index()] / slope[index()];
        if (!std::isfinite(change) || std::abs(change) <= 1e-12 * std::abs(y[p])) {
            break;
        }
        y[p] -= change;
    }
    return y;
}

double SectionPlane::excess(double u, double v) const {
    return energyOf(lowestState(u, v)) - energy_;
}

std::optional<std::vector<double>> SectionPlane::stateAt(const Vec3& point) const {
    std::vector<double> y = lowestState(point.x, point.y);
    double& p = y[place_[2 + degree_]];
    const double lowest = p;
    const auto surplus = [&](double more) {
        p = falling_ ? lowest - more : lowest + more;
        return energyOf(y) - energy_;
    };
    double far = 1e-8;
    while (surplus(far) < 0 && far < 1e100) {
        far *= 4;
    }
    if (!(surplus(0) < 0 && surplus(far) >= 0)) {
        return std::nullopt;
    }
    std::uintmax_t evaluations = 200;
    surplus(boost::math::tools::toms748_solve(surplus, 0.0, far, boost::math::tools::eps_tolerance<double>(),
                                              evaluations)
                .first);
    return y;
}

Vec3 SectionPlane::pointOf(const double* y) const {
    const double u = y[place_[1 - degree_]];
    return {angle_[1 - degree_] ? std::remainder(u, 2 * std::numbers::pi) : u, y[place_[3 - degree_]], 0};
}

Vec3 SectionPlane::usualReach() const {
    const auto usual = [&](std::size_t first) {
        const double size = std::hypot(anchor_[place_[first]], anchor_[place_[first + 1]]);
        return size > 0 ? size : 1;
    };
    return {usual(0), usual(2), 0};
}

Vec3 SectionPlane::descend(double goal) const {
    Vec3 seed = pointOf(anchor_.data()), reach = 0.25 * usualReach();
    const auto height = [this](const Vec3& point) {
        const double value = excess(point.x, point.y);
        return std::isfinite(value) ? value : HUGE_VAL;
    };
    for (int tries = 0; tries < 300 && !(height(seed) < goal); ++tries) {
        const Vec3 best = std::ranges::min({seed, seed + Vec3{reach.x}, seed - Vec3{reach.x},
                                            seed + Vec3{0, reach.y}, seed - Vec3{0, reach.y}},
                                           {}, height);
        reach = best == seed ? 0.5 * reach : reach;
        seed = best;
    }
    return seed;
}

std::pair<double, double> SectionPlane::usualEnergies() const {
    const Vec3 bottom = descend(-HUGE_VAL);
    const double own = energyOf(anchor_), depth = own - energyOf(lowestState(bottom.x, bottom.y));
    const double size = own != 0 ? std::abs(own) : 1;
    // A well may have no bottom, and the anchor may lie at rest on it.
    const double reach = depth > 1e-6 * size && depth < 1e3 * size ? depth : 0.9 * size;
    return {own - 0.95 * reach, own + reach};
}

bool SectionPlane::flood(const Vec3& seed) {
    constexpr auto side = static_cast<int>(cells);
    const Vec3 cell = (1.0 / side) * (high_ - low_);
    inside_.assign(cells * cells, false);
    std::vector<bool> seen = inside_;
    std::vector<std::pair<int, int>> open{
        {static_cast<int>((seed.x - low_.x) / cell.x), static_cast<int>((seed.y - low_.y) / cell.y)}};
    bool spills = false;
    for (bool first = true; !open.empty(); first = false) {
        const auto [i, j] = open.back();
        open.pop_back();
        if (i < 0 || j < 0 || i >= side || j >= side) {
            spills = spills || j < 0 || j >= side || !angle_[1 - degree_] || high_.x - low_.x < 6.28;
            continue;
        }
        const std::size_t at = static_cast<std::size_t>(j) * cells + static_cast<std::size_t>(i);
        if (!seen[at] && (first || excess(low_.x + (i + 0.5) * cell.x, low_.y + (j + 0.5) * cell.y) < 0)) {
            inside_[at] = true;
            open.insert(open.end(), {{i - 1, j}, {i + 1, j}, {i, j - 1}, {i, j + 1}});
        }
        seen[at] = true;
    }
    return spills;
}

void SectionPlane::findRegion() {
    const Vec3 reach = usualReach(), seed = descend(0);
    if (!(excess(seed.x, seed.y) < 0)) {
        throw InputError(
            "energy",
            fmt::format(
                "no motion on this plane has the energy {:.6g}; try a higher energy, or another plane",
                energy_));
    }
    const auto centreBox = [&](const Vec3& half) {
        low_ = seed - half;
        high_ = seed + half;
        if (angle_[1 - degree_]) {
            low_.x = -std::numbers::pi;
            high_.x = std::numbers::pi;
        }
        return flood(seed);
    };
    // A region without bounds is shown near the start.
    int doublings = 0;
    while (doublings < 7 && centreBox(std::ldexp(1.0, doublings) * reach)) {
        ++doublings;
    }
    if (doublings == 7) {
        centreBox(3 * reach);
        return;
    }
    // Then the box closes in on the region, which also resolves one that is small.
    for (int round = 0; round < 4; ++round) {
        const Vec3 cell = (1.0 / cells) * (high_ - low_), corner = low_;
        Vec3 least = seed, most = seed;
        for (std::size_t at = 0; at < inside_.size(); ++at) {
            const std::size_t row = at / cells;
            const Vec3 point = corner + Vec3{cell.x * (static_cast<double>(at % cells) + 0.5),
                                             cell.y * (static_cast<double>(row) + 0.5), 0};
            if (inside_[at]) {
                least = {std::min(least.x, point.x), std::min(least.y, point.y), 0};
                most = {std::max(most.x, point.x), std::max(most.y, point.y), 0};
            }
        }
        low_ = {std::max(low_.x, least.x - 1.5 * cell.x), std::max(low_.y, least.y - 1.5 * cell.y), 0};
        high_ = {std::min(high_.x, most.x + 1.5 * cell.x), std::min(high_.y, most.y + 1.5 * cell.y), 0};
        flood(seed);
    }
}

std::vector<Vec3> SectionPlane::spread(std::size_t count) const {
    std::vector<Vec3> points;
    // Multiples of the inverse plastic number and of its square fill a square evenly at every length.
    for (std::size_t k = 1; points.size() < count && k < 200 * count; ++k) {
        const double a = std::fmod(0.7548776662466927 * static_cast<double>(k), 1),
                     b = std::fmod(0.5698402909980532 * static_cast<double>(k), 1);
        const Vec3 point{std::lerp(low_.x, high_.x, a), std::lerp(low_.y, high_.y, b), 0};
        if (inside_[static_cast<std::size_t>(b * cells) * cells + static_cast<std::size_t>(a * cells)] &&
            excess(point.x, point.y) < 0) {
            points.push_back(point);
        }
    }
    return points;
}

} // namespace symplab
