// Drives the real window with random actions, and looks for crashes, hangs and leaks.
//   SYMPLAB_SOAK_ACTIONS   how many actions; 120 by default
//   SYMPLAB_SOAK_SEED      1 by default
//   SYMPLAB_SOAK_LOG       where it is set, each action is printed before it is done
// The seed fixes the choices. What they meet also depends on how far the workers have got.
#include <malloc.h>
#include <unistd.h>

#include <QAbstractSlider>
#include <QDir>
#include <QListWidget>
#include <QMenuBar>
#include <QMessageBox>
#include <QPushButton>
#include <QSlider>
#include <QTabBar>
#include <QTableView>
#include <condition_variable>
#include <random>
#include <thread>

#include "core/course/openings.hpp"
#include "core/studies/ready_maps.hpp"
#include "tests/app/window/window_fixture.hpp"
#include "widgets/charts/chart_view.hpp"
#include "widgets/editor/figure_preview.hpp"
#include "widgets/export/export_dialog.hpp"

using namespace symplab;
using namespace symplab::testing;

namespace {

int environmentOr(const char* name, int standard) {
    return qEnvironmentVariableIsSet(name) ? qEnvironmentVariableIntValue(name) : standard;
}

/// Ends the program where one action lasts for two minutes, and names that action.
class Watchdog {
public:
    void feed(const QString& action) {
        const std::lock_guard lock(mutex_);
        action_ = action;
        fed_ = true;
        wake_.notify_one();
    }

private:
    void watch(const std::stop_token& stop) {
        std::unique_lock lock(mutex_);
        while (wake_.wait_for(lock, stop, std::chrono::minutes(2), [this] { return fed_; })) {
            fed_ = false;
        }
        if (!stop.stop_requested()) {
            qFatal("the window hangs in: %s", qPrintable(action_));
        }
    }

    std::mutex mutex_;
    std::condition_variable_any wake_;
    QString action_;
    bool fed_ = false;
    std::jthread thread_{[this](const std::stop_token& stop) { watch(stop); }};
};

struct Usage {
    std::map<std::string, int> objects{}; ///< by class
    double heapMegabytes = 0;
    double residentMegabytes = 0;
};

/// The classes that have more objects than before, in words, and how many more there are in all.
std::pair<QString, int> growthOf(const Usage& before, const Usage& now) {
    QString words;
    int sum = 0;
    for (const auto& [name, count] : now.objects) {
        if (const int more = count - (before.objects.contains(name) ? before.objects.at(name) : 0);
            more > 0) {
            words += QString(" %1 %2").arg(more).arg(name.c_str());
            sum += more;
        }
    }
    return {words, sum};
}

} // namespace

class SoakTest : public WindowFixture {
    Q_OBJECT

    std::mt19937 random_{static_cast<unsigned>(environmentOr("SYMPLAB_SOAK_SEED", 1))};
    const int actions_ = environmentOr("SYMPLAB_SOAK_ACTIONS", 120);
    Watchdog watchdog_;
    QTimer doorman_;
    QPointer<QWidget> scope_; ///< where it is set, controls are chosen from it alone

    int below(qsizetype count) { return static_cast<int>(random_() % static_cast<unsigned>(count)); }

    template <class List>
    auto anyOf(const List& list) {
        return *(std::begin(list) + below(std::ssize(list)));
    }

    void announce(const QString& action) {
        watchdog_.feed(action);
        if (qEnvironmentVariableIsSet("SYMPLAB_SOAK_LOG")) {
            qInfo().noquote() << QTime::currentTime().toString("mm:ss.zzz") << action;
        }
    }

    /// Null where none is in sight.
    template <class Widget>
    Widget* anyUsable(const QString& verb) {
        std::vector<Widget*> usable;
        for (QWidget* child : (scope_ ? scope_.data() : window.get())->findChildren<QWidget*>()) {
            if (auto* widget = dynamic_cast<Widget*>(child);
                widget && widget->isVisible() && widget->isEnabled()) {
                usable.push_back(widget);
            }
        }
        Widget* chosen = usable.empty() ? nullptr : anyOf(usable);
        announce(verb + " " + (chosen ? chosen->objectName() : QString("nothing")));
        return chosen;
    }

