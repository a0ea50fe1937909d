#include "widgets/editor/page_form.hpp"

#include <QCheckBox>
#include <QComboBox>
#include <QDoubleSpinBox>
#include <QFormLayout>
#include <QLineEdit>
#include <QListWidget>
#include <QMenu>
#include <QScopedValueRollback>
#include <QToolButton>
#include <algorithm>

#include "widgets/charts/quantity_list.hpp"
#include "widgets/export/film.hpp"
#include "widgets/export/number_box.hpp"
#include "widgets/text.hpp"

namespace symplab {
namespace {

constexpr int filmRows = 2; ///< the form's last

/// The views that the window's runs have, each with its title.
std::vector<ChartName> viewChoices(const FigureDraft& draft) {
    const auto snapshot = draft.windowSnapshot();
    return snapshot ? offeredViews(*snapshot) : std::vector<ChartName>();
}

} // namespace

QString panelName(const FigureDraft& draft, std::size_t panel) {
    const std::vector<Settings>& panels = draft.tables().panels;
    const std::vector<ChartName> views = viewChoices(draft);
    const std::string key = textOf(panels[panel], "view");
    const auto view = std::ranges::find(views, key, &ChartName::key);
    const auto before = std::count_if(panels.begin(), panels.begin() + static_cast<std::ptrdiff_t>(panel),
                                      [](const Settings& other) { return !other.contains("inset"); });
    return (panels[panel].contains("inset") ? "Inset: "
                                            : QString("(%1) ").arg(QChar('a' + static_cast<int>(before)))) +
           qText(view != views.end() ? view->title : key);
}

PageForm::PageForm(FigureDraft& draft)
    : draft_(draft),
      fields_(draft, figureParameters(), [](FigureTables& tables) -> Settings& { return tables.figure; }),
      form_(new QFormLayout(this)),
      panels_(new QListWidget),
      unit_(narrowCombo("Unit", 3)) {
    form_->setFieldGrowthPolicy(QFormLayout::AllNonFixedFieldsGrow);
    form_->addRow(panelList());
    form_->addRow("Rows × columns", fields_.line("layout", "Layout"));
    form_->addRow(rowOf({fields_.flag("share_x", "Share x"), fields_.flag("share_y", "Share y"),
                         fields_.flag("letters", "Letters")}));
    form_->addRow("Title", fields_.line("title", "Title"));
    QComboBox* format = fields_.choice("format", "Format");
    for (const char* encoded : {"mp4", "gif"}) {
        if (const int item = format->findData(encoded); !hasFfmpeg()) {
            format->setItemText(item, format->itemText(item) + " (needs ffmpeg)");
        }
    }
    form_->addRow("Format", format);
    addSizeRows();
    form_->addRow("Background", fields_.choice("background", "Background"));
    QToolButton* now = flatButton("Now", "", "Takes the time of the window's clock.", [this] {
        draft_.edit([&](FigureTables& tables) { tables.figure["time"] = draft_.fresh().figure.at("time"); });
    });
    form_->addRow("Time", rowOf({fields_.line("time", "Time"), now}));
    form_->addRow("Paths cover", fields_.line("paths", "Paths"));
    form_->addRow("Film from", fields_.line("from", "From"));
    seconds_ = numberBox("seconds", "Length", " s", 1);
    seconds_->setRange(0.1, 3600);
    rate_ = numberBox("fps", "Frame rate", " per second", 0);
    form_->addRow("Length, frames", rowOf({seconds_, rate_}));
}

QWidget* PageForm::panelList() {
    nameControl(*panels_, "Views", "The figure's panels, in their order.");
    panels_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    panels_->setWordWrap(true);
    connect(panels_, &QListWidget::currentRowChanged, this, [this] {
        if (!presenting_) {
            onPanel();
        }
    });
    QToolButton* add = flatButton("Add", "", "Adds a panel. A view may be there twice, at two zooms.", [] {});
    auto* menu = new QMenu(add);
    connect(menu, &QMenu::aboutToShow, this, [this, menu] { fillViewMenu(*menu); });
    add->setMenu(menu);
    add->setPopupMode(QToolButton::InstantPopup);
    QBoxLayout* buttons = columnLayout(nullptr, 0, 0);
    for (QToolButton* button :
         {add, flatButton("Remove", "", "Takes the chosen panel out.", [this] { movePanel(0); }),
          flatButton("Earlier", "", "Moves the chosen panel up the list.", [this] { movePanel(-1); }),
          flatButton("Later", "", "Moves the chosen panel down the list.", [this] { movePanel(1); })}) {
        button->setAutoRaise(false);
        button->setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Fixed);
        buttons->addWidget(button);
    }
    auto* both = new QWidget;
    QBoxLayout* row = rowLayout(both);
    row->addWidget(panels_, 1);
    row->addLayout(buttons);
    return both;
}

