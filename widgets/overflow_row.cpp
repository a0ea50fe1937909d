#include "widgets/overflow_row.hpp"

#include <QBoxLayout>
#include <QComboBox>
#include <QEvent>
#include <QMenu>
#include <QPushButton>
#include <QToolButton>
#include <algorithm>

#include "widgets/controls.hpp"
#include "widgets/text.hpp"

namespace symplab {
namespace {

void addChoices(QMenu& menu, QComboBox& combo) {
    QMenu* list = menu.addMenu(combo.accessibleName());
    for (int row = 0; row < combo.count(); ++row) {
        addSwitch(*list, withoutMnemonics(combo.itemText(row)), row == combo.currentIndex(), [&combo, row] {
            combo.setCurrentIndex(row);
            emit combo.activated(row);
        });
    }
}

void addButton(QMenu& menu, QAbstractButton& button) {
    // "Chart: export" reads "Export" in the chart's own menu.
    QString text = button.text().section(": ", -1);
    text[0] = text[0].toUpper();
    const auto* opener = qobject_cast<QPushButton*>(&button);
    if (opener != nullptr && opener->menu() != nullptr) {
        menu.addMenu(opener->menu())->setText(text);
    } else if (button.isCheckable()) {
        addSwitch(menu, text, button.isChecked(), [&button] { button.click(); });
    } else {
        menu.addAction(button.icon(), text, &button, &QAbstractButton::click);
    }
}

} // namespace

OverflowRow::OverflowRow(const QString& name)
    : row_(rowLayout(this, 0, 4)),
      more_(flatButton(name + ": other controls", "more", "The controls that there is no room for.", [this] {
          auto* menu = new QMenu(this);
          menu->setObjectName("Other controls");
          menu->setAttribute(Qt::WA_DeleteOnClose);
          fillMenu(*menu);
          menu->popup(more_->mapToGlobal(more_->rect().bottomLeft()));
      })) {
    setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Fixed);
    row_->setSizeConstraint(QLayout::SetNoConstraint);
    row_->addWidget(more_);
    more_->hide();
}

int OverflowRow::place() const {
    return row_->count() - atEnd_;
}

void OverflowRow::add(QWidget* control, int stretch) {
    row_->insertWidget(place(), control, stretch);
    fixed_.emplace_back(control, stretch > 0);
}

void OverflowRow::addOptional(QWidget* control, int rank) {
    auto* holder = new QWidget;
    rowLayout(holder)->addWidget(control);
    row_->insertWidget(place(), holder);
    optional_.insert(
        std::ranges::find_if(optional_, [&](const Optional& other) { return other.rank < rank; }),
        {holder, control, rank});
    control->installEventFilter(this);
}

void OverflowRow::addSpace() {
    row_->insertStretch(place());
}

void OverflowRow::keepAtEnd() {
    atEnd_ = row_->count();
}

int OverflowRow::fixedWidth() const {
    int sum = contentsMargins().left() + contentsMargins().right() - row_->spacing();
    for (const auto& [control, stretches] : fixed_) {
        const int needed = (stretches ? control->minimumSizeHint() : control->sizeHint()).width();
        sum += control->isHidden()
                   ? 0
                   : std::clamp(needed, control->minimumWidth(), control->maximumWidth()) + row_->spacing();
    }
    return sum;
}

QSize OverflowRow::minimumSizeHint() const {
    return {fixedWidth() + row_->spacing() + more_->sizeHint().width(), sizeHint().height()};
}

void OverflowRow::fit() {
    const auto widthOf = [this](const QWidget* control) {
        return control->isHidden() ? 0 : control->sizeHint().width() + row_->spacing();
    };
    int room = width() - fixedWidth();
    int wanted = 0;
    for (const Optional& entry : optional_) {
        wanted += widthOf(entry.control);
    }
    const bool overflows = wanted > std::max(room, 0);
    room -= overflows ? more_->sizeHint().width() + row_->spacing() : 0;
    for (const Optional& entry : optional_) {
        const bool fits = widthOf(entry.control) <= room;
        room -= fits ? widthOf(entry.control) : 0;
        entry.holder->setVisible(fits && !entry.control->isHidden());
    }
    more_->setVisible(overflows);
}

void OverflowRow::fillMenu(QMenu& menu) {
    for (const Optional& entry : optional_) {
        for (QWidget* control : entry.holder->findChildren<QWidget*>()) {
            if (!entry.holder->isHidden() || !control->isVisibleTo(entry.holder)) {
                continue;
            }
            if (auto* combo = qobject_cast<QComboBox*>(control)) {
                addChoices(menu, *combo);
            } else if (auto* button = qobject_cast<QAbstractButton*>(control)) {
                addButton(menu, *button);
            }
        }
    }
}

bool OverflowRow::event(QEvent* event) {
    if (event->type() == QEvent::Resize || event->type() == QEvent::LayoutRequest) {
        fit();
    }
    return QWidget::event(event);
}

bool OverflowRow::eventFilter(QObject* /*watched*/, QEvent* event) {
    if (event->type() == QEvent::ShowToParent || event->type() == QEvent::HideToParent) {
        fit();
    }
    return false;
}

} // namespace symplab