    /// A press may open a menu whose choice removes the widget. QTest::mouseClick would still release on it.
    static void clickOn(const QPointer<QWidget>& widget, const QPoint& point) {
        QTest::mousePress(widget.data(), Qt::LeftButton, {}, point);
        if (widget) {
            QTest::mouseRelease(widget.data(), Qt::LeftButton, {}, point);
        }
    }

    void pressButton() {
        if (auto* button = anyUsable<QAbstractButton>("press")) {
            // A check box takes clicks on its box and its text, and not on the room beside them.
            clickOn(button, {8, button->height() / 2});
        }
    }

    void pick(QComboBox* combo) {
        if (combo != nullptr && combo->count() > 0) {
            const int row = below(combo->count());
            announce("choose " + combo->itemText(row));
            if (combo->model()->flags(combo->model()->index(row, 0)).testFlag(Qt::ItemIsEnabled)) {
                combo->setCurrentIndex(row);
                emit combo->activated(row);
            }
        }
    }

    QString anyText() {
        return anyOf(std::array{"",
                                "",
                                "0",
                                "1",
                                "2",
                                "3",
                                "7",
                                "0.5",
                                "0,01",
                                "0.9",
                                "-1",
                                "40",
                                "1e-7",
                                "1e9",
                                "1e300",
                                "2*pi",
                                "nan",
                                "<b>&x",
                                "p^2/2 + k*q^4",
                                "p1*p2 + sqrt(q1",
                                "0 0; 1 0; 0 1",
                                "$\\frac{q_1}{\\sqrt{2}}$",
                                "$\\left(",
                                "8x6cm",
                                "2x2"});
    }

    void typeText() {
        if (const QPointer<QLineEdit> line = anyUsable<QLineEdit>("type in")) {
            const QString text = anyText();
            announce("type " + text);
            line->selectAll();
            line->del();
            line->insert(text);
            emit line->editingFinished();
        }
    }

    /// Formulas and notes.
    void typeLines() {
        if (const QPointer<QPlainTextEdit> editor = anyUsable<QPlainTextEdit>("write in")) {
            const QString text = anyOf(std::array<QString, 5>{
                anyText(), "p^2/2 - cos(q)", "r = sqrt(x^2 + y^2)\n(px^2 + py^2)/2 - mu/r",
                "\\frac{p^2}{2m} + q^4", "# Why?\n\n$$q^2$$\n\n1. Try"});
            announce("write " + text);
            editor->selectAll();
            editor->insertPlainText(text);
            QTest::keyClick(editor, Qt::Key_Return, Qt::ControlModifier);
        }
    }

    /// Cards, columns, panels and encounters.
    void useList() {
        if (auto* list = anyUsable<QAbstractItemView>("mouse on")) {
            useMouse(list->viewport());
        }
    }

    void pressKey() {
        const Qt::Key key =
            anyOf(std::array{Qt::Key_Tab, Qt::Key_Backtab, Qt::Key_Up, Qt::Key_Down, Qt::Key_Left,
                             Qt::Key_Right, Qt::Key_Space, Qt::Key_Plus, Qt::Key_Home});
        if (QWidget* focus = (scope_ ? scope_->window() : window.get())->focusWidget()) {
            announce("key " + QKeySequence(key).toString() + " in " + focus->objectName());
            QTest::keyClick(focus, key);
        }
    }

    void editCell() {
        auto* table = anyUsable<QTableView>("edit a cell of");
        if (table != nullptr && table->model()->rowCount() > 0) {
            QAbstractItemModel& model = *table->model();
            const QModelIndex cell = model.index(below(model.rowCount()), below(model.columnCount()));
            if (cell.flags().testFlag(Qt::ItemIsEditable)) {
                model.setData(cell, anyText());
            } else {
                emit table->clicked(cell);
            }
        }
    }

