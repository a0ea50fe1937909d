#include "core/methods/hbvm/hbvm.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/methods/hbvm/hbvm_solver.hpp"
#include "core/model/errors.hpp"
#include "core/model/solver_failure.hpp"
#include "core/model/workspace.hpp"

namespace symplab {
namespace {

using Solver = HbvmSettings::Solver;
using Linear = HbvmSettings::Linear;

constexpr int successesBeforeDoubling = 5;
/// Past this dimension a dense factorisation costs more than a Krylov space.
constexpr std::size_t largestDirectDense = 60;

/// Covers each step in 2^level equal parts. A part that fails is halved, and after five successes in a row
/// the parts double again. This controls convergence only, not accuracy.
class HbvmStepper final : public SingleStepper {
public:
    HbvmStepper(const Dynamics& system, const HbvmSettings& settings, int mostHalvings)
        : system_(system), settings_(settings), mostHalvings_(mostHalvings) {}

    void forget() override {
        level_ = 0;
        successes_ = 0;
    }

    std::unique_ptr<Stepper> clone() const override { return std::make_unique<HbvmStepper>(*this); }
    Traits traits() const override { return {.divides = mostHalvings_ > 0}; }

private:
    Outcome step(double h, double* y, double* low, StepInfo& info, const StopFlag& stop) override {
        HbvmSolver& solver = solver_.get(system_, settings_);
        for (int partsLeft = 1 << level_; partsLeft > 0;) {
            if (solver.step(std::ldexp(h, -level_), y, low, info, stop)) {
                --partsLeft;
                info.cuts += partsLeft > 0 ? 1 : 0;
                info.halvings = std::max(info.halvings, level_);
                successes_ = std::min(successes_ + 1, successesBeforeDoubling);
                if (successes_ == successesBeforeDoubling && level_ > 0 && partsLeft % 2 == 0) {
                    --level_;
                    partsLeft /= 2;
                    successes_ = 0;
                }
            } else if (level_ < mostHalvings_ && !stop) {
                ++level_;
                partsLeft *= 2;
                successes_ = 0;
            } else {
                return failure(solver.residual(), stop);
            }
        }
        return {};
    }

    Outcome failure(double residual, const StopFlag& stop) const {
        const char* name =
            settings_.solver == Solver::FixedPoint ? "the fixed-point iteration" : "Newton's method";
        const char* advice = settings_.solver != Solver::NewtonKrylov ? "solver=newton-krylov"
                             : settings_.linear != Linear::Direct     ? "linear=direct"
                                                                      : "";
        return solverFailure(
            level_ == 0 ? name : fmt::format("{}, with the step cut into {} parts,", name, 1 << level_),
            residual, stop, advice);
    }

