// What a new user meets: the openings, the choice of a method, advice, a small screen and the keyboard.
#include <QCheckBox>
#include <QMenu>
#include <QRegularExpression>
#include <set>

#include "core/catalog/catalog.hpp"
#include "core/course/advice.hpp"
#include "core/course/openings.hpp"
#include "tests/app/window/clipping.hpp"
#include "tests/app/window/window_fixture.hpp"
#include "widgets/charts/chart_view.hpp"
#include "widgets/panels/run_table.hpp"

using namespace symplab;
using namespace symplab::testing;

namespace {

RunReport reportOf(const Experiment& experiment, std::size_t run, double until) {
    Scenario scenario = experiment.scenario;
    scenario.runs = {scenario.runs[run]};
    scenario.tEnd = numberText(until);
    return runOf(*prepare(scenario));
}

/// The error that the opening's charts compare: of the eigenvalues in a matrix flow, and else of the energy.
ErrorFigure telling(const RunReport& report) {
    const auto spectrum = std::ranges::find(report.errors, "spectrum", &ErrorFigure::key);
    return spectrum != report.errors.end() ? *spectrum : report.errors[0];
}

bool preserves(const RunPlan& plan) {
    return plan.method->properties.symplectic || plan.method->properties.energyConserving;
}

bool takesInput(const QWidget* widget) {
    const bool part = qobject_cast<const QScrollBar*>(widget) != nullptr ||
                      qobject_cast<const QHeaderView*>(widget) != nullptr ||
                      widget->inherits("QTableCornerButton");
    return !part && (qobject_cast<const QAbstractButton*>(widget) != nullptr ||
                     qobject_cast<const QComboBox*>(widget) != nullptr ||
                     qobject_cast<const QLineEdit*>(widget) != nullptr ||
                     qobject_cast<const QAbstractSlider*>(widget) != nullptr ||
                     qobject_cast<const QTabBar*>(widget) != nullptr ||
                     dynamic_cast<const SceneView*>(widget) != nullptr ||
                     (qobject_cast<const QAbstractScrollArea*>(widget) != nullptr &&
                      qobject_cast<const QScrollArea*>(widget) == nullptr));
}

} // namespace

class FirstUseTest : public WindowFixture {
    Q_OBJECT

    /// Shows a scenario paused, and waits for the panels that are refreshed only a few times a second.
    void show(Scenario scenario) {
        scenario.view.try_emplace("time", "0");
        window->files().adopt(scenario, {});
        settle();
        QTest::qWait(300);
    }

    void openSmall() {
        open(openingOf(), "0");
        window->resize(1280, 720);
        window->messages().hide();
    }

    QStringList flaws(const std::string& name) {
        QStringList found = clippedText(*window);
        if (window->size() != QSize(1280, 720)) {
            found.append("the window has grown");
        }
        for (const QWidget* child : window->findChildren<QWidget*>()) {
            const auto* chart = dynamic_cast<const ChartView*>(child);
            if (chart != nullptr && chart->isVisible() &&
                std::min(chart->frame().width(), chart->frame().height()) < 160) {
                found.append(
                    QString("a chart has %1 x %2").arg(chart->frame().width()).arg(chart->frame().height()));
            }
        }
        return found.replaceInStrings(QRegularExpression("^"), QString::fromStdString(name + ": "));
    }

    QStringList itemsOf(const QComboBox& combo, int role = Qt::DisplayRole) {
        QStringList items;
        for (int row = 0; row < combo.count(); ++row) {
            items.append(combo.itemData(row, role).toString());
        }
        return items;
    }

private slots:
    void cleanup() { window.reset(); }

    void rk4SpiralsAwayWithinTenSeconds() {
        for (const char* problem : {"kepler", "pendulum", "henon-heiles", "solar-system"}) {
            const auto experiment = prepare(openingOf(problem), Audience::Window);
            QVERIFY(experiment->runs[0].method->name == "rk4" &&
                    experiment->runs[1].method->name == "verlet");
            const double pace = readViewSettings(experiment->scenario).pace;
            const double t = 10 * (pace > 0 ? pace : experiment->system->facts().defaults.pace);
            const RunReport rk4 = reportOf(*experiment, 0, t), verlet = reportOf(*experiment, 1, t);
            VERIFY_AT_MOST(5 * verlet.errors[0].max, rk4.errors[0].last);
            // Verlet needs one evaluation to start.
            QVERIFY2(verlet.evaluations <= rk4.evaluations + 1, problem);
            VERIFY_AT_MOST(reportOf(*experiment, 1, experiment->tEnd).errors[0].max,
                           1.2 * verlet.errors[0].max);
            if (experiment->problem->name == "kepler") {
                // The semi-major axis, by the vis-viva equation, has shrunk by a sixth.
                const std::vector<double>& y = rk4.state;
                VERIFY_AT_MOST(1 / (2 / std::hypot(y[0], y[1]) - y[2] * y[2] - y[3] * y[3]), 5.0 / 6);
            }
        }
    }

