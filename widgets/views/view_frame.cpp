// Builds a view's card.
#include "widgets/views/view_frame.hpp"

#include <QBoxLayout>
#include <QContextMenuEvent>
#include <QMenu>
#include <QToolButton>

namespace symplab {

ViewFrame::ViewFrame(const QString& name)
    : header_(new OverflowRow(name)),
      reset_(flatButton(name + ": reset zoom", "restart",
                        "Resets the zoom. A double click on the view does the same.",
                        [this] { resetZoom(); })),
      export_(
          flatButton(name + ": export", "export", "Exports this view as a figure.", [this] { onExport(); })),
      maximise_(flatButton(name + ": maximise", "maximise",
                           "Fills the window with this view, or brings the others back.",
                           [this] { onMaximise(); })) {
    setBackgroundRole(QPalette::Base);
    setAutoFillBackground(true);

    reset_->hide();

    header_->setContentsMargins(10, 2, 4, 0);
    static_cast<QBoxLayout*>(header_->layout())->addStrut(fontMetrics().height() + 12);
    header_->addOptional(reset_, 9);
    header_->addOptional(export_, 1);
    header_->addOptional(maximise_, 6);
    header_->keepAtEnd();
    columnLayout(this, 0, 0)->addWidget(header_);
    // The splitters decide its width, whatever the header holds.
    setMinimumWidth(200);
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
}

void ViewFrame::setBody(QWidget* body) {
    static_cast<QBoxLayout*>(layout())->addWidget(body, 1);
}

void ViewFrame::offerMenu(QWidget& view) {
    view.installEventFilter(this);
}

bool ViewFrame::eventFilter(QObject* watched, QEvent* event) {
    if (event->type() == QEvent::ContextMenu) {
        // That of the mouse may come at the press, before a drag can be told from a click.
        if (const auto* request = static_cast<QContextMenuEvent*>(event);
            request->reason() != QContextMenuEvent::Mouse) {
            showMenu(request->globalPos());
        }
        return true;
    }
    if (event->type() == QEvent::MouseButtonPress || event->type() == QEvent::MouseButtonRelease) {
        const auto* mouse = static_cast<QMouseEvent*>(event);
        const QPoint at = mouse->globalPosition().toPoint();
        if (event->type() == QEvent::MouseButtonPress) {
            pressed_ = at;
        } else if (mouse->button() == Qt::RightButton && (at - pressed_).manhattanLength() < 5) {
            showMenu(at);
        }
    }
    return QWidget::eventFilter(watched, event);
}

void ViewFrame::showMenu(const QPoint& at) {
    auto* menu = new QMenu(this);
    menu->setObjectName("View menu");
    menu->setAttribute(Qt::WA_DeleteOnClose);
    fillMenu(*menu);
    onMenu(*menu);
    menu->addSeparator();
    menu->addAction("Reset the zoom", this, [this] { resetZoom(); })->setEnabled(!reset_->isHidden());
    addSwitch(*menu, "Fill the window", maximised_, onMaximise);
    menu->addAction("Export as a figure…", this, onExport);
    menu->popup(at);
}

void ViewFrame::setZoomed(bool zoomed) {
    reset_->setVisible(zoomed);
}

void ViewFrame::setPresenting(bool on) {
    export_->setHidden(on);
}

void ViewFrame::setMaximised(bool maximised) {
    maximised_ = maximised;
    maximise_->setIcon(themedIcon(maximised ? "restore" : "maximise"));
}

} // namespace symplab
