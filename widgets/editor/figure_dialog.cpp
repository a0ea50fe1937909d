#include "widgets/editor/figure_dialog.hpp"

#include <QBoxLayout>
#include <QKeyEvent>
#include <QLineEdit>
#include <QPushButton>
#include <QScrollArea>
#include <QTabWidget>

#include "widgets/editor/figure_preview.hpp"
#include "widgets/editor/legend_form.hpp"
#include "widgets/editor/page_form.hpp"
#include "widgets/editor/panel_form.hpp"
#include "widgets/export/figure_file.hpp"
#include "widgets/export/film.hpp"
#include "widgets/script/figure_script.hpp"
#include "widgets/text.hpp"

namespace symplab {
namespace {

QString sentencesOf(const std::vector<std::string>& clauses) {
    QStringList sentences;
    for (const std::string& clause : clauses) {
        sentences.append(qText(clause).left(1).toUpper() + qText(clause).mid(1) + ".");
    }
    return sentences.join(' ');
}

} // namespace

FigureDialog::FigureDialog(QWidget* parent, Document& document, FigureOpening opening)
    : ExportDialog(parent, "Export a figure or film"),
      draft_(document, std::move(opening)),
      tabs_(new QTabWidget),
      page_(new PageForm(draft_)),
      panel_(new PanelForm(draft_, [this] { return page_->panel(); })),
      legend_(new LegendForm(draft_)),
      preview_(new FigurePreview),
      caption_(plainLabel({}, QPalette::PlaceholderText)),
      remarks_(new Notice) {
    nameControl(*tabs_, "Figure settings");
    for (const auto& [form, name] : {std::pair<QWidget*, const char*>{page_, "Figure"},
                                     {panel_, "Panel"},
                                     {legend_, "Lines and legend"}}) {
        auto* area = new QScrollArea;
        area->setWidget(form);
        area->setWidgetResizable(true);
        area->setFrameShape(QFrame::NoFrame);
        area->setFocusPolicy(Qt::NoFocus);
        tabs_->addTab(area, name);
    }
    tabs_->setFixedWidth(50 * fontMetrics().horizontalAdvance('0'));
    caption_->setAlignment(Qt::AlignCenter);
    caption_->setWordWrap(true);
    QBoxLayout* right = columnLayout();
    right->addWidget(preview_, 1);
    right->addWidget(remarks_);
    right->addWidget(caption_);
    body().addWidget(tabs_);
    body().addLayout(right, 1);
    addButtons();

    draft_.onTables = [this] { presentForms(); };
    draft_.onSheet = [this] { presentSheet(); };
    page_->onPanel = [this] { panel_->present(); };
    panel_->onChoose = [this](std::size_t panel) { page_->choosePanel(panel); };
    preview_->onClick = [this](const Spot& spot) { goTo(spot); };
    preview_->onDrop = [this](const Spot& spot, const QPointF& at) {
        draft_.edit([&](FigureTables& tables) {
            if (spot.panel && *spot.panel < tables.panels.size()) {
                tables.panels[*spot.panel][spot.key + "_at"] =
                    QString::asprintf("%.2f %.2f", at.x(), at.y()).toStdString();
            }
        });
    };
    presentForms();
    resize(1160, 620);
}

/// A half-typed number is handed in when its field is hidden, which must be while the draft lives.
FigureDialog::~FigureDialog() {
    hide();
    delete tabs_;
}

void FigureDialog::addButtons() {
    const auto add = [&](int place, const char* name, const char* tip, const std::function<void()>& act) {
        auto* button = new QPushButton(name);
        nameControl(*button, name, tip);
        button->setAutoDefault(false);
        connect(button, &QPushButton::clicked, this, act);
        buttons().insertWidget(place, button);
        return button;
    };
    QUndoStack& stack = draft_.document().undoStack();
    add(2, "Copy", "Puts the figure on the clipboard.", [this] { copy(); });
    QPushButton* undo = add(0, "Undo", "Takes back the last edit.", [&stack] { stack.undo(); });
    QPushButton* redo = add(1, "Redo", "Makes that edit again.", [&stack] { stack.redo(); });
    add(2, "Reset", "Returns to the window's views, with nothing set.",
        [this] { draft_.edit([this](FigureTables& tables) { tables = draft_.fresh(); }); });
    undo->setShortcut(QKeySequence::Undo);
    redo->setShortcut(QKeySequence::Redo);
    undo->setEnabled(stack.canUndo());
    redo->setEnabled(stack.canRedo());
    connect(&stack, &QUndoStack::canUndoChanged, undo, &QWidget::setEnabled);
    connect(&stack, &QUndoStack::canRedoChanged, redo, &QWidget::setEnabled);
}

void FigureDialog::keyPressEvent(QKeyEvent* event) {
    // Return ends a text, and does not save.
    if (event->key() != Qt::Key_Return && event->key() != Qt::Key_Enter) {
        ExportDialog::keyPressEvent(event);
    }
}

void FigureDialog::presentForms() {
    page_->present();
    panel_->present();
    legend_->present();
}

void FigureDialog::presentSheet() {
    const std::shared_ptr<const Sheet>& sheet = draft_.sheet();
    const std::optional<double> progress = draft_.progress();
    const bool changed = sheet != preview_->sheet();
    preview_->present(sheet, progress || !draft_.error().isEmpty());
    std::vector<std::string> remarks = sheet ? sheet->remarks : std::vector<std::string>();
    for (const RunPlan& run : draft_.document().experiment()->runs) {
        if (run.refusal) {
            remarks.push_back("a run is left out: " + std::string(run.refusal->what()));
        }
    }
    if (draft_.replacesFigure()) {
        remarks.emplace_back("with your first edit, this takes the place of the scenario's figure");
    }
    if (draft_.error().isEmpty()) {
        remarks_->say(sentencesOf(remarks), Notice::Tone::Warning);
    } else {
        remarks_->say(draft_.error());
    }
    if (progress) {
        caption_->setText(QString("Integrating: %1%").arg(qRound(100 * *progress)));
    } else if (sheet) {
        const bool inPixels = draft_.isFilm() || textOf(draft_.tables().figure, "format") == "png";
        caption_->setText(
            "Click a title, an axis or the legend to change it. " +
            (inPixels ? QString("%1 × %2 pixels.").arg(sheet->pixels().width()).arg(sheet->pixels().height())
                      : QString("%1 × %2 cm.")
                            .arg(2.54 * sheet->style.width, 0, 'f', 1)
                            .arg(2.54 * sheet->style.height, 0, 'f', 1)));
    }
    if (changed) {
        panel_->present();
        legend_->present();
    }
}

void FigureDialog::goTo(const Spot& spot) {
    if (spot.panel) {
        page_->choosePanel(*spot.panel);
    }
    tabs_->setCurrentIndex(spot.entry ? 2 : spot.panel ? 1 : 0);
    QWidget* field = spot.entry   ? legend_->fieldOf(*spot.entry)
                     : spot.panel ? panel_->fieldOf(spot.key)
                                  : page_->fieldOf(spot.key);
    if (field != nullptr) {
        field->setFocus();
        if (auto* line = qobject_cast<QLineEdit*>(field)) {
            line->selectAll();
        }
        static_cast<QScrollArea*>(tabs_->currentWidget())->ensureWidgetVisible(field);
    }
}

void FigureDialog::copy() {
    try {
        if (!draft_.sheet() || draft_.progress() || !draft_.error().isEmpty()) {
            throw InputError("", "The figure is not ready to be copied.");
        }
        copyFigure(*draft_.sheet());
        notice().say("The figure is on the clipboard.", Notice::Tone::Plain);
    } catch (const InputError& error) {
        notice().say(qText(error.what()));
    }
}

QString FigureDialog::suggestedName() const {
    const FigureTables& tables = draft_.tables();
    const std::string format = textOf(tables.figure, "format");
    return qText(draft_.document().scenario().problem +
                 (tables.panels.size() == 1 ? "-" + textOf(tables.panels.front(), "view") : "") + "." +
                 (format.empty()       ? "pdf"
                  : format == "frames" ? "png"
                                       : format));
}

ExportDialog::Job FigureDialog::jobFor(const std::filesystem::path& path) {
    const QString ending = qText(path.extension().string()).toLower();
    const bool film = draft_.isFilm() || ending == ".mp4" || ending == ".gif";
    if (!film && !figureFormatOf(path) && ending != ".py") {
        throw InputError("output", "A figure's name ends in .pdf, .svg, .png or .py.");
    }
    return [source = draft_.source(film), view = draft_.view(), film, path](const StopFlag& stop,
                                                                            const Progress& progress) {
        const FigureData data = source(stop, progress);
        if (stop) {
            return std::string();
        }
        if (film) {
            const FilmReport report = writeFilm(data, view, path, stop, progress);
            return report.message.empty()
                       ? ""
                       : (qText(report.message) + " " + sentencesOf(report.remarks)).trimmed().toStdString();
        }
        const Sheet sheet = sheetOf(composeFigure(data, view));
        const std::optional<FigureFormat> format = figureFormatOf(path);
        if (!format) {
            return writeScript(sheet, path);
        }
        const QByteArray bytes = figureBytes(sheet, *format);
        if (stop) {
            return std::string();
        }
        writeBytes(bytes, path);
        return "Wrote " + path.string() + ".";
    };
}

} // namespace symplab
