// The measures of a handout's page, and the plain text that is set on it.
#pragma once

#include <QPageSize>

#include "widgets/formulas/lettering.hpp"

namespace symplab {

/// All lengths are in the units of the theme.
struct PageStyle {
    static constexpr Theme theme{.em = 40, .face = Face::Serif};
    static constexpr double em = theme.em;
    static constexpr double unitsPerInch = 72 * em / 10;

    explicit PageStyle(QPageSize::PageSizeId paper);

    QSizeF size;
    QRectF body; ///< within the margins
};

// These boxes have their origin at the upper left corner, so `below` is their height.

/// Text with formulas, in lines of at most `width`.
MathBox paragraphBox(const QString& text, double width, double scale = 1, bool bold = false);
MathBox ruleBox(double width);

/// The factor, at most 1, by which a box fits into a room.
double fittingScale(const MathBox& box, const QSizeF& room);
/// At the room's upper left corner, and smaller where it would not fit.
void paintWithin(QPainter& painter, const MathBox& box, const QRectF& room,
                 const QColor& colour = PageStyle::theme.foreground());

} // namespace symplab
