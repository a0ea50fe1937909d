// Drives the real window: the race, edits, errors, playback and charts.
#include <QLineSeries>
#include <QSlider>
#include <QStandardItemModel>
#include <QTabBar>

#include "core/catalog/catalog.hpp"
#include "core/scenario/scenario_file.hpp"
#include "tests/app/window/window_fixture.hpp"
#include "widgets/charts/chart_view.hpp"
#include "widgets/figures/sheet_painter.hpp"
#include "widgets/panels/run_table.hpp"
#include "widgets/panels/timeline.hpp"

using namespace symplab;
using namespace symplab::testing;

class WindowTest : public WindowFixture {
    Q_OBJECT

    ChartView& chart() { return find<ChartView>("Chart"); }
    /// Charts are drawn less often than frames.
    bool chartReaches(double t) {
        const auto& series = chart().data().series;
        return !series.empty() && !series[0].points.empty() && series[0].points.back().t > 0.99 * t;
    }

    /// Those of a strong hue in the view's frames. Axes, grids and text are grey, and a colour bar is
    /// outside.
    static int vividPixels(SceneView& view) {
        const QImage image = view.grab().toImage();
        int count = 0;
        for (const PanelLayout& panel : view.panels()) {
            const QRect frame = panel.frame.toRect().adjusted(2, 2, -2, -2) & image.rect();
            for (int y = frame.top(); y <= frame.bottom(); ++y) {
                for (int x = frame.left(); x <= frame.right(); ++x) {
                    const QColor colour = image.pixelColor(x, y);
                    count += colour.hsvSaturation() * colour.value() > 255 * 70 ? 1 : 0;
                }
            }
        }
        return count;
    }

private slots:
    void cleanup() { window.reset(); }

    void opensOnARaceThatIsDrawn() {
        open();
        QCOMPARE(snapshot().experiment->scenario.problem, "kepler");
        QCOMPARE(snapshot().runs.size(), 3U);
        EVENTUALLY(snapshot().playing && snapshot().t > 0);
        window->playback().setPlaying(false);
        window->playback().seek(50);
        EVENTUALLY(snapshot().t == 50 && chartReaches(50));
        for (QWidget* view : std::initializer_list<QWidget*>{&find<SceneView>("Orbit"),
                                                             &find<SceneView>("Phase space"), &chart()}) {
            const QImage image = view->grab().toImage();
            for (std::size_t run = 0; run < 3; ++run) {
                QVERIFY2(pixelsOf(image, runColour(run)) > 80,
                         qPrintable(view->objectName() + QString::number(run)));
            }
        }
        // The error at t = 0 is zero, which must not blank a logarithmic series.
        QVERIFY(chart().data().value.logarithmic);
        QVERIFY(chart().chart()->series().size() >= 3);
        const bool openGl = !qEnvironmentVariableIsSet("SYMPLAB_TEST_NO_OPENGL");
        QCOMPARE(find<SceneView>("Orbit").usesVtk(), openGl);
        EVENTUALLY((notices().find("OpenGL 3.2") == std::string::npos) == openGl);
    }

    void bodyIsDrawnWhereTheExactSolutionPutsIt() {
        open({.problem = "oscillator", .runs = {{"irkgl16"}}}, "1");
        auto& phase = find<SceneView>("Phase space");
        const QImage image = phase.grab().toImage();
        QVERIFY(
            alike(image.pixel(phase.pointOf({std::cos(1.0), -std::sin(1.0)}).toPoint()), runColour(0).rgb()));
        QVERIFY(!alike(image.pixel(phase.pointOf({std::cos(2.0), -std::sin(2.0)}).toPoint()),
                       runColour(0).rgb()));
    }

