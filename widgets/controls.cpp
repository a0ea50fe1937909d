// The shared small controls.
#include "widgets/controls.hpp"

#include <QApplication>
#include <QBoxLayout>
#include <QComboBox>
#include <QFile>
#include <QFocusEvent>
#include <QHeaderView>
#include <QIconEngine>
#include <QLineEdit>
#include <QMenu>
#include <QPainter>
#include <QProxyStyle>
#include <QScrollArea>
#include <QStyleOption>
#include <QStylePainter>
#include <QStyledItemDelegate>
#include <QSvgRenderer>
#include <QTableView>
#include <QToolButton>
#include <algorithm>

#include "widgets/text.hpp"
#include "widgets/theme.hpp"

namespace symplab {
namespace {

class ThemedIconEngine : public QIconEngine {
public:
    explicit ThemedIconEngine(QByteArray svg) : svg_(std::move(svg)) {}

    void paint(QPainter* painter, const QRect& box, QIcon::Mode mode, QIcon::State /*state*/) override {
        const auto group = mode == QIcon::Disabled ? QPalette::Disabled : QPalette::Active;
        const QByteArray colour =
            QApplication::palette().color(group, QPalette::WindowText).name().toLatin1();
        QSvgRenderer(QByteArray(svg_).replace("currentColor", colour)).render(painter, box);
    }

    QPixmap pixmap(const QSize& size, QIcon::Mode mode, QIcon::State state) override {
        QPixmap picture(size.expandedTo({1, 1}));
        picture.fill(Qt::transparent);
        QPainter painter(&picture);
        paint(&painter, picture.rect(), mode, state);
        return picture;
    }

    QIconEngine* clone() const override { return new ThemedIconEngine(svg_); }

private:
    QByteArray svg_;
};

class OutlinedStyle : public QProxyStyle {
public:
    OutlinedStyle() : QProxyStyle("Fusion") {}

    int styleHint(StyleHint hint, const QStyleOption* option, const QWidget* widget,
                  QStyleHintReturn* data) const override {
        // The wheel scrolls a panel, and must not change the methods that pass under the pointer. Qt's icons
        // for dialog buttons are lost on a dark palette.
        return hint == SH_ComboBox_AllowWheelScrolling || hint == SH_DialogButtonBox_ButtonsHaveIcons
                   ? 0
                   : QProxyStyle::styleHint(hint, option, widget, data);
    }

    int pixelMetric(PixelMetric metric, const QStyleOption* option, const QWidget* widget) const override {
        const int size = QProxyStyle::pixelMetric(metric, option, widget);
        // Icons, handles and ticks grow with a presentation's type, whose size alone is given in pixels.
        const bool grows = metric == PM_ButtonIconSize || metric == PM_SliderThickness ||
                           metric == PM_SliderLength || metric == PM_IndicatorWidth ||
                           metric == PM_IndicatorHeight || metric == PM_TabBarIconSize;
        return grows && widget != nullptr ? std::max(size, size * widget->font().pixelSize() / 15) : size;
    }

    QRect subControlRect(ComplexControl control, const QStyleOptionComplex* option, SubControl part,
                         const QWidget* widget) const override {
        // Fusion would size the handle without looking at the widget's font.
        if (const auto* slider = qstyleoption_cast<const QStyleOptionSlider*>(option);
            slider != nullptr && control == CC_Slider && part == SC_SliderHandle) {
            const int side = pixelMetric(PM_SliderLength, option, widget);
            const int place =
                sliderPositionFromValue(slider->minimum, slider->maximum, slider->sliderPosition,
                                        slider->rect.width() - side, slider->upsideDown);
            return {slider->rect.x() + place, slider->rect.center().y() - side / 2, side, side};
        }
        return QProxyStyle::subControlRect(control, option, part, widget);
    }

