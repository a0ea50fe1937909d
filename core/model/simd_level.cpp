#include "core/model/simd_level.hpp"

#include <fmt/format.h>

#include "core/math/matrix_kernels.hpp"
#include "core/model/errors.hpp"

namespace symplab {
namespace {

class HeldStepper final : public Stepper {
public:
    HeldStepper(SimdLevel level, std::unique_ptr<Stepper> inner) : level_(level), inner_(std::move(inner)) {}

    Outcome advance(Batch& batch) override {
        const KernelLimit limit(level_);
        return inner_->advance(batch);
    }
    Traits traits() const override {
        const KernelLimit limit(level_);
        return inner_->traits();
    }
    void enter(double* row) const override { inner_->enter(row); }
    void reveal(std::size_t count, double* rows) const override { inner_->reveal(count, rows); }
    ApproachFinder* approachFinder() override { return inner_->approachFinder(); }
    void forget() override { inner_->forget(); }
    std::unique_ptr<Stepper> clone() const override { return heldTo(level_, inner_->clone()); }
    std::unique_ptr<Stepper> sideStepper() const override { return heldTo(level_, inner_->sideStepper()); }
    double energyChange(const double* row) const override { return inner_->energyChange(row); }

private:
    SimdLevel level_;
    std::unique_ptr<Stepper> inner_;
};

} // namespace

Parameter simdOption() {
    return {.key = "simd",
            .label = "SIMD",
            .help = "The vector instructions to use. auto takes the widest that this CPU has.",
            .kind = Parameter::Kind::Choice,
            .standard = "auto",
            .choices = {"auto", "avx512", "avx2", "sse2", "neon", "off"},
            .titles = {"Automatic", "AVX-512", "AVX2", "SSE2", "NEON", "Off"}};
}

SimdLevel chosenSimdLevel(const Arguments& options) {
    const SimdLevel best = bestSimdLevel();
    const std::string& asked = options.text("simd");
    for (const SimdLevel level : {SimdLevel::Off, SimdLevel::Baseline, SimdLevel::Avx2, SimdLevel::Avx512}) {
        if (level <= best && asked == simdName(level)) {
            return level;
        }
    }
    if (asked != "auto") {
        throw InputError("simd", fmt::format("this CPU lacks {}; use simd=auto, which takes {} here", asked,
                                             simdName(best)));
    }
    return best;
}

std::unique_ptr<Stepper> heldTo(SimdLevel level, std::unique_ptr<Stepper> stepper) {
    if (level == bestSimdLevel()) {
        return stepper;
    }
    return std::make_unique<HeldStepper>(level, std::move(stepper));
}

} // namespace symplab
