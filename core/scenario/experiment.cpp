#include "core/scenario/experiment.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "core/catalog/catalog.hpp"
#include "core/math/matrix_kernels.hpp"
#include "core/model/bodies.hpp"
#include "core/model/limits.hpp"
#include "core/model/simd_level.hpp"
#include "core/scenario/body_files.hpp"
#include "core/scenario/own_names.hpp"
#include "core/scenario/remarks.hpp"

namespace symplab {
namespace {

int checkedOrder(const MethodInfo& method, const std::string& text) {
    if (text.empty()) {
        return method.defaultOrder;
    }
    const double order = readNumber("order", text);
    const auto found = std::ranges::find(method.orders, order, [](int x) { return static_cast<double>(x); });
    if (found == method.orders.end()) {
        throw InputError("order", fmt::format("order must be {}{} for {}, not {}",
                                              method.orders.size() > 1 ? "one of " : "",
                                              fmt::join(method.orders, ", "), method.name, abridged(text)));
    }
    return *found;
}

std::string legendName(const RunPlan& plan) {
    const MethodInfo& method = *plan.method;
    std::string name = method.legendName          ? method.legendName(plan.order, plan.options)
                       : method.orders.size() > 1 ? fmt::format("{} {}", method.title, plan.order)
                                                  : method.title;
    return plan.options.number("nudge") != 0 ? name + ", nudged" : name;
}

std::string legendLabel(const RunPlan& plan) {
    if (!plan.stepper->traits().adaptive) {
        return fmt::format("{}, h = {:.4g}", plan.name, plan.step);
    }
    return plan.stepper->traits().controlled
               ? fmt::format("{}, tol = {:.3g}", plan.name, plan.options.number("tol"))
               : fmt::format("{}, Δτ = {:.4g}", plan.name, plan.step);
}

std::unique_ptr<Stepper> makeStepper(const MethodInfo& method, const MethodChoice& choice) {
    const SimdLevel level = chosenSimdLevel(choice.options);
    const KernelLimit limit(level);
    return heldTo(level, method.make(choice));
}

void fillPlan(RunPlan& plan, const System& system, const RunSpec& spec) {
    const MethodInfo& method = findMethod(spec.method.empty() ? "gauss" : spec.method);
    plan.method = &method;
    plan.name = plan.label = method.title;
    if (const std::string reason = refusal(method, system); !reason.empty()) {
        throw InputError("method", reason);
    }
    plan.order = checkedOrder(method, spec.order);
    plan.options = Arguments(runOptions(method), spec.options);
    const bool overruled = method.stepEndsControl && !spec.step.empty() && plan.options.has("tol") &&
                           plan.options.number("tol") > 0;
    if (method.settle) {
        method.settle(system, !spec.step.empty(), plan.order, plan.options);
    }
    plan.start = system.facts().start;
    if (const double nudge = plan.options.number("nudge"); nudge != 0) {
        std::vector<double> columns(system.facts().columns.size());
        system.toColumns(plan.start.data(), columns.data());
        columns[0] += nudge;
        system.fromColumns(columns.data(), plan.start.data());
    }
    const MethodChoice choice{system, plan.order, plan.options, plan.start};
    const double usual = method.defaultStep ? method.defaultStep(choice) : standardStep(system, plan.order);
    plan.defaultStep = spec.step.empty();
    plan.step = plan.defaultStep ? usual : readNumber({.key = "step", .allowed = positive}, spec.step);
    if (!(plan.step > 0 && std::isfinite(plan.step))) {
        throw InputError("step", "step has no default at these parameters; give a number above 0");
    }
    plan.stepper = makeStepper(method, choice);
    // A saved scenario writes the default step out, which does not make it a wish of the user's.
    plan.warnings = method.ignored ? method.ignored(choice, plan.step != usual) : std::vector<std::string>();
    if (overruled) {
        plan.warnings.emplace_back("the option tol is ignored, since a given step is kept constant");
    }
    if (!spec.order.empty() && checkedOrder(method, spec.order) != plan.order) {
        plan.warnings.push_back(fmt::format("the options make the order {}, not {}", plan.order, spec.order));
    }
    if (plan.options.number("nudge") != 0 && plan.start == system.facts().start) {
        plan.warnings.emplace_back("the nudge is so small that it is lost in rounding");
    }
    plan.name = legendName(plan);
    plan.label = legendLabel(plan);
}

/// Runs that differ in options alone say so in their labels, unless the user has given them one.
void tellApart(std::vector<RunPlan>& runs, const std::vector<RunSpec>& specs) {
    std::vector<std::string> labels(runs.size());
    std::ranges::transform(runs, labels.begin(), &RunPlan::label);
    for (std::size_t i = 0; i < runs.size(); ++i) {
        for (const auto& [key, value] : specs[i].options) {
            bool differs = false;
            for (std::size_t j = 0; j < runs.size(); ++j) {
                differs = differs ||
                          (labels[j] == labels[i] && runs[j].options.text(key) != runs[i].options.text(key));
            }
            runs[i].label += differs && key != "check" ? fmt::format(", {} = {}", key, abridged(value)) : "";
        }
        runs[i].label = specs[i].label.empty() ? runs[i].label : specs[i].label;
    }
}

double endTimeOf(const Scenario& scenario, const System& system) {
    return readTime("t_end", scenario.tEnd,
                    system.bodies() != nullptr ? system.bodies()->units() : std::nullopt);
}

/// Sorts the scenario's keys into parameters and initial values, and makes the system from both.
void makeSystem(Experiment& experiment) {
    const Scenario& scenario = experiment.scenario;
    const ProblemInfo& problem = *experiment.problem;
    std::vector<Parameter>& parameters = experiment.parameters;
    parameters = parametersOf(problem, scenario.parameters);
    Settings given, initial;
    for (const auto& entry : scenario.parameters) {
        (std::ranges::find(parameters, entry.first, &Parameter::key) != parameters.end() ? given : initial)
            .insert(entry);
    }
    if (!scenario.bodies.empty() &&
        std::ranges::find(parameters, Parameter::Kind::BodyTable, &Parameter::kind) == parameters.end()) {
        throw InputError("bodies", fmt::format("{} takes no table of bodies; nbody does", problem.name));
    }
    experiment.arguments = Arguments(parameters, given);
    experiment.arguments.bodies = scenario.bodies;
    experiment.arguments.start = initial;
    std::unique_ptr<System> system = problem.make(experiment.arguments);

    const std::vector<std::string>& columns = system->facts().columns;
    for (const auto& [key, value] : initial) {
        if (std::ranges::find(columns, key) == columns.end()) {
            std::vector<std::string> known(parameters.size());
            std::ranges::transform(parameters, known.begin(), &Parameter::key);
            known.insert(known.end(), columns.begin(),
                         columns.begin() + std::min<std::ptrdiff_t>(std::ssize(columns), 20000));
            throw InputError(key, unknownName("key", key, known));
        }
    }
    system->setStart(initial, scenario.tEnd.empty() ? 0 : endTimeOf(scenario, *system));
    experiment.system = std::move(system);
}

void readObserved(Experiment& experiment) {
    std::map<std::string, double> numbers;
    if (const Bodies* bodies = experiment.system->bodies()) {
        numbers["G"] = bodies->gravity();
        for (std::size_t i = 0; i < bodies->list().size(); ++i) {
            numbers[fmt::format("m{}", i + 1)] = bodies->list()[i].mass;
        }
    }
    for (const Parameter& parameter : experiment.parameters) {
        if (parameter.kind <= Parameter::Kind::Integer && experiment.arguments.has(parameter.key)) {
            numbers[parameter.key] = experiment.arguments.number(parameter.key);
        }
    }
    experiment.observables = {*experiment.system, numbers};
    for (const std::string& entry : experiment.scenario.observe) {
        Observables::Shared observable = experiment.observables.read("observe", entry);
        const auto earlier = std::ranges::find(experiment.observed, observable->name, &Observable::name);
        if (earlier == experiment.observed.end()) {
            experiment.observed.push_back(std::move(observable));
        } else {
            *earlier = std::move(observable);
        }
    }
}

/// A number that has been accepted has no comma but a decimal one.
void writeDecimalPoints(std::string& number) {
    std::ranges::replace(number, ',', '.');
}

/// A key without a record is an initial value.
void writeDecimalPoints(Settings& settings, const std::vector<Parameter>& parameters) {
    for (auto& [key, text] : settings) {
        const auto record = std::ranges::find(parameters, key, &Parameter::key);
        if (record == parameters.end() || record->kind <= Parameter::Kind::Integer) {
            writeDecimalPoints(text);
        }
    }
}

void respellChoices(Settings& settings, const std::vector<Parameter>& parameters) {
    for (const Parameter& parameter : parameters) {
        const auto given = settings.find(parameter.key);
        for (std::size_t i = 0; given != settings.end() && i < parameter.choices.size(); ++i) {
            given->second =
                sameName(given->second, parameter.choices[i]) ? parameter.choices[i] : given->second;
        }
    }
}

} // namespace

void respell(Scenario& scenario) {
    for (const ProblemInfo& problem : problems()) {
        if (sameName(problem.name, scenario.problem)) {
            scenario.problem = problem.name;
            respellChoices(scenario.parameters, problem.parameters);
            respellKeys(problem, scenario.parameters);
        }
    }
    for (RunSpec& run : scenario.runs) {
        for (const MethodInfo& method : methods()) {
            if (method.isCalled(run.method)) {
                run.method = method.name;
                respellChoices(run.options, runOptions(method));
            }
        }
    }
    respellChoices(scenario.view, viewParameters());
    respellChoices(scenario.study, studyParameters());
    respellChoices(scenario.figure, figureParameters());
    for (Settings& panel : scenario.panels) {
        respellChoices(panel, panelParameters());
    }
}

void Experiment::requireAllRuns() const {
    for (std::size_t i = 0; i < runs.size(); ++i) {
        if (const std::optional<InputError>& error = runs[i].refusal) {
            throw runs.size() == 1
                ? *error
                : InputError(error->field(), fmt::format("run {}: {}", i + 1, error->what()));
        }
    }
}

std::vector<Parameter> runOptions(const MethodInfo& method) {
    std::vector<Parameter> options = method.options;
    options.push_back(simdOption());
    options.push_back(
        {.key = "nudge",
         .label = "Nudge",
         .help = "Added to the first initial value. A chart shows the distance from the run without it.",
         .standard = "0"});
    options.push_back({.key = "check",
                       .label = "Check",
                       .help = "Repeats the run far more accurately, and tells up to when it stays within 1% "
                               "of the true orbit.",
                       .kind = Parameter::Kind::Flag,
                       .standard = "false"});
    return options;
}

RunPlan planRun(const System& system, const RunSpec& spec) {
    RunPlan plan{.name = spec.method, .label = spec.method};
    try {
        fillPlan(plan, system, spec);
    } catch (const InputError& error) {
        plan.refusal = error;
    }
    return plan;
}

RunPlan planFrom(const System& system, RunPlan plan, std::vector<double> start) {
    plan.start = std::move(start);
    plan.stepper = makeStepper(*plan.method, {system, plan.order, plan.options, plan.start});
    return plan;
}

std::shared_ptr<const Experiment> prepare(Scenario scenario, Audience audience) {
    if (scenario.runs.size() > limits::runs) {
        throw InputError("run", fmt::format("a scenario may have {} runs at most, not {}", limits::runs,
                                            scenario.runs.size()));
    }
    auto experiment = std::make_shared<Experiment>();
    experiment->scenario = std::move(scenario);
    Scenario& given = experiment->scenario;
    respell(given);
    experiment->problem = &findProblem(given.problem);
    absorbBodyTable(given);
    makeSystem(*experiment);
    const System& system = *experiment->system;

    experiment->tEnd = given.tEnd.empty() ? system.facts().defaults.tEnd : endTimeOf(given, system);
    if (!std::isfinite(experiment->tEnd)) {
        throw InputError("t_end", "t_end has no default at these parameters; give a finite number");
    }
    if (!given.samples.empty()) {
        const Parameter samples{.key = "samples", .kind = Parameter::Kind::Integer, .allowed = {1, 1e15}};
        experiment->samples = static_cast<std::int64_t>(readNumber(samples, given.samples));
    }
    if (!given.monitor.empty() && given.monitor != "steps" && given.monitor != "samples") {
        throw InputError("monitor", unknownName("monitor", given.monitor, {"steps", "samples"}));
    }
    experiment->monitorSteps = given.monitor != "samples";

    readObserved(*experiment);

    const bool ownRuns = given.runs.empty();
    if (ownRuns) {
        const Defaults& defaults = system.facts().defaults;
        given.runs = defaults.runs;
        if (audience == Audience::Window && defaults.windowRun &&
            !planRun(system, *defaults.windowRun).refusal) {
            given.runs.back() = *defaults.windowRun;
        }
    }
    for (const RunSpec& spec : given.runs) {
        experiment->runs.push_back(planRun(system, spec));
        experiment->runs.back().defaultStep |= ownRuns;
    }
    tellApart(experiment->runs, given.runs);
    addRemarks(*experiment);
    return experiment;
}

Scenario completed(const Experiment& experiment) {
    Scenario scenario = experiment.scenario;
    scenario.bodies = experiment.arguments.bodies;
    scenario.importNotes.clear();
    scenario.importWarnings.clear();
    if (scenario.tEnd.empty()) {
        scenario.tEnd = numberText(experiment.tEnd);
        if (scenario.study.contains("kind")) {
            scenario.study.try_emplace("time", numberText(studyTime(experiment)));
        }
    }
    for (std::size_t i = 0; i < scenario.runs.size(); ++i) {
        const RunPlan& plan = experiment.runs[i];
        RunSpec& spec = scenario.runs[i];
        if (plan.refusal) {
            continue;
        }
        spec.method = plan.method->name;
        if (plan.method->orders.size() > 1 && std::ranges::count(plan.method->orders, plan.order) > 0) {
            spec.order = std::to_string(plan.order);
        }
        if (spec.step.empty() && !plan.takesNoStep()) {
            spec.step = numberText(plan.step);
        }
        if (plan.options.flag("adaptive")) {
            spec.options["adaptive"] = "true";
        }
        for (std::string* number : {&spec.order, &spec.step}) {
            writeDecimalPoints(*number);
        }
        writeDecimalPoints(spec.options, runOptions(*plan.method));
    }
    for (std::string* number : {&scenario.tEnd, &scenario.samples}) {
        writeDecimalPoints(*number);
    }
    writeDecimalPoints(scenario.parameters, experiment.parameters);
    writeDecimalPoints(scenario.view, viewParameters());
    writeDecimalPoints(scenario.study, studyParameters());
    return scenario;
}

} // namespace symplab
