// What a reader finds in a file, before units are converted and orbits become states.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/model/units.hpp"

namespace symplab {

enum class Field {
    Name,
    Primary,
    Mass,
    Gm,
    Radius,
    X,
    Y,
    Z,
    Vx,
    Vy,
    Vz,
    Axis, ///< semi-major
    Periapsis,
    Period,
    Eccentricity,
    Inclination,
    Node,
    Argument,
    Longitude, ///< of periapsis
    MeanAnomaly,
    TrueAnomaly,
    MeanLongitude,
    Elapsed, ///< since the body was at its anomaly
};

/// As a column is usually headed.
std::string_view fieldName(Field field);
Dimension dimensionOf(Field field);

struct Amount {
    double value = 0;
    std::string unit{}; ///< as written; empty where the file gives none
};

struct Entry {
    std::string name{};
    std::string place{};   ///< for messages: "row 3"
    std::string primary{}; ///< empty for the first body
    std::map<Field, Amount> amounts{};
    std::optional<double> epoch{};   ///< a Julian day, where it has one of its own
    std::optional<double> passage{}; ///< the day on which it is at its anomaly, where that is not its epoch

    bool has(Field field) const { return amounts.contains(field); }
    /// 0 where it has none.
    double value(Field field) const { return has(field) ? amounts.at(field).value : 0; }
};

struct BodySheet {
    std::string form{}; ///< "JPL Horizons vectors"
    std::vector<Entry> entries{};
    /// The body at rest at the origin, which the file implies and does not list.
    std::optional<Entry> centre{};
    /// A body near the origin, without which the others do not move as they should.
    std::optional<Entry> missed{};
    std::optional<double> epoch{}; ///< a Julian day
    /// Sheets go together where these agree, or are empty.
    std::string clock{};
    std::string origin{};
    std::string frame{};
    std::string units{};          ///< the system of a format that has its own
    std::string offeredGravity{}; ///< a G that a comment gives
    std::vector<std::string> notes{};
    std::vector<std::string> warnings{};
};

/// Throws InputError for the key `bodies`.
[[noreturn]] void refuseBodies(const std::string& message);
/// A number with a decimal point, also with Fortran's exponent; nothing for any other text.
std::optional<double> plainNumber(std::string_view text);
std::vector<std::string_view> linesOf(std::string_view text);
/// The parts between runs of the separators.
std::vector<std::string_view> wordsIn(std::string_view text, std::string_view separators = " \t\n");
std::string lowerCase(std::string_view text);

} // namespace symplab
