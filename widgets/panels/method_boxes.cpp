#include "widgets/panels/method_boxes.hpp"

#include <QComboBox>
#include <QPainter>
#include <QStandardItemModel>
#include <QStyledItemDelegate>
#include <algorithm>

#include "core/catalog/catalog.hpp"
#include "widgets/controls.hpp"
#include "widgets/text.hpp"

namespace symplab {
namespace {

// Screen readers then say the remark too.
constexpr int remarkRole = Qt::AccessibleDescriptionRole;

/// An item without a key is a heading.
class AnnotatedItems : public QStyledItemDelegate {
public:
    using QStyledItemDelegate::QStyledItemDelegate;

    QSize sizeHint(const QStyleOptionViewItem& option, const QModelIndex& index) const override {
        const QFontMetrics& metrics = option.fontMetrics;
        return {remarkPlace(metrics, *index.model()) +
                    metrics.horizontalAdvance(index.data(remarkRole).toString()),
                metrics.height() + 4};
    }

    void paint(QPainter* painter, const QStyleOptionViewItem& option,
               const QModelIndex& index) const override {
        const bool heading = isHeading(index);
        const bool selected = option.state.testFlag(QStyle::State_Selected) && !heading;
        const bool usable = heading || index.flags().testFlag(Qt::ItemIsEnabled);
        const auto write = [&](int indent, int role, QPalette::ColorRole ink) {
            painter->setPen(
                usable ? option.palette.color(QPalette::Active, selected ? QPalette::HighlightedText : ink)
                       : option.palette.color(QPalette::Disabled, QPalette::Text));
            painter->drawText(option.rect.adjusted(indent, 0, 0, 0), Qt::AlignVCenter,
                              index.data(role).toString());
        };
        QFont font = option.font;
        font.setBold(heading);
        painter->save();
        painter->fillRect(option.rect,
                          option.palette.brush(QPalette::Active, selected  ? QPalette::Highlight
                                                                 : heading ? QPalette::AlternateBase
                                                                           : QPalette::Base));
        painter->setFont(font);
        write(heading ? 6 : option.fontMetrics.height(), Qt::DisplayRole, QPalette::Text);
        write(remarkPlace(option.fontMetrics, *index.model()), remarkRole, QPalette::PlaceholderText);
        painter->restore();
    }

private:
    static bool isHeading(const QModelIndex& index) { return index.data(Qt::UserRole).isNull(); }

    static int remarkPlace(const QFontMetrics& metrics, const QAbstractItemModel& model) {
        int widest = 0;
        for (int row = 0; row < model.rowCount(); ++row) {
            const QModelIndex index = model.index(row, 0);
            widest =
                std::max(widest, isHeading(index) ? 0 : metrics.horizontalAdvance(index.data().toString()));
        }
        return widest + 2 * metrics.height();
    }
};

QStandardItem& itemOf(const QComboBox& combo, int row) {
    return *static_cast<QStandardItemModel*>(combo.model())->item(row);
}

QString methodTip(const MethodInfo& method) {
    return qText(method.summary + (method.properties.symplectic ? "\nSymplectic." : "\nNot symplectic.") +
                 "\n\n" + method.scheme + "\n\n" + method.source)
        .trimmed();
}

void addFamily(QComboBox& combo, const std::string& family) {
    combo.addItem(qText(family));
    itemOf(combo, combo.count() - 1).setFlags(Qt::NoItemFlags);
    // A family's odd one out, which is there for contrast, comes last.
    for (const bool symplectic : {true, false}) {
        for (const MethodInfo& method : methods()) {
            if (method.family == family && method.properties.symplectic == symplectic) {
                combo.addItem(qText(method.title), qText(method.name));
                combo.setItemData(combo.count() - 1, qText(method.purpose), remarkRole);
            }
        }
    }
}

} // namespace

QComboBox* annotatedCombo(const QString& name, int characters) {
    QComboBox* combo = narrowCombo(name, characters);
    combo->setItemDelegate(new AnnotatedItems(combo));
    combo->setMaxVisibleItems(40);
    return combo;
}

void showMethods(QComboBox& combo, const RunPlan& plan, const std::vector<std::string>& objections) {
    for (std::size_t i = 0; i < objections.size(); ++i) {
        const MethodInfo& method = methods()[i];
        if (combo.findData(qText(method.name)) < 0) {
            addFamily(combo, method.family);
        }
        QStandardItem& item = itemOf(combo, combo.findData(qText(method.name)));
        item.setEnabled(objections[i].empty());
        item.setToolTip(plainTip(objections[i].empty() ? methodTip(method)
                                                       : qText(objections[i]).section("; try ", 0, 0)));
    }
    combo.setCurrentIndex(plan.method != nullptr ? combo.findData(qText(plan.method->name)) : -1);
    combo.setToolTip(plan.method != nullptr ? plainTip(methodTip(*plan.method)) : QString());
}

void showOrders(QComboBox& combo, const RunPlan& plan, const std::vector<OrderChoice>& choices) {
    std::vector<std::pair<QString, QString>> items;
    items.reserve(choices.size());
    for (const OrderChoice& choice : choices) {
        items.emplace_back("order " + QString::number(choice.order), QString::number(choice.order));
    }
    const bool single = plan.method != nullptr && plan.method->orders.size() == 1;
    fillCombo(combo, items, QString::number(single ? plan.method->orders[0] : plan.order));
    for (int row = 0; row < combo.count(); ++row) {
        combo.setItemData(row, single ? qText(choices[static_cast<std::size_t>(row)].method->title) : "",
                          remarkRole);
    }
    combo.setEnabled(choices.size() > 1 || plan.refusal);
}

} // namespace symplab
