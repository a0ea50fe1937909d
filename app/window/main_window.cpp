// Lays the window out, remembers that layout, and takes dropped files.
#include "app/window/main_window.hpp"

#include <QApplication>
#include <QBoxLayout>
#include <QCloseEvent>
#include <QMenuBar>
#include <QMimeData>
#include <QScreen>

#include <QSettings>
#include <QTabBar>

#include "core/model/bodies.hpp"
#include "core/platform/memory.hpp"
#include "widgets/export/figure_file.hpp"
#include "widgets/key_guard.hpp"
#include "widgets/panels/body_panel.hpp"
#include "widgets/panels/encounter_list.hpp"
#include "widgets/panels/notes_panel.hpp"
#include "widgets/panels/problem_panel.hpp"
#include "widgets/panels/run_table.hpp"
#include "widgets/panels/runs_panel.hpp"
#include "widgets/panels/side_tabs.hpp"
#include "widgets/panels/transport_bar.hpp"
#include "widgets/session/body_edits.hpp"
#include "widgets/text.hpp"

namespace symplab {
namespace {

enum TableTab { RunsTab, EncountersTab, BodiesTab };

/// One file of any kind, or several of bodies; otherwise none.
QStringList droppedFiles(const QMimeData& data) {
    QStringList paths;
    for (const QUrl& url : data.urls()) {
        paths.append(url.toLocalFile());
    }
    return !paths.contains("") &&
                   (paths.size() == 1 || std::ranges::all_of(paths, ScenarioFiles::holdsBodies))
               ? paths
               : QStringList();
}

} // namespace

void setDarkTheme(bool dark) {
    QSettings().setValue("dark", dark);
    QApplication::setPalette(Theme{dark}.palette());
}

void setUpApplication() {
    returnFreedMemory();
    QApplication::setOrganizationName("symplab");
    QApplication::setApplicationName("symplab");
    QApplication::setDesktopFileName("org.symplab.Symplab");
    QApplication::setWindowIcon(QIcon(":/icons/symplab.svg"));
    QApplication::setStyle(makeControlStyle());
    if (QFont font = QApplication::font(); font.pointSizeF() < 10) {
        font.setPointSizeF(10);
        QApplication::setFont(font);
    }
    QApplication::setPalette(Theme{QSettings().value("dark").toBool()}.palette());
}

MainWindow::MainWindow()
    : playback_(document_),
      messages_(new MessageBar),
      files_(*this, document_, *messages_),
      recovery_(document_),
      stage_(new Stage(document_, playback_)),
      tables_(makeTables()),
      side_(makeSidePanel()),
      notes_(new NotesPanel(document_)),
      transport_(new TransportBar(document_, playback_)),
      presentation_(*this),
      workspace_(makeWorkspace()),
      course_(*this, *workspace_) {
    setCentralWidget(new QWidget);
    QBoxLayout* column = columnLayout(centralWidget(), 0, 0);
    column->addWidget(messages_);
    column->addWidget(workspace_, 1);
    column->addWidget(&course_.gallery(), 1);
    column->addWidget(&course_.orbitGallery(), 1);
    notes_->hide();

    setWindowTitle("Symplab[*]");
    setAcceptDrops(true);
    addMenus(*this);
    new KeyGuard(this);
    restoreLayout();
    course_.refresh();
    focusViews();
    stage_->orbit().view().onNoOpenGl = [this] {
        messages_->say("OpenGL 3.2 is not available, so the views are drawn without it, and more slowly.",
                       Notice::Tone::Warning);
    };
    stage_->onExport = [this](const std::vector<std::string>& keys) { exportFigure(keys, {}); };
    stage_->titledElsewhere = [this] { return !notes_->isHidden() && !presentation_.active(); };
    files_.finishTyping = [this] { notes_->finishEditing(); };
    recovery_.onFailure = [this](const QString& text) { messages_->say(text, Notice::Tone::Warning); };
    connect(&playback_, &Playback::noEncounter, this,
            [this](const QString& reason) { messages_->say(reason, Notice::Tone::Plain); });
    connect(&document_.undoStack(), &QUndoStack::cleanChanged, this,
            [this](bool clean) { setWindowModified(!clean); });
    connect(&document_, &Document::accepted, this, [this](bool fresh) {
        if (fresh) {
            const bool none = document_.scenario().notes.empty();
            notes_->setHidden(none || (presentation_.active() && notes_->isHidden()));
        }
    });
}

MainWindow::~MainWindow() {
    // The widgets refer to the document and the playback, so they go first.
    if (QWidget* focus = focusWidget()) {
        focus->clearFocus();
    }
    delete takeCentralWidget();
}

QWidget& MainWindow::tables() {
    return *tables_;
}

void MainWindow::focusViews() {
    QWidget& orbit = stage_->orbit().view();
    (orbit.isVisibleTo(stage_) ? orbit : *stage_).setFocus();
}

QSplitter* MainWindow::makeWorkspace() {
    const int line = fontMetrics().height();
    auto* bottom = new QWidget;
    QBoxLayout* below = columnLayout(bottom, 0, 0);
    for (QWidget* bar : std::initializer_list<QWidget*>{&presentation_.bar(), transport_}) {
        bar->setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Fixed);
        below->addWidget(bar);
    }
    below->addWidget(tables_, 1);
    tables_->installEventFilter(this);
    below->setSizeConstraint(QLayout::SetMinAndMaxSize);
    QSplitter* reading = namedSplitter("reading", Qt::Horizontal, {stage_, notes_}, {40 * line, 19 * line});
    reading->setStretchFactor(0, 1);
    rows_ = namedSplitter("rows", Qt::Vertical, {reading, bottom}, {25 * line, 1});
    rows_->setStretchFactor(0, 1);
    QSplitter* columns = namedSplitter("columns", Qt::Horizontal, {side_, rows_}, {19 * line, 59 * line});
    columns->setStretchFactor(1, 1);
    return columns;
}

