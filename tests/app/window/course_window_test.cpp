// Drives the real window: the gallery, lessons and their notes, presentation mode, method cards, matched
// cost.
#include <QAccessible>
#include <QClipboard>
#include <QDir>
#include <QMenuBar>
#include <QScreen>
#include <QSlider>
#include <QTextBlock>
#include <QTextBrowser>
#include <QTextDocument>

#include "core/scenario/scenario_file.hpp"
#include "tests/app/window/window_fixture.hpp"
#include "widgets/panels/notes_panel.hpp"

using namespace symplab;
using namespace symplab::testing;

class CourseWindowTest : public WindowFixture {
    Q_OBJECT

    void press(Qt::Key key, Qt::KeyboardModifiers modifiers = {}) {
        EVENTUALLY(window->isActiveWindow());
        QTest::keyClick(QApplication::focusWidget() != nullptr ? QApplication::focusWidget() : window.get(),
                        key, modifiers);
        settle();
    }
    void openLesson(const char* id) {
        open(lessonScenario(id), "0");
        window->course().markOpen(id);
    }
    QListWidget& cards() { return find<QListWidget>("Lesson cards"); }
    void clickCard(int row) {
        cards().scrollToItem(cards().item(row));
        QTest::mouseClick(cards().viewport(), Qt::LeftButton, {},
                          cards().visualItemRect(cards().item(row)).center());
        settle();
    }
    QImage thumbnail(int row) { return cards().item(row)->data(Qt::DecorationRole).value<QImage>(); }

private slots:
    void cleanup() {
        window.reset();
        QSettings().remove("lessonFolders");
        setDarkTheme(false);
    }

    void galleryPicturesEveryLessonAndOpensOne() {
        open({}, "0");
        click("Lessons");
        QVERIFY(cards().isVisible() && !window->stage().isVisible());
        QStringList chapters;
        for (int row = 0; row < cards().count(); ++row) {
            if (cards().item(row)->data(CardList::summaryRole).isValid()) {
                chapters.append(cards().item(row)->text());
                QCOMPARE(cards().visualItemRect(cards().item(row + 1)).left(), 0);
                continue;
            }
            EVENTUALLY(!thumbnail(row).isNull() || cards().item(row)->data(Gallery::Broken).toBool());
            const QImage picture = thumbnail(row);
            QVERIFY2(pixelsOf(picture, Qt::white) < 0.98 * picture.width() * picture.height(),
                     qPrintable(cards().item(row)->text()));
            QVERIFY(cards().item(row)->data(Gallery::Question).toString().endsWith('?'));
        }
        QCOMPARE(cards().count() - chapters.size(),
                 QDir(SYMPLAB_SOURCE_DIR "/resources/lessons").entryList({"*.toml"}).size());
        QVERIFY(chapters.size() == 6 && chapters[4] == "Planets");
        clickCard(0);
        QVERIFY(cards().isVisible());
        clickCard(4);
        QCOMPARE(document().scenario().title, "Drift against bounded error");
        QVERIFY(window->stage().isVisible() && window->notes().isVisible() && !cards().isVisible());
        EVENTUALLY(snapshot().t > 0);
    }

    void clickerMovesThroughTheCourseOnly() {
        open({.problem = "pendulum"}, "0");
        press(Qt::Key_PageDown);
        QCOMPARE(document().scenario().problem, "pendulum");
        openLesson("eulers");
        press(Qt::Key_PageUp);
        QCOMPARE(document().scenario().title, "Three Eulers");
        for (const Qt::Key key : {Qt::Key_PageDown, Qt::Key_PageDown, Qt::Key_PageDown, Qt::Key_PageUp}) {
            press(key);
        }
        QCOMPARE(document().scenario().title, "Verlet's modified energy");
        QVERIFY(find<QLabel>("Place in the course").text().startsWith("3 / "));
    }

