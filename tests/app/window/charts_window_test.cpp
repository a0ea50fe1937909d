// Choosing quantities, axes and runs on the charts, with real keys and clicks.
#include <QApplication>
#include <QListWidget>
#include <QMenu>
#include <numbers>

#include "core/scenario/scenario_file.hpp"
#include "tests/app/window/window_fixture.hpp"
#include "widgets/charts/chart_view.hpp"

using namespace symplab;

class ChartsWindowTest : public testing::WindowFixture {
    Q_OBJECT

    const Chart& chart() { return find<ChartView>("Chart").data(); }

    /// Keys go to whatever has the focus in the popup.
    static void press(const QString& text, Qt::Key last = Qt::Key_Return) {
        for (const QChar letter : text) {
            QTest::keyClicks(QApplication::activePopupWidget()->focusWidget(), QString(letter));
        }
        QTest::keyClick(QApplication::activePopupWidget()->focusWidget(), last);
        QCoreApplication::sendPostedEvents(nullptr, QEvent::DeferredDelete);
    }

    void chooseFromMenu(QWidget& view, const QString& item) {
        QTest::mouseClick(&view, Qt::RightButton);
        auto& menu = find<QMenu>("View menu");
        const QList<QAction*> actions = menu.actions();
        const auto action = std::ranges::find(actions, item, &QAction::text);
        QVERIFY(action != actions.end());
        menu.setActiveAction(*action);
        press("");
    }

    void reopen() {
        open(parseScenario(scenarioText(keptScenario(*document().experiment(), document().view()))), "10");
    }

private slots:
    void cleanup() { window.reset(); }

    void searchFindsAQuantity() {
        open({.problem = "oscillator",
              .tEnd = "10",
              .runs = {{"euler", "", "0.1"}, {"implicit-euler", "", "0.1"}}},
             "10");
        click("Chart: more");
        press("energy chan");
        EVENTUALLY(chart().value.label == "Relative energy change" && !snapshot().seeking &&
                   chart().series.at(1).points.back().t == 10);
        QVERIFY(std::abs(chart().series[0].points.back().value - (std::pow(1.01, 100) - 1)) < 1e-12);
        QVERIFY(std::abs(chart().series[1].points.back().value - (std::pow(1.01, -100) - 1)) < 1e-12);
        QVERIFY(!chart().value.logarithmic);
    }

    void ownFormulaIsCheckedChartedAndSaved() {
        open({.parameters = {{"e", "0.28"}}, .tEnd = "10", .runs = {{"irkgl16"}}}, "10");
        click("Chart: more");
        press("nothing of the kind");
        press("q1*p2 - q2*pp1");
        VERIFY_CONTAINS(notices(), "column 12: unknown observable 'pp1'; did you mean 'p1'");
        find<QLineEdit>("Formula").selectAll();
        press("q1*p2 - q2*p1");
        settle();
        reopen();
        EVENTUALLY(chart().value.label == "f" && chart().series.at(0).points.size() > 5);
        QVERIFY(std::abs(chart().series[0].points.back().value - 0.96) < 1e-13);
    }

    void severalBodiesShareAChart() {
        open({.problem = "solar-system", .tEnd = "1e4", .runs = {{"irkgl16"}}}, "1e4");
        click("Chart: more");
        QTest::keyClicks(&find<QLineEdit>("Search the quantities"), "inclin");
        auto& list = find<QListWidget>("List of quantities");
        list.clearSelection();
        for (const char* name : {"Saturn", "Pluto"}) {
            const QListWidgetItem* item =
                list.findItems(QString("Inclination, %1 (°)").arg(name), Qt::MatchExactly).at(0);
            QTest::mouseClick(list.viewport(), Qt::LeftButton, Qt::ControlModifier,
                              list.visualItemRect(item).center());
        }
        click("Show");
        EVENTUALLY(chart().series.size() == 2 && chart().series[1].channel == "Pluto");
        QCOMPARE(chart().time.label, "t (years)");
    }

    void secondChartTakesAnotherQuantityAndForgetsItsLimits() {
        open({.tEnd = "10", .view = {{"second_chart", "energy"}, {"second_y_scale", "linear"}}}, "10");
        click("Second chart: more");
        press("step");
        EVENTUALLY(find<ChartView>("Second chart").data().value.label.starts_with("Step"));
        QVERIFY(document().view().secondAxis == ValueAxis{});
        choose("Problem", "pendulum");
        QCOMPARE(snapshot().experiment->problem->name, "pendulum");
    }

    void limitsAreTypedAndSaved() {
        open({.tEnd = "10"}, "10");
        chooseFromMenu(*find<ChartView>("Chart").viewport(), "Limits…");
        type("y_from", "-1e-3");
        VERIFY_CONTAINS(notices(), "above 0");
        QTest::keyClick(&find<QComboBox>("y_scale"), Qt::Key_Up);
        type("y_from", "-1e-3");
        type("y_to", "0,025");
        type("x_to", "2*pi");
        press("", Qt::Key_Escape);
        reopen();
        EVENTUALLY(!chart().value.logarithmic && chart().value.start == -1e-3 && chart().value.end == 0.025);
        QCOMPARE(chart().time.end, 2 * std::numbers::pi);
    }

    void legendHidesARunAndTheRangeFitsTheRest() {
        open({.tEnd = "10"}, "10");
        EVENTUALLY(chart().series.size() == 3 && chart().value.start < 1e-15);
        const auto clickRun = [&](std::size_t run) {
            for (QWidget* child : window->stage().findChildren<QWidget*>(Qt::FindDirectChildrenOnly)) {
                if (auto* legend = dynamic_cast<LegendStrip*>(child)) {
                    QTest::mouseClick(legend, Qt::LeftButton, {}, legend->boxOf(run).center().toPoint());
                }
            }
        };
        clickRun(2);
        EVENTUALLY(chart().series.size() == 2 && chart().value.start > 1e-10);
        click("Remove", card(1));
        settle();
        reopen();
        EVENTUALLY(chart().series.size() == 1 && chart().series[0].run == 0);
        const std::vector<LegendKey> keys = window->stage().figure({"energy"}).legend;
        QCOMPARE(std::ranges::count_if(keys, [](const LegendKey& key) { return key.run.has_value(); }), 1);
        clickRun(1);
        EVENTUALLY(chart().series.size() == 2);
    }

    void phaseViewTakesAnyQuantity() {
        open({.problem = "toda", .tEnd = "10", .runs = {{"rk4"}}}, "10");
        auto& view = find<SceneView>("Phase space");
        QTest::mousePress(&view, Qt::RightButton, {}, {20, 20});
        QTest::mouseRelease(&view, Qt::RightButton, {}, {80, 60});
        QVERIFY(QApplication::activePopupWidget() == nullptr);
        chooseFromMenu(view, "Quantity up…");
        press("eigenvalue_4");
        EVENTUALLY(window->playback().phase().panels.at(0).axisLabels[1].starts_with("Eigenvalue") &&
                   !snapshot().seeking);
        QVERIFY(std::abs(window->playback().phase().panels[0].curves.at(0).points.back().y - std::sqrt(5.0)) <
                1e-2);
    }
};

QTEST_MAIN(ChartsWindowTest)
#include "charts_window_test.moc"
