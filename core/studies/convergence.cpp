#include "core/studies/convergence.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "core/run/companion.hpp"
#include "core/run/run.hpp"
#include "core/run/tally.hpp"

namespace symplab {
namespace {

RunReport runToEnd(const System& system, const RunPlan& plan, double t, const StopFlag& stop,
                   bool measureSteps) {
    Run run(system, plan, t, stop, measureSteps);
    run.advanceTo(t);
    if (!run.ended()) {
        run.sample(t);
    }
    return run.report(t);
}

RunReport observeToEnd(const System& system, const RunPlan& plan, double t, const StopFlag& stop,
                       const Observables::Shared& observable) {
    Run run(system, plan, t, stop);
    Tally tally(system, plan, t, stop, {observable});
    if (const double* start = run.sample(0)) {
        tally.addSample(0, start, run.monitor());
    }
    for (Span span = run.advance(t); span.count > 0; span = run.advance(t)) {
        tally.addSteps(span, &run.monitor());
    }
    if (const double* end = run.ended() ? nullptr : run.sample(t)) {
        tally.addSample(t, end, run.monitor());
    }
    RunReport report = run.report(t);
    tally.addTo(report);
    return report;
}

/// Whether an observable says by itself how wrong a run is, or what it costs.
bool selfJudging(const Observable& observable) {
    return observable.scale == Observable::Scale::Error || observable.name == "energy_change" ||
           (observable.needs & ~unsigned{Observable::EveryStep}) != 0 ||
           std::ranges::any_of(observable.inputs,
                               [](const Observables::Shared& input) { return selfJudging(*input); });
}

/// Only a regularised run can follow another through a collision.
bool anyRegular(const Experiment& experiment) {
    return std::ranges::any_of(
        experiment.runs, [](const RunPlan& run) { return run.stepper && run.stepper->traits().regular; });
}

} // namespace

ConvergenceStudy::ConvergenceStudy(std::shared_ptr<const Experiment> experiment)
    : Study(std::move(experiment)),
      base_(completed(*experiment_)),
      points_(static_cast<std::size_t>(settings_.numberOr("points", 10))),
      timed_(settings_.text("kind") == "work-precision") {
    addRunSeries();
    bool precise = false;
    for (std::size_t i = 0, runs = series_.size(); i < runs; ++i) {
        const RunPlan& plan = experiment_->runs[series_[i].run];
        const Stepper::Traits traits = plan.stepper->traits();
        const bool plainTwin = timed_ && settings_.flag("compare_simd") && traits.simd != "off" &&
                               plan.options.text("precision") == "double";
        const std::string& own = experiment_->scenario.runs[series_[i].run].label;
        series_[i].label =
            !own.empty() ? own : plan.name + (plan.options.text("simd") == "off" ? ", no SIMD" : "");
        precise = precise || traits.precise;
        halves_ = halves_ || traits.divides;
        if (plainTwin) {
            series_.push_back({series_[i].run, plan.name + ", no SIMD", plan.order, true});
        }
    }
    if (!settings_.has("error")) {
        // Only the energy is measured beyond double precision.
        settings_.setText("error", precise ? "energy" : "state");
    }
    ofEnergy_ = sameName(settings_.text("error"), "energy");
    if (ofEnergy_ || sameName(settings_.text("error"), "state")) {
        settings_.setText("error", ofEnergy_ ? "energy" : "state");
    } else {
        readObservable("error");
    }
    size_ = series_.size() * points_;
    namingColumns_ = {"step"};
    columns_ = {"run", "simd", "step", "status", "error", "steps", "evaluations"};
    columns_.insert(columns_.end(), timed_ ? 1 : 0, "seconds");
    columns_.insert(columns_.end(), halves_ ? 1 : 0, "halved_steps");
}

RunSpec ConvergenceStudy::specOf(std::size_t index) const {
    const Series& series = series_[index / points_];
    const RunPlan& plan = experiment_->runs[series.run];
    const auto rung = static_cast<double>(index % points_);
    const bool high = plan.order >= 10 && !plan.stepper->traits().precise;
    const double ratio = settings_.has("ratio") ? settings_.number("ratio")
                         : high                 ? 1.25
                         : plan.order >= 5      ? std::sqrt(2.0)
                                                : 2;
    const double longest = settings_.has("longest") ? settings_.number("longest")
                           : plan.order >= 10       ? 5
                           : plan.order >= 6        ? 2
                                                    : 1;
    RunSpec spec = base_.runs[series.run];
    double step = plan.step * longest / std::pow(ratio, rung);
    if (plan.takesNoStep()) {
        // Its error is about the square of its tolerance, and the usual one leaves round-off alone.
        const double loosest = std::min(19 * plan.options.number("tol"), 0.1);
        spec.options["tol"] =
            fmt::format("{:.3g}", loosest / std::pow(settings_.has("ratio") ? ratio : 2, rung));
    } else if (plan.stepper->traits().controlled) {
        spec.options["tol"] = fmt::format(
            "{:.3g}", std::min(1.0, 1e-4 * std::pow(longest / std::pow(ratio, rung), plan.order)));
        step = plan.step;
    } else if (!plan.stepper->traits().adaptive) {
        // A whole number of steps leaves no side step to blur the slope.
        step = std::abs(time_) / std::max(std::round(std::abs(time_) / step), rung + 1);
    }
    spec.step = plan.takesNoStep() ? "" : numberText(step);
    if (series.variant) {
        spec.options["simd"] = "off";
    }
    return spec;
}

Scenario ConvergenceStudy::scenarioOf(std::size_t index) const {
    Scenario scenario = soleRun(series_[index / points_].run);
    scenario.runs = {specOf(index)};
    return scenario;
}

ConvergenceStudy::Reference ConvergenceStudy::findReference(const StopFlag& stop) const {
    const System& system = *experiment_->system;
    Reference best{std::vector<double>(system.dimension()), 0, true};
    if (system.measures().exact) {
        system.measures().exact(time_, best.state.data());
        return best;
    }
    // Ever shorter steps, until two runs agree to round-off or come no closer.
    best = {{}, HUGE_VAL};
    const bool regular = anyRegular(*experiment_);
    RunSpec spec{regular ? "regularised" : "irkgl16"};
    RunPlan plan = planRun(system, spec);
    if (!regular) {
        spec.options["adaptive"] = plan.options.text("adaptive");
    }
    std::vector<double> last;
    for (int tries = 0; tries < 8 && !plan.refusal && !stop; ++tries) {
        RunReport report = runToEnd(system, plan, time_, stop, false);
        if (report.status == Status::Ok && !last.empty()) {
            const double error = stateDistance(system, report.state.data(), last.data());
            if (error > best.error / 10) {
                return {report.state, std::max(error, best.error)};
            }
            best = {report.state, error};
        }
        last = report.status == Status::Ok ? report.state : std::vector<double>();
        (regular ? spec.options["tol"] : spec.step) =
            numberText(regular ? plan.options.number("tol") / 3 : 0.6 * plan.step);
        plan = planRun(system, spec);
    }
    return best;
}

const ConvergenceStudy::Reference& ConvergenceStudy::reference(const StopFlag& stop) const {
    std::call_once(found_, [&] {
        reference_ = findReference(stop);
        ready_ = !stop;
    });
    return reference_;
}

std::vector<Member> ConvergenceStudy::takeOver(const Study& earlier, const std::vector<Member>& members) {
    std::vector<Member> kept = Study::takeOver(earlier, members);
    if (const auto* same = earlier.as<ConvergenceStudy>(); !kept.empty() && same->ready_) {
        std::call_once(found_, [&] {
            reference_ = same->reference_;
            ready_ = true;
        });
    }
    return kept;
}

bool ConvergenceStudy::atTheEnd() const {
    return observable_ ? !selfJudging(*observable_) : !ofEnergy_;
}

double ConvergenceStudy::errorOf(const RunPlan& plan, const RunReport& report, const StopFlag& stop) const {
    const System& system = *experiment_->system;
    if (!observable_) {
        return ofEnergy_ ? report.errors[0].max
                         : stateDistance(system, report.state.data(), reference_.state.data());
    }
    const ObservedFigure& figure = report.observed[0];
    if (!atTheEnd()) {
        return std::max(std::abs(figure.min), std::abs(figure.max));
    }
    // The observer sees the run's end first, so that it takes an angle of the reference from the same turn.
    Observer observer(system, plan, time_, stop, {observable_});
    Monitor monitor(system, plan);
    const auto valueAt = [&](std::vector<double> row) {
        row.resize(rowWidth(*plan.stepper, system.dimension()), 0.0);
        plan.stepper->enter(row.data());
        return monitor.measure(1, &time_, row.data()) == 1
                   ? *observer.look(time_, row.data(), monitor, 0, nullptr)
                   : NAN;
    };
    const double own = valueAt(report.state);
    return std::abs(own - valueAt(reference_.state));
}

Member ConvergenceStudy::compute(std::size_t index, const StopFlag& stop) const {
    const System& system = *experiment_->system;
    const RunPlan plan = planRun(system, specOf(index));
    Member member{index, index / points_, {std::vector<double>(columns_.size(), NAN)}};
    std::vector<double>& row = member.rows[0];
    row[0] = static_cast<double>(series_[member.series].run + 1);
    if (plan.refusal || (atTheEnd() && reference(stop).state.empty())) {
        member.refused = true;
        member.message = plan.refusal
                             ? plan.refusal->what()
                             : "no reference run reaches the end; try a shorter time, or the error in energy";
        row[3] = member.code();
        return member;
    }
    const RunReport report = observable_ ? observeToEnd(system, plan, time_, stop, observable_)
                                         : runToEnd(system, plan, time_, stop, ofEnergy_);
    member.learnFrom(plan, report);
    if (!member.failed() && !member.halved) {
        // The error itself is the result here, so a large one needs no warning.
        member.message.clear();
    }
    if (halves_) {
        row.back() = static_cast<double>(report.halvedSteps);
    }
    row[1] = plan.stepper->traits().simd != "off" ? 1 : 0;
    row[2] = plan.stepper->traits().controlled
                 ? std::abs(report.t) / static_cast<double>(std::max<std::int64_t>(report.steps, 1))
                 : plan.step;
    row[3] = member.code();
    if (!member.failed()) {
        row[4] = errorOf(plan, report, stop);
        row[5] = static_cast<double>(report.steps);
        row[6] = static_cast<double>(report.evaluations);
    }
    if (timed_ && !member.failed()) {
        // The least of several timings is the one least disturbed. The thread's own clock leaves out the time
        // that other programs take, and the run's clock leaves out its setting up.
        row[7] = report.seconds;
        for (int tries = 0; tries < 20 && row[7] * tries < 0.01 && !stop; ++tries) {
            row[7] = std::min(row[7], runToEnd(system, plan, time_, stop, false).seconds);
        }
    }
    return member;
}

std::optional<ConvergenceStudy::Fit> ConvergenceStudy::fit(const std::vector<Member>& members,
                                                           std::size_t series) const {
    const System& system = *experiment_->system;
    const std::string& precision = experiment_->runs[series_[series].run].options.text("precision");
    const std::vector<double> origin(system.dimension(), 0.0);
    const double scale =
        ofEnergy_ || observable_ ? 1 : stateDistance(system, system.facts().start.data(), origin.data());
    const double roundOff =
        precision == "single" ? 3e-5
        : precision == "quad" && (ofEnergy_ || settings_.text("error").find("energy") != std::string::npos)
            ? 1e-29
        : ofEnergy_ ? 5e-14
                    : 2e-13;
    const double floor = std::max(roundOff * scale, ready_ ? 20 * reference_.error : 0);

    std::vector<std::pair<double, double>> points;
    for (const Member& member : members) {
        if (member.series == series && !member.failed() && !member.halved &&
            std::isfinite(member.rows[0][4])) {
            points.emplace_back(member.rows[0][2], member.rows[0][4]);
        }
    }
    std::ranges::sort(points, std::greater());
    // From the first point that no longer gains, round-off has taken over.
    std::vector<std::pair<double, double>> usable;
    for (const auto& [step, error] : points) {
        if (error <= floor ||
            (!usable.empty() && error < 1e4 * floor && error > 0.8 * usable.back().second)) {
            break;
        }
        usable.insert(usable.end(), error < 0.3 * scale ? 1 : 0, {step, error});
    }
    usable.erase(usable.begin(), usable.end() - std::min<std::ptrdiff_t>(std::ssize(usable), 3));
    if (usable.size() < 2 || usable.front().first == usable.back().first) {
        return std::nullopt;
    }
    double x = 0, y = 0, xx = 0, xy = 0;
    for (const auto& [step, error] : usable) {
        x += std::log(step);
        y += std::log(error);
        xx += std::log(step) * std::log(step);
        xy += std::log(step) * std::log(error);
    }
    const auto n = static_cast<double>(usable.size());
    const double slope = (n * xy - x * y) / (n * xx - x * x);
    return Fit{slope, std::exp((y - slope * x) / n), usable.back().first, usable.front().first};
}

std::vector<std::string> ConvergenceStudy::findings(const std::vector<Member>& members) const {
    std::vector<std::string> lines;
    for (std::size_t i = 0; i < series_.size() && !timed_; ++i) {
        const std::optional<Fit> line = fit(members, i);
        lines.push_back(fmt::format(
            "{}: order {}, {}", series_[i].label, series_[i].order,
            line ? fmt::format("slope {:.2f}", line->slope) : "too few points above round-off for a slope"));
    }
    if (const auto halved = std::ranges::count_if(members, &Member::halved); halved > 0) {
        lines.push_back(
            fmt::format("Members that converged only with halved steps, and count for no slope: {} of {}.",
                        halved, members.size()));
    }
    if (ready_ && !reference_.state.empty()) {
        lines.push_back(reference_.exact ? "The reference is the exact solution."
                                         : fmt::format("The reference is {}, good to about {:.0e}.",
                                                       anyRegular(*experiment_) ? "regularised" : "IRKGL16",
                                                       reference_.error));
    }
    return lines;
}

} // namespace symplab
