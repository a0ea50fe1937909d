// The Jacobian G (a, b) = (b, -S a) of a SparseSystem. Its shifted systems reduce to half their size:
//
//     (I - mu G) (a, b) = (r, s)      <=>      (I + mu^2 S) a = r + mu s,      b = s - mu S a = (a - r) / mu
//
// For mu = |mu| exp(i phi), multiplying by exp(-i phi) gives P + i Q with P = cos phi (I + |mu|^2 S), which
// is definite. The real symmetric matrix [P, -Q; -Q, -P] then has an LDL^T factorisation in any order,
// without pivoting (Vanderbei, SIAM J. Optim. 5, 1995, 100), which is several times as fast as a general
// sparse LU.
#include <Eigen/SparseCholesky>
#include <algorithm>
#include <optional>

#include "core/math/vectors.hpp"
#include "core/model/jacobian.hpp"

namespace symplab {
namespace {

using Matrix = Eigen::SparseMatrix<double>;

/// Eigen's own factorize() allocates room for a reordered copy, also where it makes none.
class UnorderedLdlt : public Eigen::SimplicialLDLT<Matrix, Eigen::Upper, Eigen::NaturalOrdering<int>> {
public:
    void refactor(const Matrix& upper) {
#if EIGEN_VERSION_AT_LEAST(3, 4, 90)
        factorize_preordered<true, false>(upper);
#else
        factorize_preordered<true>(upper);
#endif
    }
};

class SparseJacobian final : public Jacobian {
public:
    SparseJacobian(const SparseSystem& system, std::size_t slots)
        : Jacobian(system),
          sparse_(system),
          n_(size() / 2),
          pattern_(system.stiffnessPattern()),
          entries_(pattern_.rows.size()),
          slots_(slots),
          work_(size()) {}

    bool factor(std::size_t index, std::complex<double> mu, const std::atomic<bool>& stop) override {
        update();
        Slot& slot = slots_[index];
        if (slot.mu != mu) {
            const bool real = mu.imag() == 0;
            const std::complex<double> phase = real ? 1.0 : mu / std::abs(mu);
            slot.mu.reset();
            if (!stop && slot.factor(real ? realMatrix(1, std::norm(mu)) : pairedMatrix(phase, std::norm(mu)),
                                     &stop)) {
                slot.mu = mu;
            }
        }
        return slot.mu.has_value();
    }

    void solve(std::size_t index, double* x) override {
        const Slot& slot = slots_[index];
        const std::complex<double> mu = *slot.mu;
        const bool real = mu.imag() == 0;
        double* im = x + 2 * n_;
        // Of the two formulas for b, the first amplifies round-off by |mu| S and the second by 1 / |mu|.
        const bool stiff = std::norm(mu) * largestEntry_ > 1;
        const std::complex<double> inverse = stiff ? 1.0 / mu : 0;

        if (real) {
            for (std::size_t i = 0; i < n_; ++i) {
                work_[i] = x[i] + mu.real() * x[n_ + i];
            }
            slot.solve(work_.data());
            for (std::size_t i = 0; i < n_ && stiff; ++i) {
                x[n_ + i] = (work_[i] - x[i]) * inverse.real();
            }
            std::copy_n(work_.begin(), n_, x);
        } else {
            const std::complex<double> phase = mu / std::abs(mu);
            const double modulus = std::abs(mu);
            for (std::size_t i = 0; i < n_; ++i) {
                work_[2 * i] = phase.real() * x[i] + phase.imag() * im[i] + modulus * x[n_ + i];
                work_[2 * i + 1] = phase.imag() * x[i] - phase.real() * im[i] - modulus * im[n_ + i];
            }
            slot.solve(work_.data());
            for (std::size_t i = 0; i < n_; ++i) {
                if (stiff) {
                    const double re = work_[2 * i] - x[i];
                    const double imaginary = work_[2 * i + 1] - im[i];
                    x[n_ + i] = re * inverse.real() - imaginary * inverse.imag();
                    im[n_ + i] = re * inverse.imag() + imaginary * inverse.real();
                }
                x[i] = work_[2 * i];
                im[i] = work_[2 * i + 1];
            }
        }

        for (std::size_t part = 0; part < (real ? 1U : 2U) && !stiff; ++part) {
            system_.accelerationProduct(state_.data(), part == 0 ? x : im, work_.data());
            addScaled(n_, part == 0 ? mu.real() : -mu.imag(), work_.data(), x + n_);
            if (!real) {
                addScaled(n_, part == 0 ? mu.imag() : mu.real(), work_.data(), im + n_);
            }
        }
    }

