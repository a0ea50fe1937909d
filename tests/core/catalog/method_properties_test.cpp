// What every method's record claims is measured here, so a method is covered by being listed.
#include <Eigen/Core>
#include <QTest>
#include <cmath>

#include "core/catalog/catalog.hpp"
#include "tests/support/experiments.hpp"

using namespace symplab;
using namespace symplab::testing;

namespace {

/// The method on a Kepler orbit, or on a rigid body where it is for matrix flows. The orbit is perturbed
/// for a method that follows it exactly, since neither its order nor a defect would show.
std::shared_ptr<const Experiment> trial(const MethodInfo& method, int order) {
    const RunSpec run{method.name, std::to_string(order), "0.1"};
    auto kepler = prepare({.problem = "kepler", .parameters = {{"e", "0.3"}}, .runs = {run}});
    if (kepler->runs[0].refusal) {
        return experimentOf("rigid-body", {}, run);
    }
    const bool exact = method.name == "wisdom-holman" || method.name == "saba";
    return exact ? experimentOf("kepler", {{"e", "0.3"}, {"perturbation", "0.05"}}, run) : kepler;
}

/// The Lie-Poisson brackets of the entries above the diagonal of a skew 4 x 4 matrix W, taken row by row:
/// {W_ij, W_kl} = δ_jk W_il - δ_ik W_jl - δ_jl W_ik + δ_il W_jk.
Eigen::MatrixXd bracketsAt(const std::vector<double>& entries) {
    constexpr std::pair<int, int> places[] = {{0, 1}, {0, 2}, {0, 3}, {1, 2}, {1, 3}, {2, 3}};
    double w[4][4] = {};
    for (int a = 0; a < 6; ++a) {
        const auto [i, j] = places[a];
        w[i][j] = entries.at(a);
        w[j][i] = -entries.at(a);
    }
    Eigen::MatrixXd brackets(6, 6);
    for (int a = 0; a < 6; ++a) {
        for (int b = 0; b < 6; ++b) {
            const auto [i, j] = places[a];
            const auto [k, l] = places[b];
            brackets(a, b) = (j == k ? w[i][l] : 0) - (i == k ? w[j][l] : 0) - (j == l ? w[i][k] : 0) +
                             (i == l ? w[j][k] : 0);
        }
    }
    return brackets;
}

/// A matrix flow is symplectic on each surface of constant spectrum where it keeps the brackets P. This is
/// the largest entry of A P(W) Aᵀ - P(W₁), for the derivative A of one step W → W₁ of the rigid body on
/// so(4), by differences of order 4. Those surfaces have four dimensions, so it is not enough to keep their
/// volume.
double poissonDefect(const RunSpec& run) {
    constexpr double delta = 2e-4;
    const auto experiment = experimentOf("rigid-body", {{"n", "4"}}, run);
    const Stepper& stepper = *experiment->runs[0].stepper;
    const std::vector<double> y{0.6, 0.4, -0.5, 1.1, 0.3, -0.8};
    const double h = 0.3;
    Eigen::MatrixXd derivative = Eigen::MatrixXd::Zero(6, 6);
    for (int j = 0; j < 6; ++j) {
        for (const auto& [shift, weight] : {std::pair(-2, 1), {-1, -8}, {1, 8}, {2, -1}}) {
            std::vector<double> moved = y;
            moved[j] += shift * delta;
            moved = stepped(stepper, moved, h);
            derivative.col(j) += weight / (12 * delta) * Eigen::Map<Eigen::VectorXd>(moved.data(), 6);
        }
    }
    const Eigen::MatrixXd carried = derivative.lazyProduct(bracketsAt(y));
    return (carried.lazyProduct(derivative.transpose()) - bracketsAt(stepped(stepper, y, h)))
        .cwiseAbs()
        .maxCoeff();
}

void addEveryMethod(int highestOrder) {
    QTest::addColumn<QString>("name");
    QTest::addColumn<int>("order");
    for (const MethodInfo& method : methods()) {
        for (const int order : method.orders) {
            if (order <= highestOrder) {
                QTest::addRow("%s %d", method.name.c_str(), order)
                    << QString::fromStdString(method.name) << order;
            }
        }
    }
}

} // namespace

class MethodPropertiesTest : public QObject {
    Q_OBJECT

private slots:
    void hasItsOrder_data() { addEveryMethod(10); }

    void hasItsOrder() {
        QFETCH(QString, name);
        QFETCH(int, order);
        const auto experiment = trial(findMethod(name.toStdString()), order);
        const System& system = *experiment->system;
        const std::vector<double>& start = system.facts().start;
        // Regularised, the orbit is an oscillation of half the frequency, and short steps show only
        // round-off.
        const double arc = experiment->runs[0].stepper->traits().regular ? 7.5 : 2.5;
        const double t = experiment->problem->name == "kepler" ? arc : 8 * system.facts().defaults.timeScale;
        std::vector<double> exact(start.size());
        if (system.measures().exact) {
            system.measures().exact(t, exact.data());
        } else {
            exact = stepped(*planRun(system, {"irkgl16", "", "1"}).stepper, start, t / 128, 128);
        }
        const auto stepper = experiment->runs[0].stepper->sideStepper();
        const auto error = [&](std::size_t steps) {
            // Its side steps would be equal in t, where its own are equal in s.
            if (stepper->traits().regular) {
                Scenario scenario = experiment->scenario;
                scenario.tEnd = numberText(t);
                scenario.runs[0].step = numberText(t / static_cast<double>(steps));
                return distance(runOf(*prepare(scenario)).state, exact);
            }
            return distance(stepped(*stepper, start, t / static_cast<double>(steps), steps), exact);
        };
        // The last doubling that stays clear of round-off is the nearest to the limit. Round-off grows
        // as the root of the number of steps.
        std::size_t steps = order <= 2 ? 512 : order <= 6 ? 12 : 4;
        while (steps < 512 &&
               error(3 * steps) > std::max(3e-14, 2e-15 * std::sqrt(3.0 * static_cast<double>(steps)))) {
            steps += steps / 2;
        }
        const double slope = std::log2(error(steps) / error(2 * steps));
        QVERIFY2(slope > order - 0.6 && slope < order + 1.3,
                 qPrintable(QString("slope %1 at %2 steps").arg(slope).arg(steps)));
    }