    const Dynamics& system_;
    HbvmSettings settings_;
    int mostHalvings_;
    int level_ = 0;
    int successes_ = 0;
    Workspace<HbvmSolver> solver_;
};

std::vector<Parameter> hbvmOptions() {
    return {
        {.key = "k",
         .label = "Quadrature points",
         .help = "With s half the order, a polynomial H of degree 2k/s is conserved exactly, and any other "
                 "to order "
                 "2k. k = s is Gauss. Unless given, it is enough for round-off at usual steps.",
         .kind = Parameter::Kind::Integer,
         .allowed = {1, 64}},
        {.key = "solver",
         .label = "Solver",
         .help =
             "fixed-point unless given; for waves, simplified-newton where they are linear and newton-krylov "
             "where they are not.",
         .kind = Parameter::Kind::Choice,
         .choices = {"fixed-point", "simplified-newton", "newton-krylov"},
         .titles = {"Fixed-point iteration", "Simplified Newton", "Newton-Krylov"}},
        {.key = "linear",
         .label = "Linear solver",
         .help = "How Newton's matrix equation is solved: by factorisation, or in a polynomial or extended "
                 "Krylov "
                 "space. auto takes the faster.",
         .kind = Parameter::Kind::Choice,
         .standard = "auto",
         .choices = {"auto", "direct", "krylov", "extended-krylov"},
         .titles = {"Automatic", "Direct", "Krylov", "Extended Krylov"}},
        {.key = "tol",
         .label = "Newton tolerance",
         .help = "The relative residual at which Newton's method stops. A larger one shows in the energy.",
         .standard = "1e-15",
         .allowed = {0, 1e-3}},
        {.key = "halvings",
         .label = "Step halvings",
         .help = "How often a step that does not converge may be halved: 8 for Newton's methods and 0 for "
                 "the fixed "
                 "point, unless given.",
         .kind = Parameter::Kind::Integer,
         .allowed = {0, 16}},
    };
}

void settleHbvm(const Dynamics& system, bool /*stepGiven*/, int& order, Arguments& options) {
    const int s = order / 2;
    const SparseSystem* sparse = asSparse(system);
    const int enough = sparse != nullptr ? (sparse->energyDegree() * s + 1) / 2 : std::max(2 * s, 8);
    if (options.numberOr("k", enough) < s) {
        throw InputError("k", fmt::format("k must be at least s = {}, half the order", s));
    }
    if (!options.has("solver")) {
        const char* newton =
            sparse != nullptr && sparse->energyDegree() == 2 ? "simplified-newton" : "newton-krylov";
        options.setText("solver",
                        sparse == nullptr && options.text("linear") == "auto" ? "fixed-point" : newton);
    }
    options.numberOr("halvings", options.text("solver") == "fixed-point" ? 0 : 8);
}

std::unique_ptr<Stepper> makeHbvm(const MethodChoice& choice) {
    const Dynamics& system = choice.system;
    const bool sparse = asSparse(system) != nullptr;
    const std::string& solver = choice.options.text("solver");
    const std::string& linear = choice.options.text("linear");
    if (linear == "extended-krylov" && !sparse) {
        throw InputError("linear",
                         "linear=extended-krylov needs the inverse of a sparse Jacobian, as wave and "
                         "semilinear-wave have; try linear=krylov or linear=direct");
    }
    const bool direct =
        linear == "direct" || (linear == "auto" && (sparse || system.dimension() <= largestDirectDense));
    const HbvmSettings settings{
        .k = static_cast<std::size_t>(choice.options.integer("k")),
        .s = static_cast<std::size_t>(choice.order / 2),
        .solver = solver == "fixed-point"         ? Solver::FixedPoint
                  : solver == "simplified-newton" ? Solver::SimplifiedNewton
                                                  : Solver::NewtonKrylov,
        .linear = direct                        ? Linear::Direct
                  : linear == "extended-krylov" ? Linear::ExtendedKrylov
                                                : Linear::Krylov,
        .tolerance = choice.options.number("tol"),
    };
    requireMemory(fmt::format("HBVM({}, {}) on {} unknowns", settings.k, settings.s, system.dimension()),
                  HbvmSolver::bytes(system, settings));
    return std::make_unique<HbvmStepper>(system, settings, choice.options.integer("halvings"));
}

/// On a grid, about one spacing: Newton's method needs no less, and Krylov spaces stay small.
double defaultHbvmStep(const MethodChoice& choice) {
    const bool newtonOnGrid =
        asSparse(choice.system) != nullptr && choice.options.text("solver") != "fixed-point";
    return newtonOnGrid ? roundedDown(2 * choice.system.facts().defaults.timeScale)
                        : standardStep(choice.system, choice.order);
}

} // namespace

MethodInfo hbvmMethod() {
    return {
        .name = "hbvm",
        .title = "HBVM",
        .scheme =
            "y′ is a sum of s Legendre polynomials over a step: Σ Φⱼ pⱼ\n"
            "Φⱼ = Σᵢ bᵢ pⱼ(cᵢ) f(Yᵢ) at k Gauss points,  y₁ = y₀ + h Φ₀",
        .summary =
            "Energy-conserving, not symplectic. More quadrature points than Gauss keep H to round-off "
            "without more unknowns. Low-rank solvers carry it to large sparse systems.",
        .cost = "k evaluations an iteration; Newton's methods add a matrix equation with s columns",
        .source =
            "Brugnano and Iavernaro, Line Integral Methods for Conservative Problems (2016); Durastante and "
            "Mazza, Low-rank solvers for energy-conserving Hamiltonian boundary value methods (2025)",
        .properties = {.symmetric = true, .energyConserving = true, .implicit = true},
        .orders = {2, 4, 6, 8, 10, 12, 14, 16},
        .defaultOrder = 4,
        .options = hbvmOptions(),
        .objection = [](const Dynamics& system) -> std::string {
            return system.facts().form >= Form::Canonical
                       ? ""
                       : "the problem is not in canonical coordinates (q, p)";
        },
        .settle = settleHbvm,
        .defaultStep = defaultHbvmStep,
        .make = makeHbvm,
        .ignored =
            [](const MethodChoice& choice, bool /*stepGiven*/) {
                return choice.options.text("solver") == "fixed-point"
                           ? ignoredOptions(choice.options, {"linear", "tol"},
                                            "it is for Newton's methods, and solver is fixed-point")
                           : std::vector<std::string>();
            },
        .legendName =
            [](int order, const Arguments& options) {
                return fmt::format("HBVM({}, {})", options.integer("k"), order / 2);
            },
    };
}

} // namespace symplab
