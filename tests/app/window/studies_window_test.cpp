// Studies and typed Hamiltonians in the real window. Where a picture is checked, the expected place or colour
// comes from a closed form: n explicit Euler steps of size h multiply an oscillator's energy and areas by
// (1 + h²)ⁿ.
#include <QAction>
#include <QMenu>
#include <QMenuBar>
#include <QProgressBar>
#include <QSlider>
#include <QToolButton>
#include <cmath>

#include "core/course/lessons.hpp"
#include "core/scenario/scenario_file.hpp"
#include "core/studies/ready_maps.hpp"
#include "tests/app/window/window_fixture.hpp"
#include "tests/support/program.hpp"
#include "widgets/export/export_dialog.hpp"

using namespace symplab;
using namespace symplab::testing;

namespace {

double eulerGrowth(double h, double t) {
    return std::pow(1 + h * h, t / h);
}

Scenario oscillator(std::vector<RunSpec> runs, Settings study) {
    return {.problem = "oscillator",
            .parameters = {{"q1", "1"}, {"p1", "0"}},
            .tEnd = "6",
            .runs = std::move(runs),
            .study = std::move(study)};
}

Scenario stepSweep() {
    return oscillator({{"euler", "", "0.3"}}, {{"kind", "sweep"},
                                               {"x", "step"},
                                               {"x_from", "0.05"},
                                               {"x_to", "0.2"},
                                               {"x_points", "4"},
                                               {"x_log", "false"}});
}

/// Cells of 90 degrees by 2. The rows at ±5 are too wide for anything but a flyby.
Scenario smallScattering() {
    Scenario scenario = findReadyMap("binary-single").scenario;
    for (const auto& [key, value] : Settings{{"x_from", "45"},
                                             {"x_to", "315"},
                                             {"x_points", "4"},
                                             {"y_from", "-5"},
                                             {"y_to", "5"},
                                             {"y_points", "6"}}) {
        scenario.study[key] = value;
    }
    return scenario;
}

} // namespace

class StudiesWindowTest : public WindowFixture {
    Q_OBJECT

    StudyPane& pane() { return window->stage().study(); }
    const std::vector<Member>& members() { return pane().results()->members; }

    void finish() {
        EVENTUALLY(!document().busy() && !pane().running());
        settle();
    }

    void openStudy(const Scenario& scenario) {
        open(scenario, "0");
        finish();
    }

    void trigger(const QString& name) { window->findChild<QAction*>(name)->trigger(); }

    QPoint pixelAt(const Vec3& point, std::size_t panel = 0) {
        const QPointF place = planeOf(pane().view().panels().at(panel).projection.toScreen(point));
        return {qFloor(place.x()), qFloor(place.y())};
    }

    /// Whether a pixel at the point, or next to it, has the colour.
    bool drawnAt(const Vec3& point, const QColor& colour, std::size_t panel = 0) {
        return pixelsOf(pane().view().grab().toImage().copy(
                            QRect(pixelAt(point, panel) - QPoint(1, 1), QSize(3, 3))),
                        colour) > 0;
    }

    void clickAt(const Vec3& point, std::size_t panel = 0) {
        QTest::mouseClick(&pane().view(), Qt::LeftButton, {}, pixelAt(point, panel));
        QTest::qWait(20);
        finish();
    }

    void save(const QString& title, const QString& name) {
        auto& dialog = find<ExportDialog>(title);
        dialog.saveTo(home.filePath(name));
        EVENTUALLY(!dialog.working());
        delete &dialog;
    }

private slots:
    void cleanup() { window.reset(); }

    void lessonsOpenOnTheirStudy() {
        for (const char* id : {"area", "order", "equal-cost", "chaos"}) {
            openStudy(lessonScenario(id));
            QVERIFY(pane().results()->complete() &&
                    window->stage().shownKeys() == std::vector<std::string>{"study"});
            QVERIFY(pane().width() == window->stage().width() && notices(&pane()).empty());
        }
        // The ends of the section's colour bar are drawn, and its sea and islands differ.
        const QImage image = pane().view().grab().toImage();
        QVERIFY(pixelsOf(image, QColor(0xfde725)) > 20 && pixelsOf(image, QColor(0x440154)) > 20);
        const ColourBar bar = *pane().plots().picture.panels[0].colourBar;
        const QImage inside = image.copy(pane().view().panels()[0].frame.toRect());
        QVERIFY(pixelsOf(inside, Theme::colour(bar, std::log10(2))) > 300 &&
                pixelsOf(inside, Theme::colour(bar, std::log10(70))) > 300);
    }

