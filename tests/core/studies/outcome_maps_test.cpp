// Maps of outcomes. What a member takes for certain is set beside the end of a far longer run, which is read
// from the two-body energies alone.
#include <QTest>
#include <algorithm>
#include <cmath>
#include <numbers>
#include <set>

#include "core/depiction/plots/map_plots.hpp"
#include "core/math/orbital_elements.hpp"
#include "core/scenario/scenario_file.hpp"
#include "core/studies/fate.hpp"
#include "core/studies/ready_maps.hpp"
#include "tests/support/experiments.hpp"

using namespace symplab;
using namespace symplab::testing;
using std::numbers::pi;

namespace {

const StopFlag never = false;
const char* const method = "regularised";

StudyResults resultsOf(const Scenario& scenario, std::size_t threads = 0) {
    const std::shared_ptr<const Study> study = makeStudy(prepare(scenario));
    return {study, runStudy(*study, 0, study->size(), never, {}, threads)};
}

Scenario changed(Scenario scenario, const Settings& study) {
    for (const auto& [key, value] : study) {
        scenario.study[key] = value;
    }
    return scenario;
}

Scenario smallMap(const char* name, const Settings& study = {}) {
    const Settings inner =
        std::string(name) == "free-fall"
            ? Settings{{"x_from", "0.03"}, {"x_to", "0.3"}, {"y_from", "0.2"}, {"time", "15"}}
            : Settings{{"x_to", "160"}, {"y_from", "-2"}, {"y_to", "1.5"}, {"time", "300"}};
    return changed(
        changed(changed(findReadyMap(name).scenario, inner), {{"x_points", "6"}, {"y_points", "7"}}), study);
}

/// A sweep of one member, which is the scenario itself.
Member soleMember(Scenario scenario, const char* measure, const char* time, const char* key,
                  const char* value) {
    scenario.runs = {{method}};
    scenario.study = {{"kind", "sweep"}, {"measure", measure}, {"time", time},   {"stop_early", "true"},
                      {"x", key},        {"x_from", value},    {"x_points", "1"}};
    return resultsOf(scenario).members.at(0);
}

double valueOf(const Member& member) {
    return member.rows[0].back();
}

double endOf(const Member& member) {
    return member.rows[0][member.rows[0].size() - 2];
}

struct FinalPair {
    std::size_t escaper = 0; ///< from 1; 0 where no pair is bound
    OrbitalElements elements{};
    double distance = 0; ///< of the third body
};

FinalPair finalPairOf(const Study& study, const Member& member, double time) {
    Scenario scenario = study.scenarioOf(member.index);
    scenario.tEnd = numberText(time);
    scenario.parameters["encounter_distance"] = "0";
    const auto experiment = prepare(scenario);
    const RunReport report = runOf(*experiment);
    const Bodies& bodies = *experiment->system->bodies();
    FinalPair last;
    for (std::size_t k = 0; k < 3 && report.status == Status::Ok; ++k) {
        const auto [i, j] = pairWithout(k);
        const Separation s = bodies.separation(report.state.data(), nullptr, {i, j});
        const OrbitalElements elements =
            orbitalElements(s.position, s.velocity, bodies.list()[i].mass + bodies.list()[j].mass);
        if (elements.semiMajorAxis > 0 &&
            (last.escaper == 0 || elements.semiMajorAxis < last.elements.semiMajorAxis)) {
            last = {k + 1, elements,
                    length(bodies.separation(report.state.data(), nullptr, {i, k}).position)};
        }
    }
    return last;
}

std::string studyRefusal(const Scenario& scenario) {
    try {
        makeStudy(prepare(scenario));
    } catch (const InputError& error) {
        return error.what();
    }
    return {};
}

std::vector<std::string> legendTexts(const StudyPlots& plots) {
    std::vector<std::string> texts(plots.legend.size());
    std::ranges::transform(plots.legend, texts.begin(), &LegendKey::text);
    return texts;
}

} // namespace