    void noOpeningArguesAgainstItsSubject() {
        int compared = 0;
        for (const ProblemInfo& problem : problems()) {
            Scenario scenario = openingOf(problem.name);
            if (problem.name == "sphere-flow") {
                scenario.parameters["n"] = "16"; // for the test's time
            }
            const auto experiment = prepare(scenario, Audience::Window);
            experiment->requireAllRuns();
            double drifted = HUGE_VAL, kept = 0;
            for (std::size_t run = 0;
                 run < experiment->runs.size() && !std::ranges::all_of(experiment->runs, preserves); ++run) {
                const ErrorFigure error = telling(reportOf(*experiment, run, experiment->tEnd));
                kept = preserves(experiment->runs[run]) ? std::max(kept, error.max) : kept;
                drifted = preserves(experiment->runs[run]) ? drifted : std::min(drifted, error.last);
            }
            compared += kept > 0 ? 1 : 0;
            QVERIFY2(
                drifted >= 5 * kept,
                qPrintable(QString("%1: %2 against %3").arg(problem.name.c_str()).arg(drifted).arg(kept)));
        }
        QCOMPARE(compared, 14);
    }

    void aProblemComesWithItsOpeningAndAStudyWithItsOwnTime() {
        open({.problem = "pendulum"}, "0");
        choose("Problem", "kepler");
        QVERIFY(document().scenario().runs == openingOf("kepler").runs);
        QCOMPARE(document().view().chart, "energy_change");
        window->resize(1100, 720);
        window->findChild<QAction*>("Sweep")->trigger();
        settle();
        QCOMPARE(document().scenario().tEnd, "");
        auto& measure = find<QComboBox>("measure");
        EVENTUALLY(measure.isVisible() && measure.currentText() == "Relative energy error");
        QVERIFY(!itemsOf(measure).join(' ').contains('_'));
    }

    void everyChoiceHasATitle() {
        std::vector<Parameter> records;
        for (const ProblemInfo& problem : problems()) {
            std::ranges::copy(problem.parameters, std::back_inserter(records));
        }
        for (const MethodInfo& method : methods()) {
            QVERIFY2(!method.family.empty() && !method.purpose.empty(), method.name.c_str());
            std::ranges::copy(runOptions(method), std::back_inserter(records));
        }
        for (const Parameter& record : records) {
            QVERIFY2(record.titles.size() == record.choices.size(), record.key.c_str());
        }
    }

    void methodsAreListedByFamily() {
        open(openingOf(), "0");
        const auto& list = find<QComboBox>("Method", card(1));
        QString heading;
        std::size_t listed = 0;
        for (int row = 0; row < list.count(); ++row) {
            if (list.itemData(row).isNull()) {
                heading = list.itemText(row);
                QCOMPARE(itemsOf(list).count(heading), 1);
                continue;
            }
            const MethodInfo& method = findMethod(list.itemData(row).toString().toStdString());
            QCOMPARE(heading.toStdString(), method.family);
            QCOMPARE(list.itemData(row, Qt::AccessibleDescriptionRole).toString().toStdString(),
                     method.purpose);
            ++listed;
        }
        QCOMPARE(listed, methods().size());
    }

