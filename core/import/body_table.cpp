#include "core/import/body_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <optional>
#include <string>

#include "core/import/table_cells.hpp"
#include "core/import/table_header.hpp"
#include "core/import/table_titles.hpp"
#include "core/model/errors.hpp"
#include "core/model/limits.hpp"

namespace symplab {
namespace {

struct Row {
    std::size_t number = 0; ///< of its first line in the text
    std::vector<std::string> cells{};
};

bool holdsText(const TableColumns& columns, std::size_t place) {
    return std::ranges::any_of(columns, [&](const auto& column) {
        return column.first <= Field::Primary && column.second.place == place;
    });
}

/// The start of a cell, for a message.
std::string excerpt(std::string_view cell) {
    std::size_t length = std::min({cell.size(), cell.find('\n'), std::size_t{40}});
    while (length > 0 && length < cell.size() &&
           (static_cast<unsigned char>(cell[length]) & 0xC0U) == 0x80U) {
        --length;
    }
    return fmt::format("'{}{}'", cell.substr(0, length), length < cell.size() ? "…" : "");
}

[[noreturn]] void refuse(const Row& row, std::size_t column, Field field, const std::string& cause) {
    refuseBodies(fmt::format("row {}, column {} ({}): {}", row.number, column + 1, fieldName(field), cause));
}

std::vector<Row> readRows(std::string_view text, const TableHeader& header, const TableColumns& columns) {
    const auto isFiller = [](const std::string& cell) {
        return cell.find_first_not_of("-=:") == std::string::npos;
    };
    std::vector<Row> rows;
    text.remove_prefix(header.end);
    for (std::size_t number = header.row + 1; !text.empty();) {
        const std::string_view line = text.substr(0, text.find('\n'));
        const std::string_view content = trimmedCell(line);
        if (content.empty() || content.starts_with("```") || commentMark(content) > 0) {
            if (holdsText(columns, 0) && content.starts_with('#') &&
                content.find_first_of("0123456789") == 1 && holdsNumbers(content)) {
                refuse({number}, 0, Field::Name,
                       "this could be a comment or a name; quote the name, or put a space after the #");
            }
            text.remove_prefix(std::min(line.size() + 1, text.size()));
            ++number;
            continue;
        }
        TableRecord record = firstRecord(text, header.delimiter);
        if (record.openQuote) {
            refuseBodies(
                fmt::format("row {}, column {}: the quote is never closed", number, record.cells.size()));
        }
        const bool repeatsHeader = record.cells == header.titles;
        if (!repeatsHeader && !std::ranges::all_of(record.cells, isFiller)) {
            if (rows.size() == limits::bodies) {
                refuseBodies(fmt::format("row {}: there are more bodies than the limit of {}", number,
                                         limits::bodies));
            }
            rows.push_back({number, std::move(record.cells)});
        }
        number += static_cast<std::size_t>(std::ranges::count(text.substr(0, record.length), '\n'));
        text.remove_prefix(record.length);
    }
    if (rows.empty()) {
        refuseBodies(fmt::format("there are no bodies below the header in row {}", header.row));
    }
    return rows;
}

/// Drops a comment at the row's end, and refuses a row whose cells do not line up with the titles.
void alignRow(Row& row, const TableHeader& header, const TableColumns& columns) {
    std::size_t width = header.titles.size();
    while (header.titles[width - 1].empty()) {
        --width;
    }
    for (std::size_t column = width - 1; column < row.cells.size(); ++column) {
        const std::size_t mark = row.cells[column].find('#');
        if (mark != std::string::npos && !holdsText(columns, column)) {
            row.cells[column] = std::string(trimmedCell(std::string_view(row.cells[column]).substr(0, mark)));
            row.cells.resize(column + 1);
        }
    }
    while (row.cells.size() > width && row.cells.back().empty()) {
        row.cells.pop_back();
    }
    if (row.cells.size() > width) {
        refuseBodies(fmt::format(
            "row {}, column {}: the row has {} cells but the header has {}; {}", row.number, width + 1,
            row.cells.size(), width,
            header.delimiter == ',' ? "quote cells that hold a comma, or separate the columns with semicolons"
                                    : "quote cells that hold the separator"));
    }
    row.cells.resize(header.titles.size());
}

/// Other columns are passed over, unless one could be a misspelt z or vz.
void refuseStrayNumbers(const TableHeader& header, const TableColumns& columns, const Row& row) {
    const bool z = columns.contains(Field::Z), vz = columns.contains(Field::Vz);
    if ((z && vz) || !columns.contains(Field::X)) {
        return;
    }
    for (std::size_t column = 0; column < header.titles.size(); ++column) {
        const std::string key = titleKey(header.titles[column]);
        const CellNumber number = readCellNumber(row.cells[column]);
        const bool couldBeThird =
            key.find('z') != std::string::npos || key == "w" || key.starts_with('v') || z || vz;
        if (!key.empty() && couldBeThird && key != "size" && !readTitle(header.titles[column]) &&
            (number.withPoint || number.withComma)) {
            refuseBodies(fmt::format(
                "row {}, column {}: {} is not a known column, and {} is absent; rename or remove it",
                header.row, column + 1, excerpt(header.titles[column]), z ? "vz" : "z"));
        }
    }
}

/// What the cells that can be read in only one way say of those that can be read in two.
class DecimalMarks {
public:
    explicit DecimalMarks(char delimiter) : delimiter_(delimiter) {}

