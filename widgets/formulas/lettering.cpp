#include "widgets/formulas/lettering.hpp"

#include <algorithm>

#include "core/depiction/lettering/marked_text.hpp"
#include "widgets/formulas/typesetter.hpp"
#include "widgets/text.hpp"

namespace symplab {
namespace {

/// A stretch of a line between two places where it may break, as it was typed.
struct TypedWord {
    QString text{};
    QString spaces{}; ///< before it
    double width = 0;
};

std::vector<TypedWord> wordsOf(const QString& line) {
    std::vector<TypedWord> words(1);
    for (const TextPart& part : splitAtFormulas(line.toStdString())) {
        if (part.kind != TextPart::Kind::Text) {
            const QString dollars = part.kind == TextPart::Kind::Display ? "$$" : "$";
            words.back().text += dollars + qText(part.text) + dollars;
            continue;
        }
        for (const QChar c : qText(part.text)) {
            if (c == ' ' && !words.back().text.isEmpty()) {
                words.emplace_back();
            }
            // A dollar sign that is text must stay text on its new line.
            (c == ' ' ? words.back().spaces : words.back().text) += c == '$' ? QString("\\$") : QString(c);
        }
    }
    return words;
}

/// The first word of each line, where every line is filled in turn.
std::vector<std::size_t> lineStarts(const std::vector<TypedWord>& words, double space, double width) {
    std::vector<std::size_t> starts;
    double filled = 0;
    for (std::size_t i = 0; i < words.size(); ++i) {
        filled += space * static_cast<double>(words[i].spaces.size()) + words[i].width;
        if (i == 0 || (filled > width && !words[i].text.isEmpty())) {
            starts.push_back(i);
            filled = i == 0 ? filled : words[i].width;
        }
    }
    return starts;
}

} // namespace

MathBox setLine(const QString& text, const Theme& theme, double scale, bool bold) {
    const QFont font = theme.font(scale, bold);
    const double em = font.pixelSize();
    MathBox line;
    for (const TextPart& part : splitAtFormulas(text.toStdString())) {
        line.append(part.kind == TextPart::Kind::Text
                        ? lettersBox(qText(part.text), font, em)
                        : typeset(part.formula, {theme.face, em, part.kind == TextPart::Kind::Display}));
    }
    line.above = std::max(line.above, 0.96 * em);
    line.below = std::max(line.below, 0.24 * em);
    return line;
}

QStringList brokenLines(const QString& text, double width, const Theme& theme, double scale, bool bold) {
    const auto widthOf = [&](const QString& some) { return setLine(some, theme, scale, bold).width; };
    QStringList lines;
    for (const QString& line : QString(text).remove('\r').split('\n')) {
        if (widthOf(line) <= width) {
            lines.append(line);
            continue;
        }
        std::vector<TypedWord> words = wordsOf(line);
        for (TypedWord& word : words) {
            word.width = widthOf(word.text);
        }
        // The narrowest column that needs no more lines makes them even.
        const double space = widthOf(" ");
        const std::size_t count = lineStarts(words, space, width).size();
        double narrow = 0, wide = width;
        for (int i = 0; i < 20; ++i) {
            const double middle = (narrow + wide) / 2;
            (lineStarts(words, space, middle).size() > count ? narrow : wide) = middle;
        }
        const std::vector<std::size_t> starts = lineStarts(words, space, wide);
        for (std::size_t i = 0; i < words.size(); ++i) {
            if (std::ranges::binary_search(starts, i)) {
                lines.append(i == 0 ? words[i].spaces + words[i].text : words[i].text);
            } else if (!words[i].text.isEmpty()) {
                lines.back() += words[i].spaces + words[i].text;
            }
        }
    }
    return lines;
}

} // namespace symplab
