// The colours, dashes, sizes and font of everything that is drawn, in the window and in figures.
#pragma once

#include <QColor>
#include <QFont>
#include <QPalette>
#include <QPen>
#include <array>

#include "core/model/scene.hpp"

class QWidget;

namespace symplab {

/// Dash, gap, dash, gap. All zero for a solid line.
using Dashes = std::array<float, 4>;

/// The window has the desktop's face. Figures have one of the two that Symplab brings, and so come out the
/// same everywhere.
enum class Face { Desktop, Sans, Serif };

struct Theme {
    bool dark = false;
    /// The font's size in the painter's units. Every other size follows from it.
    int em = 15;
    Face face = Face::Desktop;

    QColor background() const;
    QColor foreground() const;
    QColor muted() const;
    QColor grid() const;
    QColor error() const;
    QColor warning() const;
    /// Runs take a palette that colour-blind readers can tell apart (Okabe and Ito).
    QColor colour(const Ink& ink) const;
    /// A value's colour on a bar; transparent for NaN.
    static QRgb colour(const ColourBar& bar, double value);
    /// The index-th dash pattern, in the painter's units. Runs stay distinct in greyscale by these.
    Dashes dashes(std::size_t index) const;

    double lineWidth() const { return 0.14 * em; }
    double hairline() const { return em / 15.0; }
    double bodyRadius() const { return 0.4 * em; }
    QFont font(double scale = 1, bool bold = false) const;
    QPalette palette() const;

    friend bool operator==(const Theme&, const Theme&) = default;
};

/// Views have larger text than controls, by this factor, as far as the window has room for it.
double viewTextScale(const QWidget& widget);
/// The theme that goes with a widget's palette and font, so that changing those restyles every view.
Theme themeOf(const QWidget& widget);

QPen linePen(const QColor& colour, double width, const Dashes& dashes = {});
QColor withOpacity(QColor colour, double opacity);

} // namespace symplab
