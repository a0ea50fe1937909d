#include "core/methods/gauss/gauss.hpp"

#include <fmt/format.h>

#include "core/methods/gauss/gauss_stepper.hpp"
#include "core/methods/kdc/kdc.hpp"
#include "core/model/errors.hpp"

namespace symplab {
namespace {

std::vector<Parameter> gaussOptions() {
    std::vector<Parameter> options{
        {.key = "adaptive",
         .label = "Adaptive",
         .help = "Shortens the steps where the motion is fast, and stays symplectic. The step is then one in "
                 "tau. On by default for close encounters, unless a step is given.",
         .kind = Parameter::Kind::Flag},
        {.key = "precision",
         .label = "Precision",
         .help = "The floating-point type: 24, 53 or 106 binary digits. quad does not use SIMD.",
         .kind = Parameter::Kind::Choice,
         .standard = "double",
         .choices = {"single", "double", "quad"},
         .titles = {"Single", "Double", "Quadruple"}},
        {.key = "solver",
         .label = "Solver",
         .help = "Fixed-point iteration is the faster; Krylov deferred correction also solves stiff steps.",
         .kind = Parameter::Kind::Choice,
         .standard = "fixed-point",
         .choices = {"fixed-point", "kdc"},
         .titles = {"Fixed-point iteration", "Deferred correction"}}};
    std::ranges::move(kdcOptions(), std::back_inserter(options));
    return options;
}

std::unique_ptr<Stepper> makeGauss(const MethodChoice& choice, KernelFinder<GaussKernels> find) {
    if (choice.options.text("solver") != "kdc") {
        return makeGaussStepper(choice, find);
    }
    if (choice.options.flag("adaptive") || choice.options.text("precision") != "double") {
        throw InputError("solver", "solver=kdc needs adaptive=false and precision=double");
    }
    return makeKdcStepper(Nodes::Gauss, static_cast<std::size_t>(choice.order / 2), choice);
}

void settleAdaptivity(const Dynamics& system, bool stepGiven, int& /*order*/, Arguments& options) {
    if (!options.has("adaptive")) {
        const bool possible =
            options.text("precision") == "double" && options.text("solver") == "fixed-point";
        options.setText("adaptive",
                        possible && !stepGiven && system.facts().defaults.closeEncounters ? "true" : "false");
    }
}

double gaussStep(const MethodChoice& choice) {
    if (!choice.options.flag("adaptive")) {
        return standardStep(choice.system, choice.order);
    }
    const double fraction = choice.order >= 12 ? 0.3 : choice.order >= 6 ? 0.1 : 0.02;
    const double scale = choice.system.facts().defaults.tauScale;
    return scale == 1 ? fraction : roundedDown(fraction * scale);
}

std::string gaussName(int order, const Arguments& options) {
    std::string name = order == 16 ? "IRKGL16" : fmt::format("Gauss {}", order);
    if (options.text("solver") == "kdc") {
        name += " KDC";
    }
    if (options.text("precision") != "double") {
        name += " " + options.text("precision");
    }
    return options.flag("adaptive") ? name + " adaptive" : name;
}

} // namespace

MethodInfo gaussMethod(KernelFinder<GaussKernels> find) {
    return {
        .name = "gauss",
        .title = "Gauss-Legendre",
        .scheme = "Lᵢ = h bᵢ f(Yᵢ)\nYᵢ = y + Σⱼ μᵢⱼ Lⱼ,   μᵢⱼ = aᵢⱼ / bⱼ\ny ← y + Σᵢ Lᵢ",
        .summary =
            "Implicit Runge-Kutta collocation at the Gauss nodes: s stages give order 2s. The stages are "
            "evaluated together, one in each SIMD lane.",
        .cost = "s evaluations an iteration, and about 6 to 12 iterations",
        .source =
            "Antoñana, Makazaga and Murua, SIMD-vectorized implicit symplectic integrators can outperform "
            "explicit symplectic ones (2025)",
        .properties = {.symplectic = true, .symmetric = true, .implicit = true},
        .orders = {2, 4, 6, 8, 10, 12, 14, 16, 18, 20, 22, 24},
        .defaultOrder = 16,
        .options = gaussOptions(),
        .settle = settleAdaptivity,
        .defaultStep = gaussStep,
        .make = [find](const MethodChoice& choice) { return makeGauss(choice, find); },
        .ignored = ignoredKdcOptions,
        .legendName = gaussName};
}

MethodInfo irkgl16Method(KernelFinder<GaussKernels> find) {
    MethodInfo method = gaussMethod(find);
    method.name = "irkgl16";
    method.title = "IRKGL16";
    method.summary =
        "Gauss-Legendre collocation with 8 stages, which fill one AVX-512 register or two of AVX2.";
    method.orders = {16};
    return method;
}

} // namespace symplab
