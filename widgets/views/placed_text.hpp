// Text and rules that are measured and placed before anything is drawn.
#pragma once

#include <QColor>
#include <QLineF>
#include <QRectF>
#include <cmath>
#include <memory>

#include "widgets/formulas/lettering.hpp"

namespace symplab {

/// The size of each role of text, as a multiple of the theme's. Axis labels and panel titles have 1.
inline constexpr double headingScale = 1.15;
inline constexpr double smallScale = 0.9; ///< numbers, legends, notes and names
inline constexpr double captionScale = 0.8;

struct TextStyle {
    double scale = 1;
    bool bold = false;
    QColor colour{}; ///< invalid for the theme's
    Qt::Alignment align = Qt::AlignHCenter;
    bool turned = false; ///< reads upward
};

class PlacedText {
public:
    PlacedText() = default;
    /// The text may hold formulas. It is broken into lines to keep within `room`, and is never cut.
    PlacedText(const std::string& text, const TextStyle& given, const Theme& theme, double room = HUGE_VAL);

    /// Moves the side of its box that `anchor` names, or its first baseline, to a point.
    PlacedText& put(const QPointF& point, Qt::Alignment anchor);
    bool empty() const { return lines.isEmpty(); }
    double ascent() const { return empty() ? 0 : set_->front().above; }
    double descent() const { return empty() ? 0 : set_->back().below; }
    void paint(QPainter& painter) const;

    QStringList lines;
    TextStyle style;
    QRectF box;
    QColor backing; ///< fills the box first, where it is valid

private:
    std::shared_ptr<const std::vector<MathBox>> set_;
};

struct Rule {
    QLineF line{};
    QColor colour{};
    double width = 1;
};

struct Annotation {
    std::vector<Rule> rules{};
    std::vector<PlacedText> texts{};

    void paintRules(QPainter& painter) const;
    void paintTexts(QPainter& painter) const;
};

/// A box of this size, with the point at the side of it that `anchor` names.
QRectF anchoredBox(const QPointF& point, Qt::Alignment anchor, const QSizeF& size);
bool touchesAny(const QRectF& box, const std::vector<QRectF>& others);
/// The same text, in which no dollar sign starts a formula.
std::string withoutFormulas(const std::string& text);

/// Draws one line of plain text in the painter's font. Returns its box.
QRectF paintText(QPainter& painter, const QPointF& point, Qt::Alignment anchor, const QString& text);
/// The box that paintText() would fill.
QRectF textBox(const QFont& font, const QPointF& point, Qt::Alignment anchor, const QString& text);

} // namespace symplab
