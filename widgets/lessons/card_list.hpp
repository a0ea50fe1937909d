// What the galleries share: a list of cards that a click or Enter chooses from, and a card's frame.
#pragma once

#include <QListWidget>

class QBoxLayout;

namespace symplab {

class CardList : public QListWidget {
public:
    /// Owns the delegate.
    CardList(const QString& name, QAbstractItemDelegate* delegate);

    /// Emits itemClicked() for the selected card.
    void chooseSelected();
    /// The width for cards, beside a scroll bar.
    int room() const;
    /// That of each card, where whole columns of at least so many lines of text share the room.
    int cardWidth(int lines) const;

    /// An item that has a summary is a heading, which takes a row of its own and cannot be chosen.
    static constexpr int summaryRole = Qt::UserRole + 100;
    void addHeading(const QString& title, const QString& summary);

protected:
    void keyPressEvent(QKeyEvent* event) override;
    QModelIndex moveCursor(CursorAction action, Qt::KeyboardModifiers modifiers) override;
};

/// Paints the item if it is a heading, and says whether it was.
bool paintCardHeading(QPainter& painter, const QStyleOptionViewItem& option, const QModelIndex& index);
/// Returns the room inside the frame.
QRect paintCardFrame(QPainter& painter, const QStyleOptionViewItem& option);

/// Fills a gallery with a heading above its cards. Returns the heading's row, for buttons.
QBoxLayout* layOutGallery(QWidget& gallery, const QString& title, const QString& hint, CardList& cards);
void addGalleryCommand(QBoxLayout& heading, QAction* action);

} // namespace symplab