QScrollArea* MainWindow::makeSidePanel() {
    auto* problem = new ProblemPanel(document_);
    problem->onEditBodies = [this] {
        tables_->show();
        tables_->setCurrentIndex(BodiesTab);
        const QList<int> rows = rows_->sizes();
        const int more = std::max(0, 13 * fontMetrics().height() - tables_->height());
        rows_->setSizes({rows[0] - more, rows[1] + more});
    };
    problem->onBrowseOrbits = [this] { course_.showOrbits(); };
    auto* content = new QWidget;
    QBoxLayout* column = columnLayout(content, 8, 10);
    column->addWidget(problem);
    column->addWidget(new RunsPanel(document_, playback_));
    column->addStretch();
    auto* side = new QScrollArea;
    side->setWidget(content);
    side->setWidgetResizable(true);
    side->setFocusPolicy(Qt::NoFocus);
    side->setFrameShape(QFrame::NoFrame);
    side->setMinimumWidth(19 * fontMetrics().height());
    return side;
}

QTabWidget* MainWindow::makeTables() {
    auto* tabs = new SideTabs("Tables");
    auto* encounters = new EncounterList(playback_);
    auto* bodies = new BodyPanel(document_);
    tabs->addTab(new RunTable(playback_), "Runs");
    tabs->addTab(encounters, "Encounters");
    tabs->addTab(bodies, "Bodies");
    encounters->onCount = [tabs](int count) {
        if (const QString text = QString("Encounters (%1)").arg(count);
            text != tabs->tabText(EncountersTab)) {
            tabs->setTabText(EncountersTab, text);
        }
    };
    bodies->onOpenTable = [this] { files_.askForTable(); };
    connect(&document_, &Document::checked, tabs, [this, tabs] {
        const auto& experiment = document_.experiment();
        const bool meet = experiment && experiment->system->bodies() != nullptr;
        const bool editable = !editedBodies(document_).empty() || document_.scenario().problem == "nbody";
        if (!(tabs->currentIndex() == BodiesTab ? editable : meet)) {
            tabs->setCurrentIndex(RunsTab);
        }
        tabs->setTabVisible(EncountersTab, meet);
        tabs->setTabVisible(BodiesTab, editable);
        tabs->tabBar()->setVisible(meet || editable);
    });
    return tabs;
}

