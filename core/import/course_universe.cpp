// The number of bodies, the radius of the picture, and then x, y, vx, vy, the mass and an image a body, in
// SI. Source: the n-body assignment of Sedgewick and Wayne's Computer Science, An Interdisciplinary Approach.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "core/import/formats.hpp"

namespace symplab {

std::vector<BodySheet> readCourseUniverse(std::string_view text) {
    const std::vector<std::string_view> words = wordsIn(text);
    const auto isNumber = [](std::string_view word) { return plainNumber(word).has_value(); };
    const std::size_t lineEnd = words.empty() ? 0 : text.find('\n', text.find(words[0]));
    if (words.size() < 8 || !std::all_of(words.begin(), words.begin() + 7, isNumber) || isNumber(words[7]) ||
        wordsIn(text.substr(0, lineEnd)).size() > 2) {
        return {};
    }
    const double count = plainNumber(words[0]).value_or(0);
    if (!(count >= 1) || count != std::round(count)) {
        return {};
    }
    BodySheet sheet{.form = "a course's planets.txt", .units = "si"};
    for (std::size_t at = 2; static_cast<double>(sheet.entries.size()) < count; at += 6) {
        const std::size_t number = sheet.entries.size() + 1;
        if (at + 6 > words.size() || !std::all_of(&words[at], &words[at + 5], isNumber)) {
            refuseBodies(
                fmt::format("the file announces {} bodies, but body {} does not have x, y, vx, vy, a "
                            "mass and a picture",
                            count, number));
        }
        const std::string_view picture = words[at + 5];
        Entry entry{std::string(picture.substr(0, picture.rfind('.'))), fmt::format("body {}", number)};
        if (!entry.name.empty() && entry.name[0] >= 'a' && entry.name[0] <= 'z') {
            entry.name[0] = static_cast<char>(entry.name[0] - 'a' + 'A');
        }
        constexpr std::array fields{Field::X, Field::Y, Field::Vx, Field::Vy, Field::Mass};
        for (std::size_t k = 0; k < fields.size(); ++k) {
            entry.amounts[fields[k]] = {plainNumber(words[at + k]).value_or(0), k < 2   ? "m"
                                                                                : k < 4 ? "m/s"
                                                                                        : "kg"};
        }
        sheet.entries.push_back(std::move(entry));
    }
    // Many bodies often share one picture.
    for (std::size_t i = 0; i < sheet.entries.size(); ++i) {
        if (const std::string name = sheet.entries[i].name;
            !name.empty() && std::ranges::count(sheet.entries, name, &Entry::name) > 1) {
            std::ranges::for_each(sheet.entries,
                                  [&](Entry& entry) { entry.name = entry.name == name ? "" : entry.name; });
        }
    }
    return {sheet};
}

} // namespace symplab
