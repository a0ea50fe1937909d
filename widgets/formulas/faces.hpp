// The faces that Symplab brings, and the measures of their letters.
#pragma once

#include <QRectF>

#include "widgets/theme.hpp"

namespace symplab {

/// Of no particular size. The first call for a face of Symplab's own loads its files.
QFont fontOfFace(Face face);

/// In ems, so that every size of a text has the same shape.
struct LetterExtent {
    double advance = 0;
    QRectF ink{}; ///< from the left end of the baseline, with y downward
};

/// The font's size does not matter. Any thread may ask, and answers are remembered.
LetterExtent extentOf(const QString& text, const QFont& font);

} // namespace symplab
