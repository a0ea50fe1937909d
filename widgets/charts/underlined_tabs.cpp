#include "widgets/charts/underlined_tabs.hpp"

#include <QMouseEvent>
#include <QPainter>

namespace symplab {

UnderlinedTabs::UnderlinedTabs() {
    setDrawBase(false);
    setUsesScrollButtons(false);
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
}

int UnderlinedTabs::widthOf(int tab) const {
    return tab < 0 ? 0 : fontMetrics().size(Qt::TextShowMnemonic, tabText(tab)).width() + 16;
}

QSize UnderlinedTabs::minimumSizeHint() const {
    return {widthOf(currentIndex()), fontMetrics().height() + 10};
}

QRect UnderlinedTabs::boxOf(int tab) const {
    int room = width() - widthOf(currentIndex());
    int left = 0;
    for (int other = 0; other <= tab; ++other) {
        room -= other == currentIndex() ? 0 : widthOf(other);
        if (other != currentIndex() && room < 0) {
            continue;
        }
        if (other == tab) {
            return QRect(left, 0, widthOf(tab), height()) & rect();
        }
        left += widthOf(other);
    }
    return {};
}

void UnderlinedTabs::mousePressEvent(QMouseEvent* event) {
    for (int tab = 0; tab < count() && event->button() == Qt::LeftButton; ++tab) {
        if (boxOf(tab).contains(event->position().toPoint())) {
            setCurrentIndex(tab);
            return;
        }
    }
}

void UnderlinedTabs::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    for (int tab = 0; tab < count(); ++tab) {
        const QRect box = boxOf(tab);
        if (box.isEmpty()) {
            continue;
        }
        painter.setPen(palette().color(tab == currentIndex() ? QPalette::Text : QPalette::PlaceholderText));
        painter.drawText(
            box, Qt::AlignCenter | Qt::TextHideMnemonic,
            fontMetrics().elidedText(tabText(tab), Qt::ElideRight, box.width(), Qt::TextShowMnemonic));
        if (tab == currentIndex()) {
            painter.fillRect(box.adjusted(4, box.height() - (hasFocus() ? 3 : 2), -4, 0),
                             palette().highlight());
        }
    }
}

} // namespace symplab
