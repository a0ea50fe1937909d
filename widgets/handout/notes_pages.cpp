// Qt breaks the pages. The title and the figure are empty lines of their height, over which others paint.
#include "widgets/handout/notes_pages.hpp"

#include <QAbstractTextDocumentLayout>
#include <QPainter>
#include <QTextFrame>

#include "widgets/lessons/notes_text.hpp"

namespace symplab {
namespace {

void makeGap(const QTextBlock& block, double height, double margin) {
    QTextBlockFormat format;
    format.setLineHeight(height, QTextBlockFormat::MinimumHeight);
    format.setTopMargin(margin);
    QTextCursor(block).setBlockFormat(format);
}

bool isOwnHeading(const QTextBlock& block) {
    return block.blockFormat().headingLevel() > 0 && block.textList() == nullptr &&
           QTextCursor(block).currentTable() == nullptr;
}

/// Paper does not scroll, so lines of code break too.
void letAllLinesBreak(QTextDocument& document) {
    QTextOption option = document.defaultTextOption();
    option.setWrapMode(QTextOption::WrapAtWordBoundaryOrAnywhere);
    option.setUseDesignMetrics(true);
    document.setDefaultTextOption(option);
    QTextBlockFormat breakable;
    breakable.setNonBreakableLines(false);
    QTextCursor all(&document);
    all.select(QTextCursor::Document);
    all.mergeBlockFormat(breakable);
}

} // namespace

NotesPages::NotesPages(std::string_view markdown, const PageStyle& style, double titleHeight)
    : style_(style) {
    document_.setUndoRedoEnabled(false);
    document_.setDefaultFont(PageStyle::theme.font());
    // The title's line starts as a paragraph, so that it is no part of a list with which the notes begin.
    setNotes(document_, "title\n\n" + std::string(markdown));
    QTextCursor title(&document_);
    title.movePosition(QTextCursor::EndOfBlock, QTextCursor::KeepAnchor);
    title.removeSelectedText();
    letAllLinesBreak(document_);
    figure_ = insertFigureBlock();
    makeGap(figure_, 0, 0.8 * PageStyle::em);
    setPageSize();
    if (const double excess = document_.size().width() - style_.size.width(); excess > 1) {
        scale_ = style_.body.width() / (style_.body.width() + excess);
        setPageSize();
    }
    makeGap(document_.begin(), titleHeight / scale_, 0);
}

void NotesPages::setPageSize() {
    QTextFrameFormat margins;
    margins.setLeftMargin(style_.body.left() / scale_);
    margins.setTopMargin(style_.body.top() / scale_);
    margins.setRightMargin((style_.size.width() - style_.body.right()) / scale_);
    margins.setBottomMargin((style_.size.height() - style_.body.bottom()) / scale_);
    document_.rootFrame()->setFrameFormat(margins);
    document_.setPageSize((style_.size / scale_).toSize());
}

QTextBlock NotesPages::insertFigureBlock() {
    bool afterText = false;
    for (QTextBlock block = document_.begin().next(); block.isValid(); block = block.next()) {
        if (afterText && isOwnHeading(block)) {
            QTextCursor cursor(block);
            cursor.insertBlock();
            return cursor.block().previous();
        }
        afterText = afterText || block.blockFormat().headingLevel() == 0;
    }
    QTextCursor end(&document_);
    end.movePosition(QTextCursor::End);
    end.insertBlock({}, {});
    return end.block();
}

double NotesPages::topOf(const QTextBlock& block) const {
    // This lays the document out as far as the block. The lines may begin a page later than the block does.
    const double top = document_.documentLayout()->blockBoundingRect(block).top();
    return block.layout()->lineCount() > 0 ? top + block.layout()->lineAt(0).y() : top;
}

int NotesPages::pageOf(const QTextBlock& block) const {
    return static_cast<int>(topOf(block) / document_.pageSize().height());
}

double NotesPages::spareHeight() const {
    const double end = document_.documentLayout()->blockBoundingRect(document_.lastBlock()).bottom();
    return style_.body.bottom() - scale_ * end;
}

void NotesPages::keepHeadingsWithTheirText() {
    for (QTextBlock block = document_.begin(); block.next().isValid(); block = block.next()) {
        if (isOwnHeading(block) && pageOf(block) < pageOf(block.next())) {
            QTextBlockFormat format;
            format.setPageBreakPolicy(QTextFormat::PageBreak_AlwaysBefore);
            QTextCursor(block).mergeBlockFormat(format);
        }
    }
}

NotesPages::Room NotesPages::makeRoomForFigure(double height) {
    makeGap(figure_, height / scale_, 0.8 * PageStyle::em);
    keepHeadingsWithTheirText();
    const int page = pageOf(figure_);
    // The empty line stands at the foot of its gap.
    const double foot = topOf(figure_) + figure_.layout()->lineAt(0).height();
    const double top = scale_ * (foot - page * document_.pageSize().height()) - height;
    return {page, {style_.body.left(), top, style_.body.width(), height}};
}

int NotesPages::count() const {
    const QTextBlock last = document_.lastBlock();
    const double top = document_.documentLayout()->blockBoundingRect(last).top();
    const QTextLayout& lines = *last.layout();
    const double lastLine = lines.lineCount() > 0 ? lines.lineAt(lines.lineCount() - 1).y() : 0;
    return static_cast<int>((top + lastLine) / document_.pageSize().height()) + 1;
}

void NotesPages::paint(QPainter& painter, int page) const {
    QAbstractTextDocumentLayout::PaintContext context;
    context.palette = PageStyle::theme.palette();
    context.clip = QRectF({0, page * document_.pageSize().height()}, document_.pageSize());
    painter.save();
    painter.scale(scale_, scale_);
    painter.translate(-context.clip.topLeft());
    document_.documentLayout()->draw(&painter, context);
    painter.restore();
}

} // namespace symplab
