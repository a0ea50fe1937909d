// Puts the views into splitters, and shows those that the layout asks for.
#include "app/window/stage.hpp"

#include <QBoxLayout>
#include <QMenu>
#include <QToolButton>
#include <algorithm>

#include "core/depiction/lettering/marked_text.hpp"
#include "core/studies/ready_maps.hpp"
#include "widgets/editor/figure_dialog.hpp"
#include "widgets/export/data_dialog.hpp"
#include "widgets/text.hpp"

namespace symplab {

QSplitter* namedSplitter(const QString& name, Qt::Orientation orientation, const std::vector<QWidget*>& parts,
                         const QList<int>& sizes) {
    auto* splitter = new QSplitter(orientation);
    splitter->setObjectName(name);
    splitter->setChildrenCollapsible(false);
    for (QWidget* part : parts) {
        splitter->addWidget(part);
    }
    splitter->setSizes(sizes);
    return splitter;
}

Stage::Stage(Document& document, Playback& playback)
    : document_(document),
      playback_(playback),
      legend_(new LegendStrip),
      back_(flatButton("Back to the study", "", "Returns to the study that this run was opened from.",
                       [this] { returnToStudy(); })),
      study_(new StudyPane(document, playback)),
      orbit_(new OrbitPane(document, playback)) {
    auto* phase = new PhasePane(document, playback);
    auto* chart = new ChartPane(document, playback, ChartPane::Place::First);
    auto* second = new ChartPane(document, playback, ChartPane::Place::Second);
    slots_ = {{"study", study_, [this] { return study_->kind().empty() ? "" : "study"; }},
              {"orbit", orbit_, [this] { return playback_.replay() != nullptr ? "encounter" : "orbit"; }},
              {"phase", phase, [this] { return playback_.showsShape() ? "shape" : "phase"; }},
              {"chart", chart, [chart] { return chart->key(); }},
              {"second_chart", second, [second] { return second->key(); }}};
    for (const Slot& slot : slots_) {
        slot.frame->onMaximise = [this, layout = slot.layout] { toggleLayout(layout); };
        slot.frame->onExport = [this, key = slot.key] { onExport({key()}); };
        if (slot.frame != study_) {
            slot.frame->onMenu = [this](QMenu& menu) { fillRunMenu(menu); };
        }
    }
    legend_->onClick = [this](const LegendKey& entry) { toggleRun(entry.ink); };
    study_->onOpen = [this](const Scenario& run) { openMember(run); };
    study_->onExportData = [this] { exportData(); };
    scenes_ = namedSplitter("scenes", Qt::Horizontal, {orbit_, phase}, {1100, 900});
    charts_ = namedSplitter("charts", Qt::Horizontal, {chart, second}, {1100, 900});
    views_ = namedSplitter("views", Qt::Vertical, {scenes_, charts_}, {1000, 1000});
    QBoxLayout* top = rowLayout(nullptr, 0, 4);
    top->addWidget(back_);
    top->addWidget(legend_, 1);
    QBoxLayout* column = columnLayout(this, 0, 0);
    column->addLayout(top);
    column->addWidget(namedSplitter("study", Qt::Horizontal, {study_, views_}, {1150, 850}), 1);
    connect(&document, &Document::accepted, this, [this](bool fresh) {
        shared_ = fresh ? "all" : shared_;
        if (fresh || !studyKind(document_.scenario()).empty()) {
            left_.reset();
        }
    });
    connect(&document, &Document::viewChanged, this, &Stage::arrange);
    connect(&playback, &Playback::loaded, this, &Stage::arrange);
    arrange();
}

void Stage::toggleLayout(const std::string& layout) {
    document_.changeView([&](ViewSettings& view) { view.layout = view.layout == layout ? shared_ : layout; });
}

void Stage::toggleRun(const Ink& style) {
    const std::size_t runs = runKeys(*document_.experiment()).size();
    document_.changeView([&](ViewSettings& view) {
        // Hiding the last run would leave nothing to see, so that shows them all again.
        if (std::erase(view.hidden, style) == 0) {
            view.hidden.push_back(style);
            view.hidden.resize(view.hidden.size() < runs ? view.hidden.size() : 0);
        }
    });
}

void Stage::fillRunMenu(QMenu& menu) {
    const std::vector<LegendKey> runs = document_.experiment()
                                            ? runKeys(*document_.experiment(), document_.view().hidden)
                                            : std::vector<LegendKey>();
    if (runs.size() < 2) {
        return;
    }
    QMenu* list = menu.addMenu("Runs");
    for (const LegendKey& run : runs) {
        const std::string label = withPlainFormulas(document_.experiment()->runs[*run.run].label);
        addSwitch(*list, withoutMnemonics(qText(label)), !run.hidden,
                  [this, style = run.ink] { toggleRun(style); });
    }
}

std::vector<std::string> Stage::shownKeys() const {
    std::vector<std::string> keys;
    for (const Slot& slot : slots_) {
        if (!slot.frame->isHidden() && !slot.key().empty()) {
            keys.push_back(slot.key());
        }
    }
    return keys;
}

void Stage::fillStudyMenu(QMenu& menu) {
    const auto add = [&](const QString& text, const std::function<void()>& act,
                         const std::function<void(QAction&)>& show) {
        QAction* action = menu.addAction(text, this, act);
        action->setObjectName(QString(text).remove('&'));
        connect(&document_, &Document::viewChanged, action, [action, show] { show(*action); });
        show(*action);
        return action;
    };
    menu.setToolTipsVisible(true);
    for (const StudyInfo& info : studies()) {
        const auto choose = [this, &info] {
            chooseStudy(document_, info.name);
            document_.changeView([](ViewSettings& view) { view.layout = "study"; });
        };
        add(qText(info.title), choose, [this, &info](QAction& action) {
            action.setCheckable(true);
            action.setChecked(study_->kind() == info.name);
        })->setToolTip(plainTip(qText(info.summary)));
    }
    menu.addSeparator();
    for (const ReadyMap& map : readyMaps()) {
        const auto open = [this, &map] {
            document_.replace("open a map", map.scenario);
            document_.changeView([](ViewSettings& view) { view.layout = "study"; });
        };
        add(qText(map.title), open, [](QAction&) {})->setToolTip(plainTip(qText(map.summary)));
    }
    menu.addSeparator();
    add(
        "The study &alone", [this] { toggleLayout("study"); },
        [this](QAction& action) {
            action.setEnabled(!study_->kind().empty());
            action.setCheckable(true);
            action.setChecked(document_.view().layout == "study");
        })
        ->setShortcut(Qt::Key_5);
    add(
        "&Close the study", [this] { chooseStudy(document_, ""); },
        [this](QAction& action) { action.setEnabled(!study_->kind().empty()); });
}

void Stage::setPresenting(bool on) {
    for (const Slot& slot : slots_) {
        slot.frame->setPresenting(on);
    }
}

void Stage::openMember(const Scenario& run) {
    left_ = document_.scenario();
    playback_.restart();
    playback_.setPlaying(true);
    document_.edit("open a run of the study", [&](Scenario& scenario) { scenario = run; });
}

void Stage::returnToStudy() {
    if (left_) {
        document_.edit("return to the study", [this](Scenario& scenario) { scenario = *left_; });
    }
}

Figure Stage::figure(const std::vector<std::string>& views, Settings table) {
    if (!playback_.snapshot()) {
        throw InputError("view", "there is nothing to draw yet");
    }
    ViewSettings view = document_.view();
    view.figure = {std::move(table)};
    chooseViews(view.figure, views);
    return composeFigure({.snapshot = playback_.snapshot(), .study = study_->results()}, view,
                         playback_.depiction());
}

void Stage::exportFigure(const std::vector<std::string>& views, const QString& format) {
    if (!playback_.snapshot()) {
        return;
    }
    // One figure has one editor.
    if (editor_ != nullptr && editor_->working()) {
        editor_->raise();
        return;
    }
    delete editor_;
    editor_ =
        new FigureDialog(window(), document_,
                         {views.empty() ? shownKeys() : views, views.empty(), format.toStdString(),
                          [this] { return playback_.snapshot(); }, [this] { return study_->results(); }});
    editor_->show();
}

void Stage::exportData() {
    if (playback_.snapshot()) {
        (new DataDialog(window(), playback_.snapshot(), study_->results(), document_.view().range))->show();
    }
}

void Stage::arrange() {
    const auto chosen = std::ranges::find(slots_, document_.view().layout, &Slot::layout);
    const std::string layout =
        chosen != slots_.end() && chosen->key().empty() ? "all" : document_.view().layout;
    const bool alone = layout != "all" && !sideBySide(layout);
    shared_ = alone ? shared_ : layout;
    const std::string kind = study_->kind();
    for (const Slot& slot : slots_) {
        const bool idle = (slot.layout == "second_chart" || slot.layout == "study") && slot.key().empty();
        slot.frame->setVisible(!idle && showsView(layout, slot.layout, kind));
        slot.frame->setMaximised(alone);
    }
    for (QSplitter* part : {scenes_, charts_, views_}) {
        part->setVisible(!alone || part->isAncestorOf(chosen->frame));
    }
    if ((views_->orientation() == Qt::Horizontal) != sideBySide(layout)) {
        views_->setOrientation(sideBySide(layout) ? Qt::Horizontal : Qt::Vertical);
        views_->setSizes(sideBySide(layout) ? QList{900, 1100} : QList{1000, 1000});
    }
    charts_->setOrientation(sideBySide(layout) ? Qt::Vertical : Qt::Horizontal);
    back_->setVisible(left_ && kind.empty());
    showLegend();
}

void Stage::resizeEvent(QResizeEvent* /*event*/) {
    showLegend();
}

void Stage::showLegend() {
    if (const auto& snapshot = playback_.snapshot()) {
        // A study has a legend of its own.
        const bool spared = height() < 42 * fontMetrics().height() && titledElsewhere();
        const QString title = spared ? QString() : qText(snapshot->experiment->scenario.title).simplified();
        legend_->present(title, views_->isHidden() ? std::vector<LegendKey>()
                                                   : runKeys(*snapshot->experiment, document_.view().hidden));
        legend_->setVisible(!title.isEmpty() || !views_->isHidden());
    }
}

} // namespace symplab
