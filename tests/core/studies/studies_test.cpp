#include <QTest>
#include <algorithm>
#include <cmath>
#include <numbers>

#include "core/scenario/scenario_file.hpp"
#include "core/studies/convergence.hpp"
#include "core/studies/section.hpp"
#include "tests/support/experiments.hpp"

using namespace symplab;
using namespace symplab::testing;
using std::numbers::pi;

namespace {

const StopFlag never = false;

struct Done {
    std::unique_ptr<Study> study;
    std::vector<Member> members;

    explicit Done(const Scenario& scenario, std::size_t threads = 0)
        : study(makeStudy(prepare(scenario))),
          members(runStudy(*study, 0, study->size(), never, {}, threads)) {}

    double last(std::size_t member, const char* column) const {
        return members.at(member).rows.back().at(study->column(column));
    }
};

} // namespace

class StudiesTest : public QObject {
    Q_OBJECT

private slots:
    void slopesAreTheOrders() {
        for (const char* problem : {"kepler", "pendulum"}) {
            const Done done({.problem = problem,
                             .runs = {{"euler"}, {"verlet"}, {"rk4"}, {"gauss", "6"}, {"composition", "8"}},
                             .study = {{"kind", "convergence"}, {"time", "4"}}});
            for (std::size_t i = 0; i < 5; ++i) {
                const auto fit = dynamic_cast<ConvergenceStudy&>(*done.study).fit(done.members, i);
                QVERIFY2(fit, done.study->series()[i].label.c_str());
                VERIFY_AT_MOST(std::abs(fit->slope - done.study->series()[i].order), 0.4);
            }
        }
        // Over several swings, so that the largest error is met whatever the step.
        const Done quad({.problem = "pendulum",
                         .runs = {{"irkgl16", "", "0.25", {{"precision", "quad"}}}},
                         .study = {{"kind", "convergence"}, {"time", "20"}}});
        VERIFY_AT_MOST(
            std::abs(dynamic_cast<ConvergenceStudy&>(*quad.study).fit(quad.members, 0)->slope - 16), 0.3);
    }

    void workPrecisionHasSimdOnAndOff() {
        const Done done({.runs = {{"gauss", "8", "0.1"}, {"dopri5"}},
                         .study = {{"kind", "work-precision"}, {"time", "5"}, {"points", "4"}}});
        QCOMPARE(done.members.size(), 12U);
        QVERIFY(done.last(0, "simd") == 1 && done.last(8, "simd") == 0);
        VERIFY_AT_MOST(std::abs(done.last(0, "error") / done.last(8, "error") - 1), 1e-3);
        QVERIFY(done.last(7, "error") < done.last(4, "error") / 10 &&
                done.last(7, "evaluations") > done.last(4, "evaluations"));
    }

    void areasFollowTheirKnownFactors() {
        const Done linear(
            {.problem = "oscillator",
             .tEnd = "2",
             .runs = {{"euler", "", "0.1"}, {"implicit-euler", "", "0.1"}, {"symplectic-euler", "", "0.1"}},
             .study = {{"kind", "area"}, {"outline", "0 0; 2 0; 0 1"}}});
        QCOMPARE(linear.members[0].rows[0][3], 1.0);
        VERIFY_AT_MOST(std::abs(linear.last(0, "ratio") - std::pow(1.01, 20)), 1e-12);
        VERIFY_AT_MOST(std::abs(linear.last(1, "ratio") - std::pow(1.01, -20)), 1e-12);
        VERIFY_AT_MOST(std::abs(linear.last(2, "ratio") - 1), 1e-12);
        const Done cat({.problem = "pendulum",
                        .tEnd = "12",
                        .runs = {{"verlet", "", "0.5"}},
                        .study = {{"kind", "area"}}});
        VERIFY_AT_MOST(std::abs(cat.last(0, "ratio") - 1), 1e-5);
        QVERIFY(cat.members[0].shapes.back()[0].size() > 100);
    }

    void sectionPointsLieOnThePlaneAndTheEnergySurface() {
        // The steps suit the whole region, whose other orbits are faster than the problem's own.
        for (const auto& [problem, step, adaptive] : {std::tuple("henon-heiles", "0.5", "false"),
                                                      {"double-pendulum", "0.005", "false"},
                                                      {"kepler", "0.2", "true"},
                                                      {"schwarzschild", "1", "false"}}) {
            const Done done({.problem = problem,
                             .runs = {{"irkgl16", "", step, {{"adaptive", adaptive}}}},
                             .study = {{"kind", "section"}, {"orbits", "3"}, {"crossings", "20"}}});
            const System& system = *done.study->experiment().system;
            const Arguments& settings = done.study->settings();
            QCOMPARE(done.members.size(), 4U);
            QCOMPARE(done.members[0].rows.size(), 20U);
            for (const Member& member : done.members) {
                for (const std::vector<double>& row : member.rows) {
                    std::vector<double> y = system.facts().start;
                    const std::vector<double> low(y.size(), 0.0);
                    system.fromColumns(&row[2], y.data());
                    VERIFY_AT_MOST(std::abs(std::remainder(row[done.study->column(settings.text("plane"))] -
                                                               settings.number("level"),
                                                           2 * pi)),
                                   1e-13);
                    VERIFY_AT_MOST(
                        std::abs(system.energy(y.data(), low.data()) / settings.number("energy") - 1), 1e-11);
                }
            }
        }
    }

