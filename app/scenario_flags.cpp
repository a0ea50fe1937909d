#include "app/scenario_flags.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <sstream>

#include "app/remarks.hpp"
#include "core/course/examples.hpp"
#include "core/course/lessons.hpp"
#include "core/course/match_cost.hpp"
#include "core/model/errors.hpp"
#include "core/platform/paths.hpp"
#include "core/scenario/body_files.hpp"
#include "core/scenario/experiment.hpp"
#include "core/scenario/scenario_file.hpp"
#include "core/studies/ready_maps.hpp"

namespace symplab {
namespace {

std::string trimmed(const std::string& text) {
    const std::size_t first = text.find_first_not_of(' ');
    return first == std::string::npos ? "" : text.substr(first, text.find_last_not_of(' ') + 1 - first);
}

Scenario readFile(const std::filesystem::path& path, ScenarioFlags::Reader load) {
    const std::string ending = path.extension().string();
    if (!sameName(ending, ".pdf") && !sameName(ending, ".svg") && !sameName(ending, ".png")) {
        return (load != nullptr ? load : loadScenario)(path);
    }
    if (ScenarioFlags::figureReader == nullptr) {
        throw InputError("", "this build has no window and reads no figures; give it a scenario file");
    }
    return ScenarioFlags::figureReader(path);
}

/// An empty value, as from a shell variable that is not set, must not pass for the default.
void applyFlag(const char* flag, const std::optional<std::string>& given, std::string& value) {
    if (given && given->empty()) {
        throw InputError("", fmt::format("{} needs a value", flag));
    }
    value = given.value_or(value);
}

void applySets(const std::vector<std::string>& assignments, Scenario& scenario) {
    Settings sets;
    assignSettings("--set", assignments, sets);
    if (sameName(scenario.problem, "nbody") && !sets.contains("bodies")) {
        if (sets.contains("preset")) {
            scenario.bodies.clear();
            scenario.parameters.erase("units");
            scenario.parameters["preset"] = sets.extract("preset").mapped();
        }
        // What else is set is in the new units, and so comes after the conversion.
        if (sets.contains("units")) {
            changeUnits(scenario, sets.at("units"));
        }
    }
    // Either key chooses the start, so a flag with one overrides a file with the other.
    if (sameName(scenario.problem, "three-body") && (sets.contains("preset") || sets.contains("orbit"))) {
        scenario.parameters.erase("preset");
        scenario.parameters.erase("orbit");
    }
    for (const auto& [key, value] : sets) {
        scenario.parameters[key] = value;
    }
}

void matchCosts(const std::string& measure, Scenario& scenario) {
    if (!sameName(measure, "seconds") && !sameName(measure, "evaluations")) {
        throw InputError("match-cost", unknownName("cost", measure, {"seconds", "evaluations"}));
    }
    const auto experiment = prepare(scenario);
    experiment->requireAllRuns();
    tellIgnored(experiment->runs.size() < 2, "--match-cost", "there is only one run");
    const StopFlag never{false};
    const CostMatch match = matchCost(
        *experiment, sameName(measure, "seconds") ? CostMeasure::Seconds : CostMeasure::Evaluations, never);
    for (std::size_t i = 0; i < match.runs.size(); ++i) {
        if (match.runs[i].step != experiment->scenario.runs[i].step) {
            tell(fmt::format("note: run {} ({}) takes the step {}, to cost as much as run 1", i + 1,
                             experiment->runs[i].name, match.runs[i].step));
        }
    }
    for (const std::string& remark : match.remarks) {
        tell("warning: " + remark);
    }
    scenario.runs = match.runs;
}

} // namespace

void assignSettings(const char* flag, const std::vector<std::string>& assignments, Settings& settings) {
    bool firstFile = true;
    for (const std::string& assignment : assignments) {
        const std::size_t equals = assignment.find('=');
        if (equals == std::string::npos || equals == 0) {
            throw InputError("", fmt::format("{} takes KEY=VALUE, not '{}'", flag, abridged(assignment)));
        }
        const std::string key = trimmed(assignment.substr(0, equals)),
                          value = trimmed(assignment.substr(equals + 1));
        // Files of bodies add up.
        if (key == "bodies" && !std::exchange(firstFile, false)) {
            settings[key].append("\n").append(value);
        } else {
            settings[key] = value;
        }
    }
}

std::shared_ptr<ScenarioFlags> ScenarioFlags::declareProblem(Command& command) {
    auto flags = std::make_shared<ScenarioFlags>();
    command.positional("SCENARIO", flags->file_, "A scenario file, whose values the flags override");
    command.option("--lesson", "ID", flags->lesson_, "A lesson in place of a file; see symplab list lessons");
    command.option("--example", "NAME", flags->example_,
                   "A typed system in place of a file; see symplab list examples");
    command.option("--map", "NAME", flags->map_,
                   "A map of outcomes in place of a file; see symplab list maps");
    command.option("--problem", "NAME", flags->problem_, "See symplab list problems");
    command.assignments("--set", flags->sets_, "Parameters of the problem, or initial values by column");
    return flags;
}

std::shared_ptr<ScenarioFlags> ScenarioFlags::declare(Command& command) {
    auto flags = declareProblem(command);
    command.option("--method", "NAME", flags->method_, "See symplab list methods");
    command.option("--order", "N", flags->order_, "The method's order");
    command.option("--step", "H", flags->step_, "The step size; for an adaptive method, the step in tau");
    command.assignments("--opt", flags->options_, "Options of the method");
    command.option("--t-end", "T", flags->tEnd_,
                   "The end time, such as 200*pi; negative to integrate backward");
    command.option("--samples", "N", flags->samples_, "N + 1 evenly spaced rows, not one for each step");
    command.option("--monitor", "steps|samples", flags->monitor_,
                   "Where errors are measured; at every step by default");
    command.repeated("--observe", "NAME[=FORMULA]", flags->observe_,
                     "Quantities to record; see symplab list observables");
    command.option("--match-cost", "seconds|evaluations", flags->matchCost_,
                   "Give each run the step at which it costs as much as the first");
    command.flag("--check", flags->check_,
                 "Repeat each run far more accurately, and tell how far it can be trusted");
    return flags;
}

bool ScenarioFlags::describesRun() const {
    return method_ || order_ || step_ || !options_.empty();
}

bool ScenarioFlags::empty() const {
    return file_.empty() && !lesson_ && !example_ && !map_ && !problem_ && sets_.empty() && !describesRun() &&
           !tEnd_ && !samples_ && !monitor_ && !check_ && observe_.empty() && !matchCost_;
}

Scenario ScenarioFlags::scenario(Runs runs, Reader load) const {
    if (lesson_ && !file_.empty()) {
        throw InputError("lesson", "give a scenario file or --lesson, not both");
    }
    if (example_ && (lesson_ || !file_.empty())) {
        throw InputError("example", "give --example alone, without a scenario file or --lesson");
    }
    if (map_ && (example_ || lesson_ || !file_.empty())) {
        throw InputError("map", "give --map alone, without a scenario file, --lesson or --example");
    }
    Scenario scenario = map_             ? findReadyMap(*map_).scenario
                        : example_       ? findExample(*example_).scenario
                        : lesson_        ? lessonScenario(*lesson_)
                        : !file_.empty() ? readFile(pathOf(file_), load)
                                         : Scenario{};
    if (problem_ && !sameName(*problem_, scenario.problem)) {
        // The old problem's parameters and cameras mean nothing to the new one.
        scenario = {.problem = *problem_,
                    .tEnd = scenario.tEnd,
                    .samples = scenario.samples,
                    .monitor = scenario.monitor,
                    .runs = scenario.runs};
    }
    applySets(sets_, scenario);
    absorbBodyTable(scenario);
    applyFlag("--t-end", tEnd_, scenario.tEnd);
    applyFlag("--samples", samples_, scenario.samples);
    applyFlag("--monitor", monitor_, scenario.monitor);

    for (const std::string& entry : observe_) {
        // A formula may hold a decimal comma, and names may be a list.
        std::istringstream list(entry);
        for (std::string item; std::getline(list, item, entry.find('=') == std::string::npos ? ',' : '\0');) {
            const auto redefined = std::ranges::find_if(scenario.observe, [&](const std::string& earlier) {
                return item.find('=') != std::string::npos && earlier.find('=') != std::string::npos &&
                       observedName(earlier) == observedName(item);
            });
            (redefined != scenario.observe.end() ? *redefined : scenario.observe.emplace_back()) = item;
        }
    }

    if (method_) {
        // One run: the scenario's own with that method, or else the new method at its first run's step.
        const auto same = std::ranges::find_if(
            scenario.runs, [&](const RunSpec& run) { return sameName(run.method, *method_); });
        const RunSpec run = same != scenario.runs.end()
                                ? *same
                                : RunSpec{.step = scenario.runs.size() == 1 ? scenario.runs[0].step : ""};
        scenario.runs = {run};
    } else if (scenario.runs.empty() &&
               (describesRun() || (runs == Runs::Single && file_.empty() && !lesson_))) {
        scenario.runs = {{order_ ? "gauss" : "irkgl16"}};
    }
    if (check_ && scenario.runs.empty()) {
        scenario.runs = prepare(scenario)->scenario.runs;
    }
    for (RunSpec& run : scenario.runs) {
        if (check_) {
            run.options["check"] = "true";
        }
        applyFlag("--method", method_, run.method);
        applyFlag("--order", order_, run.order);
        applyFlag("--step", step_, run.step);
        assignSettings("--opt", options_, run.options);
    }
    respell(scenario);
    if (matchCost_) {
        matchCosts(*matchCost_, scenario);
    }
    return scenario;
}

} // namespace symplab
