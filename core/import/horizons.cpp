// Each table stands between $$SOE and $$EOE, under a header of "Key : value" lines and a sheet of physical
// data. Its rows are CSV under a line of titles, or a date followed by labelled numbers. The header's own X
// and EC lines belong to another epoch. Source: JPL's Horizons System Manual.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "core/import/formats.hpp"
#include "core/import/known_bodies.hpp"
#include "core/import/table_cells.hpp"
#include "core/math/conic.hpp"
#include "core/model/errors.hpp"

namespace symplab {
namespace {

constexpr std::size_t nowhere = std::string_view::npos;

/// "Earth (399)" in its parts. The number is -1 where the brackets hold none.
std::pair<std::string, int> nameAndNumber(std::string_view text) {
    const std::size_t open = text.rfind('(');
    if (open == nowhere || open == 0) {
        return {std::string(text), -1};
    }
    const double number = plainNumber(text.substr(open + 1, text.rfind(')') - open - 1)).value_or(-1);
    return {std::string(trimmedCell(text.substr(0, open))),
            number >= 0 && number < 1000 ? static_cast<int>(number) : -1};
}

Entry knownEntry(const KnownBody& known) {
    return {std::string(known.name),
            "the centre",
            "",
            {{Field::Gm, {known.gm, "km^3/s^2"}}, {Field::Radius, {known.radius, "km"}}}};
}

class HorizonsTable {
public:
    HorizonsTable(std::string_view header, std::string_view rows)
        : header_(linesOf(header)), target_(setting("Target body name")) {
        if (target_.empty()) {
            refuseBodies(
                "this Horizons table has no header, which tells its body, centre and units; save the whole "
                "output");
        }
        readFirstRow(rows);
    }

    BodySheet sheet() const {
        const bool elements = values_.contains("EC");
        const std::string units = setting("Output units"), site = setting("Center-site name");
        requireGeometricStates(units);
        if (!site.empty() && site != "BODY CENTER" && site != "GEOCENTRIC") {
            refuse(fmt::format(
                "is seen from the site {}; set Coordinate Center to the centre of a body, such as 500@10",
                abridged(site)));
        }
        const std::string length = units.starts_with("AU") ? "au" : "km",
                          time = units.starts_with("KM-S") ? "s" : "day";
        const std::string plane = setting("Coordinate syst") + setting("Reference plane");
        const auto [name, id] = nameAndNumber(target_);
        BodySheet sheet{.form = elements ? "JPL Horizons elements" : "JPL Horizons vectors",
                        .epoch = value("JD"),
                        .clock = clock_,
                        .origin = setting("Center body name"),
                        .frame = setting("Reference frame") + (plane.empty() ? "" : ", " + plane),
                        .units = length + " " + time + (length == "au" ? " msun" : " kg")};
        const int centre = nameAndNumber(sheet.origin).second;
        if (const KnownBody* known = centre == 0    ? knownBody(10)
                                     : centre >= 10 ? knownBody(centre)
                                                    : nullptr) {
            (centre == 0 ? sheet.missed : sheet.centre) = knownEntry(*known);
        } else if (centre < 0 || centre > 9) {
            sheet.warnings.push_back(fmt::format("the centre {} is left out, since its mass is not known",
                                                 abridged(sheet.origin)));
        }

        Entry entry{name, abridged(name)};
        const auto [r, v] = elements ? stateOfElements(readUnitSystem(sheet.units))
                                     : std::pair{Vec3{value("X"), value("Y"), value("Z")},
                                                 Vec3{value("VX"), value("VY"), value("VZ")}};
        const std::string speed = length + "/" + time;
        entry.amounts = {{Field::X, {r.x, length}}, {Field::Y, {r.y, length}}, {Field::Z, {r.z, length}},
                         {Field::Vx, {v.x, speed}}, {Field::Vy, {v.y, speed}}, {Field::Vz, {v.z, speed}}};
        weigh(entry, id, sheet);
        sheet.entries = {entry};
        return sheet;
    }

private:
    [[noreturn]] void refuse(const std::string& clause) const {
        refuseBodies(fmt::format("the Horizons table of {} {}", abridged(target_), clause));
    }

    void requireGeometricStates(const std::string& units) const {
        if (!values_.contains("EC") && !values_.contains("X") && !values_.contains("VX") && units.empty()) {
            refuse(
                "is an observer table, which has no velocities in space; set Ephemeris Type to Vector Table "
                "(EPHEM_TYPE=VECTORS)");
        }
        if (!units.starts_with("AU-D") && !units.starts_with("KM-S") && !units.starts_with("KM-D")) {
            refuse("has no line 'Output units' with AU-D, KM-S or KM-D");
        }
        if (const std::string type = setting("Output type");
            !type.empty() && !type.starts_with("GEOMETRIC")) {
            refuse("is corrected for light time; set Vector correction to geometric states (VEC_CORR=NONE)");
        }
    }

    /// The value on the last line "key : value {source}".
    std::string setting(std::string_view key) const {
        const auto line = std::find_if(header_.rbegin(), header_.rend(), [&](std::string_view some) {
            return trimmedCell(some).starts_with(key) && some.find(':') != nowhere;
        });
        const std::string_view rest = line == header_.rend() ? "" : line->substr(line->find(':') + 1);
        return std::string(trimmedCell(rest.substr(0, rest.find('{'))));
    }

    double value(const std::string& key) const {
        if (!values_.contains(key)) {
            refuse(
                fmt::format("has no {} in its first row; choose state vectors with velocities (VEC_TABLE=2) "
                            "and keep their labels or CSV titles",
                            key));
        }
        return values_.at(key);
    }

