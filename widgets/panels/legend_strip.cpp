// Paints the title and the legend, and takes the height that they need.
#include "widgets/panels/legend_strip.hpp"

#include <QMouseEvent>
#include <QPainter>

namespace symplab {

LegendStrip::LegendStrip() {
    setAccessibleName("Legend");
    setBackgroundRole(QPalette::Base);
    setAutoFillBackground(true);
    setMouseTracking(true);
}

void LegendStrip::present(const QString& title, std::vector<LegendKey> entries) {
    if (title != title_ || entries != entries_) {
        title_ = title;
        entries_ = std::move(entries);
        fitHeight();
        update();
    }
}

double LegendStrip::titleHeight() const {
    return (title_.isEmpty() ? 0.35 : 2) * themeOf(*this).em;
}

void LegendStrip::fitHeight() {
    const Theme theme = themeOf(*this);
    const double legend = legendOf(entries_, width(), theme).box.height();
    setFixedHeight(qRound(titleHeight() + legend + (entries_.empty() ? 0 : 0.35 * theme.em)));
}

QRectF LegendStrip::boxOf(std::size_t entry) const {
    return legendOf(entries_, width(), themeOf(*this)).entries[entry].box().translated(0, titleHeight());
}

const LegendKey* LegendStrip::entryAt(const QPointF& point) const {
    for (std::size_t i = 0; onClick && i < entries_.size(); ++i) {
        if (boxOf(i).contains(point)) {
            return &entries_[i];
        }
    }
    return nullptr;
}

void LegendStrip::mouseMoveEvent(QMouseEvent* event) {
    const LegendKey* entry = entryAt(event->position());
    setCursor(entry != nullptr ? Qt::PointingHandCursor : Qt::ArrowCursor);
    setToolTip(entry == nullptr ? "" : entry->hidden ? "Click to show this run." : "Click to hide this run.");
}

void LegendStrip::mousePressEvent(QMouseEvent* event) {
    if (const LegendKey* entry = entryAt(event->position());
        entry != nullptr && event->button() == Qt::LeftButton) {
        onClick(LegendKey(*entry));
    }
}

void LegendStrip::resizeEvent(QResizeEvent* /*event*/) {
    fitHeight();
}

void LegendStrip::changeEvent(QEvent* event) {
    if (event->type() == QEvent::FontChange) {
        fitHeight();
    }
}

void LegendStrip::paintEvent(QPaintEvent* /*event*/) {
    const Theme theme = themeOf(*this);
    QPainter painter(this);
    painter.setFont(theme.font(1.15, true));
    painter.setPen(theme.foreground());
    paintText(painter, {width() / 2.0, 0.4 * theme.em}, Qt::AlignTop,
              painter.fontMetrics().elidedText(title_, Qt::ElideRight, width() - theme.em));
    legendOf(entries_, width(), theme)
        .put({width() / 2.0, titleHeight()}, Qt::AlignTop)
        .paint(painter, theme);
}

} // namespace symplab
