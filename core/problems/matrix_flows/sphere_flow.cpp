#include "core/problems/matrix_flows/sphere_flow.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <random>

#include "core/math/scratch.hpp"
#include "core/math/vectors.hpp"
#include "core/model/depiction.hpp"
#include "core/model/errors.hpp"
#include "core/model/limits.hpp"

namespace symplab {
namespace {

/// A solid rotation and one harmonic, which drifts round the axis unchanged: c_43(t) = 0.5 exp(-2.7 i t).
Harmonics rossbyHaurwitzWave(std::size_t n) {
    if (n < 5) {
        throw InputError("n", "n must be at least 5 to hold the Rossby-Haurwitz wave, whose degree is 4");
    }
    Harmonics c(4);
    c(1, 0) = 2 / std::sqrt(3.0);
    c(4, 3) = 0.5;
    return c;
}

/// Two Gaussian vortices of one sign, close enough to merge, between two weaker ones of the other.
Harmonics mergingVortices(std::size_t n) {
    struct Vortex {
        double colatitude;
        double longitude;
        double strength;
    };
    constexpr std::array<Vortex, 4> vortices{
        {{1.3, -0.3, 0.13}, {1.3, 0.3, 0.13}, {0.45, 0.2, -0.06}, {2.2, -0.1, -0.06}}};
    constexpr double radius = 0.16;
    Harmonics c(std::min<std::size_t>(n - 1, 60));
    std::vector<double> q(c.degree() + 1);
    for (const Vortex& vortex : vortices) {
        for (std::size_t m = 0; m <= c.degree(); ++m) {
            legendreColumn(vortex.colatitude, m, c.degree(), q.data());
            const std::complex<double> phase = std::polar(1.0, -static_cast<double>(m) * vortex.longitude);
            for (std::size_t l = std::max<std::size_t>(m, 1); l <= c.degree(); ++l) {
                const double blur = std::exp(-static_cast<double>(l * (l + 1)) * radius * radius / 2);
                c(l, m) += vortex.strength * blur * q[l - m] * phase;
            }
        }
    }
    return c;
}

/// Eddies of degrees 2 to 12, without net rotation. The generator's raw bits are the same on every platform.
Harmonics randomField(std::size_t n, int seed) {
    std::mt19937_64 bits(static_cast<std::uint64_t>(seed));
    const auto uniform = [&bits] { return std::ldexp(static_cast<double>(bits() >> 11), -52) - 1; };
    Harmonics c(std::min<std::size_t>(n - 1, 12));
    for (std::size_t l = 2; l <= c.degree(); ++l) {
        for (std::size_t m = 0; m <= l; ++m) {
            const double re = uniform();
            const double im = uniform();
            c(l, m) = std::complex(re, m == 0 ? 0 : im) / std::sqrt(static_cast<double>(l));
        }
    }
    return c;
}

Harmonics mixingField(std::size_t n) {
    Harmonics c(std::min<std::size_t>(n - 1, 5));
    for (std::size_t l = 1; l <= c.degree(); ++l) {
        for (std::size_t m = 0; m <= l; ++m) {
            const double im = m == 0 ? 0 : std::sin(static_cast<double>(2 * l + m * m));
            c(l, m) = std::complex(std::cos(static_cast<double>(l * l + 3 * m)), im) / static_cast<double>(l);
        }
    }
    return c;
}

std::unique_ptr<System> makeSphereFlow(Arguments& arguments) {
    const auto n = static_cast<std::size_t>(arguments.integer("n"));
    const std::string& preset = arguments.text("preset");
    return std::make_unique<SphereFlow>(n, preset == "vortices"          ? mergingVortices(n)
                                           : preset == "rossby-haurwitz" ? rossbyHaurwitzWave(n)
                                           : preset == "random" ? randomField(n, arguments.integer("seed"))
                                                                : mixingField(n));
}

} // namespace

SphereFlow::SphereFlow(std::size_t n, const Harmonics& start) : MatrixFlow({n, true}, true), basis_(shape()) {
    for (std::size_t a = 0; a < n; ++a) {
        addEntry(a, a, true);
    }
    for (std::size_t a = 0; a < n; ++a) {
        for (std::size_t b = a + 1; b < n; ++b) {
            addEntry(a, b);
            addEntry(a, b, true);
        }
    }
    for (std::size_t l = 1; l < n; ++l) {
        facts_.columns.push_back(fmt::format("re{}_0", l));
        for (std::size_t m = 1; m <= l; ++m) {
            facts_.columns.push_back(fmt::format("re{}_{}", l, m));
            facts_.columns.push_back(fmt::format("im{}_{}", l, m));
        }
    }
    facts_.start.resize(entryCount());
    setState(start, facts_.start.data());
    measures_.conserved = [this, n](double /*t*/, const double* y, const double* /*low*/, double* out) {
        spectrum(y, out);
        out[n] = enstrophy(y);
    };
    appearance_.depiction = [this] { return depiction(); };
}

void SphereFlow::started() {
    MatrixFlow::started();
    const double* y = facts_.start.data();
    measures_.energyScale = energy(y, nullptr);
    measures_.invariants.push_back({.key = "enstrophy", .label = "Enstrophy", .scale = enstrophy(y)});
    const double rate = turningRate(y);
    const bool moves = rate > 1e-100 && enstrophy(y) > 0;
    turnover_ = moves ? 1 / std::sqrt(enstrophy(y)) : 1;
    const double scale = moves ? 1 / rate : 1;
    const std::string step = numberText(roundedDown(0.6 * scale));
    facts_.defaults = {.tEnd = roundedDown(40 * turnover_),
                       .timeScale = scale,
                       .pace = std::min(turnover_, 15 * scale),
                       .trail = scale,
                       .runs = {{"rk4", "", step}, {"iso-gauss", "4", step}}};
}

void SphereFlow::generator(const double* w, double* b) const {
    basis_.solvePoisson(w, std::sqrt(static_cast<double>(shape().n * shape().n - 1)) / 2, b);
}

double SphereFlow::energy(const double* y, const double* /*low*/) const {
    const std::size_t size = shape().size;
    const Scratch scratch(2 * size * sizeof(double));
    auto* w = scratch.as<double>();
    double* p = w + size;
    toMatrix(y, w);
    std::fill_n(p, size, 0.0);
    basis_.solvePoisson(w, -1, p);
    return dotProduct(size, p, w) / static_cast<double>(2 * shape().n);
}

double SphereFlow::enstrophy(const double* y) const {
    const std::size_t n = shape().n;
    return (dotProduct(n, y, y) / 2 + dotProduct(entryCount() - n, y + n, y + n)) / static_cast<double>(n);
}

double SphereFlow::timeScale(const double* /*y*/) const {
    return turnover_;
}

Harmonics SphereFlow::harmonics(const double* y, std::size_t degree) const {
    std::vector<double> w(shape().size);
    toMatrix(y, w.data());
    return basis_.analyse(w.data(), degree);
}

void SphereFlow::setState(const Harmonics& c, double* y) const {
    std::vector<double> w(shape().size);
    basis_.synthesise(c, w.data());
    fromMatrix(w.data(), y);
}

void SphereFlow::toColumns(const double* y, double* columns) const {
    const Harmonics c = harmonics(y, shape().n - 1);
    for (std::size_t l = 1; l <= c.degree(); ++l) {
        *columns++ = c(l, 0).real();
        for (std::size_t m = 1; m <= l; ++m) {
            *columns++ = c(l, m).real();
            *columns++ = c(l, m).imag();
        }
    }
}

/// The 2l + 1 columns of degree l start at l² - 1.
double SphereFlow::column(const double* y, std::size_t index) const {
    const auto l = static_cast<std::size_t>(std::sqrt(static_cast<double>(index + 1)));
    const std::size_t place = index + 1 - l * l;
    const std::complex<double> c = harmonics(y, l)(l, (place + 1) / 2);
    return place > 0 && place % 2 == 0 ? c.imag() : c.real();
}

void SphereFlow::fromColumns(const double* columns, double* y) const {
    Harmonics c(shape().n - 1);
    for (std::size_t l = 1; l <= c.degree(); ++l) {
        c(l, 0) = *columns++;
        for (std::size_t m = 1; m <= l; ++m, columns += 2) {
            c(l, m) = {columns[0], columns[1]};
        }
    }
    setState(c, y);
}

ProblemInfo sphereFlowProblem() {
    return {
        .name = "sphere-flow",
        .title = "Fluid on a sphere",
        .formula = "W′ = [P, W] / ħ,  ΔP = W",
        .summary =
            "Zeitlin's model of the two-dimensional Euler equations. The flow only rearranges the "
            "vorticity, so the eigenvalues of its matrix W are constant.",
        .source =
            "Zeitlin, Phys. Rev. Lett. 93 (2004) 264501; Modin and Viviani, J. Fluid Mech. 884 (2020) A22",
        .parameters = {{.key = "n",
                        .label = "Matrix size",
                        .help = "The flow holds the spherical harmonics of degree below n.",
                        .kind = Parameter::Kind::Integer,
                        .standard = "32",
                        .allowed = {3, limits::matrixSize},
                        .slider = {8, 96}},
                       {.key = "preset",
                        .label = "Initial flow",
                        .help =
                            "Merging vortices, a wave that keeps its shape, random eddies, or a fixed field "
                            "of large eddies.",
                        .kind = Parameter::Kind::Choice,
                        .standard = "vortices",
                        .choices = {"vortices", "rossby-haurwitz", "random", "mixing"},
                        .titles = {"Merging vortices", "Rossby-Haurwitz wave", "Random eddies",
                                   "Large eddies that mix"}},
                       {.key = "seed",
                        .label = "Seed",
                        .help = "Chooses the random eddies.",
                        .kind = Parameter::Kind::Integer,
                        .standard = "1",
                        .allowed = {0, 1e9}}},
        .make = makeSphereFlow};
}

} // namespace symplab