    /// Sliders, the timeline, tabs and views all take the mouse.
    void useMouse(QWidget* widget) {
        if (widget == nullptr || widget->size().isEmpty()) {
            return;
        }
        const auto anywhere = [&] { return QPoint{below(widget->width()), below(widget->height())}; };
        const QPoint from = anywhere();
        const int gesture = below(6);
        if (gesture < 3) {
            clickOn(widget, from);
        } else if (gesture < 5) {
            drag(*widget, from, anywhere());
        } else {
            QWheelEvent wheel(from, widget->mapToGlobal(from), {}, {0, 120 * (below(41) - 20)}, Qt::NoButton,
                              {}, Qt::NoScrollPhase, false);
            QCoreApplication::sendEvent(widget, &wheel);
        }
    }

    void slide() {
        if (auto* slider = anyUsable<QAbstractSlider>("slide")) {
            slider->setSliderPosition(slider->minimum() + below(slider->maximum() - slider->minimum() + 1));
        }
    }

    void useMenu(const QString& title = {}) {
        QList<QAction*> items;
        for (const QAction* entry : window->menuBar()->actions()) {
            if (title.isEmpty() || entry->text() == title) {
                emit entry->menu()->aboutToShow();
                items += entry->menu()->actions();
            }
        }
        QAction* item = anyOf(items);
        announce("menu " + item->text());
        if (item->isEnabled() && item->objectName() != "Quit") {
            item->trigger();
        }
    }

    void openLesson() {
        const Lesson lesson = anyOf(Course::all());
        announce("lesson " + QString::fromStdString(lesson.id));
        window->course().open(lesson);
    }

    /// A few actions in a row on the controls of one part of the window.
    void workIn(QWidget& part) {
        scope_ = &part;
        const std::function<void()> actions[] = {
            [this] { pressButton(); }, [this] { pick(anyUsable<QComboBox>("choose in")); },
            [this] { typeText(); }, [this] { useList(); }, [this] { pressKey(); }};
        for (int i = 0; i < 5 && scope_; ++i) {
            anyOf(actions)();
            QTest::qWait(5);
        }
        scope_.clear();
    }

    /// The dialog of this title that was opened last.
    QDialog& newest(const QString& title) {
        const QList<QDialog*> dialogs = window->findChildren<QDialog*>(title);
        return dialogs.isEmpty() ? throw std::runtime_error("no dialog is named " + title.toStdString())
                                 : *dialogs.back();
    }

    void editFigure() {
        announce("edit a figure");
        window->exportFigure({}, {});
        const QPointer<QDialog> dialog = &newest("Export a figure or film");
        QTest::qWait(anyOf(std::array{0, 200}));
        for (int round = 0; round < 2 && dialog; ++round) {
            scope_ = dialog;
            useMouse(anyUsable<FigurePreview>("mouse on"));
            find<QTabWidget>("Figure settings", dialog).setCurrentIndex(below(3));
            workIn(*dialog);
        }
    }

    void chooseData() {
        announce("choose data");
        window->exportData();
        workIn(newest("Export data"));
    }

    void chooseHandout() {
        announce("choose a handout");
        window->course().exportHandout();
        const QPointer<QDialog> dialog = &newest("Export a handout");
        workIn(*dialog);
        startExport(dialog, "pdf");
    }

    void chooseMethod() {
        announce("choose a method");
        window->course().showGallery(false);
        window->sidePanel().show();
        window->files().adopt(openingOf(), {});
        settle();
        const int run = 1 + below(3);
        for (const char* box : {"Method", "Order"}) {
            pick(&find<QComboBox>(box, card(run)));
            settle();
        }
        click("Options", card(run));
        workIn(*card(run));
    }

    void typeHamiltonian() {
        announce("type a Hamiltonian");
        window->course().showGallery(false);
        window->sidePanel().show();
        window->files().adopt({.problem = "custom"}, {});
        settle();
        typeLines();
        workIn(window->sidePanel());
    }

    void browseLessons() {
        announce("gallery of lessons");
        window->course().showGallery(true);
        QCoreApplication::processEvents();
        useMouse(find<QListWidget>("Lesson cards").viewport());
    }

    void startExport(QDialog* any, const QString& ending) {
        if (auto* dialog = dynamic_cast<ExportDialog*>(any)) {
            dialog->saveTo(home.filePath("out." + ending));
            // Some exports would go on until the disk is full.
            for (const int delay : {below(400), 1500, 2500}) {
                QTimer::singleShot(delay, dialog, &QDialog::reject);
            }
        }
    }

