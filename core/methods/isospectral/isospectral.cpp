#include "core/methods/isospectral/isospectral.hpp"

#include <fmt/format.h>

#include <utility>

#include "core/methods/isospectral/stage_solver.hpp"
#include "core/methods/splitting/schemes.hpp"
#include "core/model/workspace.hpp"

namespace symplab {
namespace {

class IsospectralStepper final : public SingleStepper {
public:
    IsospectralStepper(const MethodChoice& choice, std::size_t stages, std::vector<double> substeps)
        : flow_(dynamic_cast<const MatrixFlow&>(choice.system)),
          stages_(stages),
          substeps_(std::move(substeps)),
          tolerance_(choice.options.number("tol")) {
        // The block form takes 2 s^2 products an iteration, and the factored form 3 s. At s = 1 the latter
        // makes up for it only where a frame needs its G.
        const std::string& form = choice.options.text("form");
        const bool block = form == "block" || (form == "auto" && stages == 1 && !flow_.carriesFrame());
        form_ = block ? StageForm::Block : StageForm::Factored;
        requireMemory(fmt::format("{} stages of size {}", stages, flow_.shape().n),
                      StageSolver::bytes(flow_.shape(), stages, form_));
    }

    std::unique_ptr<Stepper> clone() const override { return std::make_unique<IsospectralStepper>(*this); }
    Traits traits() const override { return {.simd = std::string(simdName(matrixKernels().level))}; }

private:
    Outcome step(double h, double* y, double* low, StepInfo& info, const StopFlag& stop) override {
        StageSolver& solver = solver_.get(flow_, stages_, form_, tolerance_);
        for (const double weight : substeps_) {
            if (Outcome outcome = solver.step(weight * h, y, low, info, stop); !outcome.ok()) {
                return outcome;
            }
        }
        return {};
    }

    const MatrixFlow& flow_;
    std::size_t stages_;
    std::vector<double> substeps_;
    double tolerance_;
    StageForm form_;
    Workspace<StageSolver> solver_;
};

MethodInfo isospectralFamily() {
    return {
        .source =
            "da Silva, Lessig and Tomei, Efficient implementation of high-order isospectral symplectic "
            "Runge-Kutta schemes (2025)",
        .properties = {.symplectic = true, .symmetric = true, .isospectral = true, .implicit = true},
        .options = {{.key = "form",
                     .label = "Form",
                     .help = "block is the paper's iteration, and factored reaches the same step with fewer "
                             "products from two stages on. auto takes the faster.",
                     .kind = Parameter::Kind::Choice,
                     .standard = "auto",
                     .choices = {"auto", "block", "factored"},
                     .titles = {"Automatic", "Block", "Factored"}},
                    {.key = "tol",
                     .label = "Tolerance",
                     .help =
                         "The iteration stops at this absolute change; 0 goes on to round-off. The spectrum "
                         "is kept only as well as the stages are solved.",
                     .standard = "0",
                     .allowed = {0, 1e-3}}},
        .objection = [](const Dynamics& system) -> std::string {
            return dynamic_cast<const MatrixFlow*>(&system) != nullptr
                       ? ""
                       : "the problem is not a matrix flow W′ = [B(W), W]";
        },
        // The iteration contracts by about h |B|, at any order.
        .defaultStep =
            [](const MethodChoice& choice) {
                return roundedDown(0.3 * choice.system.facts().defaults.timeScale);
            },
    };
}

} // namespace

MethodInfo isoGaussMethod() {
    MethodInfo info = isospectralFamily();
    info.name = "iso-gauss";
    info.title = "Isospectral Gauss";
    info.legendName = [](int order, const Arguments&) { return fmt::format("Iso-Gauss {}", order); };
    info.scheme = "(I − hAB) X (I + hBAᵀ) = W,  Mᵢ = Xᵢᵢ,  Bᵢ = B(Mᵢ)\nW₁ = W₀ + h Σ bᵢ [Bᵢ, Mᵢ]";
    info.summary =
        "Gauss collocation carried over to matrix flows. A step is a similarity transform, so the "
        "eigenvalues stay put to round-off, and the energy error stays bounded.";
    info.cost = "about 12 iterations, each of 3s matrix products (factored) or 2s² (block)";
    info.orders = {2, 4, 6, 8, 10, 12, 14, 16};
    info.defaultOrder = 6;
    info.make = [](const MethodChoice& choice) {
        return std::make_unique<IsospectralStepper>(choice, static_cast<std::size_t>(choice.order / 2),
                                                    std::vector{1.0});
    };
    return info;
}

MethodInfo isoDirkMethod() {
    MethodInfo info = isospectralFamily();
    info.name = "iso-dirk";
    info.title = "Isospectral DIRK";
    info.legendName = [](int order, const Arguments&) { return fmt::format("Iso-DIRK {}", order); };
    info.scheme = "W = (I − τB/2) M (I + τB/2),  B = B(M)\nW ← (I + τB/2) M (I − τB/2),  for τ = b₁h, b₂h, …";
    info.summary =
        "Isospectral midpoint steps in a row: 1 at order 2, 3 at order 4 (the triple jump), and 7 at "
        "order 6, with Yoshida's weights.";
    info.cost = "1, 3 or 7 midpoint steps, each of about 15 iterations of 2 matrix products";
    info.source += "; weights from Yoshida, Phys. Lett. A 150 (1990) 262";
    info.orders = {2, 4, 6};
    info.defaultOrder = 6;
    info.make = [](const MethodChoice& choice) {
        return std::make_unique<IsospectralStepper>(choice, 1,
                                                    compositionWeights(choice.order, choice.order > 2));
    };
    return info;
}

} // namespace symplab
