#include "core/course/openings.hpp"

#include <algorithm>

namespace symplab {

// RK4 evaluates the force four times a step, so Verlet at a quarter of its step or more costs no more.
// Where the parameters change the time scale, no step is given, and the default ones follow them.
Scenario openingOf(const std::string& problem) {
    static const std::vector<Scenario> list{
        {.problem = "kepler",
         .tEnd = "70*pi",
         .runs = {{"rk4", "", "0.15"},
                  {"verlet", "", "0.04"},
                  {"irkgl16", "", "0.3", {{"adaptive", "true"}}}},
         .view = {{"chart", "energy_change"},
                  {"second_chart", "energy"},
                  {"pace", "8*pi/3"},
                  {"trail", "70*pi"}}},
        {.problem = "pendulum",
         .tEnd = "200",
         .runs = {{"rk4", "", "0.8"}, {"verlet", "", "0.2"}, {"irkgl16", "", "0.8"}},
         .view = {{"chart", "energy_change"}, {"second_chart", "energy"}}},
        {.problem = "henon-heiles",
         .runs = {{"rk4", "", "0.5"}, {"verlet", "", "0.125"}, {"irkgl16", "", "0.5"}},
         .view = {{"chart", "energy_change"}, {"second_chart", "energy"}}},
        {.problem = "solar-system",
         .tEnd = "1.2e6",
         .runs = {{"rk4", "", "200"}, {"verlet", "", "50"}, {"irkgl16", "", "500"}},
         .view = {{"chart", "energy_change"}, {"second_chart", "energy"}}},
        {.problem = "rigid-body",
         .tEnd = "3000",
         .view = {{"chart", "spectrum"}, {"second_chart", "energy"}}},
        {.problem = "wave", .runs = {{"rk4"}, {"rkn", "4"}, {"hbvm", "4"}}},
        {.problem = "custom", .runs = {{"rk4"}, {"gauss", "4"}, {"irkgl16"}}}};
    const auto found = std::ranges::find(list, problem, &Scenario::problem);
    return found != list.end() ? *found : Scenario{.problem = problem};
}

} // namespace symplab
