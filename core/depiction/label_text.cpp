#include "core/depiction/label_text.hpp"

#include <algorithm>
#include <array>
#include <vector>

namespace symplab {
namespace {

using Characters = std::vector<std::string_view>;

constexpr std::array<std::string_view, 13> plainScripts{"0", "1", "2", "3", "4", "5", "6",
                                                        "7", "8", "9", "-", "+", "r"};
constexpr std::array<std::string_view, 13> raisedScripts{"⁰", "¹", "²", "³", "⁴", "⁵", "⁶",
                                                         "⁷", "⁸", "⁹", "⁻", "⁺", "ʳ"};
constexpr std::array<std::string_view, 13> loweredScripts{"₀", "₁", "₂", "₃", "₄", "₅", "₆",
                                                          "₇", "₈", "₉", "₋", "₊", "ᵣ"};

Characters charactersOf(std::string_view text) {
    Characters characters;
    for (std::size_t start = 0, end = 1; start < text.size(); start = end++) {
        while (end < text.size() && (static_cast<unsigned char>(text[end]) & 0xC0U) == 0x80U) {
            ++end;
        }
        characters.push_back(text.substr(start, end - start));
    }
    return characters;
}

bool isSymbolLetter(std::string_view c) {
    return (c >= "a" && c <= "z") || (c >= "A" && c <= "Z") || (c >= "Α" && c <= "ω");
}

bool isDigitOrSign(std::string_view c) {
    return (c >= "0" && c <= "9") || c == "." || c == "×" || c == "−";
}

/// Takes raised or lowered characters from the end of a word, and returns them as plain ones.
std::string takeScript(Characters& word, const std::array<std::string_view, 13>& shifted) {
    std::string script;
    while (!word.empty()) {
        const auto* const place = std::ranges::find(shifted, word.back());
        // A comma parts two indices.
        const bool comma = word.back() == "," && !script.empty();
        if (place == shifted.end() && !comma) {
            break;
        }
        script.insert(0, comma ? "," : plainScripts[static_cast<std::size_t>(place - shifted.begin())]);
        word.pop_back();
    }
    return script;
}

std::string joined(const Characters& characters, std::size_t from = 0) {
    std::string text;
    for (std::size_t i = from; i < characters.size(); ++i) {
        text += characters[i];
    }
    return text;
}

/// Empty where the word is no mathematics.
std::string formulaOfWord(Characters word, bool symbols) {
    const std::string upper = takeScript(word, raisedScripts);
    std::string lower = takeScript(word, loweredScripts);
    const bool shifted = !upper.empty() || !lower.empty();
    const std::size_t lead = word.size() > 1 && (word[0] == "Δ" || word[0] == "−") ? 1 : 0;
    if (word.size() <= lead) {
        return {};
    }
    std::string base = joined(word);
    const std::string rest = joined(word, lead + 1);
    const bool component = (word[lead] == "p" || word[lead] == "v") && word.size() == lead + 2 &&
                           (rest == "x" || rest == "y" || rest == "z" || (rest >= "Α" && rest <= "ω"));
    const bool indexed = rest.starts_with('_') && rest.size() > 1 &&
                         std::ranges::all_of(charactersOf(rest.substr(1)), [](std::string_view c) {
                             return isSymbolLetter(c) || isDigitOrSign(c);
                         });
    if ((symbols || shifted) && isSymbolLetter(word[lead]) && (rest.empty() || component || indexed)) {
        base.resize(base.size() - rest.size());
        const std::string index = indexed ? rest.substr(1) : rest;
        lower = (charactersOf(index).size() > 1 ? "\\mathrm{" + index + "}" : index) + lower;
    } else if (shifted && std::ranges::all_of(word, isSymbolLetter)) {
        base = "\\mathrm{" + base + "}";
    } else if (!shifted || !std::ranges::all_of(word, isDigitOrSign)) {
        return {};
    }
    return "$" + base + (lower.empty() ? "" : "_{" + lower + "}") +
           (upper.empty() ? "" : "^{" + upper + "}") + "$";
}

/// For a number that the program has printed with an exponent, such as 2.5e-05. Empty for any other word.
std::string formulaOfPower(std::string_view word) {
    const std::size_t mark = word.find_first_not_of("-.0123456789");
    const std::string_view exponent = word.substr(std::min(mark, word.size()));
    if (mark == 0 || exponent.size() < 4 || exponent.size() > 5 ||
        !(exponent.starts_with("e-") || exponent.starts_with("e+")) ||
        exponent.find_first_not_of("0123456789", 2) != std::string_view::npos) {
        return {};
    }
    const std::string factor(word.substr(0, mark));
    return "$" + (factor == "1" ? "" : factor + "×") + "10^{" +
           std::to_string(std::stoi(std::string(exponent.substr(1)))) + "}$";
}

std::string withMathematics(std::string_view text, bool symbols) {
    if (text.find('$') != std::string_view::npos) {
        return std::string(text);
    }
    std::string result;
    for (std::size_t start = 0; start < text.size();) {
        const std::size_t space = std::min(text.find(' ', start), text.size());
        std::string_view word = text.substr(start, space - start);
        word = word.substr(0, word.find_last_not_of(",:;.)") + 1);
        const std::string_view after = text.substr(start + word.size());
        // These two are also words, and letters in brackets are units.
        const bool article = (word == "a" || word == "A") && !after.empty() && !after.starts_with(" =") &&
                             !after.starts_with(" (");
        const bool unit =
            std::ranges::count(text.substr(0, start), '(') > std::ranges::count(text.substr(0, start), ')');
        std::string formula = formulaOfWord(charactersOf(word), symbols && !article && !unit);
        if (formula.empty() && symbols && text.substr(0, start).ends_with("= ")) {
            formula = formulaOfPower(word);
        }
        result.append(formula.empty() ? word : formula)
            .append(after.substr(0, space + 1 - start - word.size()));
        start = space + 1;
    }
    return result;
}

} // namespace

std::string withFormulas(std::string_view label) {
    return withMathematics(label, true);
}

std::string withScripts(std::string_view text) {
    return withMathematics(text, false);
}

std::string tickText(const Tick& tick) {
    return tick.exponent.empty() ? withScripts(tick.text) : "$" + tick.text + "^{" + tick.exponent + "}$";
}

} // namespace symplab
