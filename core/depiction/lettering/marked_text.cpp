#include "core/depiction/lettering/marked_text.hpp"

#include <utility>

namespace symplab {
namespace {

/// The place of the dollar signs that close a formula which starts `text`; npos where there are none.
std::size_t formulaEnd(std::string_view text, std::string_view dollars) {
    std::size_t end = 0;
    while (end < text.size() && text[end] != '$') {
        end += text[end] == '\\' ? 2U : 1U;
    }
    if (end == 0 || end >= text.size() || !text.substr(end).starts_with(dollars) ||
        text.substr(0, end).find("\n\n") != std::string_view::npos) {
        return std::string_view::npos;
    }
    const bool spaced = text[0] == ' ' || text[end - 1] == ' ' || text[end - 1] == '\n';
    const bool digit = end + 1 < text.size() && text[end + 1] >= '0' && text[end + 1] <= '9';
    return dollars.size() == 1 && (spaced || digit) ? std::string_view::npos : end;
}

} // namespace

std::vector<TextPart> splitAtFormulas(std::string_view text, Markup markup) {
    using enum TextPart::Kind;
    constexpr std::size_t none = std::string_view::npos;
    std::vector<TextPart> parts;
    const auto keep = [&](std::size_t size) {
        if (parts.empty() || parts.back().kind != Text) {
            parts.emplace_back();
        }
        const std::string_view kept = text.substr(0, size);
        parts.back().text += kept;
        text.remove_prefix(kept.size());
    };
    while (!text.empty()) {
        if (markup == Markup::Plain && text.starts_with("\\$")) {
            text.remove_prefix(1);
            keep(1);
        } else if (markup == Markup::Markdown && text[0] == '\\') {
            keep(2);
        } else if (markup == Markup::Markdown && text[0] == '`') {
            const std::string_view ticks = text.substr(0, text.find_first_not_of('`'));
            const std::size_t end = text.find(ticks, ticks.size());
            keep((end == none ? 0 : end) + ticks.size());
        } else if (text[0] == '$') {
            const std::string_view dollars = text.starts_with("$$") ? "$$" : "$";
            const std::size_t size = formulaEnd(text.substr(dollars.size()), dollars);
            const std::string_view tex = text.substr(dollars.size(), size == none ? 0 : size);
            if (std::optional<MathNode> formula = parseTex(tex)) {
                parts.push_back(
                    {dollars.size() == 2 ? Display : Formula, std::string(tex), std::move(*formula)});
                text.remove_prefix(size + 2 * dollars.size());
            } else {
                keep(size == none ? dollars.size() : size + 2 * dollars.size());
            }
        } else {
            keep(1);
        }
    }
    return parts;
}

std::string withPlainFormulas(std::string_view text, Markup markup) {
    std::string plain;
    for (const TextPart& part : splitAtFormulas(text, markup)) {
        plain += part.kind == TextPart::Kind::Text ? part.text : plainTextOf(part.formula);
    }
    return plain;
}

} // namespace symplab
