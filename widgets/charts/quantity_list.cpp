// Filters the list, and turns a choice or a typed formula into the name of an observable.
#include "widgets/charts/quantity_list.hpp"

#include <QApplication>
#include <QBoxLayout>
#include <QKeyEvent>
#include <QLineEdit>
#include <QListWidget>
#include <QScreen>
#include <QToolButton>
#include <algorithm>

#include "widgets/text.hpp"

namespace symplab {
namespace {

constexpr int keyRole = Qt::UserRole;

/// The scenario's entry that defines a name, or the end.
auto definitionOf(auto& entries, const std::string& name) {
    return std::ranges::find_if(entries, [&](const std::string& entry) {
        return entry.find('=') != std::string::npos && observedName(entry) == name;
    });
}

} // namespace

QuantityList::QuantityList(Document& document, QWidget& owner, std::vector<Quantity> quantities, bool several,
                           std::function<void(const std::string&)> onChoice)
    : QFrame(&owner, Qt::Popup),
      document_(document),
      onChoice_(std::move(onChoice)),
      quantities_(std::move(quantities)),
      search_(new QLineEdit),
      list_(new QListWidget),
      form_(new QWidget),
      name_(new QLineEdit),
      formula_(new QLineEdit),
      notice_(new Notice) {
    setAttribute(Qt::WA_DeleteOnClose);
    setFrameShape(QFrame::StyledPanel);
    nameControl(*this, "Quantities");
    nameControl(*search_, "Search the quantities");
    nameControl(*list_, "List of quantities");
    nameControl(*name_, "Name of the formula");
    nameControl(*formula_, "Formula",
                "In the state's columns, the parameters, t, and any name of this list.");
    search_->setPlaceholderText("Search");
    const std::vector<std::string>& columns = document.experiment()->system->facts().columns;
    formula_->setPlaceholderText(qText("such as " + columns.front() + " * " + columns.back()));
    name_->setMaximumWidth(4 * fontMetrics().height());
    list_->setSelectionMode(several ? QAbstractItemView::ExtendedSelection
                                    : QAbstractItemView::SingleSelection);
    for (const Quantity& quantity : quantities_) {
        auto* item = new QListWidgetItem(qText(quantity.words), list_);
        item->setData(keyRole, qText(quantity.key));
        item->setToolTip(plainTip(qText(quantity.key)));
    }
    list_->addItem("Your own formula…");

    QBoxLayout* fields = rowLayout(form_);
    fields->addWidget(name_);
    fields->addWidget(plainLabel("="));
    fields->addWidget(formula_, 1);
    fields->addWidget(flatButton("Delete the formula", "close", "Takes this formula out of the scenario.",
                                 [this] { forget(); }));
    QBoxLayout* last = rowLayout();
    last->addWidget(plainLabel(several ? "Ctrl+click chooses several." : "", QPalette::PlaceholderText), 1);
    last->addWidget(flatButton("Show", "", "Shows what is chosen.", [this] { accept(); }));
    QBoxLayout* column = columnLayout(this, 8);
    for (QWidget* part : std::initializer_list<QWidget*>{search_, list_, form_, notice_}) {
        column->addWidget(part);
    }
    column->addLayout(last);

    connect(search_, &QLineEdit::textChanged, this, &QuantityList::filter);
    connect(list_, &QListWidget::itemSelectionChanged, this, &QuantityList::showFormula);
    connect(list_, &QListWidget::itemClicked, this, [this] {
        if (!form_->isHidden()) {
            formula_->setFocus();
        } else if (QApplication::keyboardModifiers() == Qt::NoModifier) {
            accept();
        }
    });
    connect(&document, &Document::accepted, this, &QWidget::close);
    form_->hide();
    search_->setFocus();

    const QRect room = owner.screen()->availableGeometry();
    QRect box(owner.mapToGlobal(QPoint(8, 8)), QSize(26, 24) * fontMetrics().height());
    box.setSize(box.size().boundedTo(room.size()));
    box.moveRight(std::clamp(owner.mapToGlobal(QPoint(owner.width() - 8, 0)).x(),
                             room.left() + box.width() - 1, room.right()));
    box.moveBottom(std::min({box.bottom(), room.bottom(),
                             std::max(owner.window()->geometry().bottom(), room.top() + box.height())}));
    setGeometry(box);
}

// The children outlive the members, and signal as they go.
QuantityList::~QuantityList() {
    list_->disconnect(this);
    search_->disconnect(this);
}

void QuantityList::filter() {
    const std::string search = search_->text().toStdString();
    int first = list_->count() - 1, starting = -1;
    for (int row = first; row-- > 0;) {
        const bool shown = quantities_[static_cast<std::size_t>(row)].matches(search);
        list_->setRowHidden(row, !shown);
        first = shown ? row : first;
        starting = shown && list_->item(row)->text().startsWith(search_->text(), Qt::CaseInsensitive)
                       ? row
                       : starting;
    }
    list_->setCurrentRow(starting >= 0 ? starting : first, QItemSelectionModel::ClearAndSelect);
}

void QuantityList::showFormula() {
    const QList<QListWidgetItem*> chosen = list_->selectedItems();
    const std::vector<std::string>& entries = document_.scenario().observe;
    std::string name = chosen.size() == 1 ? chosen[0]->data(keyRole).toString().toStdString() : "";
    const auto definition = definitionOf(entries, name);
    form_->setVisible(chosen.size() == 1 && (name.empty() || definition != entries.end()));
    form_->findChild<QWidget*>("Delete the formula")->setVisible(definition != entries.end());
    for (int number = 1;
         name.empty() || (definition == entries.end() && document_.experiment()->observables.find(name));
         ++number) {
        name = number == 1 ? "f" : "f" + std::to_string(number);
    }
    name_->setText(qText(name));
    formula_->setText(definition != entries.end() ? qText(*definition).section('=', 1).trimmed() : QString());
    notice_->say({});
}

void QuantityList::keyPressEvent(QKeyEvent* event) {
    if (event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter) {
        accept();
    } else if (event->key() == Qt::Key_Down && search_->hasFocus()) {
        list_->setFocus();
    } else {
        QFrame::keyPressEvent(event);
    }
}

void QuantityList::accept() {
    if (!form_->isHidden()) {
        define();
        return;
    }
    QStringList keys;
    for (int row = 0; row < list_->count() - 1; ++row) {
        if (list_->item(row)->isSelected()) {
            keys.append(list_->item(row)->data(keyRole).toString());
        }
    }
    if (!keys.isEmpty()) {
        close();
        onChoice_(keys.join('+').toStdString());
    }
}

void QuantityList::define() {
    formula_->setFocus();
    if (formula_->text().trimmed().isEmpty()) {
        return;
    }
    const std::string name = name_->text().trimmed().toStdString();
    std::vector<std::string> entries = document_.scenario().observe;
    const auto earlier = definitionOf(entries, name);
    (earlier != entries.end() ? *earlier : entries.emplace_back()) =
        name + "=" + formula_->text().trimmed().toStdString();
    try {
        Observables trial = document_.experiment()->observables.withoutOwn();
        for (const std::string& entry : entries) {
            trial.read("observe", entry);
        }
    } catch (const InputError& error) {
        notice_->say(qText(error.what()));
        formula_->setSelection(static_cast<int>(error.column()) - 1, error.column() > 0 ? 1 : 0);
        return;
    }
    close();
    document_.edit("define " + qText(name), [&](Scenario& scenario) { scenario.observe = entries; });
    onChoice_(name);
}

void QuantityList::forget() {
    const std::string name = list_->selectedItems().front()->data(keyRole).toString().toStdString();
    close();
    document_.edit("delete " + qText(name), [&](Scenario& scenario) {
        std::erase_if(scenario.observe,
                      [&](const std::string& entry) { return observedName(entry) == name; });
    });
}

} // namespace symplab
