// A piece of typeset text or mathematics: letters and shapes, with their extent.
#pragma once

#include <QFont>
#include <QPainterPath>
#include <vector>

class QPainter;

namespace symplab {

/// Its origin is the left end of its baseline. An `em` is the size of a font in pixels.
struct MathBox {
    struct Letters {
        QString text;
        QFont font;
        QPointF at;
        QSizeF scale{1, 1}; ///< a font has whole sizes only, and a tall bracket is stretched
    };

    double width = 0;
    double above = 0;
    double below = 0;
    std::vector<Letters> letters{};
    std::vector<QPainterPath> shapes{};

    /// Puts another box in, with its origin at a point, and grows to hold it.
    void place(const MathBox& other, QPointF at);
    MathBox& append(const MathBox& other, double gap = 0);
    /// In the colour of the painter's pen.
    void paint(QPainter& painter) const;
};

/// Reaches as far above and below the baseline as its ink. The font's own size does not matter.
MathBox lettersBox(const QString& text, QFont font, double em);

} // namespace symplab
