// Gaussian elimination with row pivoting, in blocks (Golub and Van Loan, Matrix Computations).
// Unlike a library's, it allocates nothing and can be stopped halfway, which matters at thousands of rows.
#pragma once

#include <atomic>
#include <cstddef>
#include <vector>

namespace symplab {

class DenseLu {
public:
    /// Makes the matrix n x n and zero. Allocates only when n is the largest so far.
    void reset(std::size_t n);
    std::size_t size() const { return n_; }
    double& operator()(std::size_t row, std::size_t column) { return entries_[row * stride_ + column]; }

    /// Replaces the matrix by its factors. False where it is singular or not finite, or after a stop.
    bool factor(const std::atomic<bool>& stop);
    /// Replaces the right side x by the solution.
    void solve(double* x) const;
    /// Writes the inverse, with rows of paddedWidth(n) numbers. False after a stop.
    bool invert(double* inverse, const std::atomic<bool>& stop) const;

private:
    bool eliminatePanel(std::size_t first, std::size_t end);
    /// Subtracts from `count` rows of x, from `row` on, the factors' columns [from, to) times those rows of
    /// x.
    void subtractRows(double* x, std::size_t width, std::size_t row, std::size_t count, std::size_t from,
                      std::size_t to) const;

    std::size_t n_ = 0;
    std::size_t stride_ = 0;
    std::vector<double> entries_;
    std::vector<std::size_t> pivots_; ///< step k exchanged rows k and pivots_[k]
};

} // namespace symplab