    /// Starts an export, and leaves it to later actions to cancel it or to close its dialog.
    void exportSomething() {
        const QString ending = anyOf(std::array{"pdf", "svg", "png", "py", "frames.png", "csv"});
        announce("export " + ending);
        if (ending == "csv") {
            window->exportData();
        } else {
            window->exportFigure({}, ending == "frames.png" ? "frames" : "");
        }
        const QList<QDialog*> dialogs = window->findChildren<QDialog*>();
        startExport(dialogs.isEmpty() ? nullptr : dialogs.back(), ending);
    }

    void saveAndOpen() {
        announce("save and open");
        const QString path = home.filePath("soak.toml");
        if (window->files().saveTo(path)) {
            window->files().open(path);
            QVERIFY2(notices().find("was not opened") == std::string::npos, notices().c_str());
        }
    }

    /// Chooses from the menu or the list that has just opened, before the doorman closes it.
    void usePopup() {
        const QPointer<QWidget> popup = QApplication::activePopupWidget();
        if (auto* menu = qobject_cast<QMenu*>(popup)) {
            while (!menu->isEmpty()) {
                emit menu->aboutToShow();
                QAction* item = anyOf(menu->actions());
                announce("popup " + item->text());
                if (item->menu() == nullptr) {
                    popup->hide();
                    item->trigger();
                    break;
                }
                menu = item->menu();
            }
        } else if (auto* list = popup ? popup->findChild<QListWidget*>("List of quantities") : nullptr) {
            find<QLineEdit>("Search the quantities", popup)
                .setText(anyOf(std::array{"", "", "e", "q 1", "<b>"}));
            list->setCurrentRow(below(4) == 0 ? list->count() - 1 : below(list->count()));
            announce("quantity " + list->currentItem()->text());
            find<QLineEdit>("Formula", popup).setText(anyText());
            click("Show", popup);
        }
        if (popup) {
            popup->close();
        }
    }

    void useViewMenu() {
        if (auto* view = anyUsable<SceneView>("menu of")) {
            QContextMenuEvent request(QContextMenuEvent::Keyboard, {}, view->mapToGlobal(QPoint()));
            QCoreApplication::sendEvent(view, &request);
            usePopup();
        }
    }

    void pickQuantity() {
        announce("list the quantities");
        click("Chart: more");
        usePopup();
    }

    /// The Show menu, and the controls that a narrow window has no room for.
    void useHeaderMenu() {
        announce("resize, and open a header's menu");
        window->resize(anyOf(std::array{900, 1280, 1400}), anyOf(std::array{720, 860}));
        QTest::qWait(20);
        if (auto& show = find<QPushButton>("Show", &window->stage().orbit());
            show.isVisible() && below(2) == 0) {
            show.menu()->popup(show.mapToGlobal(QPoint()));
        } else {
            click(anyOf(std::array{"Orbit", "Phase space", "Chart", "Playback"}) +
                  QString(": other controls"));
        }
        usePopup();
    }

    void importBodies() {
        announce("import bodies");
        const QString path = home.filePath("bodies.csv");
        writeFile(path,
                  anyOf(std::array{"name,mass,x,y,vx,vy\nA,1,0,0,0,0\nB,0.001,1,0,0,1\n",
                                   "name,mass,a,e\nSun,1,,\nComet,0,10,0.99\n", "1 0 0 0 0\n1 1 0 0 0\n"}));
        window->files().openBodies({path});
        QWidget* dialog = window->findChildren<QDialog*>("Import").back();
        if (below(3) == 0) {
            find<QLineEdit>(anyOf(std::array{"Gravitational constant", "Columns"}), dialog)
                .setText(anyText());
        }
        // The others are left to later actions.
        if (below(4) > 0) {
            click("Run", dialog);
        }
    }

    void replayEncounter() {
        announce("replay");
        window->files().adopt(
            {.problem = "three-body", .parameters = {{"preset", "pythagorean"}}, .tEnd = "20"}, {});
        settle();
        window->playback().showNeighbouringEncounter(true);
        EVENTUALLY(window->playback().replay() != nullptr);
        auto& slider = find<QSlider>("Place in the replay");
        slider.setValue(below(slider.maximum()));
        click(anyOf(std::array{"Closest", "Replay the next encounter", "Replay the previous encounter"}));
    }

