#include "core/math/shifted_systems.hpp"

#include <algorithm>

#include "core/math/vectors.hpp"

namespace symplab {

DenseShifts::DenseShifts(std::size_t capacity, std::size_t slots)
    : capacity_(capacity), size_(capacity), entries_(capacity * capacity), factors_(slots) {}

void DenseShifts::apply(const double* v, double* out) const {
    std::fill_n(out, size_, 0.0);
    for (std::size_t j = 0; j < size_; ++j) {
        addScaled(size_, v[j], &entries_[j * capacity_], out);
    }
}

bool DenseShifts::factor(std::size_t slot, std::complex<double> mu, const std::atomic<bool>& stop) {
    const std::size_t n = size_;
    const bool real = mu.imag() == 0;
    DenseLu& matrix = factors_[slot];
    if (matrix.size() == 0 && n < capacity_) {
        // Room for the largest G, so that a later step need not allocate.
        matrix.reset(real ? capacity_ : 2 * capacity_);
    }
    matrix.reset(real ? n : 2 * n);
    for (std::size_t i = 0; i < n && !stop; ++i) {
        for (std::size_t j = 0; j < n; ++j) {
            const double g = entries_[j * capacity_ + i];
            matrix(i, j) = (i == j ? 1 : 0) - mu.real() * g;
            if (!real) {
                matrix(n + i, n + j) = matrix(i, j);
                matrix(i, n + j) = mu.imag() * g;
                matrix(n + i, j) = -mu.imag() * g;
            }
        }
    }
    return !stop && matrix.factor(stop);
}

} // namespace symplab
