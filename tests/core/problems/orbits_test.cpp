// The problems' orbits against closed forms and published or independently computed states.
#include <QTest>
#include <cmath>
#include <numbers>

#include "core/problems/gravity/three_body_data.hpp"
#include "tests/support/experiments.hpp"
#include "tests/support/reference_states.hpp"

using namespace symplab;
using namespace symplab::testing;
using std::numbers::pi;

namespace {

RunReport runBodies(const std::vector<Body>& bodies, const RunSpec& run, const char* tEnd,
                    const Settings& settings = {}) {
    const auto experiment =
        prepare({.problem = "nbody", .parameters = settings, .bodies = bodies, .tEnd = tEnd, .runs = {run}});
    experiment->requireAllRuns();
    return runOf(*experiment);
}

Vec3 positionOf(const RunReport& report, std::size_t body) {
    return {report.state[3 * body], report.state[3 * body + 1], report.state[3 * body + 2]};
}

} // namespace

class OrbitsTest : public QObject {
    Q_OBJECT

private slots:
    void keplerSolutionSolvesKeplersEquation() {
        for (const double e : {0.0, 0.3, 0.9, 0.999, 1.5, 40.0}) {
            const auto experiment = experimentOf("kepler", {{"e", numberText(e)}}, {"rk4"});
            const double a = e < 1 ? 1 : 1 / (e - 1), b = a * std::sqrt(std::abs(1 - e * e));
            for (const double u : {0.001, 0.5, -2.0, 3.1, 9.0}) {
                const double t = std::pow(a, 1.5) * (e < 1 ? u - e * std::sin(u) : e * std::sinh(u) - u);
                const std::vector<double> expected{e < 1 ? std::cos(u) - e : a * (e - std::cosh(u)),
                                                   b * (e < 1 ? std::sin(u) : std::sinh(u))};
                std::vector<double> y(4);
                experiment->system->measures().exact(t, y.data());
                VERIFY_AT_MOST(distance(expected, y),
                               (e == 0.999 ? 1e-11 : 1e-13) * (1 + std::abs(expected[1])));
            }
        }
    }

    void everyPeriapsisAtTheEncounterDistanceIsListed() {
        const RunReport report =
            runOf("kepler", {{"e", "0.9"}}, {"irkgl16", "", "", {{"adaptive", "true"}}}, "41*pi");
        QCOMPARE(report.encounters.size(), 20U);
    }

    void circleAndParabola() {
        const RunReport circle =
            runOf("kepler", {{"e", "0"}, {"encounter_distance", "5"}}, {"irkgl16"}, "20");
        VERIFY_AT_MOST(distance({std::cos(20.0), std::sin(20.0)}, circle.state), 1e-13);
        QVERIFY(circle.encounters.empty());
        const RunReport parabola = runOf("kepler", {{"e", "1"}, {"periapsis", "2"}}, {"irkgl16"}, "16/3");
        VERIFY_AT_MOST(distance({0, 4}, parabola.state), 1e-14);
        QVERIFY(!parabola.errors[0].relative);
        VERIFY_AT_MOST(parabola.errors[2].max, 1e-14);
    }

    void meetsTheReferenceStates() {
        for (const ReferenceState& reference : referenceStates()) {
            const RunReport report =
                runOf(reference.problem, {{"preset", reference.preset}}, {"irkgl16"}, reference.t);
            // Seen from the first body, a moving barycentre drops out.
            for (std::size_t i = 1; i < reference.positions.size(); ++i) {
                const Vec3 expected = reference.positions[i] - reference.positions[0];
                VERIFY_AT_MOST(length(positionOf(report, i) - positionOf(report, 0) - expected), 1e-10);
            }
        }
    }

    void periodicOrbitsReturn() {
        for (const ThreeBodyOrbit& orbit : threeBodyOrbits()) {
            if (orbit.period == 0 || orbit.name == "liao-rounded") {
                continue;
            }
            const auto experiment =
                experimentOf("three-body", {{"preset", orbit.name}}, {"irkgl16"}, numberText(orbit.period));
            // The figure-eight's published data have eight decimals.
            VERIFY_AT_MOST(distance(runOf(*experiment).state, experiment->runs[0].start),
                           orbit.name == "figure-eight" ? 8e-8 : 1e-9);
        }
    }

    void arenstorfOrbitCloses() {
        const auto experiment =
            experimentOf("restricted-three-body", {}, {"irkgl16"}, "17.0652165601579625588917206249");
        const RunReport report = runOf(*experiment);
        VERIFY_AT_MOST(distance(report.state, experiment->runs[0].start), 1e-9);
        QCOMPARE(report.errors[1].key, "jacobi");
        const std::vector<double> low(4, 0.0);
        double jacobi = 0;
        experiment->system->measures().conserved(0, report.state.data(), low.data(), &jacobi);
        VERIFY_AT_MOST(std::abs(jacobi - 2.8564125202098578), 1e-12);
    }

    void lagrangePointsAreAtRest() {
        const auto experiment = experimentOf("restricted-three-body", {}, {"rk4"});
        int points = 0;
        for (const Backdrop::Landmark& mark : experiment->system->appearance().backdrop().landmarks) {
            if (mark.name.starts_with('L')) {
                const std::vector<double> y{mark.position.x, mark.position.y, -mark.position.y,
                                            mark.position.x};
                std::vector<double> f(4);
                experiment->system->field(y.data(), f.data());
                VERIFY_AT_MOST(distance(f, {0, 0, 0, 0}), 1e-9);
                ++points;
            }
        }
        QCOMPARE(points, 5);
    }

