// Types into every kind of editor. The keys go to the window, so that its shortcuts see them first.
#include <QCheckBox>
#include <QListWidget>
#include <QPlainTextEdit>
#include <QSlider>
#include <QSpinBox>
#include <QTabWidget>
#include <QTableView>

#include "core/course/lessons.hpp"
#include "tests/app/window/window_fixture.hpp"
#include "widgets/export/export_dialog.hpp"
#include "widgets/session/body_edits.hpp"

using namespace symplab;
using namespace symplab::testing;

class KeysWindowTest : public WindowFixture {
    Q_OBJECT

    /// All the characters that are shortcuts.
    static constexpr const char* shortcuts = "1234567 0srmd[]";

    /// Opens a window, and counts the single-key shortcuts that fire in it.
    void start(const Scenario& scenario) {
        open(scenario, "0");
        fired_ = 0;
        for (const QAction* action : window->actions()) {
            if (!action->shortcut().isEmpty() &&
                action->shortcut()[0].keyboardModifiers() == Qt::NoModifier) {
                connect(action, &QAction::triggered, this, [this] { ++fired_; });
            }
        }
    }

    /// Lets the check of an edit come back before the next key, as it does for a person.
    void press(Qt::Key key) {
        QTest::keyClick(QApplication::activeWindow()->windowHandle(), key);
        QCoreApplication::processEvents();
        settle();
    }

    static void keys(const std::string& text) {
        for (const char character : text) {
            QTest::keyClick(QApplication::activeWindow()->windowHandle(), character);
        }
    }

    static void clickAt(QWidget& widget, const QPoint& point) {
        QTest::mouseClick(widget.window()->windowHandle(), Qt::LeftButton, {},
                          widget.mapTo(widget.window(), point));
    }

    static void clickCell(QTableView& table, int row, int column) {
        clickAt(*table.viewport(), table.visualRect(table.model()->index(row, column)).center());
    }

    QTableView& bodyTable() {
        start({.problem = "three-body", .parameters = {{"preset", "pythagorean"}}, .runs = {{"irkgl16"}}});
        click("Edit the bodies");
        settle();
        return find<QTableView>("Bodies");
    }

    void typeIntoEveryField(QWidget& root, int fewest) {
        int count = 0;
        for (QWidget* stop : tabStops(root)) {
            if (auto* line = qobject_cast<QLineEdit*>(stop)) {
                const QString before = line->text();
                line->setFocus();
                line->selectAll();
                keys(shortcuts);
                QCOMPARE(line->text(), shortcuts);
                line->setText(before);
                ++count;
            }
        }
        QVERIFY(count >= fewest);
        QCOMPARE(fired_, 0);
    }

    int fired_ = 0;

private slots:
    void cleanup() { window.reset(); }

    void bodiesTableStoresWhatIsTyped() {
        QTableView& table = bodyTable();
        clickCell(table, 0, 1);
        for (const char* text : {"1.5", "5", "-2e-1", "0,25"}) {
            keys(text);
            press(Qt::Key_Tab);
        }
        press(Qt::Key_Escape);
        clickCell(table, 2, 0);
        keys("s 1[d]");
        press(Qt::Key_Return);
        const std::vector<Body> bodies = editedBodies(document());
        QCOMPARE(bodies[0].mass, 1.5);
        QVERIFY((bodies[0].position == Vec3{5, -0.2, 0.25}));
        QCOMPARE(bodies[2].name, "s 1[d]");
        QCOMPARE(fired_, 0);
        press(Qt::Key_Space);
        QCOMPARE(fired_, 1);
    }

    void checkOfTheLastCellLeavesTheNextAlone() {
        clickCell(bodyTable(), 1, 2);
        keys("7\t3");
        settle();
        keys("1");
        press(Qt::Key_Return);
        QVERIFY((editedBodies(document())[1].position == Vec3{7, 31, 0}));
    }

    void tableOfInitialValuesStoresWhatIsTyped() {
        start({.problem = "wave", .parameters = {{"n", "16"}}, .runs = {{"verlet"}}});
        click("Initial values");
        settle();
        clickCell(find<QTableView>("Table of initial values"), 0, 1);
        keys("1.5");
        press(Qt::Key_Tab);
        keys("0.25");
        press(Qt::Key_Return);
        QCOMPARE(document().scenario().parameters.at("u1"), "1.5");
        QCOMPARE(document().scenario().parameters.at("u2"), "0.25");
        QCOMPARE(fired_, 0);
    }

