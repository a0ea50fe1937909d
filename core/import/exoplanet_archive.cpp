// A row a planet, and often a row for each paper on it, under comment lines. The units go with the columns'
// names. Source: the archive's Planetary Systems data column definitions.
#include <fmt/format.h>

#include <algorithm>

#include "core/import/formats.hpp"
#include "core/import/table_cells.hpp"
#include "core/import/table_titles.hpp"
#include "core/model/errors.hpp"

namespace symplab {
namespace {

struct ArchiveRow {
    std::size_t number = 0;
    std::map<std::string, std::string> cells{};

    std::string text(const std::string& key) const { return cells.contains(key) ? cells.at(key) : ""; }
    std::string host() const { return text(cells.contains("hostname") ? "hostname" : "pl_hostname"); }
    std::string name() const {
        return cells.contains("pl_name") ? text("pl_name") : host() + " " + text("pl_letter");
    }

    std::optional<double> value(const std::string& key) const {
        const std::string cell = text(key);
        const auto [withPoint, withComma] = readCellNumber(cell);
        if (!withPoint && !withComma && !cell.empty() && lowerCase(cell) != "nan" &&
            lowerCase(cell) != "null") {
            refuseBodies(fmt::format("row {}, column {}: '{}' is not a number", number, key, abridged(cell)));
        }
        // The archive groups no thousands.
        return cell.find(',') != std::string::npos ? withComma : withPoint;
    }

    /// Sets a field from the first of the columns, each with its unit, that has a value.
    bool fill(Entry& entry, Field field,
              std::initializer_list<std::pair<const char*, const char*>> columns) const {
        for (const auto& [key, unit] : columns) {
            if (const auto found = value(key); found && !entry.has(field)) {
                entry.amounts[field] = {*found, unit};
            }
        }
        return entry.has(field);
    }
};

std::vector<ArchiveRow> archiveRows(std::string_view text) {
    std::vector<ArchiveRow> rows;
    std::vector<std::string> titles;
    char delimiter = ',';
    std::size_t number = 0;
    for (const std::string_view line : linesOf(text)) {
        ++number;
        if (line.find_first_not_of(" \t,;") == std::string_view::npos || line.starts_with('#') ||
            line.starts_with("```") || line.starts_with("\"#")) {
            continue;
        }
        for (const char mark : {',', '\t', ';'}) {
            const auto cells =
                titles.empty() ? firstRecord(lowerCase(line), mark).cells : std::vector<std::string>();
            if (std::ranges::count(cells, "pl_name") + std::ranges::count(cells, "pl_letter") > 0 &&
                std::ranges::none_of(cells, [](const std::string& cell) { return titleKey(cell) == "vx"; })) {
                titles = cells;
                delimiter = mark;
            }
        }
        const std::vector<std::string> cells = firstRecord(line, delimiter).cells;
        if (titles.empty() && number > 1000) {
            break;
        }
        if (titles.empty() || lowerCase(cells[0]) == titles[0]) {
            if (!titles.empty() && firstRecord(lowerCase(line), delimiter).cells != titles) {
                refuseBodies(fmt::format("row {}: this is neither the header nor a planet", number));
            }
            continue;
        }
        if (cells.size() > titles.size() && !cells[titles.size()].empty()) {
            refuseBodies(fmt::format("row {}: it has {} cells, but the header has {}", number, cells.size(),
                                     titles.size()));
        }
        rows.push_back({number});
        for (std::size_t i = 0; i < std::min(cells.size(), titles.size()); ++i) {
            rows.back().cells[titles[i]] = cells[i];
        }
        if (rows.back().host() != rows[0].host()) {
            if (rows.back().host().empty() || rows[0].host().empty()) {
                refuseBodies(fmt::format("row {}: it names no host, and so is not a planet; remove it",
                                         rows[0].host().empty() ? rows[0].number : number));
            }
            refuseBodies(
                fmt::format("row {}: the table has planets of both {} and {}; filter the archive's table by "
                            "one host name",
                            number, abridged(rows[0].host()), abridged(rows.back().host())));
        }
    }
    return rows;
}

/// One a planet: the archive's default, or else the first.
std::vector<ArchiveRow> chosenRows(const std::vector<ArchiveRow>& rows) {
    std::vector<ArchiveRow> chosen;
    for (const ArchiveRow& row : rows) {
        const auto same = std::ranges::find(chosen, row.name(), &ArchiveRow::name);
        if (same == chosen.end() || trimmedCell(row.name()).empty()) {
            chosen.push_back(row);
        } else if (row.text("default_flag") == "1") {
            *same = row;
        }
    }
    return chosen;
}

Entry planetOf(const ArchiveRow& row, BodySheet& sheet) {
    using enum Field;
    Entry planet{row.name(), fmt::format("row {}", row.number)};
    if (!row.fill(planet, Period, {{"pl_orbper", "day"}}) &&
        !row.fill(planet, Axis, {{"pl_orbsmax", "au"}})) {
        refuseBodies(
            fmt::format("{}: {} has neither pl_orbper nor pl_orbsmax", planet.place, abridged(planet.name)));
    }
    if (!row.fill(planet, Mass,
                  {{"pl_bmasse", "mearth"},
                   {"pl_bmassj", "mjup"},
                   {"pl_masse", "mearth"},
                   {"pl_massj", "mjup"},
                   {"pl_msinie", "mearth"},
                   {"pl_msinij", "mjup"}})) {
        sheet.notes.push_back(fmt::format("{} has no mass in the table, and gets 0", abridged(planet.name)));
    }
    row.fill(planet, Radius, {{"pl_rade", "rearth"}, {"pl_radj", "rjup"}});
    row.fill(planet, Argument, {{"pl_orblper", "deg"}});
    if (!row.fill(planet, Eccentricity, {{"pl_orbeccen", ""}})) {
        sheet.notes.emplace_back("a planet without an eccentricity gets a circular orbit");
    }
    planet.passage = row.value("pl_tranmid");
    if (planet.passage) {
        planet.amounts[TrueAnomaly] = {90 - planet.value(Argument), "deg"};
    } else {
        planet.passage = row.value("pl_orbtper");
    }
    if (!planet.passage) {
        sheet.notes.emplace_back("a planet without a time of transit or periastron starts at its periastron");
    }
    sheet.epoch = sheet.epoch ? sheet.epoch : planet.passage;
    return planet;
}

} // namespace

std::vector<BodySheet> readExoplanetArchive(std::string_view text) {
    const std::vector<ArchiveRow> all = archiveRows(text), rows = chosenRows(all);
    if (rows.empty()) {
        return {};
    }
    BodySheet sheet{.form = "the NASA Exoplanet Archive",
                    .origin = rows[0].host(),
                    .units = "au day msun",
                    .notes = {"the planets are put in one plane, since the archive has no nodes"}};
    if (rows.size() < all.size()) {
        sheet.notes.emplace_back(
            "a planet with several rows takes the archive's default one, or else the first");
    }
    Entry star{rows[0].host().empty() ? "Star" : rows[0].host(), "the star"};
    for (const ArchiveRow& row : rows) {
        row.fill(star, Field::Mass, {{"st_mass", "msun"}});
        row.fill(star, Field::Radius, {{"st_rad", "rsun"}});
        sheet.entries.push_back(planetOf(row, sheet));
    }
    if (!star.has(Field::Mass)) {
        refuseBodies("the star has no mass; add the column st_mass, Stellar Mass, to the archive's table");
    }
    sheet.centre = star;
    return {sheet};
}

} // namespace symplab