    void everyOrderOfTheFirstScreenIsAChoice() {
        Scenario scenario = openingOf();
        scenario.runs[1].label = "Mine";
        scenario.runs[1].width = "2";
        open(scenario, "0");
        for (const auto& [run, order, method] :
             {std::tuple{1, "1", "euler"}, {2, "6", "composition"}, {3, "8", "gauss"}}) {
            QVERIFY(find<QComboBox>("Order", card(run)).isEnabled());
            const auto index = static_cast<std::size_t>(run - 1);
            const RunPlan before = document().experiment()->runs[index];
            choose("Order", order, card(run));
            const RunPlan& after = document().experiment()->runs[index];
            QCOMPARE(after.method->name, method);
            QCOMPARE(after.order, std::stoi(order));
            QVERIFY(after.step == before.step &&
                    after.stepper->traits().adaptive == before.stepper->traits().adaptive);
        }
        choose("Method", "gauss", card(2));
        QVERIFY(document().runs()[1].label == "Mine" && document().runs()[1].width == "2");
    }

    void adaptiveIsASwitchInSight() {
        open(openingOf(), "0");
        auto& box = find<QCheckBox>("Adaptive", card(3));
        QVERIFY(box.isVisible() && box.isChecked() && !find<QCheckBox>("Adaptive", card(2)).isVisible());
        for (const bool on : {false, true}) {
            box.click();
            settle();
            QCOMPARE(document().experiment()->runs[2].stepper->traits().adaptive, on);
        }
    }

    void aWarningsButtonMendsTheRun() {
        open({.parameters = {{"e", "0.99"}}, .tEnd = "7", .runs = {{"verlet", "", "0.01"}}}, "7");
        EVENTUALLY(complaints().find("does not resolve") != std::string::npos);
        QVERIFY(complaints().find("adaptive=") == std::string::npos);
        click("Halve the step");
        settle();
        QCOMPARE(document().experiment()->runs[0].step, 0.005);
        QTest::qWait(300);
        click("Use adaptive IRKGL16");
        settle();
        EVENTUALLY(complaints().empty());
        VERIFY_AT_MOST(snapshot().runs[0].report.errors[0].max, 1e-11);
    }

    void aLostOrbitHasAButtonToo() {
        // Euler's steps are short enough, but each multiplies the energy by 1 + h²: by 1.43 in all.
        open({.problem = "oscillator", .tEnd = "12", .runs = {{"euler", "", "0.03"}}}, "12");
        EVENTUALLY(complaints().find("lost the true orbit") != std::string::npos);
        QVERIFY(complaints().find("does not resolve") == std::string::npos);
        click("Halve the step");
        settle();
        QCOMPARE(document().experiment()->runs[0].step, 0.015);
        EVENTUALLY(complaints().empty());
    }

    void theTableOfRunsShowsNoTex() {
        open({.tEnd = "1", .runs = {{.method = "verlet", .label = R"($\omega^2$ for $5)"}}}, "1");
        EVENTUALLY(find<RunTable>("Table of runs").item(0, RunTable::Run)->text() == "ω² for $5");
    }

    void allAdviceOfTheCoreBecomesEdits() {
        const std::pair<Scenario, QStringList> cases[] = {
            {{.problem = "oscillator", .tEnd = "200", .runs = {{"irkgl16", "", "50"}}},
             {"Use the step", "Solver: Deferred correction"}},
            {{.problem = "solar-system", .tEnd = "1e4", .runs = {{"wisdom-holman", "", "2000"}}},
             {"Use the step", "Use adaptive IRKGL16"}},
            {{.problem = "double-pendulum", .tEnd = "1", .runs = {{"verlet"}}}, {"Use Gauss-Legendre"}}};
        for (const auto& [scenario, titles] : cases) {
            const auto experiment = prepare(scenario);
            const RunReport report = experiment->runs[0].refusal
                                         ? RunReport{.message = experiment->runs[0].refusal->what()}
                                         : runOf(*experiment);
            const Advice advice =
                adviceOn(report.message.empty() ? report.warnings.at(0) : report.message, *experiment, 0);
            QVERIFY2(
                advice.text.find("try") == std::string::npos && std::ssize(advice.remedies) == titles.size(),
                advice.text.c_str());
            for (std::size_t i = 0; i < advice.remedies.size(); ++i) {
                VERIFY_CONTAINS(advice.remedies[i].title, titles[static_cast<qsizetype>(i)].toStdString());
                Scenario mended = scenario;
                mended.runs = {advice.remedies[i].run};
                QCOMPARE(runOf(*prepare(mended)).status, Status::Ok);
            }
        }
        QCOMPARE(inWords("adaptive=true needs precision=double", findMethod("gauss")),
                 "Adaptive on needs Precision “Double”");
    }

