#include "core/scenario/run_style.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

#include "core/model/errors.hpp"

namespace symplab {

const std::vector<std::string>& colourNames() {
    static const std::vector<std::string> names{"vermilion", "blue",     "green", "pink",
                                                "orange",    "sky-blue", "black", "olive"};
    return names;
}

const std::vector<std::string>& dashNames() {
    static const std::vector<std::string> names{"solid", "dashed", "dash-dot", "dotted", "long-dash"};
    return names;
}

namespace {

std::string styleSpelling(std::string text) {
    for (char& c : text) {
        c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c == ' ' || c == '_' ? '-' : c;
    }
    return text;
}

std::optional<std::size_t> placeAmong(const std::vector<std::string>& names, const std::string& text) {
    const auto name = std::ranges::find(names, styleSpelling(text));
    return name == names.end() ? std::nullopt : std::optional(static_cast<std::size_t>(name - names.begin()));
}

std::optional<std::uint32_t> hexColour(const std::string& text) {
    std::uint32_t rgb = 0;
    const char* end = text.data() + text.size();
    const bool valid =
        text.size() == 7 && text[0] == '#' && std::from_chars(text.data() + 1, end, rgb, 16).ptr == end;
    return valid ? std::optional(rgb) : std::nullopt;
}

const std::string& nameForPlace(const std::vector<std::string>& names, std::size_t place) {
    return names[place % names.size()];
}

double widthOf(const RunSpec& run) {
    return run.width.empty() ? 1 : readNumber({.key = "width", .allowed = {0.1, 10}}, run.width);
}

void spellOutStyles(std::vector<RunSpec>& runs) {
    for (std::size_t place = 0; place < runs.size(); ++place) {
        RunSpec& run = runs[place];
        run.colour = run.colour.empty() ? nameForPlace(colourNames(), place) : styleSpelling(run.colour);
        run.dash = run.dash.empty() ? nameForPlace(dashNames(), place) : styleSpelling(run.dash);
    }
}

} // namespace

void checkRunStyle(const RunSpec& run) {
    if (!run.colour.empty() && !placeAmong(colourNames(), run.colour) && !hexColour(run.colour)) {
        std::vector<std::string> known = colourNames();
        known.emplace_back("#rrggbb");
        throw InputError("colour",
                         run.colour[0] == '#'
                             ? fmt::format("colour must have six hexadecimal digits, as in #0072b2, not '{}'",
                                           abridged(run.colour))
                             : unknownName("colour", run.colour, known));
    }
    if (!run.dash.empty() && !placeAmong(dashNames(), run.dash)) {
        throw InputError("dash", unknownName("dash", run.dash, dashNames()));
    }
    widthOf(run);
}

Ink runInk(const std::vector<RunSpec>& runs, std::size_t place) {
    const RunSpec& run = runs[place];
    return {.role = Ink::Role::Run,
            .index = placeAmong(colourNames(), run.colour).value_or(place % colourNames().size()),
            .dashes = placeAmong(dashNames(), run.dash).value_or(place % dashNames().size()),
            .rgb = hexColour(run.colour),
            .width = widthOf(run)};
}

void tidyStyles(std::vector<RunSpec>& runs) {
    spellOutStyles(runs);
    for (std::size_t place = 0; place < runs.size(); ++place) {
        RunSpec& run = runs[place];
        run.colour = run.colour == nameForPlace(colourNames(), place) ? "" : run.colour;
        run.dash = run.dash == nameForPlace(dashNames(), place) ? "" : run.dash;
    }
}

void appendRun(std::vector<RunSpec>& runs, RunSpec run) {
    spellOutStyles(runs);
    // Where every style has something in common with a run, a shared dash matters least.
    int leastClash = 8;
    for (std::size_t style = 0; style <= runs.size(); ++style) {
        const std::string& colour = nameForPlace(colourNames(), style);
        const std::string& dash = nameForPlace(dashNames(), style);
        int clash = 0;
        for (const RunSpec& other : runs) {
            clash = std::max(clash, (other.colour == colour ? 2 : 0) + (other.dash == dash ? 1 : 0));
        }
        if (clash < leastClash) {
            leastClash = clash;
            run.colour = colour;
            run.dash = dash;
        }
    }
    runs.push_back(std::move(run));
    tidyStyles(runs);
}

void removeRun(std::vector<RunSpec>& runs, std::size_t place) {
    spellOutStyles(runs);
    runs.erase(runs.begin() + static_cast<std::ptrdiff_t>(place));
    tidyStyles(runs);
}

} // namespace symplab
