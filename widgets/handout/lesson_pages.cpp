#include "widgets/handout/lesson_pages.hpp"

#include <QPainter>
#include <algorithm>

#include "widgets/figures/sheet_painter.hpp"

namespace symplab {
namespace {

constexpr double captionScale = 0.875;

MathBox titleBox(const QString& title, double width) {
    MathBox box = paragraphBox(title, width, 1.8, true);
    box.place(ruleBox(width), {0, box.below + 0.25 * PageStyle::em});
    return box;
}

/// The first and the last column hold words, and the others numbers, which end in line.
MathBox tableBox(const std::vector<QStringList>& rows) {
    constexpr double em = PageStyle::em;
    const auto cellOf = [&](const QStringList& row, qsizetype column) {
        return setLine(row[column], PageStyle::theme, captionScale);
    };
    const qsizetype columns = rows.front().size();
    std::vector<double> edges{0};
    for (qsizetype column = 0; column < columns; ++column) {
        double width = 0;
        for (const QStringList& row : rows) {
            width = std::max(width, cellOf(row, column).width);
        }
        edges.push_back(edges.back() + width + (width > 0 ? 1.6 * em : 0));
    }
    const MathBox rule = ruleBox(edges.back() - 1.6 * em);
    MathBox table = rule;
    for (const QStringList& row : rows) {
        MathBox line;
        for (qsizetype column = 0; column < columns; ++column) {
            const MathBox cell = cellOf(row, column);
            const auto edge = edges.begin() + column;
            const bool words = column == 0 || column + 1 == columns;
            if (cell.width > 0) {
                line.place(cell, {words ? edge[0] : edge[1] - 1.6 * em - cell.width, 0});
            }
        }
        table.place(line, {0, table.below + 0.1 * em + line.above});
        if (&row == &rows.front() || &row == &rows.back()) {
            table.place(rule, {0, table.below + 0.2 * em});
        }
    }
    return table;
}

MathBox captionBox(const LessonResults& results, double width) {
    MathBox box = paragraphBox(results.caption(), width, captionScale);
    if (const std::vector<QStringList> rows = results.table(); !rows.empty()) {
        box.place(tableBox(rows), {0, box.below + 0.5 * PageStyle::em});
    }
    return box;
}

/// The height that a box takes in the body, of which it may have a third.
double heightWithin(const MathBox& box, const QRectF& body) {
    return box.below * fittingScale(box, {body.width(), body.height() / 3});
}

} // namespace

LessonPages::LessonPages(const QString& title, std::string_view notes, const LessonResults& results,
                         const PageStyle& style)
    : body_(style.body),
      title_(titleBox(title, body_.width())),
      titleArea_(body_.topLeft(), QSizeF(body_.width(), heightWithin(title_, body_))),
      notes_(notes, style, titleArea_.height()),
      caption_(captionBox(results, body_.width())) {
    constexpr double inch = PageStyle::unitsPerInch, gap = 0.4 * PageStyle::em;
    const double captionHeight = heightWithin(caption_, body_);
    sheet_ = results.sheet(body_.width() / inch, (notes_.spareHeight() - captionHeight - gap) / inch);
    const QSizeF natural = QSizeF(sheet_.style.width, sheet_.style.height) * inch;
    const QSizeF most(body_.width(), 0.95 * body_.height() - captionHeight - gap);
    const QSizeF size = natural.scaled(natural.boundedTo(most), Qt::KeepAspectRatio);

    const NotesPages::Room room = notes_.makeRoomForFigure(size.height() + gap + captionHeight);
    figurePage_ = room.page;
    figureArea_ = {QPointF(room.area.center().x() - size.width() / 2, room.area.top()), size};
    captionArea_ = room.area.adjusted(0, size.height() + gap, 0, 0);
}

void LessonPages::paint(QPainter& painter, int page) const {
    if (page == 0) {
        paintWithin(painter, title_, titleArea_);
    }
    notes_.paint(painter, page);
    if (page == figurePage_) {
        painter.save();
        painter.translate(figureArea_.topLeft());
        painter.scale(figureArea_.width() / sheet_.size.width(), figureArea_.height() / sheet_.size.height());
        paintSheet(painter, sheet_);
        painter.restore();
        paintWithin(painter, caption_, captionArea_);
    }
}

std::vector<std::string> LessonPages::remarks() const {
    std::vector<std::string> all = sheet_.remarks;
    if (figureArea_.width() < 0.99 * sheet_.style.width * PageStyle::unitsPerInch) {
        all.emplace_back("the figure is scaled down to fit the page");
    }
    if (notes_.shrunk()) {
        all.emplace_back("the notes are set smaller, so that their widest formula or table fits");
    }
    return all;
}

} // namespace symplab