    void drawComplexControl(ComplexControl control, const QStyleOptionComplex* option, QPainter* painter,
                            const QWidget* widget) const override {
        const auto* slider = qstyleoption_cast<const QStyleOptionSlider*>(option);
        if (control != CC_Slider || slider == nullptr) {
            QProxyStyle::drawComplexControl(control, option, painter, widget);
            return;
        }
        // Fusion's groove does not grow with the type, and its handle is lost on a dark palette.
        const QRectF handle = subControlRect(CC_Slider, slider, SC_SliderHandle, widget);
        const double radius = std::min(handle.width(), handle.height()) / 2 - 1;
        const QPointF centre = handle.center();
        const QColor accent = option->palette.color(
            option->state.testFlag(State_Enabled) ? QPalette::Highlight : QPalette::Mid);
        painter->save();
        painter->setRenderHint(QPainter::Antialiasing);
        painter->setPen(QPen(option->palette.mid(), 0.7 * radius, Qt::SolidLine, Qt::RoundCap));
        painter->drawLine(centre, QPointF(option->rect.right() - radius, centre.y()));
        painter->setPen(QPen(accent, 0.7 * radius, Qt::SolidLine, Qt::RoundCap));
        painter->drawLine(QPointF(option->rect.left() + radius, centre.y()), centre);
        painter->setPen(QPen(accent, radius / 4));
        painter->setBrush(option->state.testFlag(State_HasFocus) ? accent.lighter(150) : Qt::white);
        painter->drawEllipse(centre, 0.9 * radius, 0.9 * radius);
        painter->restore();
    }

    void drawControl(ControlElement element, const QStyleOption* option, QPainter* painter,
                     const QWidget* widget) const override {
        const auto* item = qstyleoption_cast<const QStyleOptionMenuItem*>(option);
        if (element == CE_MenuItem && item != nullptr &&
            item->menuItemType == QStyleOptionMenuItem::Separator) {
            const QRect& box = option->rect;
            painter->fillRect(box.x() + 6, box.center().y(), box.width() - 12, 1, option->palette.mid());
        } else {
            QProxyStyle::drawControl(element, option, painter, widget);
        }
    }

    void drawPrimitive(PrimitiveElement element, const QStyleOption* option, QPainter* painter,
                       const QWidget* widget) const override {
        QProxyStyle::drawPrimitive(element, option, painter, widget);
        const bool field =
            element == PE_IndicatorCheckBox || element == PE_FrameLineEdit || element == PE_PanelMenu;
        if (field && option->palette.base().color().lightness() < 128 &&
            !option->state.testFlag(State_HasFocus)) {
            painter->save();
            painter->setPen(option->palette.color(QPalette::Disabled, QPalette::Text).darker(135));
            painter->setBrush(Qt::NoBrush);
            painter->drawRect(option->rect.adjusted(0, 0, -1, -1));
            painter->restore();
        }
    }
};

/// While it has the focus it takes the letters. After a choice with the pointer it gives them back.
class ChoiceBox : public QComboBox {
public:
    ChoiceBox() { connect(this, &QComboBox::currentIndexChanged, this, &QWidget::updateGeometry); }

    QSize sizeHint() const override {
        QStyleOptionComboBox option;
        initStyleOption(&option);
        const QSize least = minimumSizeHint();
        option.rect = {{}, least};
        const int text =
            std::min(fontMetrics().horizontalAdvance(currentText()), 14 * fontMetrics().height());
        return least.expandedTo({least.width() - roomForText(option) + text + 1, 0});
    }

    void showPopup() override {
        view()->setMinimumWidth(view()->sizeHintForColumn(0) + 24);
        QComboBox::showPopup();
    }

    void hidePopup() override {
        const bool open = view()->isVisible();
        QComboBox::hidePopup();
        if (open && std::exchange(clicked_, false)) {
            clearFocus();
        }
    }

protected:
    void mousePressEvent(QMouseEvent* event) override {
        clicked_ = true;
        QComboBox::mousePressEvent(event);
    }