class OutcomeMapsTest : public QObject {
    Q_OBJECT

    void addMaps() {
        QTest::addColumn<QString>("name");
        QTest::addColumn<QString>("mass");
        QTest::newRow("free fall") << "free-fall" << "1";
        QTest::newRow("free fall with a light body") << "free-fall" << "0.4";
        QTest::newRow("scattering") << "binary-single" << "1";
        QTest::newRow("scattering of a heavy star") << "binary-single" << "3";
    }

    static Scenario fetchedMap(const Settings& study) {
        QFETCH(QString, name);
        QFETCH(QString, mass);
        Scenario scenario = smallMap(qPrintable(name), study);
        scenario.parameters["m3"] = mass.toStdString();
        return scenario;
    }

private slots:
    void freeFallStartsAtRestInRegionD() {
        const auto experiment = experimentOf("free-fall", {{"x", "0.1"}, {"y", "0.3"}}, {method});
        std::vector<double> start{-0.5, 0, 0, 0.5, 0, 0, 0.1, 0.3, 0};
        start.resize(18);
        QVERIFY(experiment->system->facts().start == start);
        // D is a sector of 60 degrees, less half of an equilateral triangle.
        const std::vector<Vec3>& outline = findReadyMap("Free-Fall").outline;
        double area = 0;
        for (std::size_t i = 1; i < outline.size(); ++i) {
            area += cross(outline[i - 1], outline[i]).z / 2;
        }
        VERIFY_AT_MOST(std::abs(area - (pi / 6 - std::sqrt(3.0) / 8)), 1e-5);
    }

    void theStarComesFromItsImpactParameter() {
        for (const double impact : {-2.5, 0.0, 0.7}) {
            const auto experiment = experimentOf(
                "binary-single",
                {{"impact", numberText(impact)}, {"speed", "1"}, {"m1", "2"}, {"m3", "0.5"}, {"e", "0.4"}},
                {method}, "-2000");
            // At the critical speed the energy is 0, but for the binary's quadrupole at the distance 20.
            const std::vector<double> low(18, 0.0);
            VERIFY_AT_MOST(std::abs(experiment->system->energy(experiment->runs[0].start.data(), low.data())),
                           2e-4);
            const std::vector<double> y = runOf(*experiment).state;
            const double pairShare = 3 / 3.5;
            VERIFY_AT_MOST(std::abs(y[15] / pairShare - std::sqrt(2 * 3.5 / (0.5 * 3))), 2e-3);
            VERIFY_AT_MOST(std::abs(y[16] / y[15]), 1e-4);
            VERIFY_AT_MOST(std::abs((y[7] - y[6] * y[16] / y[15]) / pairShare - impact), 5e-3);
        }
        VERIFY_CONTAINS(refusalOf({.problem = "binary-single", .parameters = {{"impact", "40"}}}),
                        "start_distance");
        VERIFY_CONTAINS(refusalOf({.problem = "binary-single", .parameters = {{"m2", "0"}}}),
                        "m2 must be above 0");
    }

