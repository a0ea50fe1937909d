#include "widgets/lessons/card_list.hpp"

#include <QBoxLayout>
#include <QKeyEvent>
#include <QPainter>
#include <QScrollBar>
#include <QToolButton>
#include <algorithm>

#include "widgets/controls.hpp"
#include "widgets/theme.hpp"

namespace symplab {

CardList::CardList(const QString& name, QAbstractItemDelegate* delegate) {
    nameControl(*this, name);
    delegate->setParent(this);
    setItemDelegate(delegate);
    setViewMode(QListView::IconMode);
    setMovement(QListView::Static);
    setResizeMode(QListView::Adjust);
    setVerticalScrollMode(QListView::ScrollPerPixel);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setFrameShape(QFrame::NoFrame);
    viewport()->setBackgroundRole(QPalette::Window);
    viewport()->setAttribute(Qt::WA_Hover);
    viewport()->setCursor(Qt::PointingHandCursor);
}

void CardList::chooseSelected() {
    if (currentItem() != nullptr) {
        emit itemClicked(currentItem());
    }
}

int CardList::room() const {
    return std::max(fontMetrics().height(), width() - verticalScrollBar()->sizeHint().width() - 4);
}

int CardList::cardWidth(int lines) const {
    return room() / std::max(1, room() / (lines * fontMetrics().height()));
}

void CardList::addHeading(const QString& title, const QString& summary) {
    auto* item = new QListWidgetItem(title, this);
    item->setData(summaryRole, summary);
    item->setFlags(Qt::NoItemFlags);
}

void CardList::keyPressEvent(QKeyEvent* event) {
    if (event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter) {
        chooseSelected();
    } else {
        QListWidget::keyPressEvent(event);
    }
}

// Qt's own paging stays put where it would land on a heading.
QModelIndex CardList::moveCursor(CursorAction action, Qt::KeyboardModifiers modifiers) {
    if (action != MovePageDown && action != MovePageUp) {
        return QListWidget::moveCursor(action, modifiers);
    }
    const int page = (action == MovePageDown ? 1 : -1) * viewport()->height();
    const QPoint goal = visualRect(currentIndex()).center() + QPoint(0, page);
    const auto distance = [&](const QModelIndex& index) {
        return (visualRect(index).center() - goal).manhattanLength();
    };
    QModelIndex nearest = currentIndex();
    for (int row = 0; row < count(); ++row) {
        const QModelIndex index = model()->index(row, 0);
        if (index.flags().testFlag(Qt::ItemIsEnabled) && distance(index) < distance(nearest)) {
            nearest = index;
        }
    }
    return nearest;
}

bool paintCardHeading(QPainter& painter, const QStyleOptionViewItem& option, const QModelIndex& index) {
    if (!index.data(CardList::summaryRole).isValid()) {
        return false;
    }
    const Theme theme = themeOf(*option.widget);
    const int line = option.fontMetrics.height();
    QRect rest = option.rect.adjusted(line / 2, line * 4 / 5, 0, 0);
    painter.save();
    for (const bool title : {true, false}) {
        QFont font = option.font;
        font.setBold(title);
        painter.setFont(font);
        painter.setPen(title ? theme.foreground() : theme.muted());
        const QString text = (title ? index.data() : index.data(CardList::summaryRole)).toString();
        QRect taken;
        painter.drawText(rest, Qt::TextSingleLine,
                         QFontMetrics(font).elidedText(text, Qt::ElideRight, rest.width()), &taken);
        rest.adjust(taken.width() + line / 2, 0, 0, 0);
    }
    painter.restore();
    return true;
}

QRect paintCardFrame(QPainter& painter, const QStyleOptionViewItem& option) {
    const int line = option.fontMetrics.height();
    const QRect card = option.rect.marginsRemoved(QMargins(1, 1, 1, 1) * (line / 3));
    const bool selected = option.state.testFlag(QStyle::State_Selected);
    const bool lit = selected || option.state.testFlag(QStyle::State_MouseOver);
    painter.setRenderHints(QPainter::Antialiasing | QPainter::SmoothPixmapTransform);
    painter.setPen(QPen(lit ? option.palette.highlight() : option.palette.mid(), selected ? 3 : 1));
    painter.setBrush(themeOf(*option.widget).background());
    painter.drawRoundedRect(QRectF(card).adjusted(0.5, 0.5, -0.5, -0.5), 6, 6);
    return card.marginsRemoved(QMargins(1, 1, 1, 1) * (line / 2));
}

QBoxLayout* layOutGallery(QWidget& gallery, const QString& title, const QString& hint, CardList& cards) {
    QBoxLayout* heading = rowLayout();
    heading->setContentsMargins(6, 2, 6, 0);
    heading->addWidget(headingLabel(title));
    QLabel* label = plainLabel(hint, QPalette::PlaceholderText);
    label->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    heading->addWidget(label, 1);
    QBoxLayout* column = columnLayout(&gallery, 6);
    column->addLayout(heading);
    column->addWidget(&cards, 1);
    gallery.setFocusProxy(&cards);
    return heading;
}

void addGalleryCommand(QBoxLayout& heading, QAction* action) {
    auto* button = new QToolButton;
    nameControl(*button, action->iconText());
    button->setDefaultAction(action);
    heading.addWidget(button);
}

} // namespace symplab
