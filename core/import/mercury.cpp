// A line of style, in big.in one with the epoch, and then for each body a line of its name and settings,
// followed by six coordinates and three components of spin. Lines that start with ")" are comments.
//
//     Cartesian   x y z vx vy vz          Asteroidal   a e I g n M          Cometary   q e I g n T
//
// All is about the central body, in au, days, degrees and solar masses. Source: Chambers, mercury6.man
// (2001).
#include <fmt/format.h>

#include <array>
#include <cmath>
#include <numbers>
#include <utility>

#include "core/import/formats.hpp"
#include "core/import/table_cells.hpp"
#include "core/model/errors.hpp"

namespace symplab {
namespace {

class MercuryReader {
public:
    explicit MercuryReader(std::string_view text) {
        for (const std::string_view line : linesOf(text)) {
            lines_.push_back(trimmedCell(line));
        }
        skipComments();
    }

    bool seesStyle() const {
        return at_ < lines_.size() && lowerCase(lines_[at_]).starts_with("style") &&
               lines_[at_].find('=') != std::string_view::npos;
    }

    BodySheet read() {
        const std::string where = place();
        style_ = lowerCase(takeSetting()).substr(0, 3);
        if (style_ != "car" && style_ != "ast" && style_ != "com") {
            refuseBodies(where + ": the style must be Cartesian, Asteroidal or Cometary");
        }
        BodySheet sheet{
            .form = "Mercury6",
            .centre = Entry{"Sun",
                            "the central body",
                            "",
                            {{Field::Mass, {1, "msun"}}, {Field::Radius, {1, "rsun"}}}},
            .origin = "Sun (10)",
            .units = "au day msun",
            .notes = {"the central body of a Mercury6 file is taken as the Sun, with one solar mass"}};
        if (at_ < lines_.size() && lowerCase(lines_[at_]).starts_with("epoch")) {
            const std::string row = place();
            sheet.epoch = numberAt(row, takeSetting());
        }
        while (at_ < lines_.size() && !seesStyle()) {
            sheet.entries.push_back(readBody(sheet));
        }
        return sheet;
    }

private:
    std::string place() const { return fmt::format("row {}", at_ + 1); }

    void skipComments() {
        while (at_ < lines_.size() && (lines_[at_].empty() || lines_[at_].starts_with(')'))) {
            ++at_;
        }
    }

    std::string_view takeLine() {
        const std::string_view line = lines_[at_++];
        skipComments();
        return line;
    }

    std::string_view takeSetting() {
        const std::string_view line = takeLine();
        return trimmedCell(line.substr(line.rfind('=') + 1));
    }

    static double numberAt(const std::string& row, std::string_view word) {
        const std::optional<double> number = plainNumber(word);
        if (!number) {
            refuseBodies(fmt::format("{}: '{}' is not a number", row, abridged(word)));
        }
        return *number;
    }

    std::vector<double> takeCoordinates(const Entry& entry) {
        std::vector<double> numbers;
        while (numbers.size() < 9 && at_ < lines_.size() && lines_[at_].find('=') == std::string_view::npos) {
            const std::vector<std::string_view> words = wordsIn(lines_[at_], " \t,");
            if (words.empty() || !plainNumber(words[0])) {
                break;
            }
            for (const std::string_view word : words) {
                numbers.push_back(numberAt(place(), word));
            }
            takeLine();
        }
        if (numbers.size() != 6 && numbers.size() != 9) {
            refuseBodies(fmt::format("{}: {} needs six coordinates and three of spin, and has {} numbers",
                                     entry.place, abridged(entry.name), numbers.size()));
        }
        return numbers;
    }

    Entry readBody(BodySheet& sheet) {
        using enum Field;
        Entry entry{.place = place()};
        const std::vector<std::string_view> words = wordsIn(takeLine(), " \t=,");
        if (words.size() % 2 == 0) {
            refuseBodies(entry.place + ": a name must come here, and then settings such as m=1e-3");
        }
        entry.name = words[0];
        std::map<std::string, double> settings{{"m", 0}, {"d", 1}};
        for (std::size_t i = 1; i < words.size(); i += 2) {
            const std::string key = lowerCase(words[i]);
            const double value = settings[key == "epoch" ? "ep" : key] = numberAt(entry.place, words[i + 1]);
            if (key != "m" && key != "d" && key != "r" && !key.starts_with("ep") && value != 0) {
                sheet.warnings.push_back(
                    fmt::format("the setting {} of {} is ignored, since there is no force but gravity",
                                abridged(key), abridged(entry.name)));
            }
        }
        const double grams = 1000 * settings["m"] * sunsPull / newtonsConstant;
        entry.amounts = {
            {Mass, {settings["m"], "msun"}},
            {Radius,
             {settings["d"] > 0 ? std::cbrt(0.75 * grams / std::numbers::pi / settings["d"]) : 0, "cm"}}};
        const std::vector<double> numbers = takeCoordinates(entry);
        const std::array fields =
            style_ == "car" ? std::array{X, Y, Z, Vx, Vy, Vz} : std::array{style_ == "ast" ? Axis : Periapsis,
                                                                           Eccentricity,
                                                                           Inclination,
                                                                           Argument,
                                                                           Node,
                                                                           MeanAnomaly};
        for (std::size_t k = 0; k < 6; ++k) {
            const Dimension kind = dimensionOf(fields[k]);
            entry.amounts[fields[k]] = {numbers[k], kind.time != 0 ? "au/day" : kind.length != 0 ? "au" : ""};
        }
        entry.epoch = settings.contains("ep") ? std::optional(settings["ep"]) : std::nullopt;
        if (style_ == "com") {
            entry.passage = std::exchange(entry.amounts[MeanAnomaly].value, 0);
        }
        return entry;
    }

    std::vector<std::string_view> lines_;
    std::size_t at_ = 0;
    std::string style_;
};

} // namespace

std::vector<BodySheet> readMercury(std::string_view text) {
    std::vector<BodySheet> sheets;
    for (MercuryReader reader(text); reader.seesStyle();) {
        sheets.push_back(reader.read());
    }
    return sheets;
}

} // namespace symplab
