#include "widgets/editor/key_fields.hpp"

#include <QBoxLayout>
#include <QCheckBox>
#include <QComboBox>
#include <QLineEdit>
#include <algorithm>

#include "widgets/text.hpp"

namespace symplab {

KeyFields::KeyFields(FigureDraft& draft, const std::vector<Parameter>& parameters,
                     std::function<Settings&(FigureTables&)> table)
    : draft_(draft), parameters_(parameters), table_(std::move(table)) {}

const Parameter& KeyFields::add(const std::string& key, const QString& name, QWidget* widget, bool wording) {
    const Parameter& parameter = *std::ranges::find(parameters_, key, &Parameter::key);
    nameControl(*widget, name,
                qText(parameter.help + (wording ? " A formula stands between dollar signs." : "") +
                      "\nIn files and commands: " + key));
    fields_.push_back({key, widget, wording});
    return parameter;
}

QLineEdit* KeyFields::addLine(const std::string& key, const QString& name, bool wording) {
    QLineEdit* line = narrowLine(name);
    add(key, name, line, wording);
    QObject::connect(line, &QLineEdit::textEdited, line, [this, key, wording](const QString& text) {
        draft_.edit(
            [&](FigureTables& tables) {
                Settings& table = table_(tables);
                table[key] = text.trimmed().toStdString();
                table.erase(table[key].empty() && !wording ? key : "");
            },
            key);
    });
    QObject::connect(line, &QLineEdit::editingFinished, line, [this] { draft_.document().endGesture(); });
    return line;
}

QLineEdit* KeyFields::line(const std::string& key, const QString& name) {
    return addLine(key, name, false);
}

QLineEdit* KeyFields::wording(const std::string& key, const QString& name) {
    QLineEdit* line = addLine(key, name, true);
    line->setPlaceholderText("none");
    return line;
}

QComboBox* KeyFields::choice(const std::string& key, const QString& name, const QString& unset) {
    QComboBox* combo = narrowCombo(name, 9);
    const Parameter& parameter = add(key, name, combo);
    if (!unset.isEmpty()) {
        combo->addItem(unset, QString());
    }
    for (std::size_t i = 0; i < parameter.choices.size(); ++i) {
        combo->addItem(qText(parameter.titles[i]), qText(parameter.choices[i]));
    }
    QObject::connect(combo, &QComboBox::activated, combo, [this, key, combo] {
        const std::string chosen = combo->currentData().toString().toStdString();
        draft_.edit([&](FigureTables& tables) {
            if (key == "preset") {
                choosePreset(tables.figure, chosen);
            } else if (key == "format") {
                draft_.chooseFormat(tables, chosen);
            } else {
                assignSetting(table_(tables), key, chosen);
            }
        });
    });
    return combo;
}

QCheckBox* KeyFields::flag(const std::string& key, const QString& name) {
    auto* box = new QCheckBox(name);
    const bool standard = add(key, name, box).standard == "true";
    QObject::connect(box, &QCheckBox::clicked, box, [this, key, standard](bool on) {
        draft_.edit([&](FigureTables& tables) {
            assignSetting(table_(tables), key, on == standard ? "" : on ? "true" : "false");
        });
    });
    return box;
}

void KeyFields::present(const Settings& usual) {
    FigureTables tables = draft_.tables();
    const Settings& table = table_(tables);
    for (const Field& field : fields_) {
        const std::string& key = field.key;
        const QString own = qText(textOf(table, key)),
                      shown = table.contains(key) ? own : qText(textOf(usual, key));
        if (auto* line = qobject_cast<QLineEdit*>(field.widget)) {
            showText(*line, field.wording ? shown : own);
            line->setPlaceholderText(field.wording ? "none" : qText(textOf(usual, key)));
        } else if (auto* combo = qobject_cast<QComboBox*>(field.widget)) {
            combo->setCurrentIndex(std::max(0, combo->findData(shown.toLower())));
        } else if (auto* box = qobject_cast<QCheckBox*>(field.widget)) {
            const std::string& standard = std::ranges::find(parameters_, key, &Parameter::key)->standard;
            box->setChecked((shown.isEmpty() ? qText(standard) : shown) == "true");
        }
    }
}

QWidget* KeyFields::fieldOf(const std::string& key) const {
    const auto field = std::ranges::find(fields_, key, &Field::key);
    return field != fields_.end() ? field->widget : nullptr;
}

QBoxLayout* rowOf(std::initializer_list<QWidget*> parts) {
    QBoxLayout* row = rowLayout();
    for (QWidget* part : parts) {
        row->addWidget(part, qobject_cast<QLabel*>(part) != nullptr || part->inherits("QToolButton") ? 0 : 1);
    }
    return row;
}

void showText(QLineEdit& line, const QString& text) {
    if (line.text().trimmed() != text.simplified() && line.text().trimmed() != text) {
        line.setText(text.simplified());
        line.setCursorPosition(0);
    }
}

QLineEdit* narrowLine(const QString& name) {
    auto* line = new QLineEdit;
    nameControl(*line, name);
    line->setMinimumWidth(7 * line->fontMetrics().horizontalAdvance('0'));
    line->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    return line;
}

} // namespace symplab
