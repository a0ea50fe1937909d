#include "core/import/sheet_units.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "core/model/errors.hpp"
#include "core/model/parameter.hpp"

namespace symplab {
namespace {

constexpr const char* astronomersUnits = "au day msun";

/// A field with a unit as it is written, and what that means. There is one for each that occurs.
using Uses = std::map<std::pair<Field, std::string>, std::optional<Unit>>;

Uses usesIn(const BodySheet& sheet) {
    Uses uses;
    for (const Entry& entry : sheet.entries) {
        for (const auto& [field, amount] : entry.amounts) {
            const auto [use, fresh] = uses.try_emplace({field, amount.unit});
            if (const auto unit = fresh ? readUnit(amount.unit) : std::nullopt;
                unit && unit->dimension == dimensionOf(field)) {
                use->second = unit;
            }
        }
    }
    return uses;
}

/// Whether the motion depends on the field's unit of length, time or mass.
bool setsTheScale(Field field) {
    return field != Field::Radius && dimensionOf(field).angle == 0 && dimensionOf(field) != Dimension{};
}

/// The size of one part of the units, where all that have only that part agree on it.
class Agreement {
public:
    void meet(double size, const std::string& name) {
        exact_ = exact_ && (size_ == 0 || std::abs(size / size_ - 1) < 1e-12);
        named_ = named_ && (name_.empty() || name == name_);
        size_ = size;
        name_ = name;
    }
    double size() const { return size_; }
    const std::string& name() const { return name_; }
    bool exact() const { return exact_; }
    /// As `exact`, but for factors such as 10^6.
    bool named() const { return named_; }

private:
    double size_ = 0;
    std::string name_;
    bool exact_ = true;
    bool named_ = true;
};

class UnitChoice {
public:
    explicit UnitChoice(BodySheet& sheet) : sheet_(sheet), uses_(usesIn(sheet)) {
        for (const auto& [use, unit] : uses_) {
            if (!unit || !setsTheScale(use.first)) {
                continue;
            }
            const double time = unit->time.empty() ? 1 : readUnit(unit->time).value_or(Unit()).size;
            const Dimension& powers = unit->dimension;
            if (powers.length != 0) {
                length_.meet(std::pow(unit->size / std::pow(time, powers.time), 1.0 / powers.length),
                             unit->length);
            }
            if (powers.time != 0) {
                time_.meet(powers.length == 0 ? unit->size : time, unit->time);
            }
            if (powers.mass != 0) {
                mass_.meet(unit->size, unit->mass);
            }
        }
    }

    bool anyUnits() const { return length_.size() + time_.size() + mass_.size() > 0; }

    /// With a G of the user's, the numbers are taken as they stand. That takes one consistent set of units.
    std::optional<UnitSystem> asTheyStand() {
        if (!length_.exact() || !time_.exact() || !mass_.exact()) {
            throw InputError(
                "G",
                "G is given, but the table's units disagree, so its numbers cannot be taken as they stand; "
                "leave G out, and they are converted, or set units to those of G");
        }
        const bool whole = length_.size() * time_.size() * mass_.size() > 0;
        std::optional<UnitSystem> units = whole ? std::optional(named()) : std::nullopt;
        for (const auto& [use, unit] : uses_) {
            if (setsTheScale(use.first) && units && (!unit || units->factorFrom(*unit) != 1)) {
                units.reset();
            }
            if (!unit && !use.second.empty()) {
                refuseUnless(dimensionOf(use.first).angle == 0, use);
                sheet_.notes.push_back(fmt::format(
                    "the unit '{}' is not understood; with G given, its numbers are taken as they stand",
                    abridged(use.second)));
            }
        }
        for (auto& [use, unit] : uses_) {
            factors_[use] = !unit || setsTheScale(use.first) ? 1
                            : use.first != Field::Radius     ? unit->size
                            : length_.size() > 0             ? unit->size / length_.size()
                                                             : 1;
        }
        return units;
    }

    UnitSystem ownSystem() {
        for (const auto& [use, unit] : uses_) {
            refuseUnless(unit || use.second.empty(), use);
            if (!unit && setsTheScale(use.first) && (use.first != Field::Mass || !guessMassUnit())) {
                throw InputError("units",
                                 fmt::format("body table: the column {} has no unit, and others have; give "
                                             "it one, or set units, as in units=\"au day msun\"",
                                             fieldName(use.first)));
            }
        }
        if (!sheet_.units.empty()) {
            return readUnitSystem(sheet_.units);
        }
        if (mass_.size() == 0) {
            mass_.meet(1, length_.name() == "m" || length_.name() == "km" ? "kg" : "msun");
        }
        const bool consistent =
            length_.size() * time_.size() > 0 && length_.named() && time_.named() && mass_.named();
        return consistent ? named() : readUnitSystem(astronomersUnits);
    }