    bool applyInverse(const double* v, double* out) override {
        update();
        if (!inverse_.mu && inverse_.factor(realMatrix(0, 1))) {
            inverse_.mu = 0;
        }
        if (inverse_.mu) {
            setScaled(n_, -1, v + n_, out);
            inverse_.solve(out);
            std::copy_n(v, n_, out + n_);
        }
        return inverse_.mu.has_value();
    }

private:
    class Slot {
    public:
        bool factor(const Matrix& matrix, const std::atomic<bool>* stop = nullptr) {
            const auto stopped = [stop] { return stop != nullptr && *stop; };
            if (matrix.rows() != rows_ && !stopped()) {
                rows_ = matrix.rows();
                ldlt_.analyzePattern(matrix);
            }
            if (stopped()) {
                return false;
            }
            ldlt_.refactor(matrix);
            return ldlt_.info() == Eigen::Success;
        }

        void solve(double* x) const {
            Eigen::Map<Eigen::VectorXd> vector(x, rows_);
            vector = ldlt_.solve(vector);
        }

        std::optional<std::complex<double>> mu; ///< set while the factors are good

    private:
        Eigen::Index rows_ = 0;
        UnorderedLdlt ldlt_;
    };

    /// A linear system keeps its factors from step to step.
    void update() {
        if (moved_ && (largestEntry_ == 0 || sparse_.energyDegree() > 2)) {
            sparse_.stiffness(state_.data(), entries_.data());
            largestEntry_ = std::ranges::max(entries_);
            inverse_.mu.reset();
            for (Slot& slot : slots_) {
                slot.mu.reset();
            }
        }
        moved_ = false;
    }

    std::size_t columnStart(std::size_t j) const {
        return static_cast<std::size_t>(pattern_.columnStarts[j]);
    }

    /// shift I + scale S.
    const Matrix& realMatrix(double shift, double scale) {
        if (real_.rows() == 0) {
            real_.resize(static_cast<Eigen::Index>(n_), static_cast<Eigen::Index>(n_));
            real_.resizeNonZeros(static_cast<Eigen::Index>(entries_.size()));
            std::ranges::copy(pattern_.columnStarts, real_.outerIndexPtr());
            std::ranges::copy(pattern_.rows, real_.innerIndexPtr());
        }
        setScaled(entries_.size(), scale, entries_.data(), real_.valuePtr());
        for (std::size_t j = 1; j <= n_; ++j) {
            real_.valuePtr()[columnStart(j) - 1] += shift;
        }
        return real_;
    }

    /// [P, -Q; -Q, -P], with each unknown's real and imaginary parts side by side.
    const Matrix& pairedMatrix(std::complex<double> phase, double scale) {
        if (paired_.rows() == 0) {
            paired_.resize(static_cast<Eigen::Index>(2 * n_), static_cast<Eigen::Index>(2 * n_));
            paired_.resizeNonZeros(static_cast<Eigen::Index>(4 * entries_.size() - n_));
        }
        int filled = 0;
        const auto put = [&](int row, double value) {
            paired_.innerIndexPtr()[filled] = row;
            paired_.valuePtr()[filled++] = value;
        };
        for (std::size_t column = 0; column < 2 * n_; ++column) {
            const bool second = column % 2 == 1;
            const std::size_t end = columnStart(column / 2 + 1);
            for (std::size_t e = columnStart(column / 2); e < end; ++e) {
                const bool diagonal = e + 1 == end;
                const double p = phase.real() * (scale * entries_[e] + (diagonal ? 1 : 0));
                const double q = phase.imag() * (scale * entries_[e] - (diagonal ? 1 : 0));
                put(2 * pattern_.rows[e], second ? -q : p);
                if (second || !diagonal) {
                    put(2 * pattern_.rows[e] + 1, second ? -p : -q);
                }
            }
            paired_.outerIndexPtr()[column + 1] = filled;
        }
        return paired_;
    }

    const SparseSystem& sparse_;
    std::size_t n_;
    SparseSystem::Pattern pattern_;
    std::vector<double> entries_;
    double largestEntry_ = 0;
    Matrix real_;
    Matrix paired_;
    std::vector<Slot> slots_;
    Slot inverse_;
    std::vector<double> work_;
};

} // namespace

std::unique_ptr<Jacobian> makeSparseJacobian(const SparseSystem& system, std::size_t slots) {
    return std::make_unique<SparseJacobian>(system, slots);
}

} // namespace symplab