    void thePhaseIsThatAtPeriapsis() {
        // A star of next to no mass, so fast that it moves on a line: the binary keeps its own motion.
        const double speed = 0.01 * std::sqrt((2 + 1e-12) / 2e-12);
        const RunReport report =
            runOf("binary-single", {{"impact", "12"}, {"phase", "30"}, {"m3", "1e-12"}, {"speed", "0.01"}},
                  {method}, numberText(16 / speed));
        VERIFY_AT_MOST(
            std::abs(std::atan2(report.state[4] - report.state[1], report.state[3] - report.state[0]) -
                     pi / 6),
            1e-6);
        const RunReport eccentric = runOf("binary-single",
                                          {{"impact", "12"},
                                           {"phase", "300"},
                                           {"e", "0.9"},
                                           {"inclination", "40"},
                                           {"m3", "1e-12"},
                                           {"speed", "0.01"}},
                                          {method}, numberText(16 / speed));
        const auto relative = [&y = eccentric.state](std::size_t k) {
            return Vec3{y[k + 3] - y[k], y[k + 4] - y[k + 1], y[k + 5] - y[k + 2]};
        };
        const OrbitalElements elements = orbitalElements(relative(0), relative(9), 2);
        VERIFY_AT_MOST(std::abs(elements.meanAnomaly - 300) + std::abs(elements.inclination - 40), 1e-5);
        const Scenario distant = [] {
            Scenario scenario = smallMap("binary-single");
            scenario.parameters["start_distance"] = "61";
            return scenario;
        }();
        const std::vector<Member> usual = resultsOf(smallMap("binary-single")).members,
                                  farther = resultsOf(distant).members;
        QVERIFY(std::ranges::count_if(usual, [&](const Member& member) {
                    return valueOf(member) == valueOf(farther[member.index]);
                }) >= 39);
    }

    void pythagoreanProblemLosesItsLightestBody() {
        // Szebehely and Peters (1967): it leaves near t = 60, after a closest approach of 4e-4 at t = 15.83.
        const Scenario scenario{.problem = "three-body", .parameters = {{"preset", "pythagorean"}}};
        const Member member = soleMember(scenario, "escaper", "1000", "m1", "3");
        QCOMPARE(valueOf(member), 1.0);
        QVERIFY(endOf(member) > 59.5 && endOf(member) < 70);
        VERIFY_AT_MOST(std::abs(valueOf(soleMember(scenario, "closest_approach", "1000", "m1", "3")) - 4e-4),
                       0.5e-4);
        const Member early = soleMember(scenario, "escaper", "55", "m1", "3");
        QVERIFY(early.undecided && !early.failed() && std::isnan(valueOf(early)) && endOf(early) == 55);
        // From rest, the past mirrors the future.
        QCOMPARE(valueOf(soleMember(scenario, "escaper", "-1000", "m1", "3")), 1.0);
    }

    void boundMotionIsNeverDecided() {
        QVERIFY(soleMember({.problem = "three-body", .parameters = {{"preset", "figure-eight"}}}, "escaper",
                           "100", "m1", "1")
                    .undecided);
        // A body at 50 from a tight pair escapes above the speed sqrt(2 G M / 50), and only outward.
        const auto fateAt = [](double fraction) {
            const auto experiment =
                prepare({.problem = "nbody",
                         .bodies = {{"", 1, {0, 0.5, 0}, {std::sqrt(0.5), 0, 0}},
                                    {"", 1, {50, 0, 0}, {fraction * std::sqrt(6.0 / 50), 0, 0}},
                                    {"", 1, {0, -0.5, 0}, {-std::sqrt(0.5), 0, 0}}}});
            return fateOf(*experiment->system->bodies(), experiment->runs[0].start.data(), nullptr, 1);
        };
        QVERIFY(fateAt(0.9999).kind == Fate::Kind::Open && fateAt(-2).kind == Fate::Kind::Open);
        const Fate fate = fateAt(1.01);
        QVERIFY(fate.kind == Fate::Kind::Escape && fate.escaper == 1);
        VERIFY_AT_MOST(std::abs(fate.semiMajorAxis - 1) + fate.eccentricity, 1e-14);
    }

    void aWidePassLeavesTheBinaryAsItWas() {
        const Scenario wide{.problem = "binary-single",
                            .parameters = {{"e", "0.5"}, {"start_distance", "200"}}};
        QCOMPARE(valueOf(soleMember(wide, "outcome", "5000", "impact", "100")), 1.0);
        VERIFY_AT_MOST(
            std::abs(valueOf(soleMember(wide, "binary_semi_major_axis", "5000", "impact", "100")) - 1), 1e-3);
        VERIFY_AT_MOST(
            std::abs(valueOf(soleMember(wide, "binary_eccentricity", "5000", "impact", "100")) - 0.5), 1e-3);
        VERIFY_AT_MOST(std::abs(valueOf(soleMember(wide, "closest_approach", "5000", "impact", "100")) - 0.5),
                       1e-3);
    }

