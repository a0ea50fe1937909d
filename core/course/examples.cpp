#include "core/course/examples.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/model/errors.hpp"

namespace symplab {
namespace {

Scenario typed(const char* tEnd, Settings settings) {
    return {.problem = "custom", .parameters = std::move(settings), .tEnd = tEnd};
}

/// The chain of Fermi, Pasta, Ulam and Tsingou (Los Alamos report LA-1940, 1955), whose energy leaves the
/// first mode and comes back after 146 of its periods.
Scenario recurrence() {
    Scenario scenario = typed(
        "12000", {{"H", "sum(p_i^2/2, i, 1, n)\n+ sum(d^2/2 + α d^3/3, i, 0, n)\nwhere d = q_(i+1) - q_i"},
                  {"n", "31"},
                  {"α", "0.25"}});
    for (int k = 1; k <= 4; ++k) {
        scenario.observe.push_back(
            fmt::format("E{0} = (sum(p_i*s, i, 1, n)^2 + (2*sin({0}*pi/(2*n+2))*sum(q_i*s, i, 1, "
                        "n))^2)/(n+1), s = sin({0}*pi*i/(n+1))",
                        k));
    }
    scenario.runs = {{"rkn", "6", "0.5"}};
    scenario.view = {{"chart", "E1+E2+E3+E4"}, {"pace", "400"}, {"trail", "200"}};
    return scenario;
}

} // namespace

const std::vector<Example>& examples() {
    static const std::vector<Example> list{
        {"duffing", "Duffing's oscillator",
         typed("200", {{"H", "p²/2 − a x²/2 + b x⁴/4"}, {"x", "1.45"}, {"p", "0"}})},
        {"driven-pendulum", "Driven pendulum",
         typed("300", {{"H", "p²/2 − (1 + a cos ω t) cos θ"},
                       {"a", "0.4"},
                       {"ω", "2"},
                       {"θ", "0.3"},
                       {"p", "0"},
                       {"points", "sin θ, −cos θ"},
                       {"rods", "true"}})},
        {"morse", "Morse's molecule",
         typed("200", {{"potential", "D (1 − exp(−a (x − 1)))²"}, {"x", "0.45"}, {"p_x", "0"}})},
        {"spring-pendulum", "Spring pendulum",
         typed("100", {{"lagrangian", "½ m (r'² + r² θ'²)\n+ m g r cos θ − ½ k (r − l)²"},
                       {"k", "3"},
                       {"r", "1.7"},
                       {"θ", "0.05"},
                       {"rdot", "0"},
                       {"θdot", "0"},
                       {"points", "r sin θ, −r cos θ"},
                       {"rods", "true"}})},
        {"spherical-pendulum", "Spherical pendulum",
         typed("100", {{"lagrangian", "½ l² (θ'² + sin²θ φ'²) + g l cos θ"},
                       {"θ", "1.2"},
                       {"φ", "0"},
                       {"θdot", "0"},
                       {"φdot", "0.6"},
                       {"points", "l sin θ cos φ, l sin θ sin φ, −l cos θ"},
                       {"rods", "true"}})},
        {"atwood", "Swinging Atwood machine",
         typed("100", {{"lagrangian", "½ (M + m) r'² + ½ m r² θ'²\n− g r (M − m cos θ)"},
                       {"M", "3"},
                       {"r", "1"},
                       {"θ", "pi/2"},
                       {"rdot", "0"},
                       {"θdot", "0"},
                       {"points", "−1.3, 0; −1.3, r − 1.5; −1.3, 0; 0, 0; r sin θ, −r cos θ"},
                       {"rods", "true"}})},
        {"dipole", "Charge in a magnetic dipole",
         typed("1500", {{"lagrangian", "½ (x'² + y'² + z'²) + k (x y' − y x')/r³\nwhere r = norm(x, y, z)"},
                        {"x", "1"},
                        {"y", "0"},
                        {"z", "0"},
                        {"xdot", "0"},
                        {"ydot", "0.06"},
                        {"zdot", "0.06"}})},
        // With the primaries' eccentric anomaly for t, the formula is exact and needs no Kepler's equation.
        {"sitnikov", "Sitnikov's problem (t is the eccentric anomaly)",
         typed("400", {{"H", "2 r (p²/2 − 1/√(z² + r²))\nwhere r = ½ (1 − ε cos t)"},
                       {"ε", "0.1"},
                       {"z", "1.5"},
                       {"p", "0"}})},
        {"fput", "Fermi-Pasta-Ulam-Tsingou chain", recurrence()},
    };
    return list;
}

const Example& findExample(std::string_view name) {
    const auto found = std::ranges::find_if(
        examples(), [&](const Example& example) { return sameName(example.name, name); });
    if (found == examples().end()) {
        std::vector<std::string> names(examples().size());
        std::ranges::transform(examples(), names.begin(), &Example::name);
        throw InputError("example", unknownName("example", name, names));
    }
    return *found;
}

} // namespace symplab
