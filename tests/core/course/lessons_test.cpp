// Each lesson's claim, as its notes state it, against what the lesson computes.
#include "core/course/lessons.hpp"

#include <QRegularExpression>
#include <QTemporaryDir>
#include <QTest>
#include <algorithm>
#include <cmath>
#include <fstream>
#include <map>
#include <numbers>

#include "core/course/lecture_sliders.hpp"
#include "core/depiction/chart.hpp"
#include "core/depiction/lettering/marked_text.hpp"
#include "core/playback/race.hpp"
#include "core/run/check.hpp"
#include "core/scenario/scenario_file.hpp"
#include "core/studies/convergence.hpp"
#include "tests/core/course/played.hpp"
#include "tests/support/experiments.hpp"

using namespace symplab;
using namespace symplab::testing;

namespace {

double keplerEnergy(const std::vector<double>& y) {
    return (y[2] * y[2] + y[3] * y[3]) / 2 - 1 / std::hypot(y[0], y[1]);
}

/// The angle of the Runge-Lenz vector, which starts along the first axis.
double periapsisAngle(const std::vector<double>& y) {
    const double l = y[0] * y[3] - y[1] * y[2];
    const double r = std::hypot(y[0], y[1]);
    return std::atan2(-y[2] * l - y[1] / r, y[3] * l - y[0] / r);
}

/// The mean time between a column's rises through a level.
double periodOf(const Samples& rows, std::size_t column, double level) {
    std::vector<double> times;
    for (std::size_t i = 1; i < rows.size(); ++i) {
        if (rows[i - 1][column] < level && rows[i][column] >= level) {
            times.push_back(rows[i][0]);
        }
    }
    return times.size() < 2 ? NAN : (times.back() - times.front()) / static_cast<double>(times.size() - 1);
}

constexpr double pi = std::numbers::pi;

} // namespace

