// Drives the real window: the gallery of orbits, the replay of encounters, and the shape sphere.
#include <QSlider>
#include <QTabWidget>
#include <QTableView>
#include <QWheelEvent>

#include "core/playback/replay.hpp"
#include "tests/app/window/window_fixture.hpp"
#include "tests/support/program.hpp"
#include "widgets/charts/chart_view.hpp"
#include "widgets/panels/timeline.hpp"

using namespace symplab;
using namespace symplab::testing;

class WatchingWindowTest : public WindowFixture {
    Q_OBJECT

    static Scenario pythagorean(const char* firstMass = "3") {
        return {.problem = "three-body",
                .parameters = {{"preset", "pythagorean"}, {"m1", firstMass}},
                .runs = {{"irkgl16"}}};
    }
    const Replay* replay() { return window->playback().replay(); }
    bool replays(std::size_t index) {
        return replay() != nullptr && replay()->index == index && !snapshot().seeking;
    }
    SceneView& orbit() { return find<SceneView>("Orbit"); }
    double orbitWidth() { return orbit().panels()[0].projection.held().width; }
    void press(Qt::Key key, Qt::KeyboardModifiers modifiers = {}) {
        QTest::keyClick(window->windowHandle(), key, modifiers);
    }
    bool drawnAt(const Vec3& place, std::size_t body) {
        return alike(orbit().grab().toImage().pixel(orbit().pointOf(place).toPoint()), runColour(body).rgb());
    }

    void clickClosestEncounter() {
        find<QTabWidget>("Tables").setCurrentIndex(1);
        auto& list = find<QTableView>("Encounters");
        EVENTUALLY(list.model()->rowCount() == std::ssize(*snapshot().runs[0].encounters));
        list.sortByColumn(2, Qt::AscendingOrder);
        QTest::mouseClick(list.viewport(), Qt::LeftButton, {},
                          list.visualRect(list.model()->index(0, 0)).center());
        EVENTUALLY(replay() != nullptr && !snapshot().seeking);
    }

    void pauseAtClosest() {
        click("Closest");
        EVENTUALLY(!snapshot().playing && !snapshot().seeking &&
                   snapshot().progress == replay()->progressAt(0));
    }

    void zoomIn(const QPointF& at, int notches) {
        QWheelEvent wheel(at, orbit().mapToGlobal(at), {}, {0, 120 * notches}, Qt::NoButton, {},
                          Qt::NoScrollPhase, false);
        QCoreApplication::sendEvent(&orbit(), &wheel);
    }

private slots:
    void cleanup() { window.reset(); }

    void clickReplaysAnEncounterFromJustBeforeAndTheZoomEndsWithIt() {
        open(pythagorean(), "20");
        zoomIn(orbit().rect().center(), 1);
        const Camera own = document().view().orbit;
        clickClosestEncounter();
        // Szebehely and Peters' closest approach: 4e-4 at t = 15.83.
        const double t = replay()->encounter.t;
        VERIFY_AT_MOST(std::abs(t - 15.83), 0.005);
        QVERIFY(snapshot().playing && snapshot().t < t && snapshot().t > t - 0.001);
        VERIFY_AT_MOST(orbitWidth(), 0.01);
        auto& chart = find<ChartView>("Chart");
        EVENTUALLY(chart.data().time.start > 15.8 && chart.data().time.end < 15.86);

        QElapsedTimer timer;
        timer.start();
        EVENTUALLY(replay() == nullptr);
        QVERIFY(timer.elapsed() > 3000);
        QVERIFY(!snapshot().playing && snapshot().t > t && snapshot().t < t + 0.001);
        QVERIFY(orbit().camera() == own && !document().view().range.zoomed() &&
                !document().view().slowMotion);
        QVERIFY(find<QWidget>("Replay").isHidden());

        auto& timeline = find<Timeline>("Timeline");
        const double first = snapshot().runs[0].encounters->front().t;
        QTest::mouseClick(&timeline, Qt::LeftButton, {}, {qRound(timeline.positionOf(first)), 5});
        EVENTUALLY(replays(0));
        QTest::mouseClick(&timeline, Qt::LeftButton, {}, {timeline.width() / 8, timeline.height() - 4});
        EVENTUALLY(replay() == nullptr && snapshot().t > 7);
    }