    void playGalleryOrbit() {
        announce("gallery of orbits");
        window->course().showOrbits();
        QCoreApplication::processEvents();
        useMouse(window->course().orbitGallery().findChild<QListWidget*>()->viewport());
    }

    void zoomMap() {
        announce("zoom a map");
        Scenario map = anyOf(readyMaps()).scenario;
        map.study["x_points"] = map.study["y_points"] = "3";
        window->course().showGallery(false);
        window->files().adopt(map, {});
        settle();
        EVENTUALLY(window->stage().study().results() != nullptr);
        for (int gesture = 0; gesture < 3; ++gesture) {
            useMouse(&window->stage().study().view());
            QTest::qWait(anyOf(std::array{0, 350}));
        }
    }

    void takeAdvice() {
        announce("take advice");
        Scenario scenario = openingOf();
        scenario.parameters["e"] = "0.99";
        window->files().adopt(scenario, {});
        settle();
        const QString remedy = anyOf(std::array{"Halve the step", "Use adaptive IRKGL16"});
        EVENTUALLY(card(1)->findChild<QAbstractButton*>(remedy) != nullptr);
        click(remedy, card(1));
    }

    /// Those that need a scene set for them, which chance alone would seldom do.
    std::vector<std::function<void()>> stagedActions() {
        return {[this] { useViewMenu(); },     [this] { pickQuantity(); },  [this] { importBodies(); },
                [this] { replayEncounter(); }, [this] { useHeaderMenu(); }, [this] { playGalleryOrbit(); },
                [this] { zoomMap(); },         [this] { takeAdvice(); },    [this] { editFigure(); },
                [this] { chooseData(); },      [this] { chooseHandout(); }, [this] { chooseMethod(); },
                [this] { typeHamiltonian(); }, [this] { browseLessons(); }};
    }

    void act() {
        const std::pair<int, std::function<void()>> weighted[] = {
            {5, [this] { anyOf(stagedActions())(); }},
            {8, [this] { pressButton(); }},
            {6, [this] { pick(anyUsable<QComboBox>("choose in")); }},
            {2, [this] { pick(&find<QComboBox>("Problem")); }},
            {8, [this] { typeText(); }},
            {1, [this] { editCell(); }},
            {1, [this] { typeLines(); }},
            {2, [this] { useList(); }},
            {3, [this] { pressKey(); }},
            {4, [this] { slide(); }},
            {2, [this] { useMouse(anyUsable<QAbstractSlider>("mouse on")); }},
            {1, [this] { useMouse(anyUsable<QTabBar>("mouse on")); }},
            {6, [this] { useMouse(anyUsable<SceneView>("mouse on")); }},
            {2, [this] { useMouse(anyUsable<ChartView>("mouse on")); }},
            {4, [this] { useMenu(); }},
            {3, [this] { useMenu("&Study"); }},
            {2, [this] { useMenu("&Edit"); }},
            {2, [this] { useMenu("&Playback"); }},
            {2, [this] { openLesson(); }},
            {1, [this] { exportSomething(); }},
            {1, [this] { saveAndOpen(); }}};
        std::vector<const std::function<void()>*> urn;
        for (const auto& [weight, action] : weighted) {
            urn.insert(urn.end(), static_cast<std::size_t>(weight), &action);
        }
        (*anyOf(urn))();
        QTest::qWait(anyOf(std::array{0, 0, 5, 30, 80}));
    }

    void settleStudy() {
        settle();
        EVENTUALLY(!window->stage().study().running());
    }