    void sectionsCrossEitherWay() {
        // A Kepler orbit of period 2 pi starts at periapsis. It falls through q2 = 0 at each apoapsis, where
        // q1 = -1.6, and rises through it at each periapsis, where q1 = 0.4.
        for (const auto& [direction, time, halves] : {std::tuple("up", "13", std::vector{2, 4}),
                                                      {"down", "13", {1, 3}},
                                                      {"both", "13", {1, 2, 3, 4}},
                                                      {"down", "-13", {-1, -3}}}) {
            const Done done({.runs = {{"irkgl16", "", "0.05"}},
                             .study = {{"kind", "section"},
                                       {"plane", "q2"},
                                       {"direction", direction},
                                       {"time", time},
                                       {"starts", "0.5 0"}}});
            const auto& rows = done.members[0].rows;
            QCOMPARE(rows.size(), halves.size());
            for (std::size_t i = 0; i < rows.size(); ++i) {
                VERIFY_AT_MOST(std::abs(rows[i][1] - halves[i] * pi), 1e-11);
                VERIFY_AT_MOST(std::abs(rows[i][2] - (halves[i] % 2 == 0 ? 0.4 : -1.6)), 1e-11);
            }
            // An orbit that is started on the plane comes back to its own point after one period.
            VERIFY_AT_MOST(std::abs(done.last(1, "q1") - 0.5), 1e-11);
        }
    }

    void aPlaneThroughTheStartOrNeverMet() {
        const Done through({.tEnd = "4*pi + 0.01",
                            .runs = {{"irkgl16", "", "0.11"}},
                            .study = {{"kind", "section"}, {"plane", "q2"}}});
        QCOMPARE(through.members[0].rows.size(), 2U);
        VERIFY_AT_MOST(std::abs(through.members[0].rows[0][1] - 2 * pi), 1e-12);
        for (const char* level : {"1.5", "50"}) {
            const Done missed({.tEnd = "30",
                               .runs = {{"irkgl16"}},
                               .study = {{"kind", "section"}, {"plane", "q2"}, {"level", level}}});
            QVERIFY(missed.members[0].rows.empty() && !missed.members[0].failed());
            VERIFY_CONTAINS(missed.members[0].message, "no crossings up to t = 30");
        }
    }

    /// Hénon and Heiles's figure 5: at H = 1/8 an island surrounds (0.3, 0), and (-0.15, 0) is in the sea.
    void theIndicatorTellsOrderFromChaos() {
        const Done done(
            {.problem = "henon-heiles",
             .runs = {{"irkgl16"}},
             .study = {{"kind", "section"}, {"energy", "1/8"}, {"starts", "0.25 0; -0.15 0; 0 5"}}});
        VERIFY_AT_MOST(done.last(0, "megno"), 2.5);
        QVERIFY(done.last(1, "megno") > 15 && done.last(1, "lyapunov") > 5 * done.last(0, "lyapunov"));
        QVERIFY(done.members[2].refused);
        // The region reaches |p2| = sqrt(2 H).
        const SectionPlane& plane = *dynamic_cast<SectionStudy&>(*done.study).plane();
        QVERIFY(plane.high().y >= 0.5 && plane.high().y < 0.56);
    }

    void sweepsMarkFailuresAndGoOn() {
        const Scenario scenario{.tEnd = "7",
                                .runs = {{"irkgl16"}},
                                .study = {{"kind", "sweep"},
                                          {"x", "e"},
                                          {"x_from", "-0.3"},
                                          {"x_to", "0.6"},
                                          {"x_points", "4"},
                                          {"measure", "closest_approach"}}};
        const Done done(scenario);
        QVERIFY(done.members[0].refused && std::isnan(done.last(0, "closest_approach")));
        VERIFY_AT_MOST(std::abs(done.last(2, "closest_approach") - 0.7), 1e-13);
        QCOMPARE(done.study->scenarioOf(2).parameters.at("e"), "0.3");
    }

    void resultsDoNotDependOnThreadsOrShards() {
        const Scenario scenario{.problem = "three-body",
                                .tEnd = "3",
                                .runs = {{"irkgl16"}},
                                .study = {{"kind", "sweep"},
                                          {"x", "x1"},
                                          {"y", "step"},
                                          {"y_to", "0.5"},
                                          {"x_points", "5"},
                                          {"y_points", "3"}}};
        const Done one(scenario, 1), many(parseScenario(scenarioText(completed(*prepare(scenario)))), 4);
        const std::vector<Member> shard = runStudy(*one.study, 7, 12, never);
        for (std::size_t i = 0; i < 15; ++i) {
            QVERIFY(one.members[i].failed() || one.members[i].rows == many.members[i].rows);
        }
        QVERIFY(!shard[1].failed() && shard[1].rows == one.members[8].rows);
    }

    void symmetricMethodsComeBack() {
        const Done done({.tEnd = "10",
                         .runs = {{"verlet", "", "0.01"},
                                  {"gauss", "4", "0.2", {{"adaptive", "true"}}},
                                  {"rk4", "", "0.05"},
                                  {"dopri5"}},
                         .study = {{"kind", "reverse"}, {"points", "2"}}});
        VERIFY_AT_MOST(done.last(1, "distance"), 1e-11);
        VERIFY_AT_MOST(done.last(3, "distance"), 1e-11);
        QVERIFY(done.last(5, "distance") > 1e-5 && done.last(7, "distance") > 1e-10 &&
                done.last(7, "distance") < 1e-4);
    }
};

QTEST_APPLESS_MAIN(StudiesTest)
#include "studies_test.moc"
