// Finds the reader of each file, and joins what they have read.
#include "core/import/body_import.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "core/import/body_table.hpp"
#include "core/import/formats.hpp"
#include "core/import/sheet_orbits.hpp"
#include "core/import/sheet_units.hpp"
#include "core/model/errors.hpp"
#include "core/model/limits.hpp"

namespace symplab {
namespace {

std::vector<BodySheet> sheetsOf(const BodyFile& file, std::string_view columns) {
    try {
        for (const auto read : {readHorizons, readMercury, readExoplanetArchive, readCourseUniverse}) {
            if (std::vector<BodySheet> sheets = columns.empty() ? read(file.text) : std::vector<BodySheet>();
                !sheets.empty()) {
                return sheets;
            }
        }
        return {readBodyTable(file.text, columns)};
    } catch (const InputError& error) {
        throw InputError(error.field(), (file.name.empty() ? "" : file.name + ": ") + error.what());
    }
}

void addOnce(std::vector<std::string>& list, const std::vector<std::string>& more) {
    for (const std::string& text : more) {
        list.insert(list.end(), std::ranges::count(list, text) == 0 && list.size() < 20 ? 1 : 0, text);
    }
}

void join(BodySheet& whole, const BodySheet& part) {
    const auto agree = [&](std::string& own, const std::string& other, const char* what,
                           const char* setting) {
        if (!own.empty() && !other.empty() && own != other) {
            refuseBodies(fmt::format(
                "the tables have different {}, {} and {}; give them all the same{}", what, abridged(own),
                abridged(other),
                whole.clock.empty() && part.clock.empty() ? "" : fmt::format(" {} in Horizons", setting)));
        }
        own = own.empty() ? other : own;
    };
    const auto dayOf = [](const BodySheet& sheet) {
        return sheet.epoch ? "JD " + numberText(*sheet.epoch) : "";
    };
    std::string day = dayOf(whole);
    agree(day, dayOf(part), "epochs", "Start time");
    agree(whole.clock, part.clock, "time scales", "time scale of the Start time");
    agree(whole.origin, part.origin, "centres", "Coordinate Center");
    agree(whole.frame, part.frame, "frames", "Reference frame and Reference plane");
    whole.epoch = whole.epoch ? whole.epoch : part.epoch;
    whole.centre = whole.centre ? whole.centre : part.centre;
    whole.form += whole.form.find(part.form) != std::string::npos ? "" : " and " + part.form;
    whole.entries.insert(whole.entries.end(), part.entries.begin(), part.entries.end());
    whole.notes.insert(whole.notes.end(), part.notes.begin(), part.notes.end());
    whole.warnings.insert(whole.warnings.end(), part.warnings.begin(), part.warnings.end());
}

void addCentre(BodySheet& sheet) {
    const auto listed = [&](const Entry& entry) {
        return std::ranges::count(sheet.entries, entry.name, &Entry::name) > 0;
    };
    if (sheet.centre && !listed(*sheet.centre)) {
        sheet.notes.push_back(
            fmt::format("the centre, {}, is added at rest at the origin", abridged(sheet.centre->name)));
        sheet.entries.insert(sheet.entries.begin(), *sheet.centre);
    } else if (sheet.missed && !listed(*sheet.missed)) {
        const bool alone = sheet.entries.size() == 1;
        sheet.warnings.push_back(fmt::format(
            "the origin is a barycentre, and the {} is {}; add its own table", sheet.missed->name,
            alone ? "put there at rest, which is only near its true place" : "not among the bodies"));
        sheet.entries.insert(sheet.entries.begin(), alone ? 1 : 0, *sheet.missed);
    }
}

/// Gives each body the time from its own epoch to the common one.
void bringToOneEpoch(BodySheet& sheet) {
    for (const Entry& entry : sheet.entries) {
        sheet.epoch = sheet.epoch ? sheet.epoch : entry.epoch;
    }
    for (Entry& entry : sheet.entries) {
        const std::optional<double> since = entry.passage ? entry.passage : entry.epoch;
        if (!since) {
            continue;
        }
        if (!sheet.epoch) {
            refuseBodies(fmt::format(
                "{}: {} has a time of periapsis, but nothing gives the time of the start; add big.in",
                entry.place, abridged(entry.name)));
        }
        if (entry.epoch && entry.epoch != sheet.epoch) {
            if (entry.has(Field::X)) {
                refuseBodies(fmt::format("{}: {} has another epoch than the others, JD {}", entry.place,
                                         abridged(entry.name), *entry.epoch));
            }
            sheet.warnings.push_back(fmt::format(
                "{} is moved {:.6g} days along its conic to the common epoch, without the pull of the others",
                abridged(entry.name), *sheet.epoch - *entry.epoch));
        }
        entry.amounts[Field::Elapsed] = {*sheet.epoch - *since, "day"};
    }
}

} // namespace

ImportedBodies importBodies(const std::vector<BodyFile>& files, const Settings& settings) {
    const auto setting = [&](const char* key) { return settings.contains(key) ? settings.at(key) : ""; };
    std::optional<BodySheet> joined;
    for (const BodyFile& file : files) {
        for (BodySheet& sheet : sheetsOf(file, setting("columns"))) {
            if (joined) {
                join(*joined, sheet);
            } else {
                joined = std::move(sheet);
            }
        }
    }
    if (!joined || joined->entries.empty()) {
        refuseBodies("there are no bodies in it");
    }
    BodySheet& sheet = *joined;
    addCentre(sheet);
    if (sheet.entries.size() > limits::bodies) {
        refuseBodies(fmt::format("there are more bodies than the limit of {}", limits::bodies));
    }
    bringToOneEpoch(sheet);
    const ChosenUnits chosen = convertUnits(sheet, setting("units"), setting("G"));
    if (!sheet.offeredGravity.empty() && setting("G").empty() && chosen.units.empty()) {
        sheet.warnings.push_back(
            fmt::format("G = 1 is in use, but a comment gives G = {0}; set G={0} to use that",
                        abridged(sheet.offeredGravity)));
    }
    ImportedBodies imported{bodiesOf(sheet, chosen.gravity), chosen.units};
    imported.notes = {fmt::format(
        "{} bodies were read from {}{}{}", imported.bodies.size(), sheet.form,
        sheet.epoch ? fmt::format("; t = 0 is JD {} {}", numberText(*sheet.epoch), sheet.clock) : "",
        sheet.frame.empty() ? "" : ", in the frame " + abridged(sheet.frame))};
    imported.notes[0].erase(imported.notes[0].find_last_not_of(' ') + 1);
    addOnce(imported.notes, sheet.notes);
    addOnce(imported.warnings, sheet.warnings);
    return imported;
}

} // namespace symplab
