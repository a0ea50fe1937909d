// The title of a handout of several lessons, and its table of contents.
#pragma once

#include "widgets/handout/page_style.hpp"

namespace symplab {

struct ContentsEntry {
    QString chapter{};
    QString number{};
    QString title{};
    QString question{};
    int page = 0;
};

/// A box for each page's body. Their count does not depend on the entries' page numbers.
std::vector<MathBox> contentsPages(const QString& title, const std::vector<ContentsEntry>& entries,
                                   const QSizeF& body);

} // namespace symplab
