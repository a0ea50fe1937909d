#include "core/platform/quad.hpp"

#ifdef SYMPLAB_BOOST_QUAD
#include <boost/multiprecision/cpp_bin_float.hpp>
#include <cstring>
#include <new>
#endif

namespace symplab {

#ifdef SYMPLAB_BOOST_QUAD
namespace {

using BoostQuad = boost::multiprecision::cpp_bin_float_quad;
static_assert(sizeof(BoostQuad) <= sizeof(QuadValue) && alignof(BoostQuad) <= alignof(QuadValue));

/// Quad{} has all bytes zero, and must be 0 as a built-in type is. To Boost, those bytes are no valid number.
const BoostQuad& unpacked(const QuadValue& value) {
    static const BoostQuad zero = 0;
    constexpr unsigned char blank[sizeof value.bytes] = {};
    return std::memcmp(value.bytes, blank, sizeof blank) == 0
               ? zero
               : *std::launder(reinterpret_cast<const BoostQuad*>(value.bytes));
}

QuadValue packed(const BoostQuad& number) {
    QuadValue value;
    new (value.bytes) BoostQuad(number);
    return value;
}

/// Boost throws for an argument outside a function's domain, where the C library returns NaN.
template <class Function>
QuadValue valueOrNan(const Function& function) {
    try {
        return packed(function());
    } catch (const std::exception&) {
        return packed(std::numeric_limits<BoostQuad>::quiet_NaN());
    }
}

} // namespace

QuadValue::QuadValue(double value) : QuadValue(packed(value)) {}

QuadValue::operator double() const {
    return static_cast<double>(unpacked(*this));
}

QuadValue operator-(const QuadValue& a) {
    return packed(-unpacked(a));
}

QuadValue operator+(const QuadValue& a, const QuadValue& b) {
    return packed(unpacked(a) + unpacked(b));
}

QuadValue operator-(const QuadValue& a, const QuadValue& b) {
    return packed(unpacked(a) - unpacked(b));
}

QuadValue operator*(const QuadValue& a, const QuadValue& b) {
    return packed(unpacked(a) * unpacked(b));
}

QuadValue operator/(const QuadValue& a, const QuadValue& b) {
    return packed(unpacked(a) / unpacked(b));
}

bool operator<(const QuadValue& a, const QuadValue& b) {
    return unpacked(a) < unpacked(b);
}

#define SYMPLAB_QUAD_FUNCTION(name)                                                                   \
    Quad name(Quad a) {                                                                               \
        return Quad::of(valueOrNan([&] { return boost::multiprecision::name(unpacked(a.value_)); })); \
    }

Quad pow(Quad a, double exponent) {
    return Quad::of(
        valueOrNan([&] { return boost::multiprecision::pow(unpacked(a.value_), BoostQuad(exponent)); }));
}
#else
// The C library's header shows these functions to some compilers only.
#define SYMPLAB_QUAD_FUNCTION(name)                                    \
    QuadValue name##OfValue(QuadValue) noexcept __asm__(#name "f128"); \
    Quad name(Quad a) {                                                \
        return Quad::of(name##OfValue(a.value_));                      \
    }

QuadValue powOfValue(QuadValue, QuadValue) noexcept __asm__("powf128");

Quad pow(Quad a, double exponent) {
    return Quad::of(powOfValue(a.value_, exponent));
}
#endif

SYMPLAB_QUAD_FUNCTION(sqrt)
SYMPLAB_QUAD_FUNCTION(sin)
SYMPLAB_QUAD_FUNCTION(cos)
SYMPLAB_QUAD_FUNCTION(tan)
SYMPLAB_QUAD_FUNCTION(asin)
SYMPLAB_QUAD_FUNCTION(acos)
SYMPLAB_QUAD_FUNCTION(atan)
SYMPLAB_QUAD_FUNCTION(sinh)
SYMPLAB_QUAD_FUNCTION(cosh)
SYMPLAB_QUAD_FUNCTION(tanh)
SYMPLAB_QUAD_FUNCTION(exp)
SYMPLAB_QUAD_FUNCTION(log)

} // namespace symplab
