// Shows the bodies as a table, and carries its edits to the document.
#include "widgets/panels/body_panel.hpp"

#include <QAction>
#include <QApplication>
#include <QBoxLayout>
#include <QClipboard>
#include <QComboBox>
#include <QGridLayout>
#include <QHeaderView>
#include <QTableView>
#include <QToolButton>
#include <algorithm>

#include "core/model/bodies.hpp"
#include "widgets/bodies/body_columns.hpp"
#include "widgets/session/body_edits.hpp"
#include "widgets/text.hpp"

namespace symplab {

class BodyModel : public QAbstractTableModel {
public:
    BodyModel(Document& document, Notice& notice)
        : QAbstractTableModel(&notice), document_(document), notice_(notice) {}

    const BodyColumns& columns() const { return columns_; }

    void refresh(BodyColumns::Kind kind) {
        const Bodies* system = document_.experiment() ? document_.experiment()->system->bodies() : nullptr;
        columns_ = {kind, system != nullptr ? system->units() : std::nullopt,
                    system != nullptr ? system->gravity() : 1};
        emit headerDataChanged(Qt::Horizontal, 0, bodyColumnCount - 1);
        std::vector<Body> bodies = editedBodies(document_);
        if (bodies.size() == bodies_.size()) {
            bodies_ = std::move(bodies);
            emit dataChanged(index(0, 0), index(rowCount({}) - 1, columnCount({}) - 1));
        } else {
            beginResetModel();
            bodies_ = std::move(bodies);
            endResetModel();
        }
    }

    int rowCount(const QModelIndex& parent) const override {
        return parent.isValid() ? 0 : static_cast<int>(bodies_.size());
    }
    int columnCount(const QModelIndex& /*parent*/) const override { return bodyColumnCount; }
    Qt::ItemFlags flags(const QModelIndex& index) const override {
        return QAbstractTableModel::flags(index) | Qt::ItemIsEditable;
    }

    QVariant headerData(int section, Qt::Orientation orientation, int role) const override {
        if (orientation == Qt::Horizontal && role == Qt::ToolTipRole) {
            return plainTip(columns_.meaning(section));
        }
        if (orientation == Qt::Vertical || role != Qt::DisplayRole) {
            return QAbstractTableModel::headerData(section, orientation, role);
        }
        return columns_.title(section);
    }

    QVariant data(const QModelIndex& index, int role) const override {
        const auto row = static_cast<std::size_t>(index.row());
        if (role == Qt::ToolTipRole) {
            return plainTip(columns_.tip(bodies_, row, index.column()));
        }
        return role == Qt::DisplayRole || role == Qt::EditRole
                   ? columns_.text(bodies_, row, index.column(), role == Qt::EditRole ? 0 : 6)
                   : QVariant();
    }