    void passAtABillionthIsDrawnAndCanBeScrubbed() {
        Scenario scenario = pythagorean("3.03");
        scenario.runs = {{"regularised"}};
        open(scenario, "70");
        clickClosestEncounter();
        pauseAtClosest();
        const Encounter encounter = replay()->encounter;
        VERIFY_AT_MOST(encounter.distance, 1e-8);
        auto& slider = find<QSlider>("Place in the replay");
        for (const Qt::Key key : {Qt::Key_PageDown, Qt::Key_PageDown, Qt::Key_Home}) {
            const double before = snapshot().progress;
            QTest::keyClick(&slider, key);
            EVENTUALLY(snapshot().progress < before);
            const Replay::Frame now = replay()->frameAt(snapshot().progress);
            QVERIFY(drawnAt(now.places[encounter.first], encounter.first) &&
                    drawnAt(now.places[encounter.second], encounter.second));
        }
        window->focusViews();
        press(Qt::Key_Space);
        EVENTUALLY(snapshot().progress > 0);
        press(Qt::Key_Escape);
        EVENTUALLY(replay() == nullptr);
        QVERIFY(orbitWidth() > 1);
    }

    void keysGoFromEncounterToEncounter() {
        Scenario scenario = pythagorean();
        scenario.tEnd = "5";
        open(scenario, "0");
        press(Qt::Key_P);
        VERIFY_CONTAINS(notices(), "There is no earlier encounter closer than 0.1.");
        // None has been found yet, so the runs go ahead to look.
        QVERIFY(snapshot().runs[0].encounters->empty());
        press(Qt::Key_N);
        EVENTUALLY(replays(0));
        VERIFY_AT_MOST(std::abs(replay()->encounter.t - 1.879), 0.001);
        press(Qt::Key_N);
        EVENTUALLY(replays(1));
        QCOMPARE(find<QTableView>("Encounters").currentIndex().row(), 1);
        press(Qt::Key_N);
        EVENTUALLY(notices().find("There is no later encounter") != std::string::npos);
        QVERIFY(replay() != nullptr && replay()->index == 1);
        press(Qt::Key_P);
        EVENTUALLY(replays(0));
        press(Qt::Key_S);
        EVENTUALLY(!snapshot().playing);
        QVERIFY(std::ranges::any_of(replay()->frames, [&](const Replay::Frame& frame) {
            return frame.isStep && replay()->progressAt(frame.offset) == snapshot().progress;
        }));

        auto& end = find<QLineEdit>("t_end");
        QTest::mouseClick(&end, Qt::LeftButton);
        end.selectAll();
        for (const Qt::Key key : {Qt::Key_P, Qt::Key_N}) {
            press(key);
        }
        QCOMPARE(end.text(), "pn");
        QVERIFY(notices().find("earlier") == std::string::npos && replay() != nullptr &&
                replay()->index == 0);
    }

    void replayBringsTheOrbitIntoSightForItsLength() {
        Scenario scenario = pythagorean();
        scenario.view["layout"] = "chart";
        open(scenario, "0");
        press(Qt::Key_N);
        EVENTUALLY(replays(0) && orbit().isVisible());
        click("Leave the replay");
        EVENTUALLY(replay() == nullptr);
        QCOMPARE(document().view().layout, "chart");
    }

    void editNeverLeavesABlankView() {
        open(pythagorean(), "20");
        clickClosestEncounter();
        zoomIn(orbit().rect().center(), 5);
        type("m1", "3.5");
        QVERIFY(replay() == nullptr && orbitWidth() > 1 && !document().view().range.zoomed());
        QVERIFY(document().view().closeUp == Camera{});

        // The user's own zoom lasts while it shows something.
        window->playback().setPlaying(false);
        EVENTUALLY(!snapshot().playing);
        const std::vector<double> y = snapshot().runs[0].report.state;
        document().changeView(
            [&](ViewSettings& view) { view.orbit = {.centre = {y[3], y[4], 0}, .width = 1e-5}; });
        type("encounter_distance", "0.2");
        QVERIFY(!orbit().camera().automatic());
        type("m1", "2.5");
        QVERIFY(orbit().camera().automatic());
        QVERIFY(pixelsOf(orbit().grab().toImage(), runColour(1)) > 20);
    }