    void editsAreSetAsideWithoutAQuestion() {
        openLesson("drift");
        type("e", "0.3");
        type("e", "-1");
        type("t_end", "9");
        click("Edit notes");
        QTest::keyClicks(&find<QLineEdit>("Title"), " / mine");
        click("Next lesson");
        settle();
        QCOMPARE(document().scenario().title, "Precession and phase error");
        VERIFY_CONTAINS(notices(), "Edits set aside");
        const Scenario kept = loadScenario(ScenarioFiles::editsAside().value(0).toStdString());
        QCOMPARE(kept.parameters.at("e"), "0.3");
        QCOMPARE(kept.tEnd, "9");
        QCOMPARE(kept.title, "Drift against bounded error / mine");
    }

    void aLecturersFolderJoinsTheCourse() {
        open({}, "0");
        QVERIFY(QDir(home.path()).mkdir("mine"));
        window->course().addFolder(home.filePath("mine"));
        VERIFY_CONTAINS(notices(), "holds no scenario");
        writeFile(home.filePath("mine/1-broken.toml"), "format = 1\n[problem]\nname = \"pendlum\"\n");
        writeFile(home.filePath("mine/2-good.toml"),
                  "format = 1\ntitle = \"<b>Mine\"\n[problem]\nname = \"pendulum\"\n");
        window->course().addFolder(home.filePath("mine"));

        open({}, "0");
        press(Qt::Key_L, Qt::ControlModifier);
        const int broken = cards().count() - 2;
        EVENTUALLY(cards().item(broken + 1)->text() == "<b>Mine");
        VERIFY_CONTAINS(cards().item(broken)->data(Gallery::Question).toString().toStdString(), "pendlum");
        QCOMPARE(cards().item(broken - 1)->text(), "mine");
        clickCard(broken);
        VERIFY_CONTAINS(notices(), "1-broken.toml was not opened");
        QCOMPARE(document().scenario().problem, "kepler");
        press(Qt::Key_Escape);
        press(Qt::Key_PageDown);
        QCOMPARE(document().scenario().title, "<b>Mine");
    }

    void notesSetFormulas() {
        open({.notes = "*Costs* $5: $a_k * b^2 <c$ and\n$$z$$\nend"}, "0");
        auto& notes = find<QTextBrowser>("Notes");
        QCOMPARE(notes.toPlainText(), "Costs $5: \ufffc and\n\ufffc\nend");
        QCOMPARE(notes.document()->findBlockByNumber(1).blockFormat().alignment(), Qt::AlignHCenter);
        // Only a formula that is typeset takes room on its line.
        QVERIFY(notes.document()->findBlockByNumber(1).layout()->lineAt(0).naturalTextWidth() > 3);
        notes.selectAll();
        notes.copy();
        QCOMPARE(QApplication::clipboard()->text(), "Costs $5: $a_k * b^2 <c$ and\n$$z$$\nend");
    }

    void presentationKeepsItsKeysAndGivesTheWindowBack() {
        openLesson("drift");
        const QSize before = window->stage().size();
        const int em = themeOf(window->stage()).em;
        press(Qt::Key_F5);
        QVERIFY(window->isFullScreen() && themeOf(window->stage()).em > em);
        for (const QWidget* part : std::initializer_list<QWidget*>{window->menuBar(), &window->sidePanel(),
                                                                   &window->tables(), &window->notes()}) {
            QVERIFY(!part->isVisible());
        }
        QCOMPARE(find<QLabel>("Question").text(), "At equal cost, does order 4 beat order 2?");
        press(Qt::Key_Space);
        EVENTUALLY(snapshot().playing);
        press(Qt::Key_2);
        QCOMPARE(window->stage().shownKeys(), std::vector<std::string>{"phase"});
        press(Qt::Key_D, Qt::ControlModifier | Qt::ShiftModifier);
        EVENTUALLY(themeOf(window->stage()).dark);

        const QWidget* bar = &find<QWidget>("Sliders");
        type("step", "0.05", bar);
        QCOMPARE(document().experiment()->runs[1].step, 0.0125);
        QTest::keyClick(&find<QSlider>("e slider", bar), Qt::Key_Home);
        settle();
        QCOMPARE(document().experiment()->arguments.number("e"), 0.0);
        type("e", "-2", bar);
        VERIFY_CONTAINS(notices(bar), "-2");

        press(Qt::Key_PageDown);
        QCOMPARE(find<QLabel>("Question").text(), "If the energy is right, is the position right?");
        QVERIFY(!window->notes().isVisible() && notices().empty());
        press(Qt::Key_Escape);
        QVERIFY(!window->isFullScreen() && window->menuBar()->isVisible() && window->notes().isVisible());
        QTRY_COMPARE_WITH_TIMEOUT(window->size(), QSize(1400, 860), 60000);
        QTRY_COMPARE_WITH_TIMEOUT(window->stage().size(), before, 60000);
        QCOMPARE(themeOf(window->stage()).em, em);
    }