    bool setData(const QModelIndex& index, const QVariant& value, int /*role*/) override {
        std::vector<Body> bodies = bodies_;
        try {
            columns_.set(bodies, static_cast<std::size_t>(index.row()), index.column(),
                         value.toString().trimmed().toStdString());
        } catch (const InputError& error) {
            notice_.say(qText(error.what()));
            return false;
        }
        if (bodies != bodies_) {
            editBodies(document_, "edit a body", std::move(bodies));
            refresh(columns_.kind());
        }
        return true;
    }

private:
    Document& document_;
    Notice& notice_;
    std::vector<Body> bodies_;
    BodyColumns columns_{BodyColumns::Kind::Positions, std::nullopt, 1};
};

BodyPanel::BodyPanel(Document& document)
    : document_(document),
      table_(new QTableView),
      notice_(new Notice),
      model_(new BodyModel(document, *notice_)) {
    table_->setModel(model_);
    styleTable(*table_, "Bodies");
    table_->setShowGrid(true);
    table_->verticalHeader()->show();
    table_->horizontalHeader()->setSectionResizeMode(QHeaderView::ResizeToContents);
    table_->horizontalHeader()->setResizeContentsPrecision(30);
    table_->horizontalHeader()->setMinimumSectionSize(fontMetrics().horizontalAdvance("-8.88888") + 8);
    table_->setContextMenuPolicy(Qt::ActionsContextMenu);
    table_->addAction("Copy", QKeySequence::Copy, this, [this] { copy(); })
        ->setShortcutContext(Qt::WidgetShortcut);
    table_->addAction("Paste", QKeySequence::Paste, this, [this] { paste(); })
        ->setShortcutContext(Qt::WidgetShortcut);

    auto* buttons = new QGridLayout;
    buttons->setContentsMargins(0, 4, 4, 0);
    buttons->setSpacing(4);
    buttons->addWidget(
        flatButton("Add a body", "", "Adds a body at rest, clear of the others.", [this] { addBody(); }), 0,
        0);
    buttons->addWidget(
        flatButton("Remove bodies", "", "Removes the selected rows.", [this] { removeBodies(); }), 0, 1);
    buttons->addWidget(
        flatButton("Paste", "", "Pastes cells from a spreadsheet. With a header row they replace the table.",
                   [this] { paste(); }),
        1, 0);
    buttons->addWidget(flatButton("Open a table…", "",
                                  "Reads a table of positions or elements, or a file from JPL Horizons, "
                                  "Mercury6 or the NASA Exoplanet Archive.",
                                  [this] { onOpenTable(); }),
                       1, 1);
    for (int i = 0; i < buttons->count(); ++i) {
        // The first word says enough beside the table, which needs the room.
        auto* button = static_cast<QToolButton*>(buttons->itemAt(i)->widget());
        button->setText(button->text().section(' ', 0, 0) + (button->text().endsWith(u'…') ? "…" : ""));
        button->setSizePolicy(QSizePolicy::Minimum, QSizePolicy::Fixed);
    }
    QComboBox* kind = narrowCombo("Coordinates", 14);
    kind->addItem("Positions", "positions");
    kind->addItem("Orbital elements", "elements");
    connect(kind, &QComboBox::activated, this,
            [this](int index) { model_->refresh(static_cast<BodyColumns::Kind>(index)); });
    buttons->addWidget(kind, 2, 0, 1, 2);
    buttons->setRowStretch(3, 1);
    QBoxLayout* column = columnLayout(nullptr, 0, 2);
    column->addWidget(notice_);
    column->addWidget(table_, 1);
    QBoxLayout* row = rowLayout(this);
    row->addLayout(column, 1);
    row->addLayout(buttons);

    connect(&document, &Document::checked, this, [this] {
        model_->refresh(model_->columns().kind());
        notice_->say(document_.error() ? qText(document_.error()->what()) : QString());
    });
}

void BodyPanel::paste() {
    QModelIndexList cells = table_->selectionModel()->selectedIndexes();
    const QModelIndex corner =
        cells.isEmpty() ? QModelIndex() : *std::min_element(cells.begin(), cells.end());
    if (model_->columns().kind() == BodyColumns::Kind::Elements && corner.column() > 0) {
        notice_->say(
            "Cells are pasted as positions. Choose Positions, or paste a table of elements with its header "
            "at a name.");
        return;
    }
    try {
        pasteBodies(document_, QApplication::clipboard()->text(),
                    static_cast<std::size_t>(std::max(0, corner.row())),
                    static_cast<std::size_t>(std::max(0, corner.column())));
    } catch (const InputError& error) {
        notice_->say(qText(error.what()));
    }
}

void BodyPanel::copy() {
    QModelIndexList cells = table_->selectionModel()->selectedIndexes();
    std::sort(cells.begin(), cells.end());
    QString text;
    for (qsizetype i = 0; i < cells.size(); ++i) {
        const QString cell = cells[i].data(Qt::EditRole).toString();
        // A spreadsheet would take such a name for a formula.
        const bool risky =
            cells[i].column() == 0 && !cell.isEmpty() && QString("=+-@").contains(cell.front());
        text += (risky ? "'" : "") + cell +
                (i + 1 < cells.size() && cells[i + 1].row() == cells[i].row() ? '\t' : '\n');
    }
    QApplication::clipboard()->setText(text);
}

void BodyPanel::addBody() {
    std::vector<Body> bodies = editedBodies(document_);
    Body added{.name = {}, .mass = bodies.empty() ? 1 : bodies.back().mass, .position = {}, .velocity = {}};
    for (const Body& body : bodies) {
        added.position.x = std::max(added.position.x, std::ceil(1.3 * length(body.position) + 1e-9));
    }
    bodies.push_back(added);
    editBodies(document_, "add a body", std::move(bodies));
}

void BodyPanel::removeBodies() {
    const std::vector<Body> before = editedBodies(document_);
    std::vector<Body> bodies;
    for (std::size_t row = 0; row < before.size(); ++row) {
        if (!table_->selectionModel()->rowIntersectsSelection(static_cast<int>(row))) {
            bodies.push_back(before[row]);
        }
    }
    if (bodies.size() == before.size() || bodies.empty()) {
        notice_->say(bodies.empty() ? "Some bodies must stay." : "Select the rows to remove first.");
    } else {
        editBodies(document_, "remove bodies", std::move(bodies));
    }
}

} // namespace symplab
