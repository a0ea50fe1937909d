// Every method, with the family that menus show it in and a line on what it is for.
#include "core/catalog/catalog.hpp"
#include "core/catalog/kernels/kernels.hpp"
#include "core/methods/contrast/contrast.hpp"
#include "core/methods/gauss/gauss.hpp"
#include "core/methods/hbvm/hbvm.hpp"
#include "core/methods/isospectral/isospectral.hpp"
#include "core/methods/kdc/kdc.hpp"
#include "core/methods/regularised/regularised.hpp"
#include "core/methods/splitting/splitting.hpp"
#include "core/methods/sqq/sqq.hpp"
#include "core/methods/wisdom_holman/wisdom_holman.hpp"

namespace symplab {
namespace {

MethodInfo listed(const char* family, MethodInfo method, const char* purpose) {
    method.family = family;
    method.purpose = purpose;
    return method;
}

} // namespace

const std::vector<MethodInfo>& methods() {
    constexpr const char* classical = "Classical, not symplectic";
    constexpr const char* damping = "Damping, not symplectic";
    constexpr const char* splitting = "Splitting, explicit";
    constexpr const char* collocation = "Gauss collocation, implicit";
    constexpr const char* planetary = "Planets about one star";
    constexpr const char* conserving = "Energy-conserving";
    constexpr const char* variational = "Variational, implicit";
    constexpr const char* isospectral = "Matrix flows";
    static const std::vector<MethodInfo> list{
        listed(classical, eulerMethod(), "shows how an orbit spirals outward"),
        listed(damping, implicitEulerMethod(), "shows how an orbit spirals inward"),
        listed(classical, rungeKuttaMethod(), "the textbook method, whose energy drifts"),
        listed(classical, dormandPrinceMethod(), "the usual library method, with step control"),
        listed(splitting, controlledVerletMethod(), "shows how step control brings the drift back"),
        listed(splitting, symplecticEulerMethod(findSplittingKernel), "the simplest symplectic method"),
        listed(splitting, verletMethod(findSplittingKernel), "cheap and symplectic, for long, rough runs"),
        listed(splitting, compositionMethod(findSplittingKernel), "Verlet raised to a high order"),
        listed(splitting, nystromMethod(findSplittingKernel), "the most accurate splitting for its cost"),
        listed(collocation, gaussMethod(findGaussKernels), "symplectic on any problem, at any even order"),
        listed(collocation, irkgl16Method(findGaussKernels),
               "fast to round-off; the first choice for accuracy"),
        listed(collocation, regularisedMethod(), "for close encounters and collisions of two bodies"),
        listed(planetary, wisdomHolmanMethod(), "long steps, where the planets stay apart"),
        listed(planetary, sabaMethod(), "the same, with a far smaller error"),
        listed(damping, radauMethod(), "for stiff problems"),
        listed(conserving, hbvmMethod(), "keeps H to round-off, but is not symplectic"),
        listed(variational, sqqPtqMethod(), "symplectic steps that shrink in close encounters"),
        listed(variational, sqqPtnMethod(), "SQQ-PTQ, solved by Newton's method"),
        listed(variational, sqqPqMethod(), "SQQ-PTQ with constant steps"),
        listed(variational, sqqPnMethod(), "constant steps, solved by Newton's method"),
        listed(variational, sqqMethod(), "the original method, for comparison"),
        listed(isospectral, isoGaussMethod(), "keeps the eigenvalues, at any even order"),
        listed(isospectral, isoDirkMethod(), "keeps the eigenvalues, by midpoint steps in a row"),
    };
    return list;
}

} // namespace symplab
