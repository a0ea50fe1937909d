// The card around a view: a header with its controls, and buttons to reset, export and maximise it.
#pragma once

#include <QWidget>
#include <functional>

#include "widgets/controls.hpp"
#include "widgets/overflow_row.hpp"

namespace symplab {

class ViewFrame : public QWidget {
public:
    /// `name` starts the names of its buttons.
    explicit ViewFrame(const QString& name);

    /// Shows the button that undoes a zoom.
    void setZoomed(bool zoomed);
    void setMaximised(bool maximised);
    /// Hides the controls that a lecture does without.
    virtual void setPresenting(bool on);

    std::function<void()> onExport;
    std::function<void()> onMaximise;
    /// May add to the menu of a right click.
    std::function<void(QMenu&)> onMenu = [](QMenu&) {};

protected:
    /// Left of the standard buttons, which have the ranks 9 (reset), 6 (maximise) and 1 (export).
    OverflowRow& header() { return *header_; }
    void setBody(QWidget* body);
    virtual void resetZoom() = 0;
    /// Gives a view the menu of a right click. A drag with that button opens none.
    void offerMenu(QWidget& view);
    /// Adds this view's own items.
    virtual void fillMenu(QMenu& /*menu*/) {}
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void showMenu(const QPoint& at);

    QPoint pressed_;
    bool maximised_ = false;
    OverflowRow* header_;
    QToolButton* reset_;
    QToolButton* export_;
    QToolButton* maximise_;
};

} // namespace symplab
