#include "widgets/editor/panel_form.hpp"

#include <QCheckBox>
#include <QComboBox>
#include <QFormLayout>
#include <QLineEdit>
#include <algorithm>

#include "widgets/editor/page_form.hpp"
#include "widgets/text.hpp"

namespace symplab {

PanelForm::PanelForm(FigureDraft& draft, std::function<std::size_t()> panel)
    : draft_(draft),
      panel_(std::move(panel)),
      fields_(draft, panelParameters(),
              [this](FigureTables& tables) -> Settings& { return tables.panels[panel_()]; }),
      form_(new QFormLayout(this)),
      panels_(narrowCombo("Panel", 12)) {
    connect(panels_, &QComboBox::activated, this,
            [this](int index) { onChoose(static_cast<std::size_t>(index)); });
    form_->setFieldGrowthPolicy(QFormLayout::AllNonFixedFieldsGrow);
    form_->setVerticalSpacing(4);
    form_->addRow("Panel", panels_);
    form_->addRow("Title", fields_.wording("title", "Panel title"));
    QBoxLayout* legend = rowOf({fields_.choice("legend", "Legend")});
    legend->addWidget(fields_.flag("grid", "Grid"));
    form_->addRow("Legend", legend);
    form_->addRow("Inset", fields_.choice("inset", "Inset", "No: a panel of its own"));
    addAxisRows("x");
    addAxisRows("y");
    form_->addRow(headingLabel("Notes"));
    // Each row comes into sight once the one before it is filled.
    for (const std::string kind : {"note", "slope"}) {
        std::string before;
        for (const std::string number : {"", "2", "3", "4"}) {
            const std::string key = kind + number;
            const QString name = ((kind == "note" ? "Note " : "Slope ") + qText(number)).trimmed();
            QBoxLayout* row = rowOf({fields_.line(key, name)});
            if (kind == "slope") {
                row->addWidget(fields_.line(key + "_label", name + " label"), 2);
            }
            row->addWidget(plainLabel("at"));
            row->addWidget(fields_.line(key + "_at", name + " place"), 1);
            row->setStretch(0, kind == "note" ? 3 : 1);
            laterRows_.emplace_back(std::exchange(before, key), form_->rowCount());
            form_->addRow(name, row);
        }
    }
}

void PanelForm::addAxisRows(const std::string& axis) {
    const QString name = qText(axis);
    form_->addRow(headingLabel(axis == "x" ? "Horizontal axis" : "Vertical axis"));
    form_->addRow("Label", fields_.wording(axis + "_label", name + " label"));
    form_->addRow("From", rowOf({fields_.line(axis + "_from", name + " from"), plainLabel("to"),
                                 fields_.line(axis + "_to", name + " to")}));
    form_->addRow("Scale", rowOf({fields_.choice(axis + "_scale", name + " scale", "Automatic"),
                                  plainLabel("ticks"), fields_.line(axis + "_ticks", name + " ticks")}));
}

QWidget* PanelForm::fieldOf(const std::string& key) const {
    return key == "view" ? panels_ : fields_.fieldOf(key);
}

Settings PanelForm::usualKeys() const {
    Settings usual{{"x_ticks", "automatic"}, {"y_ticks", "automatic"}};
    for (const std::string number : {"", "2", "3", "4"}) {
        usual["slope" + number + "_label"] = "its text";
        usual["note" + number + "_at"] = usual["slope" + number + "_at"] = "drag it";
    }
    const auto& sheet = draft_.sheet();
    if (!sheet) {
        return usual;
    }
    const auto placed = std::ranges::find(sheet->plots, panel_(), &PlacedPlot::panel);
    if (placed == sheet->plots.end()) {
        return usual;
    }
    usual["title"] = sheet->figure->panels[placed->panel].title;
    if (const std::optional<Axes>& axes = placed->axes) {
        usual.insert({{"x_label", placed->plot->x.label.value_or("")},
                      {"y_label", placed->plot->y.label.value_or("")},
                      {"x_from", readableNumber(axes->x.scale.start, 3)},
                      {"x_to", readableNumber(axes->x.scale.end, 3)},
                      {"y_from", readableNumber(axes->y.scale.zeroAtStart ? 0 : axes->y.scale.start, 3)},
                      {"y_to", readableNumber(axes->y.scale.end, 3)}});
    }
    return usual;
}

void PanelForm::present() {
    const std::vector<Settings>& panels = draft_.tables().panels;
    std::vector<std::pair<QString, QString>> items;
    items.reserve(panels.size());
    for (std::size_t i = 0; i < panels.size(); ++i) {
        items.emplace_back(panelName(draft_, i), QString::number(i));
    }
    fillCombo(*panels_, items, QString::number(panel_()));
    const Settings usual = usualKeys();
    const Settings& own = panels[panel_()];
    fields_.present(usual);
    fields_.fieldOf("inset")->setEnabled(panel_() > 0);
    for (const Parameter& parameter : panelParameters()) {
        const std::string& key = parameter.key;
        if (key.starts_with("x_") || key.starts_with("y_") || key.starts_with("slope")) {
            fields_.fieldOf(key)->setEnabled(usual.contains("x_from") || own.contains(key));
        }
    }
    for (std::size_t i = 0; i < laterRows_.size(); ++i) {
        const auto& [before, row] = laterRows_[i];
        const std::string key =
            before.empty() ? "" : before.substr(0, before.find_first_of("23")) + std::to_string(i % 4 + 1);
        form_->setRowVisible(row, before.empty() || own.contains(before) || own.contains(key));
    }
}

} // namespace symplab
