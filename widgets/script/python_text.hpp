// Texts, colours and styles as Python for matplotlib.
#pragma once

#include "widgets/figures/sheet.hpp"

namespace symplab {

/// A literal that holds exactly this text, whatever is in it.
std::string pythonString(const std::string& text);

/// Words for one sheet. Lengths become points, and places fractions of the page.
class PythonWords {
public:
    explicit PythonWords(const Sheet& sheet) : sheet_(sheet) {}

    /// Its lines, for mathtext.
    static std::string text(const PlacedText& placed);
    static std::string colour(const QColor& colour);
    std::string points(double units) const;
    std::string place(const QPointF& point) const;
    std::string rectangle(const QRectF& box) const;

    // Arguments of plot() and Line2D.
    std::string line(const QPen& pen) const;
    std::string marker(const char* shape, const QColor& colour, double size) const;
    std::string symbol(std::size_t symbol, const Ink& ink) const;

    // Whole statements; empty where there is nothing to draw.
    std::string textStatement(const PlacedText& placed) const;
    std::string legendStatement(const Legend& legend) const;

private:
    std::string handle(const Legend::Entry& entry) const;

    const Sheet& sheet_;
};

} // namespace symplab
