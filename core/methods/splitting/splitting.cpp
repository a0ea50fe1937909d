#include "core/methods/splitting/splitting.hpp"

#include <fmt/format.h>

#include "core/math/scratch.hpp"
#include "core/methods/splitting/splitting_steppers.hpp"
#include "core/model/errors.hpp"

namespace symplab {
namespace {

bool separable(const Dynamics& system) {
    return system.facts().form >= Form::Separable;
}

std::string unlessSeparable(const Dynamics& system) {
    if (separable(system)) {
        return {};
    }
    return system.facts().form == Form::General ? "the problem is not in canonical form"
                                                : "H is not separable into T(p) + U(q)";
}

std::string unlessItSplits(const Dynamics& system) {
    return dynamic_cast<const ExactFlows*>(&system) != nullptr ? "" : unlessSeparable(system);
}

std::string unlessQuadratic(const Dynamics& system) {
    const bool quadratic = system.facts().form == Form::SecondOrder || system.facts().quadraticKinetic;
    return separable(system) && !quadratic ? "the kinetic energy is not quadratic in p"
                                           : unlessSeparable(system);
}

Parameter firstOption() {
    return {.key = "first",
            .label = "First",
            .help = "Whether a step begins by changing the momenta (kick) or the positions (drift).",
            .kind = Parameter::Kind::Choice,
            .standard = "kick",
            .choices = {"kick", "drift"},
            .titles = {"Kick", "Drift"}};
}

bool kicksFirst(const MethodChoice& choice) {
    return choice.options.text("first") == "kick";
}

std::unique_ptr<Stepper> compose(const MethodChoice& choice, const std::vector<double>& gamma,
                                 bool kickOutermost, KernelFinder<SplittingKernel> find) {
    return makeSplittingStepper(
        choice, kickOutermost ? Scheme{mergedHalves(gamma), gamma} : driftFirst(mergedHalves(gamma), gamma),
        find);
}

/// The brackets that make up the first terms of a splitting method's modified energy.
/// Source: Hairer, Lubich and Wanner, Geometric Numerical Integration (2006).
struct Brackets {
    double power = 0;     ///< -U'(q) T'(p)
    double curvature = 0; ///< U''(T', T')
    double force = 0;     ///< T''(U', U')
};

Brackets bracketsAt(const Dynamics& system, const double* y) {
    const std::size_t n = system.dimension();
    const Scratch scratch(2 * n * sizeof(double));
    auto* f = scratch.as<double>();
    double* second = f + n;
    system.field(y, f);
    system.fieldProduct(y, f, second);
    Brackets brackets;
    for (std::size_t q = 0, p = n / 2; p < n; ++q, ++p) {
        brackets.power += system.weight(q) * f[q] * f[p];
        brackets.curvature -= system.weight(q) * f[q] * second[p];
        brackets.force += system.weight(q) * f[p] * second[q];
    }
    return brackets;
}

double eulerCorrection(const MethodChoice& choice, double h, const double* y) {
    const Brackets b = bracketsAt(choice.system, y);
    return (kicksFirst(choice) ? h : -h) / 2 * b.power + h * h / 12 * (b.curvature + b.force);
}

double verletCorrection(const MethodChoice& choice, double h, const double* y) {
    const Brackets b = bracketsAt(choice.system, y);
    return h * h / 24 * (kicksFirst(choice) ? 2 * b.curvature - b.force : 2 * b.force - b.curvature);
}

} // namespace

MethodInfo symplecticEulerMethod(KernelFinder<SplittingKernel> find) {
    return {.name = "symplectic-euler",
            .title = "Symplectic Euler",
            .scheme = "p ← p − h U′(q)\nq ← q + h T′(p)",
            .summary = "Euler's method with the new momentum used at once. That alone makes it symplectic.",
            .cost = "1 force evaluation",
            .source = "Hairer, Lubich and Wanner, Geometric Numerical Integration (2006)",
            .properties = {.symplectic = true},
            .orders = {1},
            .defaultOrder = 1,
            .options = {firstOption()},
            .objection = unlessSeparable,
            .make =
                [find](const MethodChoice& choice) {
                    return makeSplittingStepper(
                        choice, kicksFirst(choice) ? Scheme{{1, 0}, {1}} : Scheme{{0, 1}, {1}}, find);
                },
            .energyCorrection = eulerCorrection};
}

MethodInfo verletMethod(KernelFinder<SplittingKernel> find) {
    return {.name = "verlet",
            .title = "Verlet",
            .scheme = "p ← p − ½h U′(q)\nq ← q + h T′(p)\np ← p − ½h U′(q)",
            .summary =
                "The Störmer-Verlet or leapfrog method: the simplest that is both symplectic and symmetric.",
            .cost = "1 force evaluation",
            .source = "Verlet, Phys. Rev. 159 (1967) 98",
            .properties = {.symplectic = true, .symmetric = true},
            .orders = {2},
            .defaultOrder = 2,
            .options = {firstOption()},
            .objection = unlessItSplits,
            .make =
                [find](const MethodChoice& choice) {
                    const auto* flows = dynamic_cast<const ExactFlows*>(&choice.system);
                    return flows != nullptr ? makeFlowStepper(*flows, {1}, !kicksFirst(choice))
                                            : compose(choice, {1}, kicksFirst(choice), find);
                },
            .energyCorrection = verletCorrection};
}

MethodInfo compositionMethod(KernelFinder<SplittingKernel> find) {
    return {
        .name = "composition",
        .title = "Composition",
        .scheme = "Φ(h) = S(γₛh) ∘ … ∘ S(γ₂h) ∘ S(γ₁h)\nS = drift, kick, drift",
        .summary =
            "Verlet steps of chosen lengths, some of them backward, whose errors cancel to a high order.",
        .cost = "1, 5, 13, 21 or 35 force evaluations; Yoshida's schemes take 3 and 7",
        .source =
            "Suzuki (1990); Yoshida (1990); Sofroniou and Spaletta, Optim. Methods Softw. 20 (2005) 597",
        .properties = {.symplectic = true, .symmetric = true},
        .orders = {2, 4, 6, 8, 10},
        .defaultOrder = 8,
        .options = {{.key = "scheme",
                     .label = "Scheme",
                     .help =
                         "Suzuki's and Sofroniou-Spaletta's weights (best), or Yoshida's, of order 4 or 6.",
                     .kind = Parameter::Kind::Choice,
                     .standard = "best",
                     .choices = {"best", "yoshida"},
                     .titles = {"Most accurate", "Yoshida"}}},
        .objection = unlessItSplits,
        .make =
            [find](const MethodChoice& choice) {
                const bool yoshida = choice.options.text("scheme") == "yoshida";
                if (yoshida && choice.order != 4 && choice.order != 6) {
                    throw InputError("order", fmt::format("order must be 4 or 6 with scheme=yoshida, not {}",
                                                          choice.order));
                }
                const std::vector<double> gamma = compositionWeights(choice.order, yoshida);
                const auto* flows = dynamic_cast<const ExactFlows*>(&choice.system);
                return flows != nullptr ? makeFlowStepper(*flows, gamma, false)
                                        : compose(choice, gamma, false, find);
            },
        .legendName =
            [](int order, const Arguments& options) {
                return fmt::format("{} {}", options.text("scheme") == "yoshida" ? "Yoshida" : "Composition",
                                   order);
            }};
}

MethodInfo nystromMethod(KernelFinder<SplittingKernel> find) {
    return {
        .name = "rkn",
        .title = "RKN",
        .scheme = "q ← q + aᵢ h T′(p)\np ← p − bᵢ h U′(q),   i = 1 … s",
        .summary =
            "Runge-Kutta-Nyström splitting. A quadratic kinetic energy leaves fewer order conditions, and "
            "the spare coefficients make the error small.",
        .cost = "6, 14 or 19 force evaluations",
        .source =
            "Blanes and Moan (2002); Blanes, Casas and Escorihuela-Tomàs, Appl. Numer. Math. 182 (2022) 14",
        .properties = {.symplectic = true, .symmetric = true},
        .orders = {4, 6, 8},
        .defaultOrder = 8,
        .objection = unlessQuadratic,
        .make = [find](const MethodChoice& choice) {
            return makeSplittingStepper(choice, nystromScheme(choice.order), find);
        }};
}

} // namespace symplab
