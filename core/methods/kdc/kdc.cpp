#include "core/methods/kdc/kdc.hpp"

#include <fmt/format.h>

#include <utility>

#include "core/methods/kdc/deferred_correction.hpp"
#include "core/model/solver_failure.hpp"
#include "core/model/workspace.hpp"

namespace symplab {
namespace {

/// sweep=auto factors dense Jacobians up to this size.
constexpr std::size_t largestDenseFallback = 600;

class CollocationStepper final : public SingleStepper {
public:
    /// A step tries the sweeps in turn, from the one that last worked.
    CollocationStepper(const Dynamics& system, const Tableau& tableau, bool krylov, std::vector<Sweep> sweeps,
                       double tolerance, std::string advice)
        : system_(system),
          tableau_(tableau),
          krylov_(krylov),
          sweeps_(std::move(sweeps)),
          tolerance_(tolerance),
          advice_(std::move(advice)) {
        double bytes = DeferredCorrection::bytes(system, tableau.stages, krylov);
        if (sweeps_.back() == Sweep::Implicit || sweeps_.back() == Sweep::LinearlyImplicit) {
            bytes += jacobianBytes(system, sweeps_.back() == Sweep::Implicit ? 1 : tableau.stages, false);
        }
        requireMemory(fmt::format("{} stages of {} unknowns", tableau.stages, system.dimension()), bytes);
    }

    void forget() override { current_ = 0; }
    std::unique_ptr<Stepper> clone() const override { return std::make_unique<CollocationStepper>(*this); }

private:
    Outcome step(double h, double* y, double* low, StepInfo& info, const StopFlag& stop) override {
        DeferredCorrection& solver = solver_.get(system_, tableau_, krylov_, tolerance_);
        for (std::size_t attempt = 0; attempt < sweeps_.size(); ++attempt) {
            if (solver.step(sweeps_[current_], h, y, low, info, stop)) {
                return {};
            }
            current_ = (current_ + 1) % sweeps_.size();
        }
        return solverFailure(krylov_ ? "Krylov deferred correction" : "the fixed-point iteration",
                             solver.residual(), stop, advice_);
    }

    const Dynamics& system_;
    const Tableau& tableau_;
    bool krylov_;
    std::vector<Sweep> sweeps_;
    double tolerance_;
    std::string advice_;
    std::size_t current_ = 0;
    Workspace<DeferredCorrection> solver_;
};

std::vector<Sweep> chosenSweeps(const std::string& name, const Dynamics& system) {
    if (name == "none") {
        return {Sweep::None};
    }
    if (name == "implicit") {
        return {Sweep::Implicit};
    }
    if (name == "linearly-implicit" || (name == "auto" && asSparse(system) != nullptr)) {
        return {Sweep::LinearlyImplicit};
    }
    if (name == "explicit" || system.dimension() > largestDenseFallback) {
        return {Sweep::Explicit};
    }
    return {Sweep::Explicit, Sweep::LinearlyImplicit};
}

std::unique_ptr<Stepper> makeRadau(const MethodChoice& choice) {
    const auto stages = static_cast<std::size_t>(choice.order + 1) / 2;
    if (choice.options.text("solver") == "kdc") {
        return makeKdcStepper(Nodes::RadauIIA, stages, choice);
    }
    return std::make_unique<CollocationStepper>(choice.system, collocationTableau(Nodes::RadauIIA, stages),
                                                false, std::vector{Sweep::None}, 0, "solver=kdc");
}

} // namespace

std::vector<Parameter> kdcOptions() {
    return {
        {.key = "sweep",
         .label = "KDC sweep",
         .help = "With solver=kdc: the Euler sweep that preconditions Newton-GMRES. auto is explicit until "
                 "that fails, and linearly implicit for stiff steps and for waves.",
         .kind = Parameter::Kind::Choice,
         .standard = "auto",
         .choices = {"auto", "explicit", "implicit", "linearly-implicit", "none"},
         .titles = {"Automatic", "Explicit", "Implicit", "Linearly implicit", "None"}},
        {.key = "tol",
         .label = "KDC tolerance",
         .help = "With solver=kdc: the relative residual at which a step is solved. A larger one shows as a "
                 "drift in the invariants.",
         .standard = "1e-15",
         .allowed = {0, 1e-3}}};
}

std::vector<std::string> ignoredKdcOptions(const MethodChoice& choice, bool /*stepGiven*/) {
    return choice.options.text("solver") == "kdc"
               ? std::vector<std::string>()
               : ignoredOptions(choice.options, {"sweep", "tol"}, "it needs solver=kdc");
}

std::unique_ptr<Stepper> makeKdcStepper(Nodes nodes, std::size_t stages, const MethodChoice& choice) {
    const std::string& sweep = choice.options.text("sweep");
    return std::make_unique<CollocationStepper>(
        choice.system, collocationTableau(nodes, stages), true, chosenSweeps(sweep, choice.system),
        choice.options.number("tol"), sweep == "auto" ? "" : "sweep=auto");
}

MethodInfo radauMethod() {
    MethodInfo info{
        .name = "radau",
        .title = "Radau IIA",
        .scheme =
            "Kᵢ = f(y₀ + h Σⱼ aᵢⱼ Kⱼ),  y₁ = y₀ + h Σ bⱼ Kⱼ\nCollocation at s Radau nodes, the last at the "
            "step's end.",
        .summary =
            "The classical method for stiff problems. It is not symplectic: it damps what the step does "
            "not resolve, and the energy drifts at any order.",
        .cost = "about 10 to 20 sweeps, each of s evaluations",
        .source =
            "Hairer and Wanner, Solving Ordinary Differential Equations II; Feng, Nie, Huang, "
            "Shang and Tang, Implementing arbitrarily high-order symplectic methods via Krylov deferred "
            "correction technique (2010)",
        .properties = {.implicit = true},
        .orders = {3, 5, 7, 9, 11, 13, 15, 17, 19, 21, 23},
        .defaultOrder = 7,
        .options = kdcOptions(),
        .make = makeRadau,
        .ignored = ignoredKdcOptions,
    };
    info.options.insert(
        info.options.begin(),
        {.key = "solver",
         .label = "Solver",
         .help = "kdc is Krylov deferred correction, which converges at steps where the fixed-point "
                 "iteration does not.",
         .kind = Parameter::Kind::Choice,
         .standard = "kdc",
         .choices = {"fixed-point", "kdc"},
         .titles = {"Fixed-point iteration", "Deferred correction"}});
    return info;
}

} // namespace symplab