    void everyProblemOpensWithAPicture() {
        open();
        for (const ProblemInfo& problem : problems()) {
            choose("Problem", QString::fromStdString(problem.name));
            QVERIFY2(!document().error(), problem.name.c_str());
            QCOMPARE(snapshot().experiment->problem, &problem);
            window->playback().setPlaying(false);
            const double t = 2 * snapshot().experiment->system->facts().defaults.pace;
            window->playback().seek(t);
            EVENTUALLY(snapshot().t == t);
            for (const char* name : {"Orbit", "Phase space"}) {
                QVERIFY2(vividPixels(find<SceneView>(name)) > 50,
                         qPrintable(name + QString(" of ") + problem.name.c_str()));
            }
        }
    }

    void axesAloneAreNoPicture() {
        open({.problem = "pendulum"}, "5");
        document().changeView(
            [](ViewSettings& view) { view.phase = {.centre = {0, 1000, 0}, .width = 1, .height = 1}; });
        QCOMPARE(vividPixels(find<SceneView>("Phase space")), 0);
    }

    void draggingASliderRedrawsAtTheSameClockAndIsOneUndo() {
        open({.runs = {{"irkgl16"}}}, "10");
        auto& slider = find<QSlider>("e slider");
        slider.setSliderDown(true);
        for (const int notch : {100, 200, 300}) {
            slider.setValue(notch);
            settle();
            const double e = snapshot().experiment->arguments.number("e");
            QVERIFY(e != 0.6);
            QCOMPARE(snapshot().t, 10.0);
            // The angular momentum of a Kepler orbit with a = 1.
            const std::vector<double>& y = snapshot().runs[0].report.state;
            VERIFY_AT_MOST(std::abs(y[0] * y[3] - y[1] * y[2] - std::sqrt(1 - e * e)), 1e-10);
        }
        slider.setSliderDown(false);
        QVERIFY(window->isWindowModified());
        QTest::keyClick(window.get(), Qt::Key_Z, Qt::ControlModifier);
        settle();
        QCOMPARE(snapshot().experiment->arguments.number("e"), 0.6);
        QVERIFY(!window->isWindowModified());
    }

    void stepIsReadInAGermanLocale() {
        QLocale::setDefault(QLocale::German);
        const auto restore = qScopeGuard([] { QLocale::setDefault(QLocale::c()); });
        open({}, "1");
        type("step", "0,01", card(1));
        QCOMPARE(snapshot().experiment->runs[0].step, 0.01);
        type("step", "1e-3", card(1));
        QCOMPARE(snapshot().experiment->runs[0].step, 0.001);
        QCOMPARE(snapshot().runs[0].report.steps, 1000);
    }

    void errorsAppearBesideTheirFieldAndTheRestGoesOn() {
        open({}, "5");
        for (const char* step : {"0", "-1", "nan", "inf"}) {
            type("step", step, card(2));
            VERIFY_CONTAINS(notices(card(2)), "step");
            QVERIFY(!snapshot().runs[1].live && snapshot().runs[0].report.t == 5);
        }
        type("step", "0.01", card(2));
        type("e", "-1");
        VERIFY_CONTAINS(notices(find<QLineEdit>("e").parentWidget()), "-1");
        QCOMPARE(find<QLineEdit>("e").text(), "-1");
        QCOMPARE(snapshot().experiment->arguments.number("e"), 0.6);
        QVERIFY(QApplication::activeModalWidget() == nullptr);
        type("e", "0.3");
        QCOMPARE(notices(), "");
    }

    void runThatDoesNotConvergeEndsAlone() {
        open({.problem = "oscillator", .tEnd = "200", .runs = {{"irkgl16", "", "50"}, {"verlet"}}}, "100");
        QCOMPARE(snapshot().runs[0].report.status, Status::NotConverged);
        QCOMPARE(snapshot().runs[1].report.t, 100.0);
        EVENTUALLY(notices(card(1)).find("converge") != std::string::npos);
        EVENTUALLY(find<RunTable>("Table of runs").item(0, RunTable::State)->text().contains("converge"));
        QCOMPARE(notices(card(2)), "");
    }