    /// A column without a unit is in that system already, and a radius in the unit of the lengths.
    void aimAt(const std::optional<UnitSystem>& units) {
        for (const auto& [use, unit] : uses_) {
            refuseUnless(unit || use.second.empty(), use);
            const bool angle = dimensionOf(use.first).angle != 0;
            double& factor = factors_[use] = !unit   ? 1
                                             : angle ? unit->size
                                             : units ? units->factorFrom(*unit)
                                                     : 1;
            if (!unit && units && use.first == Field::Radius && length_.size() > 0) {
                factor = units->factorFrom({dimensionOf(Field::Radius), length_.size()});
            } else if (!unit && units && use.first == Field::Mass && guessed_) {
                factor = units->factorFrom(*guessed_);
            }
        }
    }

    void convert(double gravity) {
        for (Entry& entry : sheet_.entries) {
            for (auto& [field, amount] : entry.amounts) {
                amount = {amount.value * factors_.at({field, amount.unit})};
            }
            if (entry.has(Field::Gm)) {
                entry.amounts[Field::Mass] = {entry.value(Field::Gm) / gravity};
            }
        }
    }

private:
    UnitSystem named() const {
        return readUnitSystem(fmt::format("{} {} {}", length_.name(), time_.name(), mass_.name()));
    }

    static void refuseUnless(bool understood, const std::pair<Field, std::string>& use) {
        const Dimension kind = dimensionOf(use.first);
        if (!understood) {
            refuseBodies(
                fmt::format("the column {} has the unit '{}', which is not understood as one of its kind; "
                            "write one such as {}{}",
                            fieldName(use.first), abridged(use.second),
                            kind.angle != 0    ? "deg or rad"
                            : kind.mass != 0   ? "kg, 10^24 kg or Msun"
                            : kind.length == 3 ? "km^3/s^2"
                            : kind.length == 0 ? "day or yr"
                            : kind.time != 0   ? "km/s or au/day"
                                               : "km, 10^6 km or au",
                            kind.angle != 0 ? "" : ", or give G to take the numbers as they stand"));
        }
    }

    /// Among lengths in au, masses about 1 are suns. Those of 10^15 and more are kilograms.
    bool guessMassUnit() {
        double heaviest = 0;
        for (const Entry& entry : sheet_.entries) {
            heaviest = std::max(heaviest, entry.value(Field::Mass));
        }
        const bool astronomical = length_.name() == "au" || length_.name() == "pc";
        const char* name = astronomical && heaviest < 200                                 ? "msun"
                           : heaviest > 1e15 && heaviest < 1e33 && length_.name() != "cm" ? "kg"
                                                                                          : "";
        guessed_ = readUnit(name);
        if (guessed_) {
            mass_.meet(guessed_->size, name);
            sheet_.warnings.push_back(
                fmt::format("the masses have no unit, and are taken to be in {}", name));
        }
        return guessed_.has_value();
    }

    BodySheet& sheet_;
    Uses uses_;
    std::map<Uses::key_type, double> factors_;
    Agreement length_, time_, mass_;
    std::optional<Unit> guessed_;
};

} // namespace

ChosenUnits convertUnits(BodySheet& sheet, const std::string& units, const std::string& gravity) {
    UnitChoice choice(sheet);
    std::optional<UnitSystem> system;
    if (units.empty() && sheet.units.empty() && !gravity.empty()) {
        system = choice.asTheyStand();
    } else {
        if (!units.empty() || choice.anyUnits()) {
            system = units.empty() ? choice.ownSystem() : readUnitSystem(units);
        }
        choice.aimAt(system);
    }
    ChosenUnits chosen{system ? system->text() : "", system ? system->gravity() : 1};
    if (!gravity.empty()) {
        chosen.gravity = readNumber({.key = "G", .allowed = positive}, gravity);
    }
    if (!system && gravity.empty() &&
        std::ranges::any_of(sheet.entries, [](const Entry& entry) { return entry.has(Field::Gm); })) {
        sheet.notes.emplace_back("GM serves as the mass, with G = 1");
    }
    choice.convert(chosen.gravity);
    return chosen;
}

} // namespace symplab