    /// Doubles are too short to show a slope above 10; these orders must reach round-off with long steps.
    void highOrdersReachRoundOff() {
        int checked = 0;
        for (const MethodInfo& method : methods()) {
            for (const int order : method.orders) {
                const auto experiment = order > 10 ? trial(method, order) : nullptr;
                std::vector<double> exact(4);
                if (experiment && experiment->system->measures().exact) {
                    experiment->system->measures().exact(2.5, exact.data());
                    const auto stepper = experiment->runs[0].stepper->sideStepper();
                    const double error =
                        distance(stepped(*stepper, experiment->runs[0].start, 2.5 / 16, 16), exact);
                    QVERIFY2(error < 1e-11,
                             qPrintable(QString("%1 %2: %3").arg(method.name.c_str()).arg(order).arg(error)));
                    ++checked;
                }
            }
        }
        QVERIFY(checked >= 8);
    }

    void isSymplecticExactlyWhereClaimed_data() { addEveryMethod(16); }

    void isSymplecticExactlyWhereClaimed() {
        QFETCH(QString, name);
        QFETCH(int, order);
        const MethodInfo& method = findMethod(name.toStdString());
        const auto experiment = trial(method, order);
        if (experiment->system->facts().form == Form::General) {
            QVERIFY(method.properties.symplectic);
            for (const char* form : {"block", "factored"}) {
                VERIFY_AT_MOST(poissonDefect({method.name, std::to_string(order), "", {{"form", form}}}),
                               1e-10);
            }
            return;
        }
        const Stepper& stepper = *experiment->runs[0].stepper;
        const std::vector<double> y{0.6, 0.4, -0.5, 1.1};
        if (method.properties.symplectic) {
            // A regularised side step ends at a given time, and the symplectic map at a given s.
            const auto map = stepper.traits().regular ? stepper.clone() : stepper.sideStepper();
            VERIFY_AT_MOST(symplecticDefect(*experiment->system, *map, y, 0.2), 1e-10);
        } else if (order <= 5) {
            // The defect shrinks with the method's error, so only low orders show it.
            QVERIFY(symplecticDefect(*experiment->system, stepper, y, order == 1 ? 0.05 : 0.4) > 1e-8);
        }
    }

    /// Gauss keeps the energy and the spectrum on so(4), which are quadratic, and still not the brackets.
    void canonicalMethodsDoNotKeepAMatrixFlowsBrackets() {
        for (const RunSpec& run : {RunSpec{"rk4"}, RunSpec{"gauss", "2"}, RunSpec{"gauss", "4"}}) {
            VERIFY_AT_MOST(1e-7, poissonDefect(run));
        }
        // The exact flow does, which confirms the brackets themselves.
        VERIFY_AT_MOST(poissonDefect({"gauss", "16"}), 1e-10);
    }

    void isReversibleExactlyWhereClaimed_data() { addEveryMethod(16); }

    void isReversibleExactlyWhereClaimed() {
        QFETCH(QString, name);
        QFETCH(int, order);
        const MethodInfo& method = findMethod(name.toStdString());
        const auto experiment = trial(method, order);
        const auto stepper = experiment->runs[0].stepper;
        const std::vector<double>& start = experiment->runs[0].start;
        const double h = (order == 1 ? 0.05 : 0.4) * experiment->system->facts().defaults.timeScale;
        const double gap = distance(stepped(*stepper, stepped(*stepper, start, h, 5), -h, 5), start);
        if (method.properties.symmetric) {
            VERIFY_AT_MOST(gap, 1e-12);
        } else if (order <= 5) {
            QVERIFY2(gap > 1e-9, qPrintable(QString::number(gap)));
        }
    }

    void outputLeavesTheTrajectoryAlone() {
        for (const MethodInfo& method : methods()) {
            Scenario scenario = trial(method, method.defaultOrder)->scenario;
            scenario.runs[0].step = "0.01";
            scenario.tEnd = "3.005";
            const RunReport plain = runOf(*prepare(scenario));
            scenario.samples = "47";
            const RunReport sampled = runOf(*prepare(scenario));
            QVERIFY2(plain.status == Status::Ok, (method.name + ": " + plain.message).c_str());
            QVERIFY2(plain.state == sampled.state && plain.steps == sampled.steps, method.name.c_str());
        }
    }
};

QTEST_APPLESS_MAIN(MethodPropertiesTest)
#include "method_properties_test.moc"
