// Plain titles, with a line under the chosen one. It shows that one, and as many of the others as fit whole.
#pragma once

#include <QTabBar>

namespace symplab {

/// It places the titles itself, since QTabBar would scroll them and cut one through. A style sheet would cut
/// the pane off from changes of palette.
class UnderlinedTabs : public QTabBar {
public:
    UnderlinedTabs();

    QSize sizeHint() const override { return minimumSizeHint(); }
    QSize minimumSizeHint() const override;
    /// Empty for a tab that there is no room for.
    QRect boxOf(int tab) const;

protected:
    void mousePressEvent(QMouseEvent* event) override;
    void paintEvent(QPaintEvent* event) override;

private:
    int widthOf(int tab) const;
};

} // namespace symplab
