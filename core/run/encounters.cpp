#include "core/run/encounters.hpp"

#include <algorithm>
#include <boost/math/tools/toms748_solve.hpp>
#include <cmath>

namespace symplab {
namespace {

using Pair = Bodies::Pair;

/// A little beyond the encounter distance, so that round-off does not decide on an approach to just that
/// distance, as on the Kepler orbit of e = 0.9.
double listedWithin(const Bodies& system) {
    return system.encounterDistance() * (1 + 1e-9);
}

Encounter locate(const Bodies& system, const Span& span, std::size_t k, Pair pair, SideStepper& side) {
    const std::size_t n = span.dimension;
    const double dt = span.info[k].dt;
    const auto encounterAt = [&](double after, double distance, const double* row) {
        return Encounter{span.times[k] + after, pair.first, pair.second, distance,
                         0.5 * (system.place(row, pair.first) + system.place(row, pair.second))};
    };
    if (side.approachFinder() != nullptr) {
        const auto [approach, row] =
            side.closest(span.row(k), span.row(k + 1), pair.first, pair.second, listedWithin(system));
        return encounterAt(approach.dt, approach.distance, row);
    }
    // Where a side step fails, the nearer end stands in for it.
    const auto rowAt = [&](double fraction) {
        const double* row = fraction < 1 ? side.step(span.row(k), fraction * dt) : nullptr;
        return row != nullptr ? row : span.row(fraction < 0.5 ? k : k + 1);
    };
    const auto opening = [&](double fraction) {
        const double* row = rowAt(fraction);
        const Separation s = system.separation(row, row + n, pair);
        return dot(s.position, s.velocity);
    };
    std::uintmax_t evaluations = 60;
    const auto narrow = [](double a, double b) { return b - a < 1e-14; };
    const auto [from, to] = boost::math::tools::toms748_solve(opening, 0.0, 1.0, narrow, evaluations);
    const double fraction = (from + to) / 2;
    const double* row = rowAt(fraction);
    return encounterAt(fraction * dt, length(system.separation(row, row + n, pair).position), row);
}

void findForPair(const Bodies& system, const Span& span, Pair pair, SideStepper& side,
                 std::vector<Encounter>& found) {
    const auto separationAt = [&](std::size_t k) {
        return system.separation(span.row(k), span.row(k) + span.dimension, pair);
    };
    Separation after = separationAt(0);
    for (std::size_t k = 0; k < span.count; ++k) {
        const Separation before = std::exchange(after, separationAt(k + 1));
        const double dt = span.info[k].dt;
        const double closing = dt * dot(before.position, before.velocity),
                     opening = dt * dot(after.position, after.velocity);
        if (!(closing < 0 && opening >= 0)) {
            continue;
        }
        const double distance = std::min(length(before.position), length(after.position));
        const double wayIn = std::abs(dt) * length(before.velocity),
                     wayOut = std::abs(dt) * length(after.velocity);
        const double reach = wayIn + wayOut;
        // On a circle r·v changes sign by round-off alone.
        const bool turns = opening - closing > 1e-13 * distance * reach + 4e-10 * wayIn * wayOut;
        if (turns && distance - reach < listedWithin(system)) {
            if (const Encounter encounter = locate(system, span, k, pair, side);
                encounter.distance < listedWithin(system)) {
                found.push_back(encounter);
            }
        }
    }
}

} // namespace

void findEncounters(const Bodies& system, const Span& span, SideStepper& side,
                    std::vector<Encounter>& found) {
    const auto known = std::ssize(found);
    for (std::size_t i = 0; i < system.list().size() && side.outcome().status != Status::Cancelled; ++i) {
        for (std::size_t j = i + 1; j < system.list().size(); ++j) {
            if (system.interact({i, j})) {
                findForPair(system, span, {i, j}, side, found);
            }
        }
    }
    std::ranges::sort(found.begin() + known, found.end(), {},
                      [](const Encounter& e) { return std::abs(e.t); });
}

void findEscapes(const Bodies& system, double t, const double* y, std::vector<Escape>& escapes) {
    const std::vector<Body>& bodies = system.list();
    const auto staying = [&](std::size_t i) {
        return std::ranges::find(escapes, i, &Escape::body) == escapes.end();
    };
    // Everything is seen from the first body, since only separations are known.
    const auto stateOf = [&](std::size_t i) { return system.separation(y, nullptr, {0, i}); };
    double mass = 0, size = 0;
    Vec3 moment, momentum;
    for (std::size_t i = 0; i < bodies.size(); ++i) {
        size = std::max(size, length(bodies[i].position - bodies[0].position));
        if (staying(i)) {
            mass += bodies[i].mass;
            moment = moment + bodies[i].mass * stateOf(i).position;
            momentum = momentum + bodies[i].mass * stateOf(i).velocity;
        }
    }
    for (std::size_t i = bodies.size(); i-- > 0 && escapes.size() + 1 < bodies.size();) {
        const double rest = mass - bodies[i].mass;
        if (!(rest > 1e-9 * mass)) {
            continue;
        }
        const Separation own = stateOf(i);
        const Vec3 centre = (1 / rest) * (moment - bodies[i].mass * own.position);
        const Vec3 r = own.position - centre;
        const Vec3 v = own.velocity - (1 / rest) * (momentum - bodies[i].mass * own.velocity);
        const double distance = length(r);
        bool leaves = distance > 3 * size && t * dot(r, v) > 0 &&
                      distance * dot(v, v) > 2.1 * system.gravity() * mass && staying(i);
        // The rest acts as one point mass once nearly all of its mass is close to its centre.
        double spread = 0;
        for (std::size_t j = 0; leaves && j < bodies.size(); ++j) {
            spread += j != i && staying(j) ? bodies[j].mass * length(stateOf(j).position - centre) : 0;
            leaves = 5 * spread < rest * distance;
        }
        if (leaves) {
            escapes.push_back({t, i});
            return;
        }
    }
}

} // namespace symplab