    void readFirstRow(std::string_view rows) {
        std::vector<std::string_view> lines = linesOf(rows), words;
        std::erase_if(lines, [](std::string_view line) { return trimmedCell(line).empty(); });
        if (lines.empty()) {
            refuse("has no rows");
        }
        const auto keep = [this](std::string_view key, std::string_view text) {
            if (const std::optional<double> number = plainNumber(text)) {
                values_.try_emplace(std::string(trimmedCell(key)), *number);
            }
        };
        const auto titles = std::find_if(header_.rbegin(), header_.rend(), [](std::string_view line) {
            return trimmedCell(line).starts_with("JD");
        });
        if (titles == header_.rend()) {
            return;
        }
        words = wordsIn(*titles, " \t,");
        clock_ = words[0].substr(2);
        keep("JD", wordsIn(lines[0], " \t,=").empty() ? "" : wordsIn(lines[0], " \t,=")[0]);
        if (titles->find(',') != nowhere) {
            const auto keys = firstRecord(*titles, ',').cells, cells = firstRecord(lines[0], ',').cells;
            for (std::size_t i = 0; i < std::min(keys.size(), cells.size()); ++i) {
                keep(keys[i], cells[i]);
            }
            return;
        }
        // Without labels of their own, the lines follow the lines of titles.
        auto above = titles.base();
        for (std::size_t i = 1;
             i < lines.size() && lines[i].find("A.D.") == nowhere && lines[i].find("B.C.") == nowhere; ++i) {
            const bool labelled = lines[i].find('=') != nowhere;
            const auto keys = above != header_.end() ? wordsIn(*above++) : std::vector<std::string_view>();
            words = wordsIn(lines[i], " \t=");
            for (std::size_t k = labelled ? 1 : 0; k < words.size() && (labelled || k < keys.size());
                 k += labelled ? 2 : 1) {
                keep(labelled ? words[k - 1] : keys[k], words[k]);
            }
        }
    }

    /// With the GM that Horizons made them with, which gives its own vectors back.
    std::pair<Vec3, Vec3> stateOfElements(const UnitSystem& units) const {
        const std::string line = setting("Keplerian GM") + setting("System GM");
        const std::vector<std::string_view> words = wordsIn(line);
        const double number = words.size() > 1 ? plainNumber(words[0]).value_or(0) : 0;
        const Unit unit = words.size() > 1 ? readUnit(words[1]).value_or(Unit()) : Unit();
        if (!(number > 0) || unit.dimension != dimensionOf(Field::Gm)) {
            refuse("has no line 'Keplerian GM', without which its elements give no velocity");
        }
        const Conic conic{value("QR"), value("EC"), value("IN"), value("OM"), value("W"), 0, value("TA")};
        if (!(conic.periapsis > 0 && conic.eccentricity >= 0)) {
            refuse("needs QR above 0, and EC of 0 or more");
        }
        return stateOn(conic, number * units.factorFrom(unit));
    }

    /// The number after one of the labels and its "=", in the sheet of physical data.
    std::optional<double> datum(std::initializer_list<std::string_view> labels) const {
        for (const std::string_view line : header_) {
            std::string packed(line);
            std::erase(packed, ' ');
            for (const std::string_view label : labels) {
                const std::size_t at = packed.find(label);
                if (at == nowhere || packed.starts_with("Keplerian") ||
                    (at > 0 && label.size() <= 4 && packed[at - 1] > '9')) {
                    continue;
                }
                const auto signs = std::ranges::count(packed.substr(0, at + label.size()), '=');
                const std::vector<std::string_view> parts = wordsIn(line, "=");
                const auto words = signs < std::ssize(parts)
                                       ? wordsIn(parts[static_cast<std::size_t>(signs)], " ~")
                                       : std::vector<std::string_view>();
                if (const auto number =
                        words.empty() ? std::nullopt : plainNumber(words[0].substr(0, words[0].find("+-")))) {
                    return number;
                }
            }
        }
        return std::nullopt;
    }

    void weigh(Entry& entry, int id, BodySheet& sheet) const {
        const KnownBody* known = knownBody(id);
        // The sheet of a barycentre may be that of its planet.
        const auto own = id >= 1 && id <= 9
                             ? std::nullopt
                             : datum({"GM,km^3/s^2=", "GM(km^3/s^2)=", "GM(planet)km^3/s^2=", "GM="});
        entry.amounts[Field::Gm] = {own.value_or(known != nullptr ? known->gm : 0), "km^3/s^2"};
        entry.amounts[Field::Radius] = {known != nullptr ? known->radius : datum({"RAD="}).value_or(0), "km"};
        if (!own) {
            sheet.notes.push_back(
                known != nullptr ? "masses that the file does not give are those of JPL's DE440"
                                 : fmt::format("{} has no known mass, and gets 0", abridged(entry.name)));
        }
    }

    std::vector<std::string_view> header_;
    std::string target_;
    std::string clock_;
    std::map<std::string, double> values_;
};

} // namespace

std::vector<BodySheet> readHorizons(std::string_view text) {
    std::vector<BodySheet> sheets;
    // A user's own table may quote Horizons in its comments.
    if (std::ranges::none_of(linesOf(text), [](std::string_view line) {
            return trimmedCell(line).starts_with("$$SOE") || line.starts_with("Target body name:");
        })) {
        return sheets;
    }
    for (std::size_t start = 0; (start = text.find("$$SOE")) != nowhere;) {
        const std::size_t end = std::min(text.find("$$EOE", start + 5), text.size());
        sheets.push_back(
            HorizonsTable(text.substr(0, start), text.substr(start + 5, end - start - 5)).sheet());
        text.remove_prefix(end);
    }
    if (sheets.empty()) {
        refuseBodies("this Horizons output has no table between $$SOE and $$EOE");
    }
    return sheets;
}

} // namespace symplab