    void convergenceShowsSlopesBesideOrders() {
        open(oscillator({{"verlet", "", "0.1"}, {"rk4", "", "0.1"}}, {}), "0");
        trigger("Convergence");
        finish();
        QCOMPARE(pane().plots().legend.at(0).text, "Verlet: order 2, slope 2.00");
        QCOMPARE(pane().plots().legend.at(1).text, "RK4: order 4, slope 4.00");
        // The phase errors after a time t are t h² / 24 and t h⁴ / 120.
        const double h = 0.025;
        QVERIFY(drawnAt({std::log10(h), std::log10(6 * std::pow(h, 4) / 120), 0}, runColour(1)));
        QVERIFY(!drawnAt({std::log10(h), std::log10(6 * std::pow(h, 3) / 24), 0}, runColour(0)));
        type("points", "4", &pane());
        finish();
        QCOMPARE(members().size(), 8U);
        document().undoStack().undo();
        finish();
        QCOMPARE(members().size(), 20U);
        document().undoStack().undo();
        finish();
        QVERIFY(pane().isHidden() && find<SceneView>("Phase space").isVisible());
    }

    void workPrecisionChangesItsCostWithoutTimingAgain() {
        openStudy(oscillator({{"euler", "", "0.1"}},
                             {{"kind", "work-precision"}, {"error", "energy"}, {"points", "4"}}));
        const std::vector<double> timed = members()[1].rows[0];
        QVERIFY(timed.back() > 0 &&
                drawnAt({std::log10(timed.back()), std::log10(eulerGrowth(0.05, 6) - 1), 0}, runColour(0)));
        auto& cost = find<QComboBox>("cost", &pane());
        cost.setCurrentText("Evaluations");
        emit cost.activated(cost.currentIndex());
        finish();
        QVERIFY(members()[1].rows[0] == timed);
        QVERIFY(drawnAt({std::log10(120), std::log10(eulerGrowth(0.05, 6) - 1), 0}, runColour(0)));
    }

    void clickOnASweepOpensThatRun() {
        openStudy(stepSweep());
        const Vec3 point{0.1, std::log10(eulerGrowth(0.1, 6) - 1), 0};
        QVERIFY(drawnAt(point, runColour(0)));
        clickAt(point);
        QVERIFY(pane().isHidden() && find<SceneView>("Orbit").isVisible());
        QCOMPARE(snapshot().experiment->runs.at(0).step, 0.1);
        click("Back to the study");
        finish();
        QVERIFY(document().scenario() == stepSweep() && drawnAt(point, runColour(0)));
    }

    void heatMapColoursAndOpensItsCells() {
        Scenario scenario = stepSweep();
        scenario.study.insert({{"y", "q1"}, {"y_from", "3"}, {"y_to", "1"}, {"y_points", "3"}});
        openStudy(scenario);
        const auto decades = [](double h) { return std::log10(eulerGrowth(h, 6) - 1); };
        for (const double h : {0.05, 0.1, 0.15, 0.2}) {
            QVERIFY(drawnAt({h, 2, 0}, Theme::colour({"", decades(0.05), decades(0.2)}, decades(h))));
        }
        clickAt({0.16, 2.8, 0});
        QCOMPARE(snapshot().experiment->runs.at(0).step, 0.15);
        QCOMPARE(snapshot().experiment->system->facts().start[0], 3.0);
    }

