#include "core/studies/sweep.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <map>

#include "core/model/bodies.hpp"
#include "core/output/rows.hpp"

namespace symplab {
namespace {

bool numeric(const Parameter& parameter) {
    return parameter.kind == Parameter::Kind::Number || parameter.kind == Parameter::Kind::Integer;
}

const Parameter* problemParameter(const Experiment& experiment, const std::string& key) {
    const auto found = std::ranges::find(experiment.parameters, key, &Parameter::key);
    return found != experiment.parameters.end() ? &*found : nullptr;
}

bool ofProblem(const Experiment& experiment, const std::string& key) {
    return problemParameter(experiment, key) != nullptr ||
           std::ranges::count(experiment.system->facts().columns, key) > 0;
}

/// A slider's range, or else a range about the present value.
std::pair<double, double> usualRange(const Experiment& experiment, const RunPlan& plan,
                                     const std::string& key) {
    const System& system = *experiment.system;
    const std::vector<std::string>& columns = system.facts().columns;
    if (const Parameter* parameter = problemParameter(experiment, key)) {
        const double value = experiment.arguments.has(key) ? experiment.arguments.number(key) : 1;
        const Parameter::Range& slider = parameter->slider;
        return std::isfinite(slider.high - slider.low) ? std::pair(slider.low, slider.high)
                                                       : std::pair(value / 2, 2 * value);
    }
    if (const auto column = std::ranges::find(columns, key); column != columns.end()) {
        std::vector<double> values(columns.size());
        system.toColumns(system.facts().start.data(), values.data());
        const double value = values[static_cast<std::size_t>(column - columns.begin())];
        const double reach = value != 0 ? roundedDown(std::abs(value) / 2) : 0.5;
        return {value - reach, value + reach};
    }
    const double value = key == "step" ? plan.step : plan.options.has(key) ? plan.options.number(key) : 0;
    return value != 0 ? std::pair(value / 10, value * 4) : std::pair(1e-12, 1e-3);
}

} // namespace

std::vector<std::string> sweepKeys(const Experiment& experiment) {
    std::vector<std::string> keys;
    const auto add = [&](const Parameter& parameter) {
        if (numeric(parameter) && parameter.key != "encounter_distance" &&
            std::ranges::count(keys, parameter.key) == 0) {
            keys.push_back(parameter.key);
        }
    };
    std::ranges::for_each(experiment.parameters, add);
    const std::vector<std::string>& columns = experiment.system->facts().columns;
    keys.insert(keys.end(), columns.begin(),
                columns.begin() + std::min<std::ptrdiff_t>(std::ssize(columns), 600));
    add({.key = "step"});
    for (const RunPlan& plan : experiment.runs) {
        std::ranges::for_each(plan.refusal ? std::vector<Parameter>() : runOptions(*plan.method), add);
    }
    return keys;
}

std::vector<std::string> sweepMeasures(const Experiment& experiment) {
    std::vector<std::string> measures{"energy_error"};
    for (const Invariant& invariant : experiment.system->measures().invariants) {
        measures.push_back(invariant.key + "_error");
    }
    for (const OutcomeMeasure& measure : outcomeMeasures()) {
        measures.insert(measures.end(), objectionTo(measure, experiment).empty() ? 1 : 0, measure.name);
    }
    measures.emplace_back("evaluations");
    for (const std::string& name : experiment.observables.names()) {
        measures.insert(measures.end(), std::ranges::count(measures, name) == 0 ? 1 : 0, name);
    }
    return measures;
}

SweepStudy::SweepStudy(std::shared_ptr<const Experiment> experiment) : Study(std::move(experiment)) {
    addRunSeries();
    readMeasure();
    if (settings_.text("x").empty()) {
        settings_.setText("x", sweepKeys(*experiment_)[0]);
    }
    const bool map = !settings_.text("y").empty();
    if (map && settings_.text("y") == settings_.text("x")) {
        throw InputError("y", "y must be another setting than x");
    }
    columns_ = {"run"};
    for (const char* name : {"x", "y"}) {
        if (!settings_.text(name).empty()) {
            axes_.push_back(makeAxis(name, map ? 32 : 60));
            cells_ *= axes_.back().values.size();
            columns_.push_back(axes_.back().key);
            namingColumns_.push_back(axes_.back().key);
        }
    }
    columns_.insert(columns_.end(), {"status", "t", settings_.text("measure")});
    size_ = series_.size() * cells_;
    for (Series& series : series_) {
        bases_.push_back(soleRun(series.run));
        if (outcomeMeasure_ != nullptr && std::ranges::all_of(namingColumns_, [this](const std::string& key) {
                return ofProblem(*experiment_, key);
            })) {
            variations_.emplace_back(trimmed(bases_.back()), namingColumns_);
        }
        if (std::ranges::count(axes_, "step", &Axis::key) > 0 &&
            experiment_->scenario.runs[series.run].label.empty()) {
            series.label = experiment_->runs[series.run].name;
        }
    }
}

void SweepStudy::readMeasure() {
    if (settings_.text("measure").empty()) {
        settings_.setText("measure", "energy_error");
    }
    const std::string measure = settings_.text("measure");
    const std::vector<std::string> measures = sweepMeasures(*experiment_);
    const bool listed = std::ranges::count(measures, measure) > 0,
               observable = experiment_->observables.find(measure) != nullptr;
    // A formula of the scenario's own keeps its name.
    outcomeMeasure_ = observable ? nullptr : findOutcomeMeasure(measure);
    if (outcomeMeasure_ != nullptr && !listed) {
        throw InputError("measure", objectionTo(*outcomeMeasure_, *experiment_));
    }
    if (!listed && !observable && measure.find_first_of("=0123456789") == std::string::npos) {
        throw InputError("measure", unknownName("measure", measure, measures));
    }
    if (observable || !listed) {
        readObservable("measure");
    } else if (settings_.text("reduce") != "max") {
        throw InputError("reduce",
                         fmt::format("reduce applies to an observable, and {} is one number a run", measure));
    }
    if (outcomeMeasure_ != nullptr) {
        if (!settings_.has("stop_early")) {
            settings_.setText("stop_early", outcomeMeasure_->stopsEarly ? "true" : "false");
        }
        stopsEarly_ = settings_.flag("stop_early");
    }
}

SweepStudy::Axis SweepStudy::makeAxis(const std::string& name, int points) {
    Axis axis{settings_.text(name)};
    if (const std::vector<std::string> keys = sweepKeys(*experiment_);
        std::ranges::count(keys, axis.key) == 0) {
        throw InputError(name, unknownName("setting to vary", axis.key, keys));
    }
    const auto [low, high] = usualRange(*experiment_, experiment_->runs[series_[0].run], axis.key);
    const double from = settings_.numberOr(name + "_from", low), to = settings_.numberOr(name + "_to", high);
    if (!settings_.has(name + "_log")) {
        settings_.setText(name + "_log",
                          !ofProblem(*experiment_, axis.key) && from > 0 && to > 0 ? "true" : "false");
    }
    axis.logarithmic = settings_.flag(name + "_log");
    if (axis.logarithmic && !(from > 0 && to > 0)) {
        throw InputError(name + "_log",
                         fmt::format("{0}_from and {0}_to must be above 0 on a logarithmic axis", name));
    }
    const Parameter* parameter = problemParameter(*experiment_, axis.key);
    const auto count = static_cast<int>(settings_.numberOr(name + "_points", points));
    for (int i = 0; i < count; ++i) {
        const double part = count > 1 ? static_cast<double>(i) / (count - 1) : 0;
        const double value = axis.logarithmic ? from * std::pow(to / from, part) : std::lerp(from, to, part);
        // Rounded, so that a grid of tenths holds 0.3 and not its neighbour.
        const double tidy = std::isfinite(value) ? readNumber(name, fmt::format("{:.15g}", value)) : to;
        axis.values.push_back(
            parameter != nullptr && parameter->kind == Parameter::Kind::Integer ? std::round(value) : tidy);
    }
    return axis;
}

double SweepStudy::valueAt(std::size_t index, std::size_t axis) const {
    const std::size_t across = axes_[0].values.size(), cell = index % cells_;
    return axes_[axis].values[axis == 0 ? cell % across : cell / across];
}

Scenario SweepStudy::scenarioOf(std::size_t index) const {
    Scenario scenario = bases_[index / cells_];
    for (std::size_t axis = 0; axis < axes_.size(); ++axis) {
        const std::string& key = axes_[axis].key;
        RunSpec& run = scenario.runs[0];
        (ofProblem(*experiment_, key) ? scenario.parameters[key]
         : key == "step"              ? run.step
                                      : run.options[key]) = numberText(valueAt(index, axis));
    }
    return scenario;
}

Scenario SweepStudy::replayOf(const Member& member) const {
    Scenario scenario = scenarioOf(member.index);
    // A quarter more, to two digits.
    if (const double end = 1.25 * std::abs(member.rows[0][column("t")]);
        stopsEarly_ && !member.failed() && end > 0 && end < std::abs(time_)) {
        scenario.tEnd = numberText(readNumber("time", fmt::format("{:.2g}", std::copysign(end, time_))));
    }
    return scenario;
}

int SweepStudy::rankOf(std::size_t index) const {
    const std::size_t across = axes_[0].values.size(), cell = index % cells_;
    return axes_.size() == 2 ? -std::countr_zero((cell % across) | (cell / across)) : 0;
}

int SweepStudy::digits() const {
    double most = 4;
    for (const Axis& axis : axes_) {
        if (const std::size_t count = axis.values.size();
            count > 1 && axis.values[count - 1] != axis.values[count - 2]) {
            const double last = axis.values.back();
            most =
                std::max(most, std::ceil(std::log10(std::abs(last / (last - axis.values[count - 2])))) + 1);
        }
    }
    return static_cast<int>(most);
}

std::string SweepStudy::outcomeOf(const Member& member) const {
    const double value = member.rows[0].back();
    if (outcomeMeasure_ == nullptr || member.failed()) {
        return {};
    }
    if (std::isnan(value)) {
        return member.undecided ? "Undecided" : "Break-up";
    }
    return outcomeMeasure_->categorical()
               ? categoryName(*outcomeMeasure_, *experiment_->system->bodies(), static_cast<int>(value))
               : "";
}

std::vector<std::string> SweepStudy::findings(const std::vector<Member>& members) const {
    std::vector<std::string> lines = Study::findings(members);
    const std::string& measure = settings_.text("measure");
    const bool provable = hasProvableFate(*experiment_);
    if (settings_.flag("stop_early") &&
        (outcomeMeasure_ == nullptr || (measure == "closest_approach" && !provable))) {
        lines.push_back(
            fmt::format("Note: stop_early is ignored, since {} needs the whole run here.", measure));
    } else if (outcomeMeasure_ != nullptr && outcomeMeasure_->stopsEarly && !provable) {
        lines.emplace_back(
            "Note: these escapes are likely, not proven; that takes three bodies under Newton's law alone.");
    }
    std::map<std::string, std::size_t> counts;
    for (std::size_t i = 0; outcomeMeasure_ != nullptr && i < members.size(); ++i) {
        ++counts[members[i].failed() ? "Failed" : outcomeOf(members[i])];
    }
    for (const auto& [name, count] : counts) {
        lines.insert(lines.end(), name.empty() ? 0 : 1,
                     fmt::format("{}: {} of {}.", name, count, members.size()));
    }
    return lines;
}

double SweepStudy::measured(const RunReport& report) const {
    const std::string& measure = settings_.text("measure");
    if (report.status != Status::Ok) {
        return NAN;
    }
    if (!observable_) {
        return static_cast<double>(report.evaluations);
    }
    const ObservedFigure& figure = *std::ranges::find(report.observed, measure, &ObservedFigure::name);
    const std::string& reduce = settings_.text("reduce");
    return reduce == "max" ? figure.max : reduce == "min" ? figure.min : figure.last;
}

Scenario SweepStudy::trimmed(Scenario scenario) const {
    if (problemParameter(*experiment_, "encounter_distance") != nullptr) {
        scenario.parameters["encounter_distance"] =
            settings_.text("measure") == "closest_approach" ? "1e300" : "0";
    }
    std::erase_if(scenario.observe, [&](const std::string& entry) {
        return entry.find('=') == std::string::npos && entry != settings_.text("measure");
    });
    return scenario;
}

Ending SweepStudy::endingOf(const Experiment& experiment, const StopFlag& stop) const {
    experiment.requireAllRuns();
    if (outcomeMeasure_ != nullptr) {
        return runToOutcome(experiment, *outcomeMeasure_, stopsEarly_, stop);
    }
    Ending ending{streamRows(experiment, experiment.runs[0], {}, stop, {}, {})};
    ending.value = measured(ending.report);
    return ending;
}

Member SweepStudy::compute(std::size_t index, const StopFlag& stop) const {
    Member member{index, index / cells_};
    std::vector<double>& row =
        member.rows.emplace_back(1, static_cast<double>(series_[member.series].run + 1));
    row.reserve(columns_.size());
    for (std::size_t axis = 0; axis < axes_.size(); ++axis) {
        row.push_back(valueAt(index, axis));
    }
    double t = NAN, value = NAN;
    try {
        const auto experiment = variations_.empty()
                                    ? prepare(trimmed(scenarioOf(index)))
                                    : variations_[member.series].with(std::span(row).subspan(1));
        const Ending ending = endingOf(*experiment, stop);
        member.learnFrom(experiment->runs[0], ending.report);
        member.undecided = ending.undecided;
        t = ending.report.t;
        value = ending.value;
    } catch (const InputError& error) {
        member.refused = true;
        member.message = error.what();
    }
    row.insert(row.end(), {member.code(), t, value});
    return member;
}

} // namespace symplab
