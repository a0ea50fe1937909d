#include "core/import/sheet_orbits.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include "core/import/table_cells.hpp"
#include "core/math/conic.hpp"
#include "core/model/errors.hpp"

namespace symplab {
namespace {

[[noreturn]] void refuseOrbit(const Entry& entry, const std::string& cause) {
    refuseBodies(fmt::format("{}: {}", entry.place, cause));
}

bool hasOrbit(const Entry& entry) {
    return entry.value(Field::Axis) != 0 || entry.value(Field::Periapsis) != 0 ||
           entry.value(Field::Period) != 0;
}

double periapsisOf(const Entry& entry, double gm) {
    const double e = entry.value(Field::Eccentricity), a = entry.value(Field::Axis),
                 period = entry.value(Field::Period);
    if (e < 0 || period < 0 || entry.value(Field::Periapsis) < 0 || (a < 0 && e < 1)) {
        refuseOrbit(entry, "e, q and the period cannot be negative, and a only on a hyperbola");
    }
    if (entry.value(Field::Periapsis) > 0) {
        return entry.value(Field::Periapsis);
    }
    if (e == 1 || (e > 1 && a == 0)) {
        refuseOrbit(entry, fmt::format("an orbit with e = {} has no {}; give its periapsis q", e,
                                       a == 0 ? "period" : "finite a"));
    }
    return std::abs(1 - e) *
           (a != 0 ? std::abs(a) : std::cbrt(gm * std::pow(period / (2 * std::numbers::pi), 2)));
}

Conic conicOf(const Entry& entry, double gm) {
    using enum Field;
    Conic conic{periapsisOf(entry, gm), entry.value(Eccentricity), entry.value(Inclination),
                entry.value(Node),      entry.value(Argument),     entry.value(MeanAnomaly)};
    conic.elapsed = entry.value(Elapsed);
    // Longitudes are counted against the motion of a retrograde orbit.
    const double sense = std::abs(std::remainder(conic.inclination, 360)) > 90 ? -1 : 1;
    if (!entry.has(Argument) && entry.has(Longitude)) {
        conic.argument = sense * (entry.value(Longitude) - conic.node);
    }
    if (!entry.has(MeanAnomaly) && entry.has(TrueAnomaly)) {
        conic.trueAnomaly = entry.value(TrueAnomaly);
        if (!(1 + conic.eccentricity * std::cos(entry.value(TrueAnomaly) * std::numbers::pi / 180) > 0)) {
            refuseOrbit(entry, "the true anomaly f lies beyond the asymptotes of this orbit");
        }
    } else if (!entry.has(MeanAnomaly) && entry.has(MeanLongitude)) {
        conic.meanAnomaly = sense * (entry.value(MeanLongitude) - conic.node) - conic.argument;
    }
    return conic;
}

/// By name or by number. Several, joined by "+", stand for their barycentre.
std::vector<std::size_t> primariesOf(const Entry& entry, const std::vector<Entry>& entries) {
    const auto placeOf = [&](std::string_view name) {
        const auto named =
            std::ranges::find_if(entries, [&](const Entry& other) { return sameName(other.name, name); });
        const double number = plainNumber(name).value_or(0);
        const bool numbered =
            number >= 1 && number <= static_cast<double>(entries.size()) && number == std::round(number);
        return named == entries.end() && numbered ? static_cast<std::size_t>(number) - 1
                                                  : static_cast<std::size_t>(named - entries.begin());
    };
    if (entry.primary.empty() || placeOf(entry.primary) < entries.size()) {
        return {entry.primary.empty() ? 0 : placeOf(entry.primary)};
    }
    std::vector<std::size_t> places;
    for (const std::string_view name : wordsIn(entry.primary, "+")) {
        places.push_back(placeOf(trimmedCell(name)));
    }
    if (places.empty() || std::ranges::max(places) == entries.size()) {
        refuseOrbit(entry,
                    fmt::format("the primary '{}' is not a body of the table", abridged(entry.primary)));
    }
    return places;
}

void putInOrbit(const Entry& entry, const std::vector<std::size_t>& primaries, double gravity,
                const std::vector<Body>& bodies, Body& body) {
    double mass = 0;
    for (const std::size_t i : primaries) {
        mass += bodies[i].mass;
    }
    const double gm = gravity * (mass + body.mass);
    if (!(gm > 0)) {
        refuseOrbit(entry, "neither this body nor its primary has a mass, so there is no orbit");
    }
    std::tie(body.position, body.velocity) = stateOn(conicOf(entry, gm), gm);
    for (const std::size_t i : primaries) {
        const double share = mass > 0 ? bodies[i].mass / mass : 1 / static_cast<double>(primaries.size());
        body.position = body.position + share * bodies[i].position;
        body.velocity = body.velocity + share * bodies[i].velocity;
    }
}

} // namespace

std::vector<Body> bodiesOf(const BodySheet& sheet, double gravity) {
    using enum Field;
    const std::vector<Entry>& entries = sheet.entries;
    std::vector<Body> bodies;
    std::map<std::size_t, std::vector<std::size_t>> waiting;
    for (const Entry& entry : entries) {
        if (entry.value(Mass) < 0 || entry.value(Radius) < 0) {
            refuseOrbit(entry, "a mass and a radius are 0 or more");
        }
        if (hasOrbit(entry)) {
            waiting[bodies.size()] = primariesOf(entry, entries);
        } else if (!entry.has(X) && !bodies.empty()) {
            refuseOrbit(entry, "the orbit has no size; give a, q or a period");
        }
        bodies.push_back({entry.name,
                          entry.value(Mass),
                          {entry.value(X), entry.value(Y), entry.value(Z)},
                          {entry.value(Vx), entry.value(Vy), entry.value(Vz)},
                          entry.value(Radius)});
    }
    while (!waiting.empty()) {
        const auto next = std::ranges::find_if(waiting, [&](const auto& body) {
            return std::ranges::none_of(body.second,
                                        [&](std::size_t primary) { return waiting.contains(primary); });
        });
        if (next == waiting.end()) {
            refuseOrbit(entries[waiting.begin()->first],
                        "this body has an orbit, but no primary that is at rest; put the central body first, "
                        "with its mass and with empty elements");
        }
        putInOrbit(entries[next->first], next->second, gravity, bodies, bodies[next->first]);
        waiting.erase(next);
    }
    for (std::size_t i = 0; i < bodies.size(); ++i) {
        const auto& [name, mass, r, v, radius] = bodies[i];
        if (!std::ranges::all_of(std::array{mass, radius, r.x, r.y, r.z, v.x, v.y, v.z},
                                 [](double x) { return std::isfinite(x); })) {
            refuseOrbit(entries[i], "these numbers are too large or too small to give a place");
        }
    }
    return bodies;
}

} // namespace symplab