    void readyMapOpensInTwoClicksAndIsWholeBeforeItIsDone() {
        open({}, "0");
        QMenuBar& bar = *window->menuBar();
        auto* item = window->findChild<QAction*>("Free-fall map");
        auto* menu = qobject_cast<QMenu*>(item->parent());
        // A menu ignores a click unless the pointer has moved, and Qt follows the pointer only through
        // windows.
        const auto clickThroughWindow = [](QWidget& widget, const QRect& place) {
            const QPoint point = widget.mapTo(widget.window(), place.center());
            QTest::mouseMove(widget.window()->windowHandle(), point);
            QTest::mouseClick(widget.window()->windowHandle(), Qt::LeftButton, {}, point);
        };
        clickThroughWindow(bar, bar.actionGeometry(menu->menuAction()));
        EVENTUALLY(menu->isVisible());
        clickThroughWindow(*menu, menu->actionGeometry(item));
        EVENTUALLY(pane().isVisible() && pane().results() && members().size() > 200);
        const Scene& scene = pane().plots().picture.panels.at(0);
        QVERIFY(!scene.colourBar && std::ranges::count(scene.heatMaps[0].inked, 0) == 0);
        const QImage map = pane().view().grab().toImage(), legend = pane().grab().toImage();
        for (std::size_t body = 0; body < 3; ++body) {
            QVERIFY(pixelsOf(map, runColour(body)) > 1000);
            QVERIFY(pixelsOf(legend, runColour(body)) > pixelsOf(map, runColour(body)) + 100);
        }
    }

    void zoomComputesTheRegionAndAClickPlaysAMember() {
        openStudy(smallScattering());
        QVERIFY(drawnAt({135, 5, 0}, runColour(1)));
        PlotView& view = pane().view();
        const auto rangeOf = [this](const char* key) {
            return pane().results()->study->settings().number(key);
        };
        // Three notches about the middle magnify by 1.25³.
        const QPointF middle = view.pointOf({180, 0, 0});
        QWheelEvent wheel(middle, view.mapToGlobal(middle), {}, {0, 360}, Qt::NoButton, {}, Qt::NoScrollPhase,
                          false);
        QCoreApplication::sendEvent(&view, &wheel);
        EVENTUALLY(rangeOf("y_to") != 5 && !pane().running());
        VERIFY_AT_MOST(std::abs(rangeOf("y_to") - 5 * 0.512), 0.01);
        VERIFY_AT_MOST(std::abs(rangeOf("x_from") - (180 - 135 * 0.512)), 0.5);
        QVERIFY(members().size() == 24 && view.camera().automatic());

        const double impact = rangeOf("y_to"), phase = rangeOf("x_from");
        QTest::mouseClick(&view, Qt::LeftButton, {}, pixelAt({phase + 5, impact - 0.1, 0}));
        EVENTUALLY(pane().isHidden());
        settle();
        QCOMPARE(snapshot().experiment->arguments.number("impact"), impact);
        QCOMPARE(snapshot().experiment->arguments.number("phase"), phase);
        EVENTUALLY(snapshot().playing && snapshot().t > 0);
        VERIFY_AT_MOST(snapshot().experiment->tEnd, 2500);

        click("Back to the study");
        finish();
        QCOMPARE(rangeOf("y_to"), impact);
        QTest::mouseDClick(&view, Qt::LeftButton, {}, middle.toPoint());
        finish();
        QVERIFY(document().scenario() == smallScattering());

        // A key moves the map as a drag does, and that is one step of undo.
        QTest::keyClick(&view, Qt::Key_Right);
        EVENTUALLY(rangeOf("x_from") > 45);
        document().undoStack().undo();
        finish();
        QCOMPARE(rangeOf("x_from"), 45.0);
    }

    void undecidedAndFailedCellsLookSo() {
        Scenario scenario = smallScattering();
        // The star starts at the distance 20, so one that would miss by 30 is refused.
        scenario.study["y_to"] = "30";
        scenario.study["time"] = "5";
        openStudy(scenario);
        QVERIFY(drawnAt({135, 2, 0}, Theme{}.colour({Ink::Role::Exact})) &&
                drawnAt({135, 30, 0}, Theme{}.foreground()));
        QCOMPARE(pane().plots().legend.at(3).text, "Undecided by t = 5");
        QCOMPARE(pane().plots().legend.at(4).text, "Failed");
        VERIFY_CONTAINS(notices(&pane()), "8 of 24 failed");
    }

    void failedMembersAreMarkedAndExplained() {
        Scenario scenario = stepSweep();
        scenario.runs = {{"irkgl16", "", "1"}};
        scenario.tEnd = "100";
        scenario.study["x_to"] = "50";
        scenario.study["x_points"] = "2";
        openStudy(scenario);
        VERIFY_CONTAINS(notices(&pane()), "1 of 2 failed");
        VERIFY_CONTAINS(notices(&pane()), "step = 50");
        VERIFY_CONTAINS(notices(&pane()), "converge");
        const Markers& crosses = pane().plots().picture.panels[0].markers.back();
        QVERIFY(crosses.shape == Markers::Shape::Cross && crosses.points.size() == 1 &&
                crosses.points[0].x == 50);
        QVERIFY(drawnAt(crosses.points[0], runColour(0)));
    }