void MainWindow::restoreLayout() {
    const QSettings settings;
    if (!restoreGeometry(settings.value("layout/window").toByteArray())) {
        const QSize wanted(1600, 900);
        resize(wanted.boundedTo(screen()->availableSize()));
        // Its frame would otherwise push the tables off a small screen.
        if (screen()->availableSize().height() < wanted.height() + 60) {
            setWindowState(Qt::WindowMaximized);
        }
    }
    for (QSplitter* splitter : findChildren<QSplitter*>()) {
        splitter->restoreState(settings.value("layout/" + splitter->objectName()).toByteArray());
    }
}

bool MainWindow::eventFilter(QObject* watched, QEvent* event) {
    // Without the tables, their room goes to the views.
    const bool hidden = event->type() == QEvent::HideToParent;
    if (watched == tables_ &&
        (hidden || (event->type() == QEvent::ShowToParent && !rowsWithTables_.isEmpty()))) {
        const QList<int> before = rows_->sizes();
        tables_->parentWidget()->layout()->invalidate();
        tables_->parentWidget()->layout()->activate();
        rows_->setSizes(hidden ? QList{height(), 1} : rowsWithTables_);
        rowsWithTables_ = hidden ? before : QList<int>();
    }
    return QMainWindow::eventFilter(watched, event);
}

bool MainWindow::focusNextPrevChild(bool next) {
    // Qt also asks when the control with the focus is hidden or disabled. The next key is not meant for
    // whichever control comes first.
    if (const QWidget* focus = focusWidget();
        focus != nullptr && stage_->isVisible() && !(focus->isVisible() && focus->isEnabled())) {
        stage_->setFocus();
        return true;
    }
    const QWidgetList stops = tabStops(*centralWidget()) + tabStops(course_.buttons());
    if (stops.isEmpty()) {
        return false;
    }
    const qsizetype here = stops.indexOf(focusWidget());
    const qsizetype place = next ? here + 1 : std::max<qsizetype>(here, 0) - 1 + stops.size();
    QWidget* stop = stops[place % stops.size()];
    stop->setFocus(next ? Qt::TabFocusReason : Qt::BacktabFocusReason);
    for (QScrollArea* area : findChildren<QScrollArea*>()) {
        if (area->isAncestorOf(stop)) {
            area->ensureWidgetVisible(stop);
        }
    }
    return true;
}

void MainWindow::closeEvent(QCloseEvent* event) {
    presentation_.setActive(false);
    event->setAccepted(files_.mayDiscard());
    QSettings settings;
    settings.setValue("layout/window", saveGeometry());
    for (const QSplitter* splitter : centralWidget()->findChildren<QSplitter*>()) {
        settings.setValue("layout/" + splitter->objectName(), splitter->saveState());
    }
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event) {
    if (!droppedFiles(*event->mimeData()).isEmpty()) {
        event->setDropAction(Qt::CopyAction);
        event->accept();
    }
}

void MainWindow::dropEvent(QDropEvent* event) {
    // Opening may ask a question, for which the other program's drag must not wait.
    QTimer::singleShot(0, this, [this, paths = droppedFiles(*event->mimeData())] {
        paths.size() > 1 ? files_.openBodies(paths) : files_.open(paths.value(0));
    });
    event->setDropAction(Qt::CopyAction);
    event->accept();
}

void MainWindow::exportFigure(const std::vector<std::string>& keys, const QString& format) {
    try {
        stage_->exportFigure(keys, format);
    } catch (const InputError& error) {
        messages_->say(qText(error.what()), Notice::Tone::Error);
    }
}

void MainWindow::exportData() {
    stage_->exportData();
}

void MainWindow::copyViews() {
    if (!playback_.snapshot()) {
        return;
    }
    try {
        copyFigure(sheetOf(
            stage_->figure(stage_->shownKeys(),
                           {{"preset", "slide"}, {"background", themeOf(*this).dark ? "dark" : "light"}})));
        messages_->say("The views are on the clipboard, at the size of a slide.", Notice::Tone::Plain);
    } catch (const InputError& error) {
        messages_->say(qText(error.what()), Notice::Tone::Error);
    }
}

} // namespace symplab