    void methodsThatDoNotApplyAreGreyedOutWithTheReason() {
        open({.problem = "double-pendulum"}, "0");
        const auto& methods = find<QComboBox>("Method", card(1));
        const auto& items = static_cast<const QStandardItemModel&>(*methods.model());
        QVERIFY(!items.item(methods.findData("verlet"))->isEnabled());
        QVERIFY(items.item(methods.findData("verlet"))->toolTip().contains("separable"));
        QVERIFY(items.item(methods.findData("gauss"))->isEnabled());
    }

    void runsAreChangedAddedAndRemoved() {
        open({}, "1");
        choose("Method", "composition", card(1));
        choose("Order", "8", card(1));
        QCOMPARE(snapshot().experiment->runs[0].method->name, "composition");
        QCOMPARE(snapshot().experiment->runs[0].order, 8);
        for (int attempt = 0; attempt < 15; ++attempt) {
            click("Add a run");
            settle();
        }
        QCOMPARE(snapshot().pictures().size(), 16U);
        click("Remove", card(1));
        settle();
        QCOMPARE(snapshot().pictures().size(), 15U);
        QCOMPARE(snapshot().experiment->runs[0].method->name, "verlet");
    }

    void namesInAFormulaComeAndGoAsFields() {
        open({.problem = "custom"}, "0");
        typeFormula("H", "p^2/2 + k*q^2/2");
        type("k", "4");
        QCOMPARE(snapshot().experiment->arguments.number("k"), 4.0);
        typeFormula("H", "p^2/2 + q^4");
        QCOMPARE(complaints(), "");
        QVERIFY(!snapshot().experiment->arguments.has("k"));
    }

    void initialValuesCanBeEdited() {
        open({.problem = "pendulum"}, "0");
        click("Initial values");
        type("q1", "pi/4");
        QCOMPARE(snapshot().runs[0].report.state[0], std::atan(1.0));
    }

    void keysAndTimelineMoveTheClock() {
        open({.tEnd = "100", .runs = {{"verlet", "", "0.125"}}}, "0");
        QTest::keyClick(window.get(), Qt::Key_S);
        EVENTUALLY(snapshot().t == 0.125);
        auto& timeline = find<Timeline>("Timeline");
        QTest::mouseClick(&timeline, Qt::LeftButton, {},
                          {qRound(timeline.positionOf(60)), timeline.height() - 5});
        EVENTUALLY(std::abs(snapshot().t - 60) < 0.5 && !snapshot().seeking);
        QTest::keyClick(window.get(), Qt::Key_R);
        EVENTUALLY(snapshot().t == 0);
        QTest::keyClick(window.get(), Qt::Key_Space);
        EVENTUALLY(snapshot().playing && snapshot().t > 0);
        find<QSlider>("Speed").triggerAction(QSlider::SliderToMaximum);
        EVENTUALLY(snapshot().t == 100 && !snapshot().playing);
    }

    void runsKeepTheirStyles() {
        open({.tEnd = "30", .runs = {{"rk4", "", "0.1"}, {"verlet", "", "0.1"}, {"euler", "", "0.01"}}},
             "30");
        const auto stylesAre = [&](const std::vector<std::size_t>& styles) {
            settle();
            EVENTUALLY(chart().data().series.size() == styles.size() && chartReaches(30));
            for (std::size_t run = 0; run < styles.size(); ++run) {
                EVENTUALLY(chart().data().series[run].ink ==
                           (Ink{Ink::Role::Run, styles[run], 1, styles[run]}));
                QVERIFY(pixelsOf(card(static_cast<int>(run) + 1)->grab().toImage(), runColour(styles[run])) >
                        10);
            }
        };
        click("Remove", card(1));
        stylesAre({1, 2});
        for (const QImage& image :
             {find<SceneView>("Orbit").grab().toImage(),
              sheetImage(sheetOf(window->stage().figure({"orbit", "phase", "energy"})), 300)}) {
            QVERIFY(pixelsOf(image, runColour(0)) == 0 && pixelsOf(image, runColour(2)) > 10);
        }
        choose("Method", "rk4", card(1));
        click("Nudge", card(2));
        stylesAre({1, 2, 0});
        document().undoStack().undo();
        stylesAre({1, 2});
        open(parseScenario(window->stage().figure({"energy"}).scenario, {}));
        stylesAre({1, 2});
        click("Add a run");
        stylesAre({1, 2, 0});
    }

