// The menus and their shortcuts.
#include <QFileInfo>
#include <QMenuBar>
#include <QMessageBox>

#include "app/window/main_window.hpp"
#include "widgets/panels/notes_panel.hpp"
#include "widgets/panels/transport_bar.hpp"
#include "widgets/text.hpp"

namespace symplab {
namespace {

QAction* addItem(QMenu& menu, const QString& text, const QKeySequence& keys,
                 const std::function<void()>& act) {
    QAction* action = menu.addAction(text, keys, &menu, act);
    action->setObjectName(QString(text).remove('&').remove(u'…'));
    return action;
}

/// An item whose tick shows a state that can also change elsewhere.
void addToggle(QMenu& menu, const QString& text, const QKeySequence& keys, const std::function<bool()>& state,
               const std::function<void(bool)>& set) {
    QAction* action = addItem(menu, text, keys, [state, set] { set(!state()); });
    action->setCheckable(true);
    QObject::connect(&menu, &QMenu::aboutToShow, action, [action, state] { action->setChecked(state()); });
}

void fillFileMenu(QMenu& menu, MainWindow& window) {
    ScenarioFiles& files = window.files();
    addItem(menu, "&New", QKeySequence::New, [&] { files.startAfresh(); });
    addItem(menu, "&Open…", QKeySequence::Open, [&] { files.askAndOpen(); });
    QMenu* recent = menu.addMenu("Open &recent");
    QObject::connect(&menu, &QMenu::aboutToShow, recent, [recent, &files] {
        recent->clear();
        for (const QString& path : ScenarioFiles::recent()) {
            addItem(*recent, withoutMnemonics(path), {}, [path, &files] { files.open(path); });
        }
        recent->setEnabled(!recent->isEmpty());
    });
    QMenu* aside = menu.addMenu("Edits se&t aside");
    QObject::connect(&menu, &QMenu::aboutToShow, aside, [aside, &files] {
        aside->clear();
        for (const QString& path : ScenarioFiles::editsAside().mid(0, 20)) {
            addItem(*aside, withoutMnemonics(QFileInfo(path).completeBaseName()), {},
                    [path, &files] { files.open(path); });
        }
        aside->setEnabled(!aside->isEmpty());
    });
    addItem(menu, "Open a table of &bodies…", {}, [&] { files.askForTable(); });
    menu.addSeparator();
    addItem(menu, "&Save", QKeySequence::Save, [&] { files.save(); });
    addItem(menu, "Save &as…", QKeySequence("Ctrl+Shift+S"), [&] { files.saveAs(); });
    menu.addSeparator();
    addItem(menu, "Export a &figure…", QKeySequence("Ctrl+E"), [&] { window.exportFigure({}, {}); });
    addItem(menu, "Export a fil&m…", QKeySequence("Ctrl+Shift+E"), [&] { window.exportFigure({}, "mp4"); });
    addItem(menu, "Export &data…", QKeySequence("Ctrl+D"), [&] { window.exportData(); });
    addItem(menu, "Export a &handout…", QKeySequence("Ctrl+P"), [&] { window.course().exportHandout(); });
    menu.addSeparator();
    addItem(menu, "&Quit", QKeySequence("Ctrl+Q"), [&] { window.close(); });
}

void fillEditMenu(QMenu& menu, MainWindow& window) {
    QAction* undo = window.document().undoStack().createUndoAction(&menu, "&Undo");
    QAction* redo = window.document().undoStack().createRedoAction(&menu, "&Redo");
    undo->setShortcut(QKeySequence::Undo);
    redo->setShortcuts({QKeySequence("Ctrl+Shift+Z"), QKeySequence("Ctrl+Y")});
    menu.addActions({undo, redo});
    menu.addSeparator();
    addItem(menu, "&Copy the views", QKeySequence("Ctrl+Shift+C"), [&] { window.copyViews(); });
}

void fillViewMenu(QMenu& menu, MainWindow& window) {
    int digit = Qt::Key_0;
    for (const auto& [text, layout] : {std::pair{"&All views", "all"},
                                       {"&Orbit", "orbit"},
                                       {"&Phase space", "phase"},
                                       {"&Chart", "chart"},
                                       {"Second c&hart", "second_chart"},
                                       {"Orb&it beside the chart", "orbit_chart"},
                                       {"Phase &space beside the chart", "phase_chart"}}) {
        const std::string name = layout;
        digit += digit == Qt::Key_5 ? 1 : 0; // the study has that key
        addToggle(
            menu, text, digit++, [&window, name] { return window.document().view().layout == name; },
            [&window, name](bool) { window.stage().toggleLayout(name); });
    }
    addItem(menu, "&Reset all zooms", QKeySequence("Ctrl+0"), [&] {
        window.document().changeView([](ViewSettings& view) {
            view.orbit = view.phase = view.study = view.shape = view.closeUp = {};
            view.range.from = view.range.to = 0;
        });
    });
    menu.addSeparator();
    const auto addPanel = [&](const QString& text, Qt::Key key, QWidget& panel) {
        addToggle(
            menu, text, key, [&panel] { return !panel.isHidden(); },
            [&panel](bool on) { panel.setVisible(on); });
    };
    addPanel("Pro&blem and runs", Qt::Key_F7, window.sidePanel());
    addPanel("&Tables", Qt::Key_F8, window.tables());
    addPanel("&Notes", Qt::Key_F9, window.notes());
    menu.addSeparator();
    addToggle(
        menu, "&Dark theme", QKeySequence("Ctrl+Shift+D"), [&] { return themeOf(window).dark; },
        setDarkTheme);
    addToggle(
        menu, "&Full screen", Qt::Key_F11, [&] { return window.isFullScreen(); },
        [&](bool on) { window.setWindowState(window.windowState().setFlag(Qt::WindowFullScreen, on)); });
}

void showHelp(MainWindow& window, const QString& title, const QString& text) {
    auto* box = new QMessageBox(QMessageBox::NoIcon, title, text, QMessageBox::Close, &window);
    box->setAttribute(Qt::WA_DeleteOnClose);
    box->setModal(false);
    box->show();
}

void fillHelpMenu(QMenu& menu, MainWindow& window) {
    addItem(menu, "&Using the views", Qt::Key_F1, [&] {
        showHelp(window, "Using the views",
                 "<p><b>Orbit and phase space.</b> Drag to move, or to turn a view in space. Shift-drag "
                 "always moves. "
                 "Scroll to zoom.</p><p><b>Charts.</b> Point to read values. Drag across a stretch, or "
                 "scroll, to zoom. "
                 "Shift-drag to move.</p><p>A double click undoes any zoom. A triangle on a chart or on the "
                 "timeline is "
                 "a close encounter: click it to replay it. N and P replay the next and the previous "
                 "one.</p><p>Space plays and pauses. The keys 1 to 7  "
                 "choose the views in sight, and 0 brings all back.</p><p>Ctrl+L shows the lessons, Ctrl+G "
                 "the three-body orbits, and F5 "
                 "presents. Page Down "
                 "and Page Up move through the course.</p>");
    });
    addItem(menu, "&About Symplab", {}, [&] {
        showHelp(window, "About Symplab",
                 "<p><b>Symplab " SYMPLAB_VERSION
                 "</b></p><p>A laboratory for Hamiltonian dynamics and symplectic "
                 "integration, built with Qt and VTK.</p>");
    });
}

} // namespace

void addMenus(MainWindow& window) {
    QMenuBar& bar = *window.menuBar();
    fillFileMenu(*bar.addMenu("&File"), window);
    fillEditMenu(*bar.addMenu("&Edit"), window);
    bar.addMenu("&Playback")->addActions(window.transport().actions());
    fillViewMenu(*bar.addMenu("&View"), window);
    window.stage().fillStudyMenu(*bar.addMenu("&Study"));
    window.course().fillMenu(*bar.addMenu("&Course"));
    fillHelpMenu(*bar.addMenu("&Help"), window);
    bar.setCornerWidget(&window.course().buttons());
    // The keys go on working while a presentation hides the bar.
    for (const QAction* title : bar.actions()) {
        window.addActions(title->menu()->actions());
    }
}

} // namespace symplab