    void pythagoreanEncountersAndEscape() {
        const Settings settings{{"preset", "pythagorean"}, {"encounter_distance", "1"}};
        const RunReport report = runOf("three-body", settings, {"irkgl16"}, "70");
        const std::vector<ReferenceEncounter> expected = pythagoreanEncounters();
        QVERIFY(report.encounters.size() > expected.size() && report.encounters[expected.size()].t > 60);
        for (std::size_t i = 0; i < expected.size(); ++i) {
            const Encounter& found = report.encounters[i];
            QCOMPARE(std::pair(found.first + 1, found.second + 1),
                     std::pair(expected[i].first, expected[i].second));
            VERIFY_AT_MOST(std::abs(found.t - expected[i].t), 2e-6);
            VERIFY_AT_MOST(std::abs(found.distance - expected[i].distance), 1e-6);
        }
        const Encounter closest = std::ranges::min(report.encounters, {}, &Encounter::distance);
        VERIFY_AT_MOST(std::abs(closest.t - 15.82992027158), 1e-10);
        VERIFY_AT_MOST(std::abs(closest.distance - 4.138248362587e-4), 1e-13);
        VERIFY_AT_MOST(report.errors[0].last, 1e-13);
        QCOMPARE(report.escapes.size(), 1U);
        QCOMPARE(report.escapes[0].body, 0U);
    }

    void periapsisBetweenStepsIsFound() {
        for (const char* end : {"2*pi + 0.001", "-7"}) {
            const RunReport report =
                runOf("kepler", {{"e", "0.5"}, {"encounter_distance", "0.6"}}, {"irkgl16", "", "0.11"}, end);
            QCOMPARE(report.encounters.size(), 1U);
            VERIFY_AT_MOST(std::abs(std::abs(report.encounters[0].t) - 2 * pi), 1e-13);
            VERIFY_AT_MOST(std::abs(report.encounters[0].distance - 0.5), 1e-14);
        }
    }

    void headOnFall() {
        const std::vector<Body> bodies{{"", 1, {3, 0, 0}, {}}, {"", 1, {4, 0, 0}, {}}};
        for (const char* method : {"irkgl16", "dopri5", "sqq-ptq"}) {
            const RunReport report = runBodies(bodies, {method}, "2");
            QVERIFY2(report.status == Status::Collision, report.message.c_str());
            VERIFY_AT_MOST(std::abs(report.t - pi / 4), method == std::string("irkgl16") ? 1e-13 : 1e-5);
            VERIFY_CONTAINS(report.message, "bodies 1 and 2");
        }
        const RunReport fixed = runBodies(bodies, {"verlet", "", "0.001"}, "2");
        QCOMPARE(fixed.status, Status::Ok);
        VERIFY_CONTAINS(fixed.warnings.at(0), "near t = 0.78");
    }

    void masslessBodyMovesAndPullsOnNothing() {
        const std::vector<Body> bodies{
            {"", 1, {}, {}}, {"", 0, {0.1, 0, 0}, {0, std::sqrt(19.0), 0}}, {"", 0, {0, 1, 0}, {-1, 0, 0}}};
        const RunReport report = runBodies(bodies, {"irkgl16"}, "2*pi");
        QCOMPARE(positionOf(report, 0), Vec3{});
        VERIFY_AT_MOST(length(positionOf(report, 1) - bodies[1].position), 1e-12);
        VERIFY_AT_MOST(length(positionOf(report, 2) - bodies[2].position), 1e-13);
        VERIFY_CONTAINS(report.warnings.at(0), "not symplectic");
    }

    void fastFlybyIsResolved() {
        // The deflection of a fast pair is 2 G M / (b v), less a part in 1e9 for the path that is cut off.
        const std::vector<Body> bodies{{"", 1e-6, {}, {}}, {"", 1e-6, {-50, 1e-3, 0}, {100, 0, 0}}};
        const RunReport report = runBodies(bodies, {"irkgl16"}, "1");
        VERIFY_AT_MOST(std::abs((report.state[10] - report.state[7]) / -4e-5 - 1), 1e-8);
        QCOMPARE(report.encounters.size(), 1U);
        QVERIFY(report.steps < 100);
    }

    void badBodiesAreRefused() {
        VERIFY_CONTAINS(refusalOf({.problem = "nbody",
                                   .bodies = {{"Io", 1, {1, 0, 0}}, {"X", 1}, {"Europa", 1, {1, 0, 0}}}}),
                        "Io and Europa");
        VERIFY_CONTAINS(refusalOf({.problem = "three-body", .parameters = {{"m2", "-1"}}}),
                        "m2 must be a number from 0");
        VERIFY_CONTAINS(refusalOf({.problem = "nbody", .bodies = std::vector<Body>(2001)}), "2000");
    }

    void drivenHenonHeilesKeepsTheExtendedEnergy() {
        const RunReport gauss = runOf("henon-heiles", {{"xi", "0.1"}}, {"irkgl16"}, "100");
        const RunReport rkn = runOf("henon-heiles", {{"xi", "0.1"}}, {"rkn", "8", "0.05"}, "100");
        VERIFY_AT_MOST(gauss.errors[0].max, 1e-14);
        VERIFY_AT_MOST(distance(gauss.state, rkn.state), 1e-11);
        QVERIFY(std::abs(gauss.state[5]) > 1e-5);
    }
};

QTEST_APPLESS_MAIN(OrbitsTest)
#include "orbits_test.moc"