    void whatIsCertainHoldsInLongRuns_data() { addMaps(); }

    void whatIsCertainHoldsInLongRuns() {
        const StudyResults escapers = resultsOf(fetchedMap({{"measure", "escaper"}}));
        const StudyResults axes = resultsOf(fetchedMap({{"measure", "binary_semi_major_axis"}}));
        const StudyResults shapes = resultsOf(fetchedMap({{"measure", "binary_eccentricity"}}));
        int decided = 0, settled = 0;
        for (const Member& member : escapers.members) {
            QVERIFY2(!member.failed(), member.message.c_str());
            if (member.undecided) {
                continue;
            }
            ++decided;
            const FinalPair last = finalPairOf(*escapers.study, member, 10 * escapers.study->time());
            QCOMPARE(valueOf(member), static_cast<double>(last.escaper));
            QVERIFY(last.escaper == 0 || last.distance > 20 * last.elements.semiMajorAxis);
            const Member& axis = axes.members[member.index];
            QCOMPARE(std::isnan(valueOf(axis)), last.escaper == 0 || axis.undecided);
            if (!std::isnan(valueOf(axis))) {
                ++settled;
                VERIFY_AT_MOST(std::abs(valueOf(axis) / last.elements.semiMajorAxis - 1), 1e-3);
                VERIFY_AT_MOST(std::abs(valueOf(shapes.members[member.index]) - last.elements.eccentricity),
                               1e-3);
            }
        }
        QVERIFY(decided >= 10 && settled >= 3);
    }

    void stoppingEarlyKeepsTheValues_data() { addMaps(); }

    void stoppingEarlyKeepsTheValues() {
        for (const auto& [measure, tolerance] : {std::pair("escape_time", 0.0), {"closest_approach", 1e-3}}) {
            Scenario scenario = fetchedMap({{"measure", measure}});
            const StudyResults early = resultsOf(scenario);
            scenario.study.erase("stop_early");
            const StudyResults whole = resultsOf(scenario);
            int stopped = 0;
            for (const Member& member : whole.members) {
                const Member& other = early.members[member.index];
                QCOMPARE(endOf(member), whole.study->time());
                QCOMPARE(other.undecided, member.undecided);
                QCOMPARE(std::isnan(valueOf(other)), std::isnan(valueOf(member)));
                VERIFY_AT_MOST(
                    std::isnan(valueOf(member)) ? 0 : std::abs(valueOf(other) / valueOf(member) - 1),
                    tolerance);
                stopped += endOf(other) < endOf(member) ? 1 : 0;
            }
            QVERIFY(stopped >= 5);
        }
    }

    void theClosestApproachIsTheLeastOfAllEncounters_data() { addMaps(); }

    void theClosestApproachIsTheLeastOfAllEncounters() {
        const StudyResults results =
            resultsOf(fetchedMap({{"measure", "closest_approach"}, {"stop_early", "false"}}));
        for (const Member& member : results.members) {
            Scenario scenario = results.study->scenarioOf(member.index);
            scenario.parameters["encounter_distance"] = "2";
            const RunReport report = runOf(*prepare(scenario));
            QVERIFY(!report.encounters.empty());
            const double least = std::ranges::min(report.encounters, {}, &Encounter::distance).distance;
            VERIFY_AT_MOST(std::abs(valueOf(member) / least - 1), 1e-8);
        }
    }