    // Qt would cut a long text through a letter.
    void paintEvent(QPaintEvent* /*event*/) override {
        QStylePainter painter(this);
        QStyleOptionComboBox option;
        initStyleOption(&option);
        option.currentText = fontMetrics().elidedText(currentText(), Qt::ElideRight, roomForText(option) + 1);
        painter.setPen(palette().color(QPalette::Text));
        painter.drawComplexControl(QStyle::CC_ComboBox, option);
        painter.drawControl(QStyle::CE_ComboBoxLabel, option);
    }

private:
    int roomForText(const QStyleOptionComboBox& option) const {
        return style()
                   ->subControlRect(QStyle::CC_ComboBox, &option, QStyle::SC_ComboBoxEditField, this)
                   .width() -
               2;
    }

    bool clicked_ = false;
};

/// A table is refreshed whenever an edit has been checked, which may be while the next cell is being typed.
class TypingDelegate : public QStyledItemDelegate {
public:
    using QStyledItemDelegate::QStyledItemDelegate;

    void setEditorData(QWidget* editor, const QModelIndex& index) const override {
        auto* line = qobject_cast<QLineEdit*>(editor);
        if (line == nullptr) {
            QStyledItemDelegate::setEditorData(editor, index);
        } else if (const QString text = index.data(Qt::EditRole).toString();
                   !line->isModified() && line->text() != text) {
            line->setText(text);
            line->selectAll();
        }
    }
};

QBoxLayout* boxLayout(QBoxLayout::Direction direction, QWidget* owner, int margin, int spacing) {
    auto* layout = new QBoxLayout(direction, owner);
    layout->setContentsMargins(margin, margin, margin, margin);
    layout->setSpacing(spacing);
    return layout;
}

void addLaidOut(const QLayout* layout, QWidgetList& widgets) {
    for (int i = 0; layout != nullptr && i < layout->count(); ++i) {
        if (QWidget* widget = layout->itemAt(i)->widget()) {
            widgets.append(widget);
        } else {
            addLaidOut(layout->itemAt(i)->layout(), widgets);
        }
    }
}

} // namespace

QStyle* makeControlStyle() {
    return new OutlinedStyle;
}

QIcon themedIcon(const QString& name) {
    QFile file(":/icons/" + name + ".svg");
    return file.open(QIODevice::ReadOnly) ? QIcon(new ThemedIconEngine(file.readAll())) : QIcon();
}

void nameControl(QWidget& widget, const QString& name, const QString& tip) {
    widget.setObjectName(name);
    widget.setAccessibleName(name);
    widget.setAccessibleDescription(tip);
    widget.setToolTip(plainTip(tip));
}

QToolButton* flatButton(const QString& name, const QString& icon, const QString& tip,
                        std::function<void()> onClick) {
    auto* button = new QToolButton;
    nameControl(*button, name, tip);
    button->setText(name);
    button->setAutoRaise(!icon.isEmpty());
    if (!icon.isEmpty()) {
        button->setIcon(themedIcon(icon));
    }
    QObject::connect(button, &QToolButton::clicked, button, std::move(onClick));
    return button;
}

QLabel* plainLabel(const QString& text, QPalette::ColorRole role) {
    auto* label = new QLabel;
    label->setTextFormat(Qt::PlainText);
    label->setText(text);
    label->setForegroundRole(role);
    return label;
}

QLabel* headingLabel(const QString& text) {
    QLabel* label = plainLabel(text);
    QFont font;
    font.setBold(true);
    label->setFont(font);
    return label;
}

QComboBox* narrowCombo(const QString& name, int characters) {
    auto* combo = new ChoiceBox;
    nameControl(*combo, name, name);
    combo->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    combo->setMinimumContentsLength(characters);
    combo->setIconSize({0, 0});
    combo->setMaxVisibleItems(24);
    return combo;
}

void fillCombo(QComboBox& combo, const std::vector<std::pair<QString, QString>>& items,
               const QString& chosen) {
    bool same = combo.count() == std::ssize(items);
    for (int i = 0; same && i < combo.count(); ++i) {
        same =
            items[static_cast<std::size_t>(i)] == std::pair{combo.itemText(i), combo.itemData(i).toString()};
    }
    if (!same) {
        combo.clear();
        for (const auto& [text, key] : items) {
            combo.addItem(text, key);
        }
    }
    combo.setCurrentIndex(combo.findData(chosen));
}

QAction* addSwitch(QMenu& menu, const QString& text, bool on, const std::function<void()>& flip) {
    QAction* action = menu.addAction(text, &menu, flip);
    action->setCheckable(true);
    action->setChecked(on);
    return action;
}

void styleTable(QTableView& table, const QString& name) {
    nameControl(table, name);
    table.setItemDelegate(new TypingDelegate(&table));
    table.setFrameShape(QFrame::NoFrame);
    table.setShowGrid(false);
    table.setWordWrap(false);
    table.setTabKeyNavigation(false);
    table.verticalHeader()->hide();
    table.verticalHeader()->setMinimumSectionSize(1);
    table.verticalHeader()->setDefaultSectionSize(table.fontMetrics().height() + 7);
    table.horizontalHeader()->setHighlightSections(false);
    table.horizontalHeader()->setDefaultAlignment(Qt::AlignLeft | Qt::AlignVCenter);
    table.horizontalHeader()->setStretchLastSection(true);
}

QBoxLayout* rowLayout(QWidget* owner, int margin, int spacing) {
    return boxLayout(QBoxLayout::LeftToRight, owner, margin, spacing);
}

QBoxLayout* columnLayout(QWidget* owner, int margin, int spacing) {
    return boxLayout(QBoxLayout::TopToBottom, owner, margin, spacing);
}

QWidgetList tabStops(QWidget& root) {
    QWidgetList children;
    addLaidOut(root.layout(), children);
    QWidgetList others = root.findChildren<QWidget*>(Qt::FindDirectChildrenOnly);
    std::ranges::stable_sort(others, {},
                             [](const QWidget* child) { return std::pair{child->y(), child->x()}; });
    others.removeIf([&](QWidget* child) { return children.contains(child); });
    QWidgetList stops;
    if ((root.focusPolicy() & Qt::TabFocus) != 0 && root.focusProxy() == nullptr &&
        qobject_cast<QScrollArea*>(&root) == nullptr) {
        stops.append(&root);
    }
    for (QWidget* child : children + others) {
        if (child->isVisible() && child->isEnabled() && !child->isWindow()) {
            stops += tabStops(*child);
        }
    }
    return stops;
}

Notice::Notice() {
    setObjectName("Notice");
    setTextFormat(Qt::PlainText);
    setWordWrap(true);
    setTextInteractionFlags(Qt::TextSelectableByMouse);
    setMinimumWidth(1);
    hide();
}

void Notice::say(const QString& text, Tone tone) {
    setText(text);
    tone_ = tone;
    colourText();
    setHidden(text.isEmpty());
}

void Notice::changeEvent(QEvent* event) {
    if (event->type() == QEvent::PaletteChange) {
        colourText();
    }
    QLabel::changeEvent(event);
}

void Notice::colourText() {
    const Theme theme = themeOf(*this);
    const QColor colour = tone_ == Tone::Error     ? theme.error()
                          : tone_ == Tone::Warning ? theme.warning()
                                                   : theme.foreground();
    if (palette().color(foregroundRole()) != colour) {
        QPalette own;
        own.setColor(foregroundRole(), colour);
        setPalette(own);
    }
}

Throttle::Throttle(int milliseconds, std::function<void()> job)
    : interval_(milliseconds), job_(std::move(job)) {
    timer_.setSingleShot(true);
    QObject::connect(&timer_, &QTimer::timeout, &timer_, [this] { runNow(); });
    since_.start();
}

void Throttle::request() {
    if (!timer_.isActive()) {
        timer_.start(static_cast<int>(std::max<qint64>(0, interval_ - since_.elapsed())));
    }
}

void Throttle::runNow() {
    timer_.stop();
    since_.restart();
    job_();
}

} // namespace symplab
