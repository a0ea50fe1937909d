// The equations of a typed Hamiltonian: tapes for H and its derivatives.
#pragma once

#include "core/math/formula/tape.hpp"
#include "core/model/equations.hpp"

namespace symplab {

struct CustomTapes {
    std::size_t dimension = 0;
    Tape energy;
    Tape field;        ///< where H is not separable
    Tape velocity;     ///< where it is
    Tape acceleration; ///< likewise
};

/// N is the dimension, where the kernels are to know it, or 0.
template <Form F, std::size_t N = 0>
struct CustomEquations {
    static constexpr Form form = F;
    static constexpr std::size_t fixedDimension = N;

    CustomTapes tapes;

    std::size_t dimension() const { return tapes.dimension; }

    template <class T>
    T energy(const T* y) const {
        T h;
        tapes.energy.run(y, &h);
        return h;
    }

    template <class T>
    void field(const T* y, T* f) const {
        tapes.field.run(y, f);
    }

    template <class T>
    void velocity(const T* p, T* u) const {
        tapes.velocity.run(p, u);
    }

    template <class T>
    void acceleration(const T* q, T* a) const {
        tapes.acceleration.run(q, a);
    }
};

/// A force in two degrees of freedom that is a polynomial of degree 3 at most, as in Hénon-Heiles and in
/// coupled quartic oscillators. coefficients[k][i][j] multiplies q1^i q2^j in its k-th component.
struct CubicForce {
    double coefficients[2][4][4];

    template <class T>
    [[gnu::always_inline]] void acceleration(const T* q, T* a) const {
        const T x = q[0], y = q[1], xx = x * x, yy = y * y;
#pragma GCC unroll 2
        for (std::size_t k = 0; k < 2; ++k) {
            const auto& c = coefficients[k];
            const T linear = (c[1][1] * y + c[1][0]) * x + (c[0][1] * y + c[0][0]);
            a[k] = (c[0][3] * y + (c[1][2] * x + c[0][2])) * yy +
                   ((c[2][1] * y + (c[3][0] * x + c[2][0])) * xx + linear);
        }
    }
};

/// Such a force takes fewer operations by Horner's rule than a tape takes to find its next instruction.
struct CubicEquations : CustomEquations<Form::SecondOrder, 4> {
    CubicForce force;

    template <class T>
    void acceleration(const T* q, T* a) const {
        force.acceleration(q, a);
    }
};

} // namespace symplab