    void reverseShowsHowFarEachEnds() {
        openStudy(oscillator({{"euler", "", "0.1"}, {"verlet", "", "0.1"}},
                             {{"kind", "reverse"}, {"points", "6"}}));
        // A step forward and one back multiply the state by 1 + h².
        QVERIFY(drawnAt({3, std::log10(eulerGrowth(0.1, 3) - 1), 0}, runColour(0)));
        VERIFY_AT_MOST(members().back().rows[0].back(), 1e-14);
        QVERIFY(pixelsOf(pane().view().grab().toImage(), runColour(1)) > 100);
    }

    void sectionStartsFillsAndSelectsOrbits() {
        // Two free oscillators: each orbit keeps p₂² + 2 q₂², which is at most 2 H.
        openStudy({.problem = "custom",
                   .parameters = {{"H", "(p1^2 + p2^2 + q1^2 + 2*q2^2)/2"},
                                  {"q1", "0"},
                                  {"q2", "0.1"},
                                  {"p1", "0.98^0.5"},
                                  {"p2", "0"}},
                   .runs = {{"irkgl16", "", "0.5"}},
                   .study = {{"kind", "section"}, {"indicator", "false"}}});
        const auto onEllipse = [](double size) { return Vec3{-0.6 * size / std::sqrt(2), 0.8 * size, 0}; };
        QVERIFY(drawnAt(onEllipse(1), Theme{}.foreground()) && !drawnAt(onEllipse(0.7), runColour(1)));
        clickAt({0.65, 0.9, 0});
        VERIFY_CONTAINS(notices(&pane()), "inside the outline");
        clickAt({0, -0.7, 0});
        QVERIFY(members().size() == 2 && drawnAt(onEllipse(0.7), runColour(1)));

        click("Fill");
        finish();
        QCOMPARE(members().size(), 22U);
        const std::vector<Member> before = members();
        clickAt({before[1].rows[7][3], before[1].rows[7][5], 0});
        const std::vector<double>& start = snapshot().experiment->system->facts().start;
        VERIFY_AT_MOST(std::abs(std::sqrt(2 * start[1] * start[1] + start[3] * start[3]) - 0.7), 0.01);
        QVERIFY(find<SceneView>("Orbit").isVisible() && drawnAt(onEllipse(0.7), runColour(0)));
        // The other orbits stay, also where the scenario is computed afresh.
        openStudy(Scenario(document().scenario()));
        QVERIFY(members().size() == 22 && members().back().rows.back()[3] == before.back().rows.back()[3]);

        auto& slider = find<QSlider>("energy slider");
        slider.setValue(slider.maximum());
        finish();
        QCOMPARE(pane().results()->study->settings().number("energy"), 1.0);
        QVERIFY(drawnAt(onEllipse(std::sqrt(2)), Theme{}.foreground()));
    }

    void areaFollowsTheClockToItsEnd() {
        Scenario scenario =
            oscillator({{"euler", "", "0.1"}, {"symplectic-euler", "", "0.1"}},
                       {{"kind", "area"}, {"shape", "disc"}, {"radius", "0.3"}, {"time", "4"}});
        scenario.tEnd = "1000";
        openStudy(scenario);
        QVERIFY(drawnAt({1.3, 0, 0}, runColour(0)) && drawnAt({1.3, 0, 0}, runColour(1), 1));
        QTest::keyClick(&pane().view(), Qt::Key_Space);
        EVENTUALLY(snapshot().t == 4 && !snapshot().playing);
        // Each Euler step also turns the plane by atan h.
        const double growth = eulerGrowth(0.1, 4), angle = 40 * std::atan(0.1);
        QVERIFY(drawnAt(1.3 * std::sqrt(growth) * Vec3{std::cos(angle), -std::sin(angle), 0}, runColour(0)));
        const std::vector<Scene>& panels = pane().plots().picture.panels;
        QCOMPARE(QString::fromStdString(panels[0].labels[0].text),
                 "area × " + QString::number(growth, 'f', 3));
        QCOMPARE(panels[1].labels[0].text, "area × 1.000");
        auto& chart = find<SceneView>("Chart of the areas");
        QVERIFY(
            alike(chart.grab().toImage().pixel(chart.pointOf({4, growth, 0}).toPoint()), runColour(0).rgb()));

        click("Draw");
        settle();
        PlotView& view = pane().view();
        QTest::mousePress(&view, Qt::LeftButton, {}, pixelAt({0, 0, 0}, 1));
        for (const Vec3& corner : {Vec3{1, 0, 0}, Vec3{1, -0.5, 0}, Vec3{0, -0.5, 0}}) {
            QMouseEvent move(QEvent::MouseMove, pixelAt(corner, 1), QPointF(), Qt::NoButton, Qt::LeftButton,
                             {});
            QCoreApplication::sendEvent(&view, &move);
        }
        QTest::mouseRelease(&view, Qt::LeftButton, {}, pixelAt({0, -0.5, 0}, 1));
        finish();
        VERIFY_AT_MOST(std::abs(members()[1].rows.back()[3] - 0.5), 0.02);
    }

