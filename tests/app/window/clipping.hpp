// Looks for text that does not fit the room it has.
#pragma once

#include <QAbstractButton>
#include <QComboBox>
#include <QHeaderView>
#include <QLabel>
#include <QLineEdit>
#include <QScrollArea>
#include <QScrollBar>
#include <QStyleOption>
#include <QTabBar>
#include <QTableView>

namespace symplab::testing {

inline QString clippedCell(const QTableView& table) {
    const QAbstractItemModel& model = *table.model();
    for (int column = 0; column < model.columnCount(); ++column) {
        const int room = table.columnWidth(column);
        if (table.horizontalHeader()->isVisible() &&
            table.horizontalHeader()->sectionSizeHint(column) > room) {
            return model.headerData(column, Qt::Horizontal).toString();
        }
        for (int row = 0; row < std::min(model.rowCount(), 20); ++row) {
            if (table.sizeHintForIndex(model.index(row, column)).width() > room) {
                return model.index(row, column).data().toString();
            }
        }
    }
    return {};
}

/// The widget's own text where that is cut or shortened, and otherwise nothing.
inline QString clippedTextOf(const QWidget& widget) {
    const auto unless = [](bool fits, const QString& text) { return fits ? QString() : text; };
    const auto widthOf = [&](const QString& text) { return widget.fontMetrics().horizontalAdvance(text); };
    const auto holds = [&](const QSize& size) { return size.boundedTo(widget.size()) == size; };
    if (const auto* label = qobject_cast<const QLabel*>(&widget)) {
        return unless(label->wordWrap() ? label->heightForWidth(label->width()) <= label->height()
                                        : holds(label->sizeHint()),
                      label->text());
    }
    if (const auto* button = qobject_cast<const QAbstractButton*>(&widget)) {
        return unless(holds(button->sizeHint()), button->text());
    }
    if (const auto* combo = qobject_cast<const QComboBox*>(&widget)) {
        QStyleOptionComboBox option;
        option.initFrom(combo);
        const QRect field =
            combo->style()->subControlRect(QStyle::CC_ComboBox, &option, QStyle::SC_ComboBoxEditField, combo);
        return unless(widthOf(combo->currentText()) <= field.width(), combo->currentText());
    }
    if (const auto* line = qobject_cast<const QLineEdit*>(&widget)) {
        // A field scrolls through a long entry, but must show a default and a number whole.
        const QString text = line->text().isEmpty() ? line->placeholderText() : line->text();
        return unless(line->text().size() > 12 || widthOf(text) + 6 <= line->width(), text);
    }
    if (const auto* tabs = qobject_cast<const QTabBar*>(&widget)) {
        return unless(holds(tabs->minimumSizeHint()), tabs->tabText(tabs->currentIndex()));
    }
    if (const auto* table = qobject_cast<const QTableView*>(&widget)) {
        return clippedCell(*table);
    }
    const auto* area = qobject_cast<const QScrollArea*>(&widget);
    return unless(area == nullptr || area->widget()->width() <= area->viewport()->width(), "a panel's side");
}

/// A line for each control in sight whose text is cut, or that sticks out of its parent. A panel may scroll
/// up and down.
inline QStringList clippedText(const QWidget& window) {
    QStringList found;
    for (const QWidget* widget : window.findChildren<QWidget*>()) {
        if (!widget->isVisible() || widget->window() != &window) {
            continue;
        }
        const QWidget* parent = widget->parentWidget();
        const bool scrolls = qobject_cast<const QAbstractScrollArea*>(parent->parentWidget()) != nullptr;
        const bool inside =
            scrolls || widget->accessibleName().isEmpty() || parent->rect().contains(widget->geometry());
        if (const QString text = inside ? clippedTextOf(*widget) : "its edge"; !text.isEmpty()) {
            found.append(QString("%1 '%2', %3 x %4: %5")
                             .arg(widget->metaObject()->className(), widget->objectName())
                             .arg(widget->width())
                             .arg(widget->height())
                             .arg(text));
        }
    }
    return found;
}

} // namespace symplab::testing
