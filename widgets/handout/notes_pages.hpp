// A lesson's notes broken into pages, with room left for its title and its figure.
#pragma once

#include <QTextBlock>
#include <QTextDocument>

#include "widgets/handout/page_style.hpp"

namespace symplab {

class NotesPages {
public:
    struct Room {
        int page = 0;
        QRectF area{};
    };

    /// The figure's place is before the first heading that follows some text, or else at the end.
    NotesPages(std::string_view markdown, const PageStyle& style, double titleHeight);

    /// How high a figure could be, with all the notes still on one page. Negative for longer notes.
    double spareHeight() const;
    /// To be called once, before the pages are counted or painted.
    Room makeRoomForFigure(double height);
    int count() const;
    void paint(QPainter& painter, int page) const;
    /// Whether the type is smaller than usual, so that a wide formula or table fits.
    bool shrunk() const { return scale_ < 1; }

private:
    void setPageSize();
    QTextBlock insertFigureBlock();
    void keepHeadingsWithTheirText();
    /// From the top of the first page.
    double topOf(const QTextBlock& block) const;
    int pageOf(const QTextBlock& block) const;

    PageStyle style_;
    QTextDocument document_;
    QTextBlock figure_;
    double scale_ = 1; ///< from the document's units to the page's
};

} // namespace symplab
