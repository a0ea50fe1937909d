// Each lesson's claim, as its notes state it, against what the lesson computes.
#include "core/course/lessons.hpp"

#include <QRegularExpression>
#include <QTest>
#include <algorithm>
#include <cmath>

#include "core/course/lecture_sliders.hpp"
#include "core/depiction/chart.hpp"
#include "core/depiction/lettering/marked_text.hpp"
#include "core/playback/race.hpp"
#include "core/scenario/scenario_file.hpp"
#include "core/studies/convergence.hpp"
#include "tests/support/experiments.hpp"

using namespace symplab;
using namespace symplab::testing;

namespace {

const StopFlag never{false};

/// A lesson, played to its end. Runs count from 0.
class Played {
public:
    explicit Played(const char* id) : Played(lessonScenario(id)) {}
    explicit Played(const Scenario& scenario) : experiment_(prepare(scenario)) {
        experiment_->requireAllRuns();
        Race race(experiment_, never);
        race.moveTo(experiment_->tEnd);
        snapshot_ = race.snapshot();
    }

    const RunReport& report(std::size_t run) const { return snapshot_.runs.at(run).report; }
    double end() const { return experiment_->tEnd; }

    /// What the chart draws between two times.
    std::vector<double> curve(std::size_t run, const std::string& chart, double from, double to,
                              std::size_t channel = 0) const {
        const RunSnapshot& shown = snapshot_.runs.at(run);
        const auto first = std::ranges::find(shown.channels, chart, &Channel::chart);
        std::vector<double> values;
        if (first != shown.channels.end()) {
            channel += static_cast<std::size_t>(first - shown.channels.begin());
            for (const ChartPoint& point : shown.points(channel, {from, to}, end())) {
                if (point.t >= from && point.t <= to) {
                    values.push_back(point.value);
                }
            }
        }
        return values.empty() ? throw std::runtime_error("nothing is drawn on the chart " + chart) : values;
    }
    double peak(std::size_t run, const std::string& chart, double from, double to,
                std::size_t channel = 0) const {
        return std::ranges::max(curve(run, chart, from, to, channel));
    }
    double peak(std::size_t run, const std::string& chart) const { return peak(run, chart, 0, end()); }
    /// By how many powers of ten the curve's top rises over the last `decades` of time, for each of them.
    double growth(std::size_t run, const std::string& chart, double decades = 1) const {
        return std::log10(peak(run, chart) / peak(run, chart, 0, end() * std::pow(10, -decades))) / decades;
    }

private:
    std::shared_ptr<const Experiment> experiment_;
    Snapshot snapshot_;
};

struct Studied {
    explicit Studied(const Scenario& scenario)
        : study(makeStudy(prepare(scenario))), members(runStudy(*study, 0, study->size(), never)) {}

    double last(const Member& member, const char* column) const {
        return member.rows.back().at(study->column(column));
    }

    std::unique_ptr<Study> study;
    std::vector<Member> members;
};

double keplerEnergy(const std::vector<double>& y) {
    return (y[2] * y[2] + y[3] * y[3]) / 2 - 1 / std::hypot(y[0], y[1]);
}

/// The angle of the Runge-Lenz vector, which starts along the first axis.
double periapsisAngle(const std::vector<double>& y) {
    const double l = y[0] * y[3] - y[1] * y[2];
    const double r = std::hypot(y[0], y[1]);
    return std::atan2(-y[2] * l - y[1] / r, y[3] * l - y[0] / r);
}

} // namespace

