// Makes the control for each kind of parameter.
#include "widgets/panels/parameter_form.hpp"

#include <QBoxLayout>
#include <QCheckBox>
#include <QComboBox>
#include <QGridLayout>
#include <QLineEdit>
#include <QPainter>
#include <QSlider>
#include <QWheelEvent>
#include <algorithm>

#include "core/depiction/scale.hpp"
#include "widgets/controls.hpp"
#include "widgets/text.hpp"
#include "widgets/theme.hpp"

namespace symplab {
namespace {

/// Leaves the wheel to the panel that it scrolls.
class PanelSlider : public QSlider {
public:
    PanelSlider() : QSlider(Qt::Horizontal) {}

protected:
    void wheelEvent(QWheelEvent* event) override { event->ignore(); }
};

} // namespace

/// A field that can mark the character at fault.
class MarkedLine : public QLineEdit {
public:
    /// `column` counts the characters of the text without its outer spaces, from 1. 0 marks none.
    void mark(std::size_t column) {
        column_ = column;
        if (column > 0 && !hasFocus()) {
            setCursorPosition(markedPlace() + 1); // which scrolls it into sight
        }
        update();
    }

protected:
    void paintEvent(QPaintEvent* event) override {
        QLineEdit::paintEvent(event);
        if (column_ == 0) {
            return;
        }
        const QFontMetricsF metrics(font());
        const auto advance = [&](int count) { return metrics.horizontalAdvance(text().left(count)); };
        const int place = markedPlace();
        const QRectF cursor = cursorRect();
        const QRectF box(cursor.center().x() + advance(place) - advance(cursorPosition()), cursor.top(),
                         std::max(advance(place + 1) - advance(place), 0.4 * metrics.height()),
                         cursor.height());
        const QColor colour = themeOf(*this).error();
        QPainter painter(this);
        painter.fillRect(box, withOpacity(colour, 0.28));
        painter.fillRect(box.adjusted(0, box.height() - 2, 0, 0), colour);
    }

private:
    int markedPlace() const {
        const std::u32string before = text().trimmed().toStdU32String().substr(0, column_ - 1);
        return static_cast<int>(text().indexOf(text().trimmed()) + QString::fromStdU32String(before).size());
    }

    std::size_t column_ = 0;
};

/// One row of a form: a label, an editor, a slider where the record has a range for one, and a notice.
class ParameterField : public QObject {
public:
    ParameterField(Parameter parameter, ParameterForm& form, QGridLayout& grid);

    const Parameter& parameter() const { return parameter_; }
    /// Null clears it.
    void showError(const InputError* error);
    void present(const Parameter& parameter, const QString& given, const QString& derived);

private:
    static constexpr int notches = 1000;

    QWidget* makeEditor();
    void makeSlider();
    void send(const QString& text, bool settled);
    bool logarithmic() const {
        return parameter_.slider.low > 0 && parameter_.slider.high >= 100 * parameter_.slider.low;
    }
    Scale scale() const { return {parameter_.slider.low, parameter_.slider.high, logarithmic()}; }

