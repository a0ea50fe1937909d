#include "widgets/panels/side_tabs.hpp"

#include <QPainter>
#include <QTabBar>

namespace symplab {
namespace {

class LevelTabBar : public QTabBar {
protected:
    QSize tabSizeHint(int tab) const override { return fontMetrics().size(0, tabText(tab)) + QSize(18, 9); }
    QSize minimumTabSizeHint(int tab) const override { return tabSizeHint(tab); }

    void paintEvent(QPaintEvent* /*event*/) override {
        QPainter painter(this);
        for (int tab = 0; tab < count(); ++tab) {
            const QRect box = isTabVisible(tab) ? tabRect(tab) : QRect();
            const bool current = tab == currentIndex();
            if (current) {
                painter.fillRect(box, palette().base());
                painter.fillRect(box.x(), box.y(), hasFocus() ? 5 : 3, box.height(), palette().highlight());
            }
            if (!box.isEmpty()) {
                painter.setPen(palette().color(current ? QPalette::Text : QPalette::PlaceholderText));
                painter.drawText(box.adjusted(10, 0, 0, 0), Qt::AlignVCenter, tabText(tab));
            }
        }
    }
};

} // namespace

SideTabs::SideTabs(const QString& name) {
    setTabBar(new LevelTabBar);
    setObjectName(name);
    tabBar()->setAccessibleName(name);
    setTabPosition(West);
    setDocumentMode(true);
    setUsesScrollButtons(false);
    tabBar()->setExpanding(false);
}

} // namespace symplab