    void cancelKeepsWhatHasArrived() {
        // The first member takes ten steps, and the last would take years.
        Scenario scenario = stepSweep();
        scenario.runs = {{"verlet", "", "0.1"}};
        scenario.study["x_from"] = "0.6";
        scenario.study["x_to"] = "1e-14";
        open(scenario, "0");
        EVENTUALLY(pane().results() && members().size() == 3);
        QVERIFY(pane().running() && find<QProgressBar>("Study progress").text() == "3 of 4");
        QVERIFY(pixelsOf(pane().view().grab().toImage(), runColour(0)) > 100);
        click("Study: cancel");
        QVERIFY(!pane().running() && members().size() == 3);
        click("Study: cancel");
        QVERIFY(pane().running());
        window->files().adopt(stepSweep(), {});
        finish();
        QVERIFY(pane().results()->complete());
        window->files().adopt(scenario, {});
        EVENTUALLY(!document().busy() && pane().results() && members().size() == 3);
        window.reset();
    }

    void refusalsAreExplainedAndSavedForLater() {
        openStudy(stepSweep());
        type("x_points", "many", &pane());
        QCOMPARE(notices(), notices(&pane()));
        VERIFY_CONTAINS(notices(), "x_points");
        QVERIFY(members().size() == 4 && window->files().saveTo(home.filePath("study.toml")));
        window->files().open(home.filePath("study.toml"));
        settle();
        VERIFY_CONTAINS(notices(&pane()), "x_points");
        type("x_points", "7", &pane());
        QVERIFY(window->files().saveTo(home.filePath("study.toml")));
        trigger("Poincaré section");
        finish();
        VERIFY_CONTAINS(notices(&pane()), "two degrees of freedom");
        openStudy(loadScenario(home.filePath("study.toml").toStdString()));
        QCOMPARE(members().size(), 7U);
    }

    void exportsMatchTheCommands() {
        openStudy(stepSweep());
        click("Study: data");
        save("Export data", "study.csv");
        click("Study: export");
        save("Export a figure or film", "study.png");
        const QString figure = home.filePath("study.png");
        QVERIFY(pixelsOf(QImage(figure), runColour(0)) > 1000);
        const Finished study = command(
            "study sweep --problem oscillator --method euler --t-end 6 --x step --x-from 0.05 --x-to 0.2 "
            "--x-points 4 --x-log false --csv -");
        QCOMPARE(contentsOf(home.filePath("study.csv")), study.out);

        const auto display = qScopeGuard([name = qgetenv("DISPLAY")] { qputenv("DISPLAY", name); });
        qunsetenv("DISPLAY");
        for (const char* name : {"again.csv", "again.svg", "again.pdf", "again.png"}) {
            QCOMPARE(
                execute(programPath, {"figure", figure, "--view", "study", "-o", home.filePath(name)}).status,
                0);
        }
        QCOMPARE(contentsOf(home.filePath("again.csv")), study.out);
        const QByteArray svg = contentsOf(home.filePath("again.svg"));
        QVERIFY(svg.contains(">Energy error<") && svg.contains(runColour(0).name().toLatin1()) &&
                !svg.contains("<image"));
        QVERIFY(contentsOf(home.filePath("again.pdf")).startsWith("%PDF"));
        QVERIFY(pixelsOf(QImage(home.filePath("again.png")), runColour(0)) > 1000);
        const Finished none =
            execute(programPath, {"figure", "--view", "study", "-o", home.filePath("none.png")});
        QVERIFY(none.status == 2 && none.err.contains("no [study]"));
    }