    Parameter parameter_;
    ParameterForm& form_;
    MarkedLine* line_ = nullptr;
    QComboBox* combo_ = nullptr;
    QCheckBox* check_ = nullptr;
    QSlider* slider_ = nullptr;
    Notice* notice_ = new Notice;
    QTimer typing_;
};

ParameterField::ParameterField(Parameter parameter, ParameterForm& form, QGridLayout& grid)
    : QObject(grid.parentWidget()), parameter_(std::move(parameter)), form_(form) {
    const QString name = qText(parameter_.label.empty() ? parameter_.key : parameter_.label);
    const QString tip = qText(parameter_.help + "\nIn files and commands: " + parameter_.key + ", " +
                              parameter_.allowedText())
                            .trimmed();
    QWidget* editor = makeEditor();
    nameControl(*editor, name, tip);
    editor->setObjectName(qText(parameter_.key));
    QLabel* label = plainLabel(qText(withUnit(name.toStdString(), parameter_.unit)));
    label->setToolTip(editor->toolTip());
    label->setWordWrap(label->text().size() > 20);

    int row = grid.rowCount();
    const bool longTitles =
        std::ranges::any_of(parameter_.titles, [](const std::string& title) { return title.size() > 11; });
    if ((parameter_.folded && parameter_.kind == Parameter::Kind::Text) || longTitles) {
        grid.addWidget(label, row, 0, 1, 2);
        grid.addWidget(editor, ++row, 0, 1, 2);
    } else if (line_ != nullptr && std::isfinite(parameter_.slider.high - parameter_.slider.low)) {
        grid.addWidget(label, row, 0);
        makeSlider();
        nameControl(*slider_, name + " slider", tip);
        slider_->setObjectName(editor->objectName() + " slider");
        // A short label leaves the slider room in its own row.
        if (name.size() <= 6) {
            QBoxLayout* both = rowLayout();
            both->addWidget(slider_, 2);
            both->addWidget(editor, 1);
            grid.addLayout(both, row, 1);
        } else {
            grid.addWidget(editor, row, 1);
            grid.addWidget(slider_, ++row, 0, 1, 2);
        }
    } else {
        grid.addWidget(label, row, 0);
        grid.addWidget(editor, row, 1);
    }
    grid.addWidget(notice_, row + 1, 0, 1, 2);
}

QWidget* ParameterField::makeEditor() {
    if (parameter_.kind == Parameter::Kind::Flag) {
        check_ = new QCheckBox;
        connect(check_, &QCheckBox::clicked, this, [this](bool on) { send(on ? "true" : "false", true); });
        return check_;
    }
    if (parameter_.kind == Parameter::Kind::Choice) {
        combo_ = narrowCombo("", 8);
        for (std::size_t i = 0; i < parameter_.choices.size(); ++i) {
            combo_->addItem(qText((parameter_.titles.empty() ? parameter_.choices : parameter_.titles)[i]),
                            qText(parameter_.choices[i]));
        }
        connect(combo_, &QComboBox::activated, this,
                [this] { send(combo_->currentData().toString(), true); });
        return combo_;
    }
    line_ = new MarkedLine;
    line_->setMinimumWidth(8 * line_->fontMetrics().horizontalAdvance('0'));
    line_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    line_->setAcceptDrops(false);
    // A pause in typing applies the text, so that "0.01" is not refused at its "0".
    typing_.setSingleShot(true);
    typing_.setInterval(450);
    connect(&typing_, &QTimer::timeout, this, [this] { send(line_->text(), false); });
    connect(line_, &QLineEdit::textEdited, this, [this] { typing_.start(); });
    connect(line_, &QLineEdit::editingFinished, this, [this] {
        if (typing_.isActive()) {
            send(line_->text(), false);
        }
        form_.onSettled();
    });
    // The space bar is then free to play again.
    connect(line_, &QLineEdit::returnPressed, line_, &QWidget::clearFocus, Qt::QueuedConnection);
    return line_;
}

void ParameterField::makeSlider() {
    slider_ = new PanelSlider;
    slider_->setRange(0, notches);
    slider_->setSingleStep(notches / 100);
    slider_->setPageStep(notches / 10);
    connect(slider_, &QSlider::valueChanged, this, [this](int notch) {
        const double value = scale().valueAt(1.0 * notch / notches);
        const double grain = (parameter_.slider.high - parameter_.slider.low) / notches;
        const int decimals =
            parameter_.kind == Parameter::Kind::Integer ? 0 : std::max(0, qCeil(-std::log10(grain) - 0.01));
        const bool relative = logarithmic() && parameter_.kind != Parameter::Kind::Integer;
        const QString rounded =
            relative ? QString::number(value, 'g', 2) : QString::number(value, 'f', decimals);
        line_->setText(QString::number(rounded.toDouble(), 'g', 12));
        send(line_->text(), false);
    });
    connect(slider_, &QSlider::sliderReleased, this, [this] { form_.onSettled(); });
}

void ParameterField::showError(const InputError* error) {
    notice_->say(error != nullptr ? qText(error->what()) : QString());
    if (line_ != nullptr) {
        line_->mark(error != nullptr ? error->column() : 0);
    }
}

void ParameterField::send(const QString& text, bool settled) {
    typing_.stop();
    form_.onEdit(parameter_.key, text.trimmed().toStdString());
    if (settled) {
        form_.onSettled();
    }
}

void ParameterField::present(const Parameter& parameter, const QString& given, const QString& derived) {
    const QString standard = derived.isEmpty() ? qText(parameter.standard) : derived;
    const QString value = given.isEmpty() ? standard : given;
    if (check_ != nullptr) {
        check_->setChecked(value == "true");
    } else if (combo_ != nullptr) {
        combo_->setCurrentIndex(combo_->findData(value));
    } else if (!typing_.isActive()) {
        // A default is greyed, and is replaced by whatever is typed.
        if (line_->text().trimmed() != given) {
            line_->setText(given);
            line_->setCursorPosition(0);
        }
        bool plain = false;
        const double number = standard.toDouble(&plain);
        line_->setPlaceholderText(plain && standard.size() > 9 ? QString::number(number, 'g', 6) : standard);
    }
    if (slider_ != nullptr && !slider_->isSliderDown()) {
        parameter_.slider = parameter.slider;
        const QSignalBlocker quiet(slider_);
        try {
            const double number = readNumber(parameter.key, value.toStdString());
            // Where any value is allowed, as for a name in a formula, the slider stretches to the one typed.
            Parameter::Range& range = parameter_.slider;
            if (std::isinf(parameter.allowed.low) && std::isinf(parameter.allowed.high) &&
                std::abs(number) < 1e100) {
                const double slack = 0.01 * (range.high - range.low);
                range.low = number < range.low - slack ? number - std::abs(number) : range.low;
                range.high = number > range.high + slack ? number + std::abs(number) : range.high;
            }
            const double place = scale().fraction(number);
            slider_->setValue(place > 0 ? qRound(std::min(place, 1.0) * notches) : 0);
        } catch (const InputError&) {
            slider_->setValue(0); // the notice says what is wrong with the text
        }
    }
}

ParameterForm::ParameterForm() {
    columnLayout(this);
}

void ParameterForm::present(const std::vector<Parameter>& parameters, const Settings& given,
                            const Settings& derived) {
    const auto same = [](const Parameter& a, const ParameterField* field) {
        const Parameter& b = field->parameter();
        return a.key == b.key && a.label == b.label && a.help == b.help && a.unit == b.unit &&
               a.choices == b.choices && a.titles == b.titles &&
               std::isfinite(a.slider.low) == std::isfinite(b.slider.low);
    };
    if (!std::ranges::equal(parameters, fields_, same)) {
        // Typing goes on in the new field, as in the points to draw while the names in them come and go.
        const QWidget* focus = focusWidget();
        const auto* typed =
            focus != nullptr && focus->hasFocus() ? qobject_cast<const QLineEdit*>(focus) : nullptr;
        QWidget* old = std::exchange(grid_, new QWidget);
        auto* grid = new QGridLayout(grid_);
        grid->setContentsMargins({});
        grid->setVerticalSpacing(3);
        grid->setColumnStretch(1, 1);
        fields_.clear();
        for (const Parameter& parameter : parameters) {
            fields_.push_back(new ParameterField(parameter, *this, *grid));
        }
        layout()->addWidget(grid_);
        grid_->show(); // at once, so that it counts in the form's size
        if (auto* line = typed != nullptr ? grid_->findChild<QLineEdit*>(typed->objectName()) : nullptr) {
            line->setText(typed->text());
            line->setCursorPosition(typed->cursorPosition());
            line->setFocus();
            emit line->textEdited(line->text());
        }
        delete old;
    }
    const auto textOf = [](const Settings& settings, const std::string& key) {
        const auto entry = settings.find(key);
        return entry == settings.end() ? QString() : qText(entry->second);
    };
    for (std::size_t i = 0; i < parameters.size(); ++i) {
        fields_[i]->present(parameters[i], textOf(given, parameters[i].key),
                            textOf(derived, parameters[i].key));
    }
}

bool ParameterForm::showError(const std::optional<InputError>& error) {
    bool found = false;
    for (ParameterField* field : fields_) {
        const bool own = error && error->field() == field->parameter().key;
        field->showError(own ? &*error : nullptr);
        found = found || own;
    }
    return found;
}

} // namespace symplab