    /// Brings the window back to how it opened, and measures what it holds.
    Usage restedUsage() {
        announce("rest");
        window->presentation().setActive(false);
        for (QDialog* dialog : window->findChildren<QDialog*>()) {
            dialog->deleteLater();
        }
        window->sidePanel().show();
        window->course().showGallery(false);
        for (const char* kind : {"section", "reverse"}) {
            window->files().adopt(
                {.problem = "henon-heiles", .view = {{"time", "1"}}, .study = {{"kind", kind}}}, {});
            settleStudy();
        }
        window->files().adopt({.view = {{"time", "1"}}}, {});
        settle();
        // A combo box makes its list on first use, and keeps it.
        for (const QComboBox* combo : window->findChildren<QComboBox*>()) {
            combo->view();
        }
        QTest::qWait(50);
        std::map<std::string, int> objects;
        for (const QObject* object : window->findChildren<QObject*>()) {
            ++objects[object->metaObject()->className()];
        }
        malloc_trim(0);
        const struct mallinfo2 heap = mallinfo2();
        const double pages = contentsOf("/proc/self/statm").split(' ').value(1).toDouble();
        return {objects, static_cast<double>(heap.uordblks + heap.hblkhd) / 1e6,
                pages * static_cast<double>(sysconf(_SC_PAGESIZE)) / 1e6};
    }

private slots:
    void initTestCase() {
        qputenv("XDG_CACHE_HOME", home.path().toLocal8Bit());
        // Questions are answered, and file dialogs and menus are closed, so that no action waits for a
        // person.
        connect(&doorman_, &QTimer::timeout, this, [] {
            auto* question = qobject_cast<QMessageBox*>(QApplication::activeModalWidget());
            if (question != nullptr && question->button(QMessageBox::Discard) != nullptr) {
                question->button(QMessageBox::Discard)->click();
            } else if (QWidget* modal = QApplication::activeModalWidget()) {
                modal->close();
            } else if (QWidget* popup = QApplication::activePopupWidget()) {
                popup->close();
            }
        });
        doorman_.start(40);
    }

    void oneWindowStaysTheSameSize() {
        constexpr int round = 40;
        open();
        // What is made once and then kept is no leak: the gallery, and each view's renderer.
        window->course().showGallery(true);
        window->files().adopt(lessonScenario("area"), {});
        settleStudy();
        window->repaint();
        // So are the gallery of orbits and the fonts. This also makes a short soak do each of these once.
        for (const auto& action : stagedActions()) {
            action();
        }
        const Usage first = restedUsage();
        Usage last = first;
        for (int done = 0; done < actions_ && !QTest::currentTestFailed(); done += round) {
            for (int i = 0; i < round; ++i) {
                act();
            }
            last = restedUsage();
            qInfo(
                "after %d actions: heap %.0f MB (at first %.0f), resident %.0f MB (%.0f), further objects:%s",
                done + round, last.heapMegabytes, first.heapMegabytes, last.residentMegabytes,
                first.residentMegabytes, qPrintable(growthOf(first, last).first));
        }
        // The allowances are for caches and for parts made on first use. They do not grow with the actions.
        VERIFY_AT_MOST(growthOf(first, last).second, 150);
        VERIFY_AT_MOST(last.heapMegabytes - first.heapMegabytes, 100);
        VERIFY_AT_MOST(last.residentMegabytes - first.residentMegabytes, 130);
    }

    void closingInMidRunLeavesNothing() {
        window.reset();
        const auto widgets = [] {
            QCoreApplication::sendPostedEvents(nullptr, QEvent::DeferredDelete);
            return QApplication::allWidgets().size();
        };
        const auto threads = [] { return QDir("/proc/self/task").count(); };
        const qsizetype widgetsBefore = widgets(), threadsBefore = threads();
        for (int done = 0; done < actions_; done += 60) {
            open();
            openLesson();
            useMenu("&Study");
            for (int i = below(8); i > 0; --i) {
                act();
            }
            exportSomething();
            announce("close");
            QVERIFY(window->close());
            window.reset();
        }
        QTest::qWait(50);
        QVERIFY2(widgets() <= widgetsBefore, qPrintable(QString::number(widgets())));
        EVENTUALLY(threads() <= threadsBefore);
    }
};

int main(int count, char** arguments) {
    // The watchdog takes the place of Qt's limits on a test's time and on its messages.
    qputenv("QTEST_FUNCTION_TIMEOUT", "2000000000");
    const QApplication application(count, arguments);
    SoakTest test;
    return QTest::qExec(&test, QApplication::arguments() << "-maxwarnings" << "0");
}

#include "soak_test.moc"
