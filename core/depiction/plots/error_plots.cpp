// The plots of the convergence, work-precision and reverse studies.
#include <fmt/format.h>

#include "core/depiction/plots/curve_plot.hpp"
#include "core/studies/convergence.hpp"
#include "core/studies/reverse.hpp"

namespace symplab {
namespace {

/// Beyond this an error says only that the run has blown up.
constexpr double largestTellingError = 1e3;

std::string timeText(const Study& study) {
    const std::string& unit = study.experiment().system->facts().timeUnit;
    return "t = " + readableNumber(study.time(), 4) + (unit.empty() ? "" : " " + unit);
}

std::string errorLabel(const ConvergenceStudy& study) {
    if (const Observables::Shared& observable = study.observable()) {
        return withUnit(observable->label(), observable->unit) +
               (study.atTheEnd() ? ": error at the end" : ", at most");
    }
    return (study.atTheEnd() ? "Error at " : "Energy error up to ") + timeText(study);
}

} // namespace

StudyPlots plotsOf(const ConvergenceStudy& study, const std::vector<Member>& members, double /*t*/) {
    const Arguments& settings = study.settings();
    const bool ofStep = settings.text("kind") == "convergence";
    const std::size_t x = study.column(ofStep ? "step" : settings.text("cost")), y = study.column("error");
    const CurveAxes axes{
        .xLabel = ofStep                               ? "Step"
                  : settings.text("cost") == "seconds" ? "CPU time (s)"
                                                       : "Evaluations",
        .yLabel = errorLabel(study),
        .decades = {true, true},
        .pointOf = [=](const Member& member) { return Vec3{member.rows[0][x], member.rows[0][y], 0}; },
        .ceiling = largestTellingError};
    StudyPlots plots = curvePlot(study, members, axes);
    std::vector<Curve>& curves = plots.picture.panels[0].curves;
    for (std::size_t i = 0; ofStep && i < study.series().size(); ++i) {
        LegendKey& key = plots.legend[i];
        key.text += fmt::format(": order {}", study.series()[i].order);
        if (const auto fit = study.fit(members, i)) {
            key.text += fmt::format(", slope {:.2f}", fit->slope);
            const auto at = [&](double step) {
                return Vec3{std::log10(step), std::log10(fit->coefficient) + fit->slope * std::log10(step),
                            0};
            };
            Ink pale = key.ink;
            pale.opacity = 0.22;
            curves.insert(curves.begin(), {.points = {at(fit->shortest), at(fit->longest)},
                                           .ink = pale,
                                           .width = 5,
                                           .solid = true,
                                           .meaning = "Fitted slope"});
        }
    }
    return plots;
}

StudyPlots plotsOf(const ReverseStudy& study, const std::vector<Member>& members, double /*t*/) {
    const std::size_t x = study.column("t"), y = study.column("distance");
    return curvePlot(
        study, members,
        {.xLabel = withUnit("Time of turning back", study.experiment().system->facts().timeUnit),
         .yLabel = "Distance from the start",
         .decades = {false, true},
         .pointOf = [=](const Member& member) { return Vec3{member.rows[0][x], member.rows[0][y], 0}; },
         .xRange = {0, study.time()},
         .ceiling = largestTellingError});
}

} // namespace symplab
