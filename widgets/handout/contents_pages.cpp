#include "widgets/handout/contents_pages.hpp"

namespace symplab {
namespace {

/// The question follows the title where both fit on a line, and otherwise stands under it.
MathBox entryBox(const ContentsEntry& entry, double width) {
    constexpr double em = PageStyle::em, indent = 2 * em, small = 0.875;
    const double room = width - indent - 2.5 * em;
    const MathBox number = setLine(entry.number, PageStyle::theme);
    const MathBox page = setLine(QString::number(entry.page), PageStyle::theme);
    const MathBox title = paragraphBox(entry.title, room);
    MathBox box;
    box.place(number, {indent - 0.7 * em - number.width, number.above});
    box.place(title, {indent, 0});
    if (!entry.question.isEmpty()) {
        const MathBox question = setLine(entry.question, PageStyle::theme, small);
        const double column = std::max(title.width + em, 0.36 * room);
        if (column + question.width <= room) {
            box.place(question, {indent + column, page.above});
        } else {
            box.place(paragraphBox(entry.question, room - em, small), {indent + em, box.below});
        }
    }
    box.place(page, {width - page.width, page.above});
    return box;
}

} // namespace

std::vector<MathBox> contentsPages(const QString& title, const std::vector<ContentsEntry>& entries,
                                   const QSizeF& body) {
    constexpr double em = PageStyle::em;
    std::vector<MathBox> pages{paragraphBox(title, body.width(), 2.4, true)};
    pages[0].place(ruleBox(body.width()), {0, pages[0].below + 0.4 * em});
    QString chapter;
    for (const ContentsEntry& entry : entries) {
        MathBox part;
        if (std::exchange(chapter, entry.chapter) != entry.chapter) {
            part.place(paragraphBox(chapter, body.width(), 1.1, true), {0, 0.9 * em});
        }
        part.place(entryBox(entry, body.width()), {0, part.below + 0.3 * em});
        if (pages.back().below + part.below > body.height()) {
            pages.emplace_back();
        }
        pages.back().place(part, {0, pages.back().below});
    }
    return pages;
}

} // namespace symplab
