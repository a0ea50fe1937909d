// The keys of a scenario's [study] table.
#include <algorithm>
#include <cmath>

#include "core/model/limits.hpp"
#include "core/scenario/experiment.hpp"

namespace symplab {
namespace {

using Kind = Parameter::Kind;

Parameter number(std::string key, std::string label, std::string help, Parameter::Range allowed = {}) {
    return {.key = std::move(key), .label = std::move(label), .help = std::move(help), .allowed = allowed};
}

Parameter count(std::string key, std::string label, std::string help, Parameter::Range allowed,
                const char* standard = "") {
    return {std::move(key), std::move(label), std::move(help), Kind::Integer, standard, allowed};
}

Parameter text(std::string key, std::string label, std::string help) {
    return {std::move(key), std::move(label), std::move(help), Kind::Text};
}

Parameter flag(std::string key, std::string label, std::string help, const char* standard) {
    return {std::move(key), std::move(label), std::move(help), Kind::Flag, standard};
}

Parameter choice(std::string key, std::string label, std::string help, std::vector<std::string> choices,
                 const char* standard, std::vector<std::string> titles = {}) {
    return {.key = std::move(key),
            .label = std::move(label),
            .help = std::move(help),
            .kind = Kind::Choice,
            .standard = standard,
            .choices = std::move(choices),
            .titles = std::move(titles)};
}

void addAxis(const std::string& axis, const char* label, const char* help, std::vector<Parameter>& list) {
    list.insert(list.end(),
                {text(axis, label, help), number(axis + "_from", "From", "The first value of " + axis),
                 number(axis + "_to", "To", "The last value of " + axis),
                 count(axis + "_points", "Points", "How many values of " + axis, {1, 2000}),
                 flag(axis + "_log", "Logarithmic", "Space the values of " + axis + " by equal ratios", "")});
}

std::vector<Parameter> makeStudyParameters() {
    std::vector<Parameter> list{
        choice("kind", "Study", "Which study",
               {"convergence", "work-precision", "sweep", "section", "area", "reverse"}, ""),
        number("time", "Time", "How long each member runs; the scenario's t_end where it has one"),
        count("points", "Points", "How many step sizes, or turning times", {2, 200}),
        number("longest", "Longest step", "The first step, as a multiple of each run's own", positive),
        number("ratio", "Step ratio", "The ratio of each step to the next", {1, 100, true}),
        text("error", "Error in", "state at the end, energy at its worst, or any observable"),
        choice("cost", "Cost", "What the work-precision diagram plots the error against",
               {"seconds", "evaluations"}, "seconds", {"CPU time", "Evaluations"}),
        flag("compare_simd", "Without SIMD", "Add each Gauss run again with simd=off", "true")};
    addAxis("x", "Vary", "What a sweep varies: a parameter, a column, step, or a method's option", list);
    addAxis("y", "And", "A second thing to vary, which makes a heat map", list);
    list.insert(
        list.end(),
        {text("measure", "Measure",
              "What a sweep records: any observable or evaluations; with bodies also escaper, outcome, "
              "escape_time, binary_semi_major_axis, binary_eccentricity or closest_approach"),
         flag("stop_early", "Stop early", "End each member once its outcome is certain", ""),
         choice("reduce", "Take its", "Which of an observable's values a sweep records",
                {"max", "min", "final"}, "max", {"Greatest value", "Least value", "Final value"}),
         count("run", "Run", "The run whose method draws the section; the last by default",
               {1, limits::runs}),
         text("plane", "Plane", "The coordinate whose crossings make the section"),
         number("level", "At", "Its value on the plane"),
         choice("direction", "Crossed",
                "Which crossings count: those where the coordinate rises, falls, or does either",
                {"up", "down", "both"}, "up", {"Upward", "Downward", "Both ways"}),
         number("energy", "Energy", "The section's energy; the start's by default"),
         count("crossings", "Crossings", "Crossings per orbit, at most", {1, 100000}, "500"),
         count("orbits", "Orbits", "Further orbits, spread over the allowed region", {0, 1000}, "0"),
         text("starts", "Starts", "Further orbits from these points of the section: 0.1 0; 0.2 0.1"),
         text("about", "About", "The state near which the allowed region is sought: q1 q2; p1 p2"),
         flag("indicator", "Indicator", "Find each orbit's MEGNO and Lyapunov exponent, at twice the cost",
              "true"),
         choice("shape", "Shape", "What is carried through the phase plane", {"cat", "disc", "drawn"}, ""),
         number("centre_q", "Centre q", "Where the shape starts; at the initial values by default"),
         number("centre_p", "Centre p", "Where the shape starts; at the initial values by default"),
         number("radius", "Radius", "The shape's size", positive),
         text("outline", "Outline", "The corners of a drawn shape: 0 0; 1 0; 0 1"),
         count("frames", "Frames", "At how many times after the start the shape is kept", {1, 400}, "80")});
    return list;
}

} // namespace

const std::vector<Parameter>& studyParameters() {
    static const std::vector<Parameter> parameters = makeStudyParameters();
    return parameters;
}

double studyTime(const Experiment& experiment) {
    const Arguments settings(studyParameters(), experiment.scenario.study);
    const std::string& kind = settings.text("kind");
    if (settings.has("time")) {
        return settings.number("time");
    }
    if (!experiment.scenario.tEnd.empty()) {
        return experiment.tEnd;
    }
    // The pace is about one revolution a second, whatever the problem's units.
    const double pace = experiment.system->facts().defaults.pace;
    if (kind == "section") {
        return roundedDown(10 * pace * settings.number("crossings"));
    }
    const double seconds = kind == "convergence" ? 2.5 : kind == "area" ? 4 : 30;
    return std::min(experiment.tEnd, roundedDown(seconds * pace));
}

} // namespace symplab
