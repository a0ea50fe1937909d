// What lessons are made with: formulas in notes, tables of coefficients, sliders and matched costs.
#include <QTest>
#include <cmath>

#include "core/catalog/catalog.hpp"
#include "core/course/coefficients.hpp"
#include "core/course/lecture_sliders.hpp"
#include "core/course/lessons.hpp"
#include "core/course/match_cost.hpp"
#include "tests/support/experiments.hpp"

using namespace symplab;
using namespace symplab::testing;

namespace {

const StopFlag never{false};

using Rows = std::vector<std::vector<std::string>>;

Rows tableOf(const RunSpec& run) {
    return coefficientsOf(experimentOf("kepler", {}, run)->runs[0]).value().rows;
}

} // namespace

class CourseTest : public QObject {
    Q_OBJECT

private slots:
    void questionIsTheFirstLine() { QCOMPARE(leadingLine("\n## Is $\\omega^2$ kept?\nmore"), "Is ω² kept?"); }

    void tableausAreTheKnownOnes() {
        // 1/2 ∓ √3/6 and 1/4 ∓ √3/6.
        QCOMPARE(tableOf({"gauss", "4"}), (Rows{{"0.2113248654", "1/4", "−0.0386751346"},
                                                {"0.7886751346", "0.5386751346", "1/4"},
                                                {"", "1/2", "1/2"}}));
        QCOMPARE(tableOf({"radau", "3"}),
                 (Rows{{"1/3", "5/12", "−1/12"}, {"1", "3/4", "1/4"}, {"", "3/4", "1/4"}}));
        // 1 / (2 - ∛2), and 1 less twice that.
        QCOMPARE(tableOf({"composition", "4", "", {{"scheme", "yoshida"}}}),
                 (Rows{{"i", "γ"}, {"1", "1.3512071920"}, {"2", "−1.7024143839"}, {"3", "1.3512071920"}}));
    }

    void everyMethodCanFillACard() {
        for (const MethodInfo& method : methods()) {
            QVERIFY2(!method.scheme.empty() && !method.cost.empty() && !method.source.empty(),
                     method.name.c_str());
            for (const int order : method.orders) {
                const auto experiment = experimentOf(method.properties.isospectral ? "toda" : "kepler", {},
                                                     {method.name, std::to_string(order)});
                const auto table = coefficientsOf(experiment->runs[0]);
                QVERIFY2(!table || table->rows.size() >= 2, method.name.c_str());
            }
        }
    }

    void aStepSliderKeepsRatiosAndAdaptivity() {
        Scenario scenario{.runs = {{"rk4", "", "0.1"}, {"irkgl16", "", "0.3", {{"adaptive", "true"}}}}};
        const auto experiment = prepare(scenario);
        const auto sliders = lectureSliders(*experiment, "e, nothing step3 step step2");
        QCOMPARE(sliders.size(), 3U);
        sliders[0].assign(*experiment, "0.25", scenario);
        sliders[1].assign(*experiment, "0.05", scenario);
        const auto changed = prepare(scenario);
        QCOMPARE(changed->arguments.number("e"), 0.25);
        QCOMPARE(changed->runs[0].step, 0.05);
        QCOMPARE(sliders[2].valueIn(*changed), "0.15");
        QVERIFY(changed->runs[1].stepper->traits().adaptive);
        QVERIFY_THROWS_EXCEPTION(InputError, sliders[1].assign(*experiment, "-1", scenario));
    }

    void aSliderCanBelongToTheStudy() {
        Scenario scenario{.problem = "henon-heiles", .study = {{"kind", "section"}, {"energy", "0.125"}}};
        const auto sliders = lectureSliders(*prepare(scenario), "energy kind level");
        QCOMPARE(sliders.size(), 1U);
        sliders[0].assign(*prepare(scenario), "0.1", scenario);
        QVERIFY(scenario.study.at("energy") == "0.1" && scenario.parameters.empty());
    }

    void evaluationsAreMatched() {
        Scenario scenario{.tEnd = "100",
                          .runs = {{"rk4", "", "0.04"}, {"verlet", "", "0.3"}, {"gauss", "4", "0.01"}}};
        const CostMatch match = matchCost(*prepare(scenario), CostMeasure::Evaluations, never);
        QVERIFY(match.remarks.empty() && match.runs[0] == scenario.runs[0]);
        QCOMPARE(match.runs[1].step, "0.01"); // one evaluation a step against four
        VERIFY_AT_MOST(
            std::abs(static_cast<double>(runOf("kepler", {}, match.runs[2], "100").evaluations) - 10000),
            100);
    }

    void aRunThatCannotBeMatchedIsNamedAndKept() {
        Scenario scenario{.tEnd = "100",
                          .runs = {{"rk4", "", "0.4"}, {"verlet-controlled"}, {"verlet", "", "-1"}}};
        const CostMatch match = matchCost(*prepare(scenario), CostMeasure::Evaluations, never);
        QVERIFY(match.runs == scenario.runs && match.remarks.size() == 2);
        VERIFY_CONTAINS(match.remarks[0], "Run 2 has a cost that its step does not set");
        VERIFY_CONTAINS(match.remarks[1], "Run 3 is refused");
        std::swap(scenario.runs[0], scenario.runs[2]);
        QVERIFY_THROWS_EXCEPTION(InputError, matchCost(*prepare(scenario), CostMeasure::Evaluations, never));
    }
};

QTEST_GUILESS_MAIN(CourseTest)
#include "course_test.moc"
