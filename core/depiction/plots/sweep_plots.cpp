// A sweep of one setting as curves, and of two as a heat map for each run.
#include <algorithm>
#include <cctype>

#include "core/depiction/plots/map_plots.hpp"
#include "core/model/bodies.hpp"

namespace symplab {
namespace {

std::string wordsOf(std::string key) {
    std::ranges::replace(key, '_', ' ');
    key[0] = static_cast<char>(std::toupper(key[0]));
    return key;
}

CurveAxes outcomeAxes(const SweepStudy& study) {
    using Kind = OutcomeMeasure::Kind;
    const OutcomeMeasure& measure = *study.outcomeMeasure();
    const System& system = *study.experiment().system;
    const std::optional<UnitSystem>& units = system.bodies()->units();
    switch (measure.kind) {
        case Kind::Escaper:
            return {.yLabel = withUnit(measure.label, "0: break-up")};
        case Kind::Outcome:
            return {.yLabel = "1: flyby, 2: exchange, 3: break-up"};
        case Kind::EscapeTime:
            // Members that stop early are given long, and most need a small part of that.
            return {.yLabel = withUnit(measure.label, system.facts().timeUnit),
                    .decades = {.y = study.stopsEarly() && study.time() > 0}};
        case Kind::Eccentricity:
            return {.yLabel = measure.label};
        default:
            return {.yLabel = withUnit(measure.label, units ? units->length.length : ""),
                    .decades = {.y = true}};
    }
}

CurveAxes observedAxes(const SweepStudy& study) {
    const std::string& measure = study.settings().text("measure");
    const Observables::Shared& observable = study.observable();
    const std::string& reduce = study.settings().text("reduce");
    const bool usual = !observable || (measure.ends_with("_error") && reduce == "max");
    return {.yLabel = usual ? wordsOf(measure)
                            : withUnit(observable->label(), observable->unit) + (reduce == "max" ? ", at most"
                                                                                 : reduce == "min"
                                                                                     ? ", at least"
                                                                                     : ", at the end"),
            .decades = {.y = !observable || observable->scale != Observable::Scale::Linear},
            .ceiling = measure.ends_with("_error") ? 1e4 : HUGE_VAL};
}

} // namespace

std::string settingLabel(const Experiment& experiment, const std::string& key) {
    const std::vector<std::string>& columns = experiment.system->facts().columns;
    if (const auto parameter = std::ranges::find(experiment.parameters, key, &Parameter::key);
        parameter != experiment.parameters.end()) {
        return withUnit(parameter->label.empty() ? key : parameter->label, parameter->unit);
    }
    const auto column = static_cast<std::size_t>(std::ranges::find(columns, key) - columns.begin());
    return column < columns.size() ? columnLabel(*experiment.system, column) : wordsOf(key);
}

std::string measureLabel(const Experiment& experiment, const std::string& name) {
    if (const Observables::Shared observable = experiment.observables.find(name)) {
        return observable->subject.empty() ? columnSymbol(observable->label()) : observable->label();
    }
    const OutcomeMeasure* outcome = findOutcomeMeasure(name);
    return outcome != nullptr ? outcome->label : wordsOf(name);
}

StudyPlots plotsOf(const SweepStudy& study, const std::vector<Member>& members, double /*t*/) {
    const SweepStudy::Axis& x = study.axes()[0];
    CurveAxes axes = study.outcomeMeasure() != nullptr ? outcomeAxes(study) : observedAxes(study);
    axes.xLabel = settingLabel(study.experiment(), x.key);
    axes.decades.x = x.logarithmic;
    axes.pointOf = [](const Member& member) { return Vec3{member.rows[0][1], member.rows[0].back(), 0}; };
    axes.xRange = {x.values.front(), x.values.back()};
    if (study.axes().size() == 2) {
        return mapPlots(study, members, axes, settingLabel(study.experiment(), study.axes()[1].key));
    }
    StudyPlots plots = curvePlot(study, members, axes);
    // Nothing lies between two categories.
    if (study.outcomeMeasure() != nullptr && study.outcomeMeasure()->categorical()) {
        plots.picture.panels[0].curves.clear();
    }
    return plots;
}

} // namespace symplab