    void clippingIsNoticed() {
        openSmall();
        find<QAbstractButton>("Nudge").setFixedWidth(20);
        find<QComboBox>("Problem").setFixedWidth(60);
        find<QLabel>("Clock").setFixedWidth(10);
        EVENTUALLY(clippedText(*window).size() == 3);
    }

    void nothingIsClippedOnASmallScreen() {
        openSmall();
        show([] {
            Scenario ended = openingOf();
            ended.view["time"] = ended.tEnd;
            return ended;
        }());
        // All three cards are in sight, also once RK4's has its warning.
        QVERIFY(!complaints().empty());
        QCOMPARE(static_cast<QScrollArea&>(window->sidePanel()).verticalScrollBar()->maximum(), 0);
        QStringList found = flaws("the first screen");
        for (const Lesson& lesson : Course::all()) {
            show(lessonScenario(lesson.id));
            found += flaws(lesson.id);
        }
        QVERIFY2(found.isEmpty(), qPrintable("\n" + found.join('\n')));
    }

    void noProblemOrStudyIsClipped() {
        openSmall();
        QStringList found;
        for (const ProblemInfo& problem : problems()) {
            show(openingOf(problem.name));
            found += flaws(problem.name);
        }
        for (const StudyInfo& study : studies()) {
            show({.problem = study.name == "area" ? "pendulum" : "kepler", .study = newStudy(study.name)});
            QVERIFY2(find<QWidget>("Study settings").isVisible(), study.name.c_str());
            found += flaws(study.name);
        }
        QVERIFY2(found.isEmpty(), qPrintable("\n" + found.join('\n')));
    }

    void controlsWithoutRoomAreInAMenu() {
        open({.notes = "Some", .problem = "three-body"}, "0");
        window->resize(1100, 720);
        EVENTUALLY(!find<QWidget>("Drag bodies").isVisible());
        click("Orbit: other controls");
        auto& menu = find<QMenu>("Other controls");
        const QList<QAction*> items = menu.actions();
        const auto item = std::ranges::find(items, "Drag bodies", &QAction::text);
        QVERIFY(item != items.end());
        (*item)->trigger();
        menu.close();
        QVERIFY(find<QAbstractButton>("Drag bodies").isChecked());
        window->resize(2000, 720);
        EVENTUALLY(find<QWidget>("Drag bodies").isVisible() &&
                   !find<QWidget>("Orbit: other controls").isVisible());
    }

    void tabReachesEveryControlAndEachHasAName() {
        open();
        QStringList found;
        for (const Scenario& scenario :
             {openingOf(),
              Scenario{.notes = "Some", .problem = "custom", .runs = {{"hbvm"}}, .study = {{"kind", "area"}}},
              Scenario{.problem = "three-body", .runs = {{"verlet", "", "0.1"}}, .view = {{"time", "5"}}},
              Scenario{.problem = "solar-system", .runs = {{"saba"}}, .study = {{"kind", "sweep"}}},
              Scenario{
                  .problem = "henon-heiles", .view = {{"layout", "all"}}, .study = {{"kind", "section"}}}}) {
            show(scenario);
            for (const char* name : {"Options", "Initial values", "More settings", "Edit the bodies"}) {
                if (auto& button = find<QAbstractButton>(name); button.isVisible() && !button.isChecked()) {
                    button.click();
                }
            }
            QCoreApplication::processEvents();
            window->focusViews();
            std::set<const QWidget*> reached;
            for (int press = 0; press < 200; ++press) {
                QTest::keyClick(window->focusWidget(), Qt::Key_Tab);
                reached.insert(window->focusWidget());
            }
            for (QWidget* control : window->findChildren<QWidget*>()) {
                if (!control->isVisible() || !control->isEnabled() || !takesInput(control)) {
                    continue;
                }
                const QString what = QString("%1: %2 '%3' ")
                                         .arg(scenario.problem.c_str(), control->metaObject()->className(),
                                              control->objectName());
                if (!reached.contains(control)) {
                    found.append(what + "is not reached");
                }
                if (control->accessibleName().isEmpty()) {
                    found.append(what + "has no name");
                }
            }
        }
        QVERIFY2(found.isEmpty(), qPrintable("\n" + found.join('\n')));
    }
};

QTEST_MAIN(FirstUseTest)
#include "first_use_test.moc"