    void scatteringHasThreeOutcomesAboveTheCriticalSpeed() {
        const StudyResults outcomes = resultsOf(smallMap("binary-single"));
        const StudyResults escapers = resultsOf(smallMap("binary-single", {{"measure", "escaper"}}));
        std::set<double> seen;
        for (const Member& member : outcomes.members) {
            if (const double body = valueOf(escapers.members[member.index]); !member.undecided) {
                QCOMPARE(valueOf(member), body == 3 ? 1.0 : body == 0 ? 3.0 : 2.0);
                seen.insert(valueOf(member));
            }
        }
        QCOMPARE(seen.size(), 3U);
        for (const Member& member :
             resultsOf(smallMap("binary-single", {{"measure", "escape_time"}})).members) {
            QVERIFY(!member.undecided || valueOf(outcomes.members[member.index]) != 3);
        }
        Scenario slow = smallMap("binary-single");
        slow.parameters["speed"] = "0.95";
        QCOMPARE(std::ranges::count(resultsOf(slow).members, 3.0, valueOf), 0);
    }

    void shardsAndThreadsChangeNothing() {
        const StudyResults whole = resultsOf(smallMap("binary-single", {{"measure", "closest_approach"}}), 1);
        const auto study =
            makeStudy(prepare(parseScenario(scenarioText(completed(whole.study->experiment())))));
        const std::vector<Member> shard = runStudy(*study, 11, 30, never, {}, 3);
        QCOMPARE(shard.size(), 19U);
        for (const Member& member : shard) {
            QVERIFY(member.rows == whole.members[member.index].rows);
        }
    }

    void aMemberIsTheRunThatItOpens() {
        // Over a column, and a mass that is refused, 0 or 1.
        for (const RunSpec& run : {RunSpec{method},
                                   {"irkgl16"},
                                   {"verlet", "", "0.01"},
                                   {"irkgl16", "", "", {{"nudge", "0.01"}}}}) {
            const StudyResults results = resultsOf({.problem = "three-body",
                                                    .parameters = {{"preset", "figure-eight"}, {"y2", "0.3"}},
                                                    .runs = {run},
                                                    .study = {{"kind", "sweep"},
                                                              {"measure", "escape_time"},
                                                              {"time", "300"},
                                                              {"x", "m3"},
                                                              {"x_from", "-1"},
                                                              {"x_to", "1"},
                                                              {"x_points", "3"},
                                                              {"y", "vx3"},
                                                              {"y_from", "10"},
                                                              {"y_to", "11"},
                                                              {"y_points", "2"}}});
            for (const Member& member : results.members) {
                const Scenario own = results.study->scenarioOf(member.index);
                QCOMPARE(member.refused ? member.message : "", refusalOf(own));
                if (!member.refused) {
                    const std::vector<Escape> escapes = runOf(*prepare(own)).escapes;
                    QVERIFY(!escapes.empty() && valueOf(member) == escapes[0].t);
                }
            }
        }
    }

    void moreBodiesTakeTheRunsOwnEscapesAndSaySo() {
        const Scenario four{.problem = "nbody",
                            .bodies = {{"", 1, {0, 0.5, 0}, {std::sqrt(0.5), 0, 0}},
                                       {"", 1, {0, -0.5, 0}, {-std::sqrt(0.5), 0, 0}},
                                       {"", 1e-6, {20, 0, 0}, {1, 0, 0}},
                                       {"", 1e-6, {-20, 0, 0}, {-3, 0, 0}}},
                            .runs = {{method}},
                            .study = {{"kind", "sweep"}, {"x", "vx3"}, {"x_points", "2"}, {"time", "400"}}};
        const StudyResults first = resultsOf(changed(four, {{"measure", "escaper"}}));
        QCOMPARE(valueOf(first.members[1]), 4.0);
        VERIFY_CONTAINS(first.study->findings(first.members).at(0), "not proven");
        const StudyResults left = resultsOf(changed(four, {{"measure", "binary_semi_major_axis"}}));
        VERIFY_AT_MOST(std::abs(valueOf(left.members[1]) - 1), 1e-5);
        VERIFY_CONTAINS(studyRefusal(changed(four, {{"measure", "outcome"}})), "exactly three bodies");
    }

