// One lesson on paper: its title, its notes, and among them its figure with a table of the runs.
#pragma once

#include "widgets/handout/lesson_results.hpp"
#include "widgets/handout/notes_pages.hpp"

namespace symplab {

class LessonPages {
public:
    /// `title` may hold formulas. Throws InputError.
    LessonPages(const QString& title, std::string_view notes, const LessonResults& results,
                const PageStyle& style);

    int count() const { return notes_.count(); }
    void paint(QPainter& painter, int page) const;
    /// What was ignored or changed, a clause each.
    std::vector<std::string> remarks() const;

private:
    QRectF body_;
    MathBox title_;
    QRectF titleArea_;
    NotesPages notes_;
    MathBox caption_; ///< with the table under it
    Sheet sheet_;
    int figurePage_ = 0;
    QRectF figureArea_;
    QRectF captionArea_;
};

} // namespace symplab
