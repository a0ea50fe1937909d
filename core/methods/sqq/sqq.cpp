#include "core/methods/sqq/sqq.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "core/methods/sqq/sqq_stepper.hpp"
#include "core/model/errors.hpp"

namespace symplab {
namespace {

constexpr int highestDegree = 18;

struct Variant {
    SqqNodes nodes;
    bool transformed;
    SqqSolver solver;
};

std::vector<Parameter> sqqOptions(bool transformed) {
    std::vector<Parameter> options{
        {.key = "m",
         .label = "Degree of q",
         .help = "The degree of the polynomial for the positions. Half the order unless given.",
         .kind = Parameter::Kind::Integer,
         .allowed = {1, highestDegree}},
        {.key = "n",
         .label = "Degree of p",
         .help = "The degree of the polynomial for the momenta: m unless given. n = m - 1 has the same order "
                 "and is cheaper.",
         .kind = Parameter::Kind::Integer,
         .allowed = {0, highestDegree}},
        {.key = "g",
         .label = "Quadrature points",
         .help = "The Gauss-Legendre points of the action integral: the larger of m and n + 1, or more.",
         .kind = Parameter::Kind::Integer,
         .allowed = {1, 64}},
    };
    if (transformed) {
        options.push_back({.key = "a",
                           .label = "Least dt/dτ",
                           .help = "The time step does not fall much below a times the step in τ.",
                           .standard = "1e-6",
                           .allowed = {0, 1e100}});
        options.push_back({.key = "b",
                           .label = "Greatest dt/dτ",
                           .help =
                               "The time step stays below b times the step in τ. In astronomical units and "
                               "days, b = 100 makes it almost constant.",
                           .standard = "100",
                           .allowed = {1e-100, 1e100}});
    }
    return options;
}

void settleDegrees(const Dynamics& /*system*/, bool /*stepGiven*/, int& order, Arguments& options) {
    const auto m = static_cast<int>(options.numberOr("m", order / 2.0));
    const auto n = static_cast<int>(options.numberOr("n", m));
    const int fewest = std::max(m, n + 1);
    if (options.numberOr("g", fewest) < fewest) {
        throw InputError("g",
                         fmt::format("g must be at least {} for m = {} and n = {}: with fewer points the "
                                     "step's equations are singular",
                                     fewest, m, n));
    }
    if (const int least = m == 1 ? 0 : std::max(1, m - 2); n < least) {
        throw InputError(
            "n",
            fmt::format("n must be at least {} for m = {}: a lower degree leaves q undetermined", least, m));
    }
    order = n + 1 >= m ? 2 * m : 2 * n;
}

std::string objectionTo(const Dynamics& system, bool transformed) {
    const SystemFacts& facts = system.facts();
    if (facts.form < Form::Canonical) {
        return "the problem is not in canonical coordinates (q, p)";
    }
    if (transformed && facts.timeDependent) {
        return "its time transformation needs an H that does not depend on t";
    }
    if (transformed && facts.form != Form::SecondOrder &&
        !(facts.form == Form::Separable && facts.quadraticKinetic)) {
        return "its time transformation needs H = T(p) + U(q) with a quadratic T";
    }
    return {};
}

TimeTransformation transformationOf(const MethodChoice& choice) {
    return {choice.system, choice.start, choice.options.number("a"), choice.options.number("b")};
}

/// The step in tau that makes the first step a standard one. sigma depends on the units, and where it follows
/// the force it shrinks faster than the motion's time scale, so such a step is capped for the slow parts.
double defaultTauStep(const MethodChoice& choice) {
    const Dynamics& system = choice.system;
    std::vector<double> field(system.dimension());
    const double sigma = transformationOf(choice).field(choice.start.data(), field.data());
    const double fraction = standardStep(system, choice.order) / system.facts().defaults.timeScale;
    const double step = fraction * system.timeScale(choice.start.data()) / sigma;
    const bool saturated = sigma > choice.options.number("b") / 2 && !system.facts().defaults.closeEncounters;
    return roundedDown(saturated ? step : std::min(step, fraction / 4));
}

std::unique_ptr<Stepper> makeVariant(Variant variant, const MethodChoice& choice) {
    const auto count = [&](const char* key) { return static_cast<std::size_t>(choice.options.integer(key)); };
    const std::size_t unknowns = (count("m") + count("n") + 1) * (choice.system.dimension() / 2);
    // The step's Jacobian, that of a side step, and Broyden's inverse with a checkpoint of it.
    const double matrices = variant.solver == SqqSolver::Broyden ? 4 : 2;
    requireMemory(fmt::format("SQQ's dense Jacobian of {} unknowns", unknowns),
                  matrices * 8 * static_cast<double>(unknowns) * static_cast<double>(unknowns));

    std::optional<TimeTransformation> transformation;
    std::string caveat;
    if (variant.transformed) {
        transformation = transformationOf(choice);
        if (std::ranges::count(choice.system.facts().weights, 0.0) > 0) {
            caveat =
                "SQQ's step does not shrink for the encounters of massless bodies; irkgl16 with "
                "adaptive=true resolves them";
        }
    }
    auto tables = std::make_shared<const SqqTables>(count("m"), count("n"), count("g"), variant.nodes);
    return makeSqqStepper({choice.system, std::move(tables), std::move(transformation)}, variant.solver,
                          std::move(caveat));
}

MethodInfo describe(std::string name, std::string title, std::string summary, Variant variant) {
    MethodInfo info{
        .name = std::move(name),
        .title = std::move(title),
        .scheme =
            "q and p are polynomials of degrees m and n over a step.\n"
            "They make the action ∫ (p·q′ − H) dt stationary, taken at g Gauss points.",
        .summary = std::move(summary),
        .cost = variant.solver == SqqSolver::Broyden
                    ? "about 10 iterations, each of g evaluations and one pass over a dense matrix"
                    : "about 3 Jacobians, each of g evaluations an unknown and one dense factorisation",
        .source =
            "SQQ: Gao, Tan, Zhang and Zhong, Int. J. Numer. Methods Eng. 89 (2012) 438. Its variants: Ye, "
            "Cai, Wang, Yang and Liu, An adaptive symplectic integrator for gravitational dynamics, Astron. "
            "Astrophys. 699 (2025) A170",
        .properties = {.symplectic = true, .symmetric = true, .implicit = true},
        .defaultOrder = 6,
        .options = sqqOptions(variant.transformed),
        .objection = [variant](const Dynamics& system) { return objectionTo(system, variant.transformed); },
        .settle = settleDegrees,
        .make = [variant](const MethodChoice& choice) { return makeVariant(variant, choice); },
    };
    for (int m = 1; m <= highestDegree; ++m) {
        info.orders.push_back(2 * m);
    }
    if (variant.transformed) {
        info.scheme += "\nH is replaced by K = σ(q) (H − H₀) and t by τ, so that dt = σ dτ.";
        info.defaultStep = defaultTauStep;
    }
    return info;
}

} // namespace

MethodInfo sqqPtqMethod() {
    return describe("sqq-ptq", "SQQ-PTQ",
                    "A variational method whose time step shrinks in close encounters and which stays "
                    "symplectic. Broyden's method solves each step. The step is in τ.",
                    {SqqNodes::Lobatto, true, SqqSolver::Broyden});
}

MethodInfo sqqPtnMethod() {
    return describe("sqq-ptn", "SQQ-PTN",
                    "The steps of SQQ-PTQ, solved by Newton's method at several times the cost.",
                    {SqqNodes::Lobatto, true, SqqSolver::Newton});
}

MethodInfo sqqPqMethod() {
    return describe("sqq-pq", "SQQ-PQ",
                    "SQQ at a fixed time step on Chebyshev-Lobatto nodes, solved by Broyden's method.",
                    {SqqNodes::Lobatto, false, SqqSolver::Broyden});
}

MethodInfo sqqPnMethod() {
    return describe("sqq-pn", "SQQ-PN",
                    "SQQ at a fixed time step on Chebyshev-Lobatto nodes, solved by Newton's method.",
                    {SqqNodes::Lobatto, false, SqqSolver::Newton});
}

MethodInfo sqqMethod() {
    return describe("sqq", "SQQ",
                    "The original method's steps: a fixed time step, equidistant nodes and Newton's method. "
                    "Its tables are made once, as in the other variants, so it lacks the original's cost of "
                    "making them at each step. At high orders these nodes amplify round-off.",
                    {SqqNodes::Equidistant, false, SqqSolver::Newton});
}

} // namespace symplab
