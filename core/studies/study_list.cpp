// Every study, in the order that menus show them.
#include <algorithm>

#include "core/studies/area.hpp"
#include "core/studies/convergence.hpp"
#include "core/studies/reverse.hpp"
#include "core/studies/section.hpp"
#include "core/studies/sweep.hpp"

namespace symplab {
namespace {

template <class Kind>
std::unique_ptr<Study> make(std::shared_ptr<const Experiment> experiment) {
    return std::make_unique<Kind>(std::move(experiment));
}

} // namespace

const std::vector<StudyInfo>& studies() {
    static const std::vector<StudyInfo> list{
        {"convergence",
         "Convergence",
         "Error against step size, with the fitted slope beside the order.",
         {"time", "error", "points", "longest", "ratio"},
         make<ConvergenceStudy>},
        {"work-precision",
         "Work and precision",
         "Error against CPU time or evaluations.",
         {"time", "error", "cost", "compare_simd", "points", "longest", "ratio"},
         make<ConvergenceStudy>},
        {"sweep",
         "Sweep",
         "One result over a range of one setting, or of two.",
         {"time", "measure", "reduce", "stop_early", "x", "x_from", "x_to", "x_points", "x_log", "y",
          "y_from", "y_to", "y_points", "y_log"},
         make<SweepStudy>},
        {"section",
         "Poincaré section",
         "Where orbits of one energy cross a plane, for two degrees of freedom.",
         {"energy", "orbits", "crossings", "indicator", "plane", "level", "direction", "run", "starts",
          "time"},
         make<SectionStudy>},
        {"area",
         "Area preservation",
         "A shape carried through the phase plane, for one degree of freedom.",
         {"shape", "radius", "centre_q", "centre_p", "outline", "time", "frames"},
         make<AreaStudy>},
        {"reverse",
         "Reverse",
         "Forward, then back: how far from the start each method ends.",
         {"time", "points"},
         make<ReverseStudy>}};
    return list;
}

const StudyInfo& findStudy(std::string_view name) {
    const auto found =
        std::ranges::find_if(studies(), [&](const StudyInfo& info) { return sameName(info.name, name); });
    if (found == studies().end()) {
        throw InputError("kind", name.empty() ? "say which study: " + studyParameters()[0].allowedText()
                                              : unknownName("study", name, studyParameters()[0].choices));
    }
    return *found;
}

std::unique_ptr<Study> makeStudy(const std::shared_ptr<const Experiment>& experiment) {
    const Settings& given = experiment->scenario.study;
    return findStudy(given.contains("kind") ? given.at("kind") : "").make(experiment);
}

} // namespace symplab