    void chartReadsOutEulersKnownGrowth() {
        open({.problem = "oscillator", .tEnd = "20", .runs = {{"euler", "", "0.01"}}}, "20");
        EVENTUALLY(chartReaches(20));
        // Each step multiplies the energy by 1 + h².
        const QStringList lines = chart().readOut(chart().frame().center());
        VERIFY_AT_MOST(std::abs(lines[0].section('=', 1).toDouble() - 10), 0.05);
        VERIFY_AT_MOST(std::abs(lines[1].section(':', -1).toDouble() - (std::pow(1.0001, 1000) - 1)), 0.002);
        click("Log time");
        QVERIFY(chart().data().time.logarithmic);
        find<QTabBar>("Chart: quantity").setCurrentIndex(1);
        QVERIFY(document().view().chart != "energy" && !document().view().chart.empty());
    }

    void everySpikeShowsAfterZoomingIntoMillionsOfSteps() {
        open({.parameters = {{"e", "0.9"}},
              .tEnd = "1000",
              .runs = std::vector<RunSpec>(4, {"verlet", "", "0.001"})},
             "1000");
        const auto peak = [&] {
            const auto& points = chart().data().series.at(3).points;
            return points.empty() ? 0 : std::ranges::max(points, {}, &ChartPoint::value).value;
        };
        const double largest = snapshot().runs[3].report.errors[0].max;
        EVENTUALLY(chartReaches(1000));
        VERIFY_AT_MOST(std::abs(peak() / largest - 1), 1e-6);
        const QRectF frame = chart().frame();
        drag(*chart().viewport(), frame.center().toPoint(),
             (frame.center() + QPointF(frame.width() / 20, 0)).toPoint());
        const Scale time = chart().data().time;
        VERIFY_AT_MOST(std::abs(time.start - 500) + std::abs(time.end - 550), 3);
        // The error falls to nothing at each periapsis, where the run began, and is greatest close beside it.
        const auto dips = [&] {
            int count = 0;
            double last = 0;
            for (const ChartPoint& point : chart().data().series[3].points) {
                count += point.value < largest / 5 && point.t > last + 3 ? 1 : 0;
                last = point.value < largest / 5 ? point.t : last;
            }
            return count;
        };
        EVENTUALLY(dips() == 8 && peak() > 0.99 * largest);
        click("Chart: reset zoom");
        QCOMPARE(chart().data().time.end, 1000.0);
    }

    void aViewFillsTheWindowAndTakesTheDarkTheme() {
        open({}, "20");
        auto& orbit = find<SceneView>("Orbit");
        const int height = orbit.height();
        QTest::keyClick(window.get(), Qt::Key_1);
        EVENTUALLY(orbit.height() > 1.5 * height && !chart().isVisible());
        setDarkTheme(true);
        const auto restore = qScopeGuard([] { setDarkTheme(false); });
        QCoreApplication::processEvents();
        const QImage image = orbit.grab().toImage();
        QVERIFY(image.pixelColor(1, 1).lightness() < 50);
        QVERIFY(pixelsOf(image, runColour(1, true)) > 100);
        click("Orbit: maximise");
        QVERIFY(chart().isVisible());
        QVERIFY(chart().grab().toImage().pixelColor(1, 1).lightness() < 50);
    }

    void closesInMidRun() {
        open({.tEnd = "1e15", .view = {{"full_speed", "true"}}});
        EVENTUALLY(snapshot().t > 1000);
        const std::weak_ptr<const Experiment> experiment = document().experiment();
        QVERIFY(window->close());
        window.reset();
        QVERIFY(experiment.expired());
    }
};

QTEST_MAIN(WindowTest)
#include "window_test.moc"