    void everyFieldTakesEveryCharacter() {
        start(
            {.notes = "Some", .problem = "custom", .runs = {{"gauss"}}, .study = {{"kind", "convergence"}}});
        for (const char* button : {"Initial values", "Options", "Edit notes"}) {
            click(button);
        }
        settle();
        typeIntoEveryField(*window->centralWidget(), 8);
        auto& notes = find<QPlainTextEdit>("Notes as Markdown");
        notes.setFocus();
        notes.selectAll();
        keys(shortcuts);
        QTest::keyClick(window->windowHandle(), Qt::Key_PageDown);
        QCOMPARE(notes.toPlainText(), shortcuts);
        QCOMPARE(fired_, 0);
    }

    void comboBoxTakesLettersUntilThePointerHasChosen() {
        start({.runs = {{"verlet"}}});
        auto& method = find<QComboBox>("Method");
        method.setFocus(Qt::TabFocusReason);
        press(Qt::Key_R);
        QVERIFY(method.currentText().startsWith('R'));
        QCOMPARE(document().runs()[0].method, method.currentData().toString().toStdString());
        QCOMPARE(fired_, 0);
        clickAt(method, method.rect().center());
        EVENTUALLY(method.view()->isVisible());
        QTest::keyClick(method.view(), Qt::Key_Return);
        EVENTUALLY(!method.view()->isVisible() && window->isActiveWindow());
        press(Qt::Key_S);
        QCOMPARE(fired_, 1);
    }

    void controlsReachedByTabTakeTheirKeys() {
        start({.parameters = {{"e", "0.5"}}});
        find<QSlider>("e slider").setFocus(Qt::TabFocusReason);
        press(Qt::Key_PageDown);
        VERIFY_AT_MOST(std::stod(document().scenario().parameters.at("e")), 0.45);
        find<QAbstractButton>("Add a run").setFocus(Qt::TabFocusReason);
        press(Qt::Key_Space);
        QCOMPARE(document().runs().size(), 4U);
        QCOMPARE(fired_, 0);

        auto& box = find<QCheckBox>("Mark steps");
        clickAt(box, {8, box.height() / 2});
        press(Qt::Key_Space);
        EVENTUALLY(snapshot().playing && box.isChecked());
    }

    void galleryTakesLettersAndPages() {
        start({});
        window->course().showGallery(true);
        auto& cards = find<QListWidget>("Lesson cards");
        EVENTUALLY(cards.hasFocus());
        keys("sr1");
        press(Qt::Key_PageDown);
        QVERIFY(cards.isVisible() && cards.currentRow() > 1);
        QCOMPARE(fired_, 0);
    }

    void presentationTakesTypingAndStillTurnsPages() {
        start(lessonScenario("drift"));
        window->course().markOpen("drift");
        press(Qt::Key_F5);
        EVENTUALLY(window->isActiveWindow() && window->presentation().bar().isVisible());
        fired_ = 0;
        QWidget& bar = window->presentation().bar();
        typeIntoEveryField(bar, 2);
        auto& slider = find<QSlider>("e slider", &bar);
        clickAt(slider, slider.rect().center());
        QVERIFY(slider.hasFocus());
        press(Qt::Key_PageDown);
        QCOMPARE(document().scenario().title, lessonScenario("phase-error").title);
        // The focus must not fall to a control that would take the next key.
        for (int turn = 0; turn < 3; ++turn) {
            press(Qt::Key_PageDown);
        }
        QCOMPARE(fired_, 4);
    }

    void dialogsReadNumbersAsTyped() {
        start({});
        window->exportFigure({"energy"}, "mp4");
        auto& dialog = find<ExportDialog>("Export a figure or film");
        dialog.activateWindow();
        EVENTUALLY(QApplication::activeWindow() == &dialog);
        for (const auto& [name, text, value] : {std::tuple{"Width", "8,6", 8.6},
                                                {"Height", "12.5", 12.5},
                                                {"Resolution", "1e2", 100.0},
                                                {"Resolution", "5000", 100.0},
                                                {"Font size", "7.5", 7.5},
                                                {"Length", "2", 2.0},
                                                {"Frame rate", "25", 25.0}}) {
            auto& box = find<QDoubleSpinBox>(name, &dialog);
            box.setFocus();
            box.selectAll();
            keys(text);
            press(Qt::Key_Tab);
            QCOMPARE(box.value(), value);
        }
        auto& title = find<QLineEdit>("Title", &dialog);
        title.setFocus();
        keys(shortcuts);
        QCOMPARE(title.text(), shortcuts);
        find<QListWidget>("Views", &dialog).setFocus();
        keys(shortcuts);
        QCOMPARE(fired_, 0);
        dialog.close();

        window->exportData();
        auto& data = find<ExportDialog>("Export data");
        data.activateWindow();
        EVENTUALLY(QApplication::activeWindow() == &data);
        find<QComboBox>("Rows", &data).setFocus();
        keys("N\t1e3\t");
        QCOMPARE(find<QSpinBox>("Count", &data).value(), 1000);
    }
};

QTEST_MAIN(KeysWindowTest)
#include "keys_window_test.moc"
