// A Gauss step for q'' = g(q), in Nyström's form. With w = h v in place of the velocity,
//
//     L_i = h² b_i g(Q_i)          Q_i = q + c_i w + sum_j eta_ij L_j
//     w += sum_i L_i               and after that, q += w - sum_i c_i L_i
//
// Source: Antoñana, Makazaga and Murua, section 2.5, where v is kept and h multiplies the sums. But a step
// such as 0.4 is nearly 2/5, so its products fall on a lattice, their rounding is biased, and the energy
// drifts.
//
// Lest w and L underflow in a very short step, both are kept in units of the power of two next below |h|.
// Multiplying by that unit is exact.
#pragma once

#include <cmath>
#include <cstddef>
#include <type_traits>
#include <utility>

#include "core/methods/gauss/orbit_corrector.hpp"
#include "core/methods/gauss/row_numbers.hpp"
#include "core/methods/gauss/stage_values.hpp"

namespace symplab {

/// The part of the equations that gives the acceleration.
template <class E>
[[gnu::always_inline]] inline const auto& forceOf(const E& equations) {
    if constexpr (requires { equations.force; }) {
        return equations.force;
    } else {
        return equations;
    }
}

template <class E, class Layout>
class SecondOrderStep : public StageValues<Layout, 2> {
    using Base = StageValues<Layout, 2>;
    using Base::layout_, Base::tables_, Base::increments_, Base::stages_, Base::y_, Base::low_,
        Base::weights_;
    using Matrix = typename Increments<Layout>::Matrix;

public:
    using typename Base::Lane, typename Base::Real, typename Base::T;
    static constexpr bool alternates = false, timed = false;

    SecondOrderStep(const E& equations, const Layout& layout, const StageTables<Real>& tables,
                    Real* increments, std::byte*& memory, double h)
        : Base(layout, tables, increments, memory),
          force_(forceOf(equations)),
          unit_(static_cast<Real>(::ldexp(1.0, ::ilogb(h)))),
          perUnit_(Real(1) / unit_),
          h_(::ldexp(h, -::ilogb(h))),
          inverse_(1 / h_),
          starts_(memory, layout.packs()),
          work_(memory, layout.unknowns()) {
        for (std::size_t g = 0; g < layout_.groups(); ++g) {
            weights_[g] = T(static_cast<Real>(h) * static_cast<Real>(h_)) * Layout::groupOf(tables_.b, g);
        }
    }

    /// The first guess, from the increments of the step before.
    void guess() {
        // This part of each sum stays the same throughout the iteration. It carries the remainder of q.
        for (std::size_t g = 0; g < layout_.groups(); ++g) {
            const T c = Layout::groupOf(tables_.c, g);
            Layout::forEach(layout_.unknowns(), [&](std::size_t k) {
                starts_[layout_.at(g, k)] = c * T(y_[w(k)]) + T(low_[k] * perUnit_);
            });
        }
        placeBy(tables_.aNu);
        if constexpr (hasFastOrbits) {
            correcting_ = force_.fast.count > 0 && layout_.stages() == 8;
            size_ = 0;
            for (std::size_t k = 0; correcting_ && k < layout_.unknowns(); k += 3) {
                size_ += abs(y_[k]) + abs(y_[k + 1]) + abs(y_[k + 2]);
            }
        }
    }

    void evaluate() {
        // With a fixed dimension the acceleration lives in registers.
        T local[Layout::fixedUnknowns + 1];
        T* a = Layout::fixedUnknowns > 0 ? local : work_.data();
        for (std::size_t g = 0; g < layout_.groups(); ++g) {
            force_.acceleration(&stages_[layout_.at(g, 0)], a);
            Layout::forEach(layout_.unknowns(),
                            [&](std::size_t k) { increments_.set(g, k, weights_[g] * a[k]); });
        }
    }

    double place() {
        if constexpr (hasFastOrbits) {
            if (correcting_) {
                return placeAndCorrect();
            }
        }
        return static_cast<double>(Lane::sum(placeBy(tables_.eta)));
    }

    void update() {
        increments_.acrossUnknowns([this]<class U>(std::size_t k, U /*lanes*/) {
            this->add(w(k), increments_.template total<U>(k));
            const U rest = Lanes<U>::load(&low_[w(k)]) - increments_.template total<U>(k, tables_.c);
            this->add(k, U(unit_) * (Lanes<U>::load(&y_[w(k)]) + rest));
        });
    }

    void read(const double* row) {
        for (std::size_t k = 0, n = this->dimension(); k < layout_.unknowns(); ++k) {
            double value = row[w(k)], low = row[n + w(k)];
            multiplyTwoFold(value, low, h_);
            fromRow(value, low, y_[w(k)], low_[w(k)]);
            fromRow(row[k], row[n + k], y_[k], low_[k]);
        }
    }

    void write(double* __restrict row) const {
        const std::size_t n = this->dimension();
        Layout::forEach(layout_.unknowns(), [&](std::size_t k) {
            double value = 0, low = 0;
            toRow(y_[w(k)], low_[w(k)], value, low);
            divideTwoFold(value, low, h_, inverse_);
            row[w(k)] = value;
            row[n + w(k)] = low;
            toRow(y_[k], low_[k], row[k], row[n + k]);
        });
    }

private:
    static constexpr bool hasFastOrbits =
        std::is_same_v<Real, double> && requires { requires E::hasFastOrbits; };

    /// Where w is in the state.
    std::size_t w(std::size_t k) const { return layout_.unknowns() + k; }

    T placeBy(Matrix matrix) {
        return increments_.combine(
            matrix, [this](std::size_t g, std::size_t k) { return starts_[layout_.at(g, k)]; },
            [this](std::size_t g, std::size_t k, const T& sum) {
                return this->move(g, k, T(unit_) * sum + T(y_[k]));
            });
    }

    double placeAndCorrect() {
        OrbitCorrector<T> corrector(force_.fast, stages_.data(), layout_.unknowns());
        const double change = Lane::sum(placeBy(tables_.eta));
        if (change > 0x1p-44 * size_) {
            corrector.correct(tables_.eta, unit_, weights_);
        }
        // A corrected iteration gains about five digits, so the next one is near round-off.
        correcting_ = change > 0x1p-29 * size_;
        return change;
    }

    using Force = std::remove_cvref_t<decltype(forceOf(std::declval<const E&>()))>;
    /// A copy can stay in registers. Copying a tape would allocate, in code that all instruction sets share.
    const std::conditional_t<Layout::inRegisters && std::is_trivially_copyable_v<Force>, Force, const Force&>
        force_;
    const Real unit_, perUnit_;
    const double h_; ///< in that unit
    const double inverse_;
    bool correcting_ = false;
    double size_ = 0; ///< of all positions, while correcting
    typename Layout::Packs starts_;
    typename Layout::template Array<T> work_;
};

} // namespace symplab