class LessonsTest : public QObject {
    Q_OBJECT

private slots:
    void everyLessonIsComplete() {
        std::vector<Lesson> course = lessons();
        std::erase_if(course, [](const Lesson& lesson) { return !lesson.builtIn; });
        QVERIFY(course.size() >= 16);
        for (const Lesson& lesson : course) {
            const char* id = lesson.id.c_str();
            // The claim of "phase-error" is checked in phaseError().
            QByteArray claim = QByteArray(id) + "()";
            for (qsizetype dash = claim.indexOf('-'); dash >= 0; dash = claim.indexOf('-')) {
                claim.replace(dash, 2, claim.mid(dash + 1, 1).toUpper());
            }
            QVERIFY2(metaObject()->indexOfMethod(claim) >= 0, id);

            const auto experiment = prepare(loadScenario(lesson.file));
            experiment->requireAllRuns();
            const std::string& notes = experiment->scenario.notes;
            const QRegularExpression form(
                R"(^## [^\n]+\?\n.+### Watch\n.+### Try\n\n1\. .+\n2\. .+### Source\n\n\S)",
                QRegularExpression::DotMatchesEverythingOption);
            QVERIFY2(!experiment->scenario.title.empty() && form.match(notes.c_str()).hasMatch(), id);
            for (const TextPart& part : splitAtFormulas(notes, Markup::Markdown)) {
                QVERIFY2(part.kind != TextPart::Kind::Text ||
                             part.text.find_first_of("\\${}") == std::string::npos,
                         part.text.c_str());
            }

            const ViewSettings view = readViewSettings(experiment->scenario.view);
            QCOMPARE(std::ssize(lectureSliders(*experiment, view.sliders)),
                     std::ranges::count(view.sliders, ' ') + 1);
            if (experiment->scenario.study.empty()) {
                QVERIFY2(experiment->tEnd <= 10 * view.pace, id);
                const auto [first, second] =
                    shownCharts(chartsOf(Race(experiment, never, {}, view.watchlist()).snapshot()), view);
                QCOMPARE(first, view.chart);
                QCOMPARE(second.empty() ? "none" : second, view.secondChart);
            }
        }
    }

    void eulers() {
        const Played lesson("eulers");
        const auto energy = [&](std::size_t run) {
            return std::pow(distance(lesson.report(run).state, {0, 0}), 2);
        };
        VERIFY_AT_MOST(std::abs(energy(0) - std::pow(1.01, 160)), 1e-12);
        VERIFY_AT_MOST(std::abs(energy(1) - std::pow(1.01, -160)), 1e-12);
        VERIFY_AT_MOST(std::abs(energy(0) - 4.9) + std::abs(energy(1) - 0.2), 0.02);
        const std::vector<double>& y = lesson.report(2).state;
        VERIFY_AT_MOST(std::abs(energy(2) - 0.1 * y[0] * y[1] - 1), 1e-13);
    }

    void area() {
        const Studied lesson(lessonScenario("area"));
        VERIFY_AT_MOST(1.5, lesson.last(lesson.members.at(0), "ratio"));
        VERIFY_AT_MOST(lesson.last(lesson.members.at(1), "ratio"), 1 / 1.5);
        VERIFY_AT_MOST(std::abs(lesson.last(lesson.members.at(2), "ratio") - 1), 1e-4);
    }

    void modifiedEnergy() {
        Scenario scenario = lessonScenario("modified-energy");
        const Played lesson(scenario);
        scenario.runs[0].step = "0.05";
        const Played halved(scenario);
        const auto error = [](const Played& played, std::size_t channel) {
            return played.peak(0, "modified_energy", 0, played.end(), channel);
        };
        VERIFY_AT_MOST(100 * error(lesson, 1), error(lesson, 0));
        VERIFY_AT_MOST(std::abs(error(lesson, 0) / error(halved, 0) - 4), 0.1);
        VERIFY_AT_MOST(std::abs(error(lesson, 1) / error(halved, 1) - 16), 0.5);
    }

    void drift() {
        const Played lesson("drift");
        VERIFY_AT_MOST(std::abs(lesson.report(0).evaluations - lesson.report(1).evaluations), 4);
        VERIFY_AT_MOST(lesson.peak(0, "energy", 0, 6.3), lesson.peak(1, "energy", 0, 6.3));
        VERIFY_AT_MOST(10 * lesson.peak(1, "energy"), lesson.report(0).errors[0].last);
        VERIFY_AT_MOST(lesson.growth(1, "energy"), 0.01);
        VERIFY_AT_MOST(keplerEnergy(lesson.report(0).state), -0.55); // a semi-major axis below 0.91
    }

    void phaseError() {
        const Played lesson("phase-error");
        VERIFY_AT_MOST(0.5, std::abs(periapsisAngle(lesson.report(1).state)));
        VERIFY_AT_MOST(std::abs(lesson.growth(0, "position") - 2), 0.15);
        VERIFY_AT_MOST(std::abs(lesson.growth(2, "position") - 1), 0.15);
        VERIFY_AT_MOST(lesson.peak(0, "position", 0, 50), lesson.peak(2, "position", 0, 50));
        VERIFY_AT_MOST(lesson.peak(2, "position", 0, 130), lesson.peak(0, "position", 0, 130));
        VERIFY_AT_MOST(20 * lesson.peak(2, "position"), lesson.peak(0, "position"));
    }