    void galleryPicturesEveryOrbitAndPlaysOne() {
        open(pythagorean(), "3");
        click("Gallery of orbits");
        auto& cards = find<QListWidget>("Orbit cards");
        QVERIFY(cards.isVisible() && !orbit().isVisible());
        QCOMPARE(cards.currentItem()->text(), "Pythagorean problem");
        int pictured = 0;
        for (int row = 0; row < cards.count(); ++row) {
            const QListWidgetItem& card = *cards.item(row);
            if (!card.data(CardList::summaryRole).isValid()) {
                EVENTUALLY(card.data(Qt::DecorationRole).isValid());
                pictured +=
                    pixelsOf(card.data(Qt::DecorationRole).value<QImage>(), runColour(2)) > 10 ? 1 : 0;
            }
        }
        QCOMPARE(pictured, 76);

        const QListWidgetItem* chosen = cards.findItems("F1 (1,0.8,0.6)", Qt::MatchExactly).at(0);
        QCOMPARE(chosen->data(OrbitGallery::Period), "period 2.8031");
        QCOMPARE(chosen->data(OrbitGallery::Source), "Li and Liao (2019)");
        cards.scrollToItem(chosen);
        QTest::mouseClick(cards.viewport(), Qt::LeftButton, {}, cards.visualItemRect(chosen).center());
        settle();
        EVENTUALLY(orbit().isVisible() && snapshot().playing && snapshot().t > 0);
        QCOMPARE(snapshot().experiment->system->facts().start[7], 0.7402164268);
        QCOMPARE(find<QComboBox>("preset").currentText(), "F1 (1,0.8,0.6)");
        QCOMPARE(complaints(), "");

        press(Qt::Key_G, Qt::ControlModifier);
        press(Qt::Key_Right);
        press(Qt::Key_Return);
        settle();
        QCOMPARE(document().scenario().parameters.at("orbit"), "F1 (1,0.8,0.4)");
        choose("preset", "moth-1");
        QVERIFY(!document().scenario().parameters.contains("orbit"));
        QCOMPARE(find<QComboBox>("preset").currentText(), "Moth I");
        press(Qt::Key_G, Qt::ControlModifier);
        QVERIFY(cards.isVisible());
        press(Qt::Key_Escape);
        EVENTUALLY(orbit().isVisible() && snapshot().playing);
    }

    void shapeSphereTakesThePlaceOfThePhaseView() {
        open({.problem = "three-body", .parameters = {{"preset", "lagrange"}}, .runs = {{"irkgl16"}}}, "1");
        click("Shape");
        auto& view = find<SceneView>("Phase space");
        QCOMPARE(window->playback().phase().title, "Shape sphere");
        QVERIFY(alike(view.grab().toImage().pixel(view.pointOf({0, 0, 1}).toPoint()), runColour(0).rgb()));
        drag(view, view.rect().center(), view.rect().center() + QPoint(30, 0));
        QVERIFY(document().view().shape.turn != 0 && document().view().phase == Camera{});
        QCOMPARE(window->stage().shownKeys().at(1), "shape");
        VERIFY_CONTAINS(window->stage().figure({"shape"}).scenario, "shape_sphere = true");

        choose("preset", "figure-eight");
        QCOMPARE(window->playback().phase().title, "Shape sphere");
        choose("Problem", "kepler");
        QCOMPARE(window->playback().phase().title, "Phase space");
        QVERIFY(find<QAbstractButton>("Shape").isHidden() && !document().view().shapeSphere);
    }

    void figuresShowAnEncounterAndTheShapeSphere() {
        const QString path = home.filePath("pass.svg"), output = " -o \"" + path + "\"";
        const QString flags =
            "figure --problem three-body --set preset=pythagorean --method irkgl16 --t-end 20 ";
        QCOMPARE(command(flags + "--view encounter,shape" + output).status, 0);
        // A script is a text of its own.
        const QString svg =
            QString::fromUtf8(contentsOf(path)).replace(QRegularExpression(R"((\s*<[^>]*>)+)"), "|");
        for (const char* text :
             {"bodies 2 and 3", "at t = 15.829", "Shape sphere", "|E|2|", "|L|+|", "|1–3|"}) {
            QVERIFY2(svg.contains(text), text);
        }
        open();
        window->files().open(path);
        EVENTUALLY(replay() != nullptr);
        VERIFY_AT_MOST(std::abs(replay()->encounter.t - 15.83), 0.005);

        for (const auto& [bad, cause] :
             {std::pair<QString, const char*>{"figure --view shape", "exactly three"},
              {"figure --problem pendulum --view encounter", "no bodies"},
              {flags + "--show encounter=500", "last encounter"},
              {flags + "--view encounter --show encounter_run=2", "one of the runs"},
              {flags + "--view encounter --time 1", "has no encounter"}}) {
            const Finished done = command(bad + output);
            QVERIFY2(done.status == 2 && done.err.contains(cause), done.err);
        }
    }
};

QTEST_MAIN(WatchingWindowTest)
#include "watching_window_test.moc"