    void everyLessonFitsASmallProjector() {
        openLesson("eulers");
        press(Qt::Key_F5);
        // The test's screen is larger than the projector.
        window->setWindowState(Qt::WindowNoState);
        for (const Lesson& lesson : Course::all()) {
            window->course().open(lesson);
            settle();
            QVERIFY2(QTest::qWaitFor(
                         [&] {
                             window->resize(1024, 768);
                             return window->size() == QSize(1024, 768) && window->stage().height() > 600;
                         },
                         60000),
                     lesson.id.c_str());
            QVERIFY(themeOf(window->stage()).em >= 19);
        }
    }

    void tabFollowsTheLayoutAndEveryStopHasAName() {
        openLesson("eulers");
        for (const Lesson& lesson : Course::all()) {
            window->course().open(lesson);
            settle();
            QWidget* first = &find<QWidget>("Problem");
            first->setFocus();
            int lastTop = 0;
            int stops = 0;
            do {
                QWidget* stop = QApplication::focusWidget();
                QVERIFY2(!QAccessible::queryAccessibleInterface(stop)->text(QAccessible::Name).isEmpty(),
                         qPrintable(stop->objectName() + " " + stop->metaObject()->className()));
                if (window->sidePanel().isAncestorOf(stop)) {
                    const int top =
                        stop->mapTo(find<QWidget>("Run 1").parentWidget()->parentWidget(), QPoint()).y();
                    QVERIFY2(top > lastTop - 8, qPrintable(stop->objectName()));
                    lastTop = top;
                }
                QTest::keyClick(stop, Qt::Key_Tab);
            } while (QApplication::focusWidget() != first && ++stops < 300);
            QVERIFY(stops > 20 && stops < 300);
        }
    }

    void methodCardFollowsItsRun() {
        open({.runs = {{"rk4"}}}, "0");
        click("About", card(1));
        const auto page = [&] {
            return find<QTextBrowser>("About the method").toPlainText().simplified().toStdString();
        };
        VERIFY_CONTAINS(page(), "Symplectic no");
        VERIFY_CONTAINS(page(), "1/6 1/3 1/3 1/6");
        QVERIFY(QApplication::activeModalWidget() == nullptr);
        choose("Method", "hbvm", card(1));
        VERIFY_CONTAINS(page(), "Energy-conserving yes");
    }

    void matchingTheCostIsOneEdit() {
        open({.runs = {{"rk4", "", "0.04"}, {"verlet", "", "0.1"}, {"euler", "", "0.1"}}}, "0");
        window->findChild<QAction*>("Equal evaluations")->trigger();
        EVENTUALLY(document().experiment()->runs[1].step == 0.01);
        QCOMPARE(document().experiment()->runs[2].step, 0.01);
        VERIFY_CONTAINS(notices(), "the evaluations of the first");
        document().undoStack().undo();
        settle();
        QVERIFY(document().experiment()->runs[2].step == 0.1 && notices().empty());
    }
};

QTEST_MAIN(CourseWindowTest)
#include "course_window_test.moc"