    void measuresThatDoNotApplyAreNamed() {
        VERIFY_CONTAINS(studyRefusal({.study = {{"kind", "sweep"}, {"measure", "escaper"}}}),
                        "freely moving bodies");
        const StudyResults energy =
            resultsOf(smallMap("free-fall", {{"measure", "energy_error"}, {"time", "0.1"}}));
        VERIFY_CONTAINS(energy.study->findings(energy.members).at(0), "stop_early is ignored");
    }

    void categoriesHaveALegendAndNoBar() {
        StudyResults results = resultsOf(smallMap("free-fall", {{"time", "4"}}));
        results.members[0].status = Status::Collision;
        const StudyPlots plots = plotsOf(results, 0);
        const std::vector<std::string> texts{"Body 1 escapes",     "Body 2 escapes", "Body 3 escapes",
                                             "Undecided by t = 4", "Failed",         "Edge of region D"};
        QCOMPARE(legendTexts(plots), texts);
        QVERIFY(!plots.picture.panels[0].colourBar);
        const HeatMap& map = plots.picture.panels[0].heatMaps[0];
        for (const Member& member : results.members) {
            const auto key = static_cast<std::size_t>(member.failed()    ? 4
                                                      : member.undecided ? 3
                                                                         : valueOf(member) - 1);
            QVERIFY(map.inks.at(map.inked[member.index] - 1U) == plots.legend[key].ink);
            QCOMPARE(std::ranges::count(map.inks, plots.legend[key].ink), 1);
        }
        const StudyPlots axes =
            plotsOf(resultsOf(smallMap("binary-single", {{"measure", "binary_semi_major_axis"}})), 0);
        QVERIFY(axes.picture.panels[0].colourBar && axes.legend.at(0).text == "Break-up");
    }

    void theFirstMembersCoverTheMap() {
        StudyResults results = resultsOf(smallMap("binary-single", {{"x_points", "9"}, {"y_points", "8"}}));
        std::ranges::stable_sort(results.members, {},
                                 [&](const Member& member) { return results.study->rankOf(member.index); });
        // The columns 0, 4 and 8 of the rows 0 and 4.
        results.members.resize(6);
        std::ranges::sort(results.members, {}, &Member::index);
        QCOMPARE(results.members.back().index, 44U);
        const StudyPlots plots = plotsOf(results, 0);
        QCOMPARE(std::ranges::count(plots.picture.panels[0].heatMaps[0].inked, 0), 0);
        // The cell in column 7 of row 3 shows, and opens, the nearest of them.
        QCOMPARE(plots.memberNear(0, {140, -0.5, 0}, {}), 5U);
    }

    void aZoomFillsWhatIsInSight() {
        const auto study = makeStudy(prepare(
            smallMap("binary-single", {{"y", "e"}, {"y_from", "0"}, {"y_to", "0.5"}, {"y_points", "5"}})));
        QVERIFY(refinable(*study));
        const SweepStudy& sweep = *study->as<SweepStudy>();
        // No eccentricity is below 0.
        const Settings expected{{"x_from", "35"}, {"x_to", "85"}, {"y_from", "0.02"}, {"y_to", "0.18"}};
        QVERIFY(rangesFilling(sweep, {30, -1, 0}, {90, 0.2, 0}) == expected);
        QVERIFY(rangesFilling(sweep, {30, -2, 0}, {90, -1, 0}).empty());
        const Settings deep = rangesFilling(sweep, {30, 0.1, 0}, {30 + 6e-9, 0.2, 0});
        VERIFY_AT_MOST(std::abs(readNumber("", deep.at("x_to")) - 30 - 5.5e-9), 1e-11);
    }
};

QTEST_GUILESS_MAIN(OutcomeMapsTest)
#include "outcome_maps_test.moc"