class LessonsTest : public QObject {
    Q_OBJECT

private slots:
    void everyLessonIsComplete() {
        std::vector<Lesson> course = lessons();
        std::erase_if(course, [](const Lesson& lesson) { return !lesson.builtIn; });
        QVERIFY(course.size() >= 28);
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

    void chaptersFollowTheirFile() {
        const QTemporaryDir folder;
        const std::filesystem::path own = std::filesystem::path(folder.path().toStdString()) / "Mechanics";
        std::filesystem::create_directory(own);
        for (const char* name : {"01-a.toml", "02-b.toml", "03-c.toml", "10-d.toml"}) {
            std::ofstream(own / name) << "format = 1\n";
        }
        std::ofstream(own / "chapters.txt") << "\ufeff02 Week one \r\n\r\nnothing\r\n10-d  Week two";
        const std::vector<Lesson> list = lessons({own});
        QStringList chapters;
        for (const Lesson& lesson : std::span(list).last(4)) {
            chapters.append(lesson.chapter.c_str());
        }
        QCOMPARE(chapters, (QStringList{"Mechanics", "Week one", "Week one", "Week two"}));
        QCOMPARE(list.front().chapter, "Why symplectic methods");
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
        const double axis = std::ranges::min(lesson.curve(0, "semi_major_axis", 0, lesson.end()));
        VERIFY_AT_MOST(std::abs(axis + 0.5 / keplerEnergy(lesson.report(0).state)), 0.005);
        QVERIFY(axis > 0.8 && axis < 0.85);
        VERIFY_AT_MOST(lesson.peak(1, "semi_major_axis"), 1.01);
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
        const auto [least, most] = std::ranges::minmax(lesson.curve(0, "energy_change", 300, lesson.end()));
        QVERIFY(least * most > 0);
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

    void precession() {
        // Einstein's formula, with c in au a day.
        const double gm = 2.959122082855911e-4, a = 0.38709927, e = 0.20563593, c = 173.14463267;
        const double revolutions = 36525 / (2 * pi * std::sqrt(a * a * a / gm));
        const double expected = 6 * pi * gm / (c * c * a * (1 - e * e)) * revolutions * 180 * 3600 / pi;
        VERIFY_AT_MOST(std::abs(expected - 43), 0.05);
        Scenario scenario = lessonScenario("precession");
        const auto turn = [&](std::size_t run) { return sampled(scenario, run, 1).back()[1]; };
        VERIFY_AT_MOST(turn(0), -5);
        VERIFY_AT_MOST(runOf(*prepare(scenario)).errors[0].max, 1e-7);
        VERIFY_AT_MOST(std::abs(turn(1) - expected), 2);
        // The osculating ellipse swings by about 0.2″ within each revolution.
        VERIFY_AT_MOST(std::abs(turn(2) - expected), 0.25);
        scenario.parameters["relativity"] = "false";
        VERIFY_AT_MOST(std::abs(turn(2)), 1e-3);
    }

    void wisdomHolman() {
        Scenario scenario = lessonScenario("wisdom-holman");
        const Played lesson(scenario);
        QVERIFY(std::abs(lesson.report(0).evaluations - lesson.report(2).evaluations) <= 1);
        const std::array gains{1000, 100, 100};
        for (std::size_t run = 0; run < gains.size(); ++run) {
            VERIFY_AT_MOST(gains[run] * lesson.peak(run + 1, "energy"), lesson.peak(run, "energy"));
        }
        for (RunSpec& run : scenario.runs) {
            run.step = "50";
        }
        const Played halved(scenario);
        for (const std::size_t run : {0, 1, 2, 3}) {
            const double order = std::log2(lesson.peak(run, "energy") / halved.peak(run, "energy"));
            VERIFY_AT_MOST(std::abs(order - (run == 3 ? 4 : 2)), 0.3);
        }
    }

    void kozaiLidov() {
        const Played lesson("kozai-lidov");
        const double cosine = std::cos(65 * pi / 180), critical = std::acos(std::sqrt(0.6)) * 180 / pi;
        VERIFY_AT_MOST(std::abs(lesson.peak(1, "eccentricity_2") - std::sqrt(1 - 5 * cosine * cosine / 3)),
                       0.01);
        VERIFY_AT_MOST(std::abs(std::ranges::min(lesson.curve(1, "inclination_2", 0, 2000)) - critical), 0.5);
        VERIFY_AT_MOST(lesson.peak(1, "eccentricity_2", 1800, 2000), 0.02);
        VERIFY_AT_MOST(lesson.peak(0, "eccentricity_2"), 0.05);
        VERIFY_AT_MOST(lesson.peak(0, "energy"), 1e-5);
    }

    void trojans() {
        Scenario scenario = lessonScenario("trojans");
        // The last two have the sign of each asteroid's angle from Jupiter.
        scenario.observe = {"semi_major_axis_3", "semi_major_axis_4", "ahead=x2*y3-y2*x3",
                            "behind=x2*y4-y2*x4"};
        const Samples rows = sampled(scenario, 0, 1000);
        QVERIFY(std::ranges::all_of(rows, [](const auto& row) { return row[3] > 0 && row[4] < 0; }));
        const double small = 11.862 / std::sqrt(27 * 9.539e-4 / 4), greek = periodOf(rows, 1, 5.25);
        VERIFY_AT_MOST(std::abs(small - 148), 0.5);
        VERIFY_AT_MOST(std::abs(greek / small - 1), 0.03);
        VERIFY_AT_MOST(1.05 * greek, periodOf(rows, 2, 5.25));
    }

    void collision() {
        const Played lesson("collision");
        VERIFY_AT_MOST(100, lesson.report(0).errors[0].last);
        QVERIFY(lesson.report(1).status == Status::Collision);
        const RunReport regularised = [] {
            Scenario scenario = lessonScenario("collision");
            scenario.runs = {scenario.runs.at(2)};
            return runOf(*prepare(scenario));
        }();
        QCOMPARE(regularised.encounters.size(), 3U);
        for (std::size_t i = 0; i < 3; ++i) {
            const double t = static_cast<double>(2 * i + 1) * pi / std::sqrt(8.0);
            VERIFY_AT_MOST(std::abs(regularised.encounters[i].t - t) + regularised.encounters[i].distance,
                           1e-12);
        }
        VERIFY_AT_MOST(distance(regularised.state, {1, 0, 0, 0}), 1e-12);
        VERIFY_AT_MOST(regularised.errors[0].last, 1e-13);
    }

    void outcomes() {
        // A coarser map: 8 phases, 45° apart, by 21 impact parameters.
        Scenario scenario = lessonScenario("outcomes");
        scenario.study["x_to"] = "317";
        scenario.study["x_points"] = "8";
        scenario.study["y_points"] = "21";
        const auto map = [&] {
            const Studied lesson(scenario);
            std::map<std::pair<double, long>, double> cells;
            for (const Member& member : lesson.members) {
                cells[{lesson.last(member, "impact"), std::lround(lesson.last(member, "phase"))}] =
                    lesson.last(member, "outcome");
            }
            return cells;
        };
        const auto count = [](const auto& cells, double outcome) {
            return std::ranges::count_if(cells, [&](const auto& cell) { return cell.second == outcome; });
        };
        const auto fast = map();
        QVERIFY(count(fast, 1) > 20 && count(fast, 2) > 20 && count(fast, 3) > 20);
        for (const auto& [place, outcome] : fast) {
            QCOMPARE(fast.at({place.first, (place.second + 180) % 360}), outcome);
            QVERIFY(outcome == 1 || (place.first > -2.9 && place.first < 1.9));
        }
        scenario.parameters["speed"] = "0.5";
        scenario.study["time"] = "200";
        const auto slow = map();
        QVERIFY(count(slow, 3) == 0 && count(slow, 2) > 20);
    }

    void fput() {
        Scenario scenario = lessonScenario("fput");
        // The first mode starts with the amplitude 1 on 32 springs.
        const double frequency = 2 * std::sin(pi / 64), energy = 8 * frequency * frequency;
        const auto returnsAfter = [&](double periods) {
            const Samples rows = sampled(scenario, 0, 1100);
            const auto first = [](const auto& row) { return row[1]; };
            const auto back = std::ranges::max(std::span(rows).subspan(500), {}, first);
            VERIFY_AT_MOST(std::abs(rows[0][1] / energy - 1), 1e-12);
            VERIFY_AT_MOST(std::ranges::min(rows, {}, first)[1], 0.1 * energy);
            VERIFY_AT_MOST(0.97 * energy, back[1]);
            VERIFY_AT_MOST(std::abs(back[0] * frequency / (2 * pi) - periods), 1);
        };
        returnsAfter(146);
        scenario.runs = {{"verlet", "", "sqrt(1/8)"}};
        returnsAfter(157);
    }

    void horizon() {
        const auto experiment = prepare(lessonScenario("horizon"));
        const Played lesson("horizon");
        const std::array expected{4, 13, 17, 23};
        std::array<double, 4> until{};
        for (std::size_t run = 0; run < until.size(); ++run) {
            Check check(*experiment, run, never);
            while (!check.work(1)) {
            }
            until[run] = check.verdict()->until;
            VERIFY_AT_MOST(std::abs(until[run] - expected[run]), 0.5);
        }
        const double digits = std::log10(lesson.peak(0, "energy") / lesson.peak(3, "energy"));
        VERIFY_AT_MOST(7, digits);
        VERIFY_AT_MOST(std::abs((until[3] - until[0]) / digits - 2.5), 0.5);
        VERIFY_AT_MOST(lesson.peak(3, "energy", 24, 26), 1e-8);
    }
};

QTEST_GUILESS_MAIN(LessonsTest)
#include "lessons_test.moc"