    void oneSceneStandsBesideTheChart() {
        open({.view = {{"layout", "phase_chart"}, {"second_chart", "none"}}}, "5");
        const auto& phase = find<SceneView>("Phase space");
        const auto& chart = find<QWidget>("Chart");
        QVERIFY(phase.isVisible() && chart.isVisible() && !find<SceneView>("Orbit").isVisible());
        QVERIFY(chart.mapToGlobal(QPoint()).x() >= phase.mapToGlobal(QPoint()).x() + phase.width());
        click("Chart: maximise");
        QVERIFY(!phase.isVisible());
        click("Chart: maximise");
        QVERIFY(phase.isVisible() && document().view().layout == "phase_chart");
    }

    void systemIsTypedOnSeveralLinesAndShownBack() {
        open({.problem = "custom"}, "0");
        typeFormula("H", "m x'^2/2\n- V\nwhere V = k x^2/2");
        choose("Kind of formula", "lagrangian");
        QCOMPARE(complaints(), "");
        QCOMPARE(find<QWidget>("Hamilton's equations").accessibleDescription(), "x' = p_x/m\np_x' = -k*x");
        VERIFY_CONTAINS(find<QLabel>("Names in the formula").text().toStdString(), "Parameters: m, k");
        QVERIFY(find<QWidget>("The formula as it was read").height() > 40);

        // Values go with the names that they belonged to.
        click("Initial values");
        type("x", "2");
        typeFormula("lagrangian", "u'^2/2 - u^4");
        QCOMPARE(complaints(), "");
        QCOMPARE(document().scenario().parameters.size(), 1U);
        click("More settings");
        type("points", "u, u^");
        VERIFY_CONTAINS(notices(), "points, column");
    }

    void exampleOpensAsOneStepOfUndo() {
        open({.problem = "custom", .parameters = {{"H", "p^2 + q^6"}}}, "0");
        const QList<QAction*> actions = find<QToolButton>("Examples").menu()->actions();
        QCOMPARE(actions.size(), 9);
        actions[3]->trigger();
        settle();
        QVERIFY(find<QPlainTextEdit>("lagrangian").toPlainText().contains("cos θ"));
        QCOMPARE(snapshot().experiment->system->facts().columns[1], "θ");
        document().undoStack().undo();
        settle();
        QCOMPARE(find<QPlainTextEdit>("H").toPlainText(), "p^2 + q^6");
    }

    void formulaMarksItsErrorAndGrowsSliders() {
        open({.problem = "custom"}, "0");
        find<QPlainTextEdit>("H").setFocus();
        const auto retype = [this](const QString& text) {
            find<QPlainTextEdit>("H").selectAll();
            QTest::keyClicks(&find<QPlainTextEdit>("H"), text);
        };
        retype("p^2/2 + @q");
        EVENTUALLY(notices().find("column 9") != std::string::npos);
        const auto marks = find<QPlainTextEdit>("H").extraSelections();
        QCOMPARE(marks.size(), 1);
        QCOMPARE(marks[0].cursor.selectionStart(), 8);
        QCOMPARE(marks[0].cursor.selectionEnd(), 9);

        // No Enter is needed.
        retype("p^2/2 + k*q^2/2");
        EVENTUALLY(!document().busy() && document().experiment()->arguments.has("k"));
        QVERIFY(complaints().empty() && find<QPlainTextEdit>("H").hasFocus());
        type("k", "10");
        auto& slider = find<QSlider>("k slider");
        slider.setValue(slider.value() / 2);
        settle();
        QCOMPARE(snapshot().experiment->arguments.number("k"), 5.0);

        // The view of q = cos(√k t) keeps up with the clock.
        type("t_end", "300");
        window->playback().seek(300);
        EVENTUALLY(snapshot().t == 300);
        auto& orbit = find<SceneView>("Orbit");
        const QPoint head = orbit.pointOf({300, std::cos(std::sqrt(5) * 300), 0}).toPoint();
        QVERIFY(orbit.rect().contains(head) && alike(orbit.grab().toImage().pixel(head), runColour(2).rgb()));
    }
};

QTEST_MAIN(StudiesWindowTest)
#include "studies_window_test.moc"
