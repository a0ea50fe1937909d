#include "widgets/editor/legend_form.hpp"

#include <QBoxLayout>
#include <QColorDialog>
#include <QComboBox>
#include <QLineEdit>
#include <algorithm>

#include "core/scenario/run_style.hpp"
#include "widgets/text.hpp"

namespace symplab {
namespace {

QIcon swatchOf(const QColor& colour) {
    QPixmap swatch(14, 14);
    swatch.fill(colour);
    return swatch;
}

} // namespace

LegendForm::LegendForm(FigureDraft& draft) : draft_(draft), refusal_(new Notice) {
    columnLayout(this)->addWidget(refusal_);
    refusal_->setContentsMargins(9, 9, 9, 0);
    refusal_->say({});
}

QWidget* LegendForm::fieldOf(const LegendKey& entry) const {
    if (entry.run) {
        return *entry.run < runs_.size() ? runs_[*entry.run].label : nullptr;
    }
    const auto line = std::ranges::find(lines_, qText(entry.text), &QLineEdit::text);
    return line != lines_.end() ? *line : nullptr;
}

void LegendForm::editRun(std::size_t run, std::string RunSpec::* field, const std::string& value,
                         const std::string& gesture) {
    try {
        RunSpec trial;
        trial.*field = value;
        checkRunStyle(trial);
    } catch (const InputError& error) {
        refusal_->say(QString("Run %1: %2.").arg(run + 1).arg(qText(error.what())));
        return;
    }
    refusal_->say({});
    draft_.document().editRuns(
        "a run's style",
        [&](std::vector<RunSpec>& runs) {
            if (run < runs.size()) {
                runs[run].*field = value;
            }
        },
        gesture.empty() ? "" : gesture + std::to_string(run));
}

void LegendForm::chooseColour(std::size_t run, const QComboBox& combo) {
    if (const QString name = combo.currentData().toString(); !name.isEmpty()) {
        editRun(run, &RunSpec::colour, name.toStdString(), {});
        return;
    }
    auto* dialog = new QColorDialog(this);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    connect(dialog, &QColorDialog::colorSelected, this, [this, run](const QColor& colour) {
        editRun(run, &RunSpec::colour, colour.name().toStdString(), {});
    });
    connect(dialog, &QDialog::finished, this, &LegendForm::present);
    dialog->open();
}

LegendForm::RunRow LegendForm::makeRunRow(std::size_t run) {
    const QString name = QString("Run %1 ").arg(run + 1);
    const RunRow row{narrowLine(name + "label"), narrowCombo(name + "colour", 9),
                     narrowCombo(name + "dash", 7), narrowLine(name + "width")};
    row.width->setPlaceholderText("1");
    row.width->setToolTip("The width of its lines, as a multiple of the usual one.");
    for (std::size_t i = 0; i < colourNames().size(); ++i) {
        row.colour->addItem(swatchOf(Theme{}.colour({Ink::Role::Run, i})), qText(colourNames()[i]),
                            qText(colourNames()[i]));
    }
    row.colour->addItem("other…", QString());
    for (const std::string& dash : dashNames()) {
        row.dash->addItem(qText(dash));
    }
    connect(row.label, &QLineEdit::textEdited, this, [this, run](const QString& text) {
        editRun(run, &RunSpec::label, text.trimmed().toStdString(), "label");
    });
    connect(row.label, &QLineEdit::editingFinished, this, [this] { draft_.document().endGesture(); });
    // A width that is half typed would be refused.
    connect(row.width, &QLineEdit::editingFinished, this, [this, run, row] {
        editRun(run, &RunSpec::width, row.width->text().trimmed().toStdString(), {});
    });
    connect(row.colour, &QComboBox::activated, this, [this, run, row] { chooseColour(run, *row.colour); });
    connect(row.dash, &QComboBox::textActivated, this,
            [this, run](const QString& dash) { editRun(run, &RunSpec::dash, dash.toStdString(), {}); });
    return row;
}

void LegendForm::rebuild(std::size_t runs, const std::vector<std::string>& texts) {
    runs_.clear();
    lines_.clear();
    texts_ = texts;
    if (QWidget* old = std::exchange(content_, new QWidget)) {
        old->hide();
        old->deleteLater();
    }
    QBoxLayout* column = columnLayout(content_, 9, 4);
    for (std::size_t run = 0; run < runs; ++run) {
        const RunRow& row = runs_.emplace_back(makeRunRow(run));
        column->addWidget(row.label);
        QBoxLayout* style = rowOf({row.colour, row.dash, plainLabel("width"), row.width});
        style->setStretch(0, 3);
        style->setStretch(1, 2);
        column->addLayout(style);
        column->addSpacing(8);
    }
    if (!texts.empty()) {
        column->addWidget(headingLabel("Other entries"));
    }
    for (const std::string& text : texts) {
        QLineEdit* line = lines_.emplace_back(narrowLine("Legend: " + qText(text)));
        line->setPlaceholderText("left out: " + qText(text));
        connect(line, &QLineEdit::textEdited, this, [this] {
            std::map<std::string, std::string> changed;
            for (std::size_t i = 0; i < texts_.size(); ++i) {
                if (const std::string own = lines_[i]->text().trimmed().toStdString(); own != texts_[i]) {
                    changed[texts_[i]] = own;
                }
            }
            draft_.edit(
                [&](FigureTables& tables) {
                    assignSetting(tables.figure, "legend_texts", legendTextsKey(changed));
                },
                "legend_texts");
        });
        column->addWidget(line);
    }
    column->addStretch();
    layout()->addWidget(content_);
}

void LegendForm::presentRun(std::size_t run, const std::vector<RunSpec>& specs) {
    const RunRow& row = runs_[run];
    const Experiment& experiment = *draft_.document().experiment();
    const std::vector<LegendKey> keys = runKeys(experiment);
    const auto key = std::ranges::find(keys, run, &LegendKey::run);
    // While it is being emptied, the usual label does not come back.
    if (!row.label->hasFocus() || !row.label->isModified()) {
        showText(*row.label,
                 qText(specs[run].label.empty() && key != keys.end() ? key->text : specs[run].label));
    }
    if (!row.width->hasFocus()) {
        showText(*row.width, qText(specs[run].width));
    }
    if (key != keys.end()) {
        const auto palette = static_cast<int>(colourNames().size());
        row.colour->setItemIcon(palette, key->ink.rgb ? swatchOf(Theme{}.colour(key->ink)) : QIcon());
        row.colour->setCurrentIndex(key->ink.rgb ? palette : static_cast<int>(key->ink.index) % palette);
        row.dash->setCurrentIndex(static_cast<int>(key->ink.dashes % dashNames().size()));
    }
}

void LegendForm::present() {
    const std::vector<RunSpec> specs = draft_.document().runs();
    const auto& sheet = draft_.sheet();
    const std::vector<std::string> texts = sheet ? sheet->figure->usualTexts : std::vector<std::string>();
    if (specs.size() != runs_.size() || texts != texts_) {
        rebuild(specs.size(), texts);
    }
    for (std::size_t run = 0; run < specs.size(); ++run) {
        presentRun(run, specs);
    }
    for (std::size_t i = 0; sheet && i < texts.size(); ++i) {
        const auto& changed = sheet->figure->settings.legendTexts;
        if (!lines_[i]->hasFocus()) {
            showText(*lines_[i], qText(changed.contains(texts[i]) ? changed.at(texts[i]) : texts[i]));
        }
    }
}

} // namespace symplab
