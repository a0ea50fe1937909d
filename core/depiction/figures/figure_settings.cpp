// Reads and checks a figure's tables, and arranges its panels.
#include "core/depiction/figures/figure_settings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <sstream>

#include "core/model/errors.hpp"
#include "core/scenario/scenario.hpp"

namespace symplab {
namespace {

constexpr std::size_t mostPanels = 26; // one a letter
constexpr std::string_view becomes = " => ";

std::string stripped(const std::string& text) {
    const std::size_t first = text.find_first_not_of(" \t\r");
    return first == std::string::npos ? "" : text.substr(first, text.find_last_not_of(" \t\r") + 1 - first);
}

std::vector<std::string> piecesOf(const std::string& text, char separator) {
    std::vector<std::string> pieces;
    std::istringstream stream(text);
    for (std::string piece; std::getline(stream, piece, separator);) {
        pieces.insert(pieces.end(), stripped(piece).empty() ? 0 : 1, stripped(piece));
    }
    return pieces;
}

/// Parted by semicolons where there are any, and otherwise by spaces or by commas that are no decimal ones.
std::vector<std::string> itemsOf(std::string text) {
    if (text.find_first_of(";=") != std::string::npos) {
        return piecesOf(text, ';');
    }
    const bool spaced = stripped(text).find(' ') != std::string::npos;
    for (std::size_t i = 0; i < text.size(); ++i) {
        text[i] = text[i] == ',' && (!spaced || text[i + 1] == ' ') ? ' ' : text[i];
    }
    return piecesOf(text, ' ');
}

/// The two sides of "8.6x6" or "2 × 3".
std::optional<std::pair<std::string, std::string>> factorsOf(const std::string& text) {
    for (const std::string_view sign : {"x", "X", "×"}) {
        if (const std::size_t at = text.find(sign); at != std::string::npos && at > 0) {
            return std::pair(stripped(text.substr(0, at)), stripped(text.substr(at + sign.size())));
        }
    }
    return std::nullopt;
}

void readSize(const std::string& text, FigureStyle& style) {
    const std::map<std::string, double> perInch{{"cm", 2.54}, {"mm", 25.4}, {"in", 1}, {"px", style.dpi}};
    const std::size_t digits = text.size() - std::min<std::size_t>(text.size(), 2);
    const auto unit = perInch.find(text.substr(digits));
    const auto sides = factorsOf(text.substr(0, digits));
    if (unit == perInch.end() || !sides) {
        throw InputError("size", "size must be WIDTHxHEIGHT with the unit cm, mm, in or px, such as 8.6x6cm");
    }
    style.width = readNumber("size", sides->first) / unit->second;
    style.height = readNumber("size", sides->second) / unit->second;
    if (std::min(style.width, style.height) < 0.5 || std::max(style.width, style.height) > 200) {
        throw InputError("size", "size: each side must be from 0.5 to 200 inches (1.3 to 508 cm)");
    }
}

std::optional<std::string> givenText(const Settings& table, const std::string& key) {
    return table.contains(key) ? std::optional(table.at(key)) : std::nullopt;
}

std::optional<double> givenNumber(const Arguments& given, const std::string& key) {
    return given.has(key) ? std::optional(given.number(key)) : std::nullopt;
}

AxisSettings readAxis(const Settings& table, const Arguments& given, const std::string& axis) {
    AxisSettings settings{
        givenText(table, axis + "label"),
        {given.text(axis + "scale"), givenNumber(given, axis + "from"), givenNumber(given, axis + "to")}};
    checkValueAxis(settings.range, axis);
    if (const auto list = givenText(table, axis + "ticks")) {
        settings.ticks.emplace();
        for (const std::string& item :
             sameName(*list, "none") ? std::vector<std::string>() : itemsOf(*list)) {
            const std::size_t equals = item.find('=');
            const double value = readNumber(axis + "ticks", item.substr(0, equals));
            settings.ticks->push_back({value, equals == std::string::npos
                                                  ? readableNumber(value, 6)
                                                  : stripped(item.substr(equals + 1))});
        }
    }
    return settings;
}

std::optional<Vec3> readSpot(const Settings& table, const std::string& key) {
    if (!table.contains(key)) {
        return std::nullopt;
    }
    const std::vector<std::string> items = itemsOf(table.at(key));
    if (items.size() != 2) {
        throw InputError(key, key + " must be two fractions of the frame, such as \"0.1 0.9\"");
    }
    const Parameter fraction{.key = key, .allowed = {0, 1}};
    return Vec3{readNumber(fraction, items[0]), readNumber(fraction, items[1]), 0};
}

Place placeNamed(const std::string& name) {
    const std::vector<std::string>& names =
        std::ranges::find(panelParameters(), "legend", &Parameter::key)->choices;
    return name.empty() ? Place::Top : static_cast<Place>(std::ranges::find(names, name) - names.begin());
}

PanelSettings readPanel(const Settings& table) {
    const Arguments given(panelParameters(), table);
    PanelSettings panel{.view = stripped(given.text("view")),
                        .title = givenText(table, "title"),
                        .x = readAxis(table, given, "x_"),
                        .y = readAxis(table, given, "y_"),
                        .grid = given.flag("grid"),
                        .legend = placeNamed(given.text("legend"))};
    if (given.has("inset")) {
        panel.inset = placeNamed(given.text("inset"));
    }
    for (const Parameter& parameter : panelParameters()) {
        const std::string& key = parameter.key;
        if (key.find('_') == std::string::npos && table.contains(key) && key.starts_with("note")) {
            panel.notes.push_back({key, table.at(key), readSpot(table, key + "_at")});
        } else if (key.find('_') == std::string::npos && table.contains(key) && key.starts_with("slope")) {
            panel.notes.push_back(
                {key, givenText(table, key + "_label"), readSpot(table, key + "_at"), given.number(key)});
        }
    }
    return panel;
}

std::size_t readColumns(const std::string& layout, std::size_t count) {
    const auto sides = factorsOf(layout);
    if (!sides) {
        throw InputError("layout", "layout must be ROWSxCOLUMNS, such as 2x2");
    }
    const Parameter side{.key = "layout", .kind = Parameter::Kind::Integer, .allowed = {1, mostPanels}};
    const double rows = readNumber(side, sides->first), columns = readNumber(side, sides->second);
    if (rows * columns < static_cast<double>(count)) {
        throw InputError("layout", fmt::format("the layout {} has no room for {} panels", layout, count));
    }
    return std::min(static_cast<std::size_t>(columns), count);
}

void arrangePanels(FigureSettings& figure, const std::string& layout) {
    const auto count = static_cast<std::size_t>(
        std::ranges::count_if(figure.panels, [](const PanelSettings& panel) { return !panel.inset; }));
    const FigureStyle& style = figure.style;
    figure.columns = !layout.empty()                  ? readColumns(layout, count)
                     : figure.shareX != figure.shareY ? (figure.shareX ? 1 : count)
                                                      : bestColumns(count, style.width, style.height, 1.3);
    const std::vector<GridCell> cells = gridCells(count, figure.columns);
    figure.rows = cells.back().row + 1;
    // A stretched row is also lower, which gives the others more room.
    figure.lastRowHeight = count % figure.columns == 0 ? 1 : 0.75;
    std::size_t placed = 0;
    for (PanelSettings& panel : figure.panels) {
        placed += panel.inset ? 0 : 1;
        panel.cell = cells[placed - 1];
    }
    // What is far too small is refused before anything is integrated.
    const double em = style.fontPoints * (style.mayShrinkText ? leastTextScale : 1) / 72;
    if (style.width < 8 * em * static_cast<double>(figure.columns) ||
        (!style.mayGrow && style.height < 6 * em * static_cast<double>(figure.rows))) {
        throw InputError("size",
                         "the figure is too small for its text: give it a larger size, a smaller font or "
                         "fewer views");
    }
}

} // namespace

FigureStyle readFigureStyle(const Settings& figure, bool film) {
    const Arguments given(figureParameters(), figure);
    const std::string preset = given.has("preset") ? given.text("preset") : film ? "slide" : "page";
    FigureStyle style = preset == "column"  ? FigureStyle{8.6 / 2.54, 7 / 2.54, 600, 8}
                        : preset == "slide" ? FigureStyle{1920 / 144.0, 7.5, 144, 16}
                                            : FigureStyle{};
    style.dpi = givenNumber(given, "dpi").value_or(style.dpi);
    style.fontPoints = givenNumber(given, "font_size").value_or(style.fontPoints);
    style.serif = given.text("font") == "serif";
    style.background = given.text("background") == "dark"          ? FigureStyle::Background::Dark
                       : given.text("background") == "transparent" ? FigureStyle::Background::Transparent
                                                                   : FigureStyle::Background::Light;
    style.mayGrow = !film && preset != "slide" && !given.has("size");
    style.mayShrinkText = !given.has("font_size");
    if (given.has("size")) {
        readSize(stripped(given.text("size")), style);
    }
    return style;
}

FigureSettings readFigureSettings(const FigureTables& tables, bool film) {
    const Arguments given(figureParameters(), tables.figure);
    FigureSettings figure{.style = readFigureStyle(tables.figure, film),
                          .title = given.text("title"),
                          .shareX = given.flag("share_x"),
                          .shareY = given.flag("share_y"),
                          .letters = given.flag("letters"),
                          .time = givenNumber(given, "time"),
                          .paths = givenNumber(given, "paths")};
    figure.from = givenNumber(given, "from").value_or(figure.from);
    figure.seconds = givenNumber(given, "seconds").value_or(figure.seconds);
    figure.framesPerSecond = static_cast<int>(std::lround(givenNumber(given, "fps").value_or(30)));
    for (const std::string& line : piecesOf(given.text("legend_texts"), '\n')) {
        const std::size_t arrow = line.find(stripped(std::string(becomes)));
        if (arrow == std::string::npos) {
            throw InputError("legend_texts", "each line of legend_texts must be OLD => NEW");
        }
        figure.legendTexts[stripped(line.substr(0, arrow))] = stripped(line.substr(arrow + 2));
    }
    if (tables.panels.empty() || tables.panels.size() > mostPanels) {
        throw InputError(
            "view", tables.panels.empty() ? "choose at least one view" : "a sheet holds at most 26 views");
    }
    for (const Settings& table : tables.panels) {
        try {
            figure.panels.push_back(readPanel(table));
        } catch (const InputError& error) {
            throw tables.panels.size() == 1
                ? error
                : InputError(error.field(),
                             fmt::format("panel {}: {}", figure.panels.size() + 1, error.what()));
        }
    }
    if (figure.panels.front().inset) {
        throw InputError("inset", "the first panel cannot be an inset: an inset lies in the panel before it");
    }
    arrangePanels(figure, stripped(given.text("layout")));
    return figure;
}

void chooseViews(FigureTables& tables, const std::vector<std::string>& views) {
    const auto viewOf = [](const Settings& panel) { return givenText(panel, "view").value_or(""); };
    if (std::ranges::equal(tables.panels, views, {}, viewOf)) {
        return;
    }
    if (!tables.panels.empty()) {
        tables.figure.erase("layout");
    }
    std::vector<Settings> before = std::exchange(tables.panels, {});
    std::erase_if(before, [](const Settings& panel) { return panel.contains("inset"); });
    for (const std::string& view : views) {
        const auto same = std::ranges::find(before, view, viewOf);
        tables.panels.push_back(same != before.end() ? std::exchange(*same, {}) : Settings{{"view", view}});
    }
}

void choosePreset(Settings& figure, const std::string& preset) {
    for (const char* key : {"size", "dpi", "font_size"}) {
        figure.erase(key);
    }
    figure["preset"] = preset;
}

std::string legendTextsKey(const std::map<std::string, std::string>& texts) {
    std::string lines;
    for (const auto& [old, text] : texts) {
        lines.append(lines.empty() ? "" : "\n").append(old).append(becomes).append(text);
    }
    return lines;
}

std::vector<GridCell> gridCells(std::size_t count, std::size_t columns) {
    std::vector<GridCell> cells;
    for (std::size_t i = 0; i < count; ++i) {
        const std::size_t row = i / columns, inRow = std::min(columns, count - row * columns);
        const std::size_t span = columns / inRow, column = i % columns * span;
        cells.push_back({row, column, i + 1 == count ? columns - column : span});
    }
    return cells;
}

std::size_t bestColumns(std::size_t count, double width, double height, double ratio) {
    const auto roomWith = [&](std::size_t columns) {
        const std::size_t rows = (count + columns - 1) / columns;
        return std::min(width / static_cast<double>(columns) / ratio, height / static_cast<double>(rows));
    };
    std::size_t best = 1;
    for (std::size_t columns = 2; columns <= count; ++columns) {
        best = roomWith(columns) > roomWith(best) ? columns : best;
    }
    return best;
}

} // namespace symplab