    void order() {
        const Studied lesson(lessonScenario("order"));
        const auto& study = *lesson.study->as<ConvergenceStudy>();
        const std::array orders{2, 4, 4, 6, 8};
        for (std::size_t i = 0; i < orders.size(); ++i) {
            VERIFY_AT_MOST(std::abs(study.fit(lesson.members, i).value().slope / orders[i] - 1), 0.1);
        }
        VERIFY_AT_MOST(100 * lesson.last(lesson.members.at(23), "error"),
                       lesson.last(lesson.members.at(15), "error"));
    }

    void stepControl() {
        const Played lesson("step-control");
        VERIFY_AT_MOST(lesson.peak(0, "energy", 0, 20), lesson.peak(1, "energy", 0, 20));
        VERIFY_AT_MOST(10 * lesson.peak(1, "energy"), lesson.report(0).errors[0].last);
        VERIFY_AT_MOST(lesson.growth(1, "energy"), 0.01);
        QVERIFY(lesson.report(1).evaluations < lesson.report(0).evaluations);
    }

    void timeTransformation() {
        const Played lesson("time-transformation");
        VERIFY_AT_MOST(0.1, lesson.peak(0, "energy"));
        VERIFY_AT_MOST(lesson.peak(1, "energy"), 1e-11);
        QVERIFY(lesson.report(1).steps < lesson.report(0).steps);
        const auto [shortest, longest] = std::ranges::minmax(lesson.curve(1, "step_size", 1, 30));
        VERIFY_AT_MOST(1e4 * shortest, longest);
    }

    void encounters() {
        const Played lesson("encounters");
        const double lost = std::log10(lesson.peak(0, "energy", 2.4, 2.7) / lesson.peak(0, "energy", 0, 2.4));
        VERIFY_AT_MOST(std::abs(lost - 6), 0.5);
        for (const std::size_t run : {1, 2}) {
            VERIFY_AT_MOST(lesson.peak(run, "energy"), 1e-9);
            QVERIFY(lesson.report(run).steps < lesson.report(0).steps);
        }
    }

    void pythagorean() {
        // Szebehely and Peters: the closest pass, and the lightest body's escape.
        const auto experiment = prepare(lessonScenario("pythagorean"));
        const RunReport report = runOf(*experiment);
        const Encounter closest = std::ranges::min(report.encounters, {}, &Encounter::distance);
        VERIFY_AT_MOST(std::abs(closest.t - 15.83), 0.005);
        VERIFY_AT_MOST(std::abs(closest.distance - 4.1e-4), 0.05e-4);
        QVERIFY(report.escapes.size() == 1 && report.escapes[0].body == 0 && report.escapes[0].t > 59);
        const Played lesson("pythagorean");
        VERIFY_AT_MOST(1e-3, distance(lesson.report(0).state, lesson.report(1).state));
    }

    void solarSystem() {
        const Played lesson("solar-system");
        VERIFY_AT_MOST(std::abs(lesson.report(0).evaluations - lesson.report(1).evaluations), 4);
        VERIFY_AT_MOST(0.1, lesson.report(0).errors[0].last);
        VERIFY_AT_MOST(lesson.peak(1, "energy"), 1e-3);
        VERIFY_AT_MOST(lesson.peak(2, "energy"), 1e-12);
        const std::vector<double>& y = lesson.report(0).state;
        VERIFY_AT_MOST(std::hypot(y[3] - y[0], y[4] - y[1], y[5] - y[2]), 4.5); // its perihelion is 4.95 au
    }

    void equalCost() {
        const Studied lesson(lessonScenario("equal-cost"));
        std::array<double, 3> cheapest{HUGE_VAL, HUGE_VAL, HUGE_VAL};
        for (const Member& member : lesson.members) {
            if (lesson.last(member, "error") <= 1e-12) {
                double& cost = cheapest.at(lesson.study->series()[member.series].run);
                cost = std::min(cost, lesson.last(member, "evaluations"));
            }
        }
        QVERIFY(std::isfinite(cheapest[0] + cheapest[1]));
        VERIFY_AT_MOST(cheapest[2], std::min(cheapest[0], cheapest[1]));
    }