void PageForm::fillViewMenu(QMenu& menu) {
    const auto add = [this](const std::string& view) {
        draft_.edit([&](FigureTables& tables) {
            tables.panels.push_back({{"view", view}});
            tables.figure.erase("layout");
        });
        choosePanel(draft_.tables().panels.size() - 1);
    };
    menu.clear();
    for (const ChartName& view : viewChoices(draft_)) {
        menu.addAction(withoutMnemonics(qText(view.title)), this, [add, key = view.key] { add(key); });
    }
    menu.addSeparator();
    menu.addAction("Another quantity…", this, [this, add] {
        Document& document = draft_.document();
        (new QuantityList(document, *this, quantitiesOf(*document.experiment(), true), true, add))->show();
    });
}

/// By no place, it is removed.
void PageForm::movePanel(int by) {
    const auto from = static_cast<std::ptrdiff_t>(panel()), to = from + by;
    if (const auto count = std::ssize(draft_.tables().panels); count < 2 || to < 0 || to >= count) {
        return;
    }
    draft_.edit([&](FigureTables& tables) {
        std::iter_swap(tables.panels.begin() + from, tables.panels.begin() + to);
        if (by == 0) {
            tables.panels.erase(tables.panels.begin() + from);
        }
        tables.panels.front().erase("inset");
    });
    choosePanel(static_cast<std::size_t>(to));
}

QDoubleSpinBox* PageForm::numberBox(const std::string& key, const QString& name, const QString& suffix,
                                    int decimals) {
    const Parameter& parameter = *std::ranges::find(figureParameters(), key, &Parameter::key);
    auto* box = new NumberBox<QDoubleSpinBox>;
    nameControl(*box, name, qText(parameter.help));
    box->setDecimals(decimals);
    box->setRange(std::max(0.5, parameter.allowed.low), std::min(2400.0, parameter.allowed.high));
    box->setSuffix(suffix);
    box->setMinimumWidth(7 * fontMetrics().horizontalAdvance('0'));
    box->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    connect(box, &QDoubleSpinBox::valueChanged, this, [this, key](double value) {
        if (!presenting_ && key == "size") {
            editSize();
        } else if (!presenting_) {
            draft_.edit([&](FigureTables& tables) { tables.figure[key] = numberText(value); }, key);
        }
    });
    return box;
}

void PageForm::addSizeRows() {
    unit_->addItem("cm", 2.54);
    unit_->addItem("in", 1.0);
    unit_->setCurrentIndex(textOf(draft_.tables().figure, "size").ends_with("in") ? 1 : 0);
    connect(unit_, &QComboBox::currentIndexChanged, this, &PageForm::present);
    width_ = numberBox("size", "Width", "", 2);
    height_ = numberBox("size", "Height", "", 2);
    dpi_ = numberBox("dpi", "Resolution", " dpi", 0);
    font_ = numberBox("font_size", "Font size", " pt", 1);
    form_->addRow("Preset", fields_.choice("preset", "Preset"));
    QBoxLayout* size = rowOf({width_, plainLabel("×"), height_});
    size->addWidget(unit_);
    form_->addRow("Size", size);
    form_->addRow("Resolution", dpi_);
    form_->addRow("Font", rowOf({fields_.choice("font", "Font"), font_}));
}

void PageForm::editSize() {
    const std::string size =
        numberText(width_->value()) + "x" + numberText(height_->value()) + unit_->currentText().toStdString();
    draft_.edit([&](FigureTables& tables) { tables.figure["size"] = size; }, "size");
}

std::size_t PageForm::panel() const {
    return std::min(static_cast<std::size_t>(std::max(0, panels_->currentRow())),
                    draft_.tables().panels.size() - 1);
}

void PageForm::choosePanel(std::size_t panel) {
    panels_->setCurrentRow(std::min(static_cast<int>(panel), panels_->count() - 1));
}

void PageForm::present() {
    const QScopedValueRollback quiet(presenting_, true);
    const FigureTables& tables = draft_.tables();
    const std::size_t chosen = panel();
    panels_->clear();
    for (std::size_t i = 0; i < tables.panels.size(); ++i) {
        panels_->addItem(panelName(draft_, i));
    }
    choosePanel(chosen);
    const bool film = draft_.isFilm();
    for (int row = form_->rowCount() - filmRows; row < form_->rowCount(); ++row) {
        form_->setRowVisible(row, film);
    }
    Settings usual{{"preset", film ? "slide" : "page"},
                   {"title", "none"},
                   {"from", "0"},
                   {"time", "the end"},
                   {"paths", "a span of time, or automatic"}};
    try {
        const FigureStyle style = readFigureStyle(tables.figure, film);
        const auto show = [](QDoubleSpinBox* box, double value) {
            // A number that is being typed stays.
            if (std::abs(box->value() - value) > 1e-9) {
                box->setValue(value);
            }
        };
        show(width_, std::round(100 * style.width * unit_->currentData().toDouble()) / 100);
        show(height_, std::round(100 * style.height * unit_->currentData().toDouble()) / 100);
        show(dpi_, style.dpi);
        show(font_, style.fontPoints);
        const FigureSettings settings = readFigureSettings(tables, film);
        show(seconds_, settings.seconds);
        show(rate_, settings.framesPerSecond);
        usual["layout"] = std::to_string(settings.rows) + "x" + std::to_string(settings.columns);
    } catch (const InputError&) {
        usual["layout"] = "2x2"; // the dialog's notice names what is wrong
    }
    fields_.present(usual);
}

} // namespace symplab