    void learnFrom(std::string_view cell) {
        const CellNumber number = readCellNumber(cell);
        point_ = point_ || (number.withPoint && !number.withComma);
        comma_ = comma_ || (number.withComma && !number.withPoint);
        const bool bothMarks =
            cell.find('.') != std::string_view::npos && cell.find(',') != std::string_view::npos;
        grouping_ = grouping_ || bothMarks;
    }

    double read(const Row& row, std::size_t column, Field field) const {
        const std::string& cell = row.cells[column];
        const auto [withPoint, withComma] = readCellNumber(cell);
        if (!withPoint && !withComma) {
            refuse(row, column, field,
                   cell.empty() ? "the value is missing" : excerpt(cell) + " is not a finite number");
        }
        if (!withPoint || !withComma || *withPoint == *withComma) {
            return withPoint ? *withPoint : *withComma;
        }
        const bool hasComma = cell.find(',') != std::string::npos;
        if (!comma_ && (!hasComma || (point_ && grouping_))) {
            return *withPoint;
        }
        if (!point_ && (hasComma ? comma_ || delimiter_ == ';' : grouping_)) {
            return *withComma;
        }
        refuse(row, column, field,
               fmt::format("{} could be {} or {}; use one decimal mark and no thousands separator",
                           excerpt(cell), *withPoint, *withComma));
    }

private:
    char delimiter_;
    bool point_ = false;
    bool comma_ = false;
    bool grouping_ = false;
};

/// A spreadsheet's row of totals would pass for a body. Its name and its mass together give it away.
bool isTotal(const std::string& name, double mass, Field field, const std::vector<Entry>& above) {
    double sum = 0;
    for (const Entry& entry : above) {
        sum += entry.value(field);
    }
    return !above.empty() && isListed(titleKey(name), "total totals sum grandtotal") &&
           std::abs(mass - sum) <= 0.01 * sum;
}

/// What is passed over although it could matter: a G in a comment, and columns among orbital elements.
void remarkOnUnused(std::string_view text, const TableHeader& header, const TableColumns& columns,
                    BodySheet& sheet) {
    for (const std::string_view line : linesOf(text.substr(0, header.end))) {
        const std::vector<std::string_view> words = wordsIn(line, " \t=:;#%!\",");
        const auto g = std::ranges::find(words, "G");
        if (g != words.end() && g + 1 != words.end() && plainNumber(g[1])) {
            sheet.offeredGravity = g[1];
        }
    }
    for (std::size_t place = 0; place < header.titles.size() && !columns.contains(Field::X); ++place) {
        if (!header.titles[place].empty() &&
            std::ranges::none_of(columns, [&](const auto& column) { return column.second.place == place; })) {
            sheet.warnings.push_back(
                fmt::format("the column {} is not known, and is passed over", excerpt(header.titles[place])));
        }
    }
}

} // namespace

BodySheet readBodyTable(std::string_view text, std::string_view names) {
    const TableHeader header = names.empty() ? findHeader(text) : namedHeader(text, names);
    const TableColumns columns = findColumns(header);
    std::vector<Row> rows = readRows(text, header, columns);

    DecimalMarks marks(header.delimiter);
    for (Row& row : rows) {
        alignRow(row, header, columns);
        for (const auto& [field, column] : columns) {
            if (field >= Field::Mass) {
                marks.learnFrom(row.cells[column.place]);
            }
        }
    }
    refuseStrayNumbers(header, columns, rows.front());

    BodySheet sheet{.form =
                        columns.contains(Field::X) ? "a table of positions" : "a table of orbital elements"};
    remarkOnUnused(text, header, columns, sheet);
    const Field weight = columns.contains(Field::Gm) ? Field::Gm : Field::Mass;
    for (const Row& row : rows) {
        const auto cell = [&](Field field) {
            return columns.contains(field) ? row.cells[columns.at(field).place] : "";
        };
        const double mass = marks.read(row, columns.at(weight).place, weight);
        if (mass < 0) {
            refuse(row, columns.at(weight).place, weight,
                   excerpt(cell(weight)) + " is negative; a mass is 0 or more");
        }
        if (isTotal(cell(Field::Name), mass, weight, sheet.entries)) {
            continue;
        }
        Entry entry{cell(Field::Name), fmt::format("row {}", row.number), cell(Field::Primary)};
        for (const auto& [field, column] : columns) {
            const bool blank = cell(field).empty() || isListed(lowerCase(cell(field)), "- – — n/a na nan");
            if (field == Field::Radius && !blank && !readCellNumber(cell(field)).withPoint &&
                !readCellNumber(cell(field)).withComma) {
                sheet.warnings.push_back(
                    fmt::format("row {}: the radius {} is not a number, and is taken as 0", row.number,
                                excerpt(cell(field))));
            } else if (field >= Field::Mass && !(blank && (field == Field::Radius || field > Field::Vz))) {
                entry.amounts[field] = {marks.read(row, column.place, field), column.unit};
            }
        }
        sheet.entries.push_back(std::move(entry));
    }
    return sheet;
}

} // namespace symplab