    void roundOff() {
        // One random walk is no average, so the slope is that of several neighbouring orbits.
        Scenario scenario = lessonScenario("round-off");
        VERIFY_AT_MOST(std::abs(Played(scenario).growth(2, "energy", 2) - 1), 0.1);
        scenario.runs.pop_back();
        std::array<double, 2> mean{};
        for (int i = 0; i < 8; ++i) {
            scenario.parameters["e"] = numberText(0.3 + 0.001 * i);
            const Played lesson(scenario);
            mean = {mean[0] + lesson.growth(0, "energy", 2) / 8, mean[1] + lesson.growth(1, "energy", 2) / 8};
        }
        VERIFY_AT_MOST(std::abs(mean[0] - 0.5), 0.15);
        VERIFY_AT_MOST(std::abs(mean[1] - 0.5), 0.15);
    }

    void chaos() {
        Scenario scenario = lessonScenario("chaos");
        const auto count = [&](double low, double high) {
            const Studied lesson(scenario);
            return std::ranges::count_if(lesson.members, [&](const Member& member) {
                return lesson.last(member, "megno") > low && lesson.last(member, "megno") < high;
            });
        };
        QVERIFY(count(0, 2.5) >= 6 && count(10, HUGE_VAL) >= 6);
        scenario.study["energy"] = "1/12";
        QVERIFY(count(0, 4) >= 22);
    }

    void gaussRadau() {
        const Played lesson("gauss-radau");
        for (const char* chart : {"energy", "second_invariant"}) {
            VERIFY_AT_MOST(5 * lesson.peak(0, chart, 0, 100), lesson.peak(0, chart));
            VERIFY_AT_MOST(lesson.growth(1, chart), 0.3);
            VERIFY_AT_MOST(50 * lesson.peak(1, chart), lesson.peak(0, chart));
        }
    }

    void energyConserving() {
        const Played lesson("energy-conserving");
        VERIFY_AT_MOST(std::max(lesson.peak(0, "angular_momentum"), lesson.peak(1, "energy")), 1e-13);
        VERIFY_AT_MOST(1e-6, std::min(lesson.peak(0, "energy"), lesson.peak(1, "angular_momentum")));
    }

    void rigidBody() {
        const Played lesson("rigid-body");
        for (const double t : {25, 50, 75}) {
            VERIFY_AT_MOST(lesson.peak(0, "spectrum", 0, t) + 1e-6, lesson.peak(0, "spectrum", 0, t + 25));
        }

        for (const std::size_t run : {1, 2}) {
            VERIFY_AT_MOST(lesson.peak(run, "spectrum"), 1e-13);
            VERIFY_AT_MOST(lesson.peak(run, "energy"), 1.1 * lesson.peak(run, "energy", 0, 30));
        }
    }

    void toda() {
        const Played lesson("toda");
        VERIFY_AT_MOST(0.01, lesson.peak(0, "spectrum"));
        VERIFY_AT_MOST(std::max(lesson.peak(1, "spectrum"), lesson.peak(2, "spectrum")), 1e-13);
        VERIFY_AT_MOST(0.5, lesson.peak(1, "reference"));
        VERIFY_AT_MOST(lesson.peak(2, "reference"), 1e-4);
    }

    void waves() {
        Scenario scenario = lessonScenario("waves");
        const Played lesson(scenario);
        VERIFY_AT_MOST(std::abs(std::log10(lesson.peak(0, "energy") / 0.01)), 0.3);
        VERIFY_AT_MOST(lesson.peak(1, "energy"), 1e-13);
        scenario.runs = {{"verlet", "", "0.08"}};
        QVERIFY(Played(scenario).report(0).status != Status::Ok);
    }

    void blackHole() {
        const Played lesson("black-hole");
        for (const std::size_t run : {0, 1}) {
            VERIFY_AT_MOST(lesson.peak(run, "energy"), 2 * lesson.peak(run, "energy", 0, lesson.end() / 4));
        }
        VERIFY_AT_MOST(lesson.peak(1, "energy"), lesson.peak(0, "energy"));
        QVERIFY(lesson.report(1).evaluations < lesson.report(0).evaluations);
    }
};

QTEST_GUILESS_MAIN(LessonsTest)
#include "lessons_test.moc"
