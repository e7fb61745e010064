// OpenBLAS's ?rotg squares its arguments or adds their sizes, so a large or small pair gives
// Infinity, 0 or NaN for a rotation that is ordinary. These take its place. They work in double
// precision, near 1.
#include <algorithm>
#include <cmath>

#include "backend/intercept.h"
#include "backend/repairs/common/extremes.h"

namespace lapack_native {
namespace {

const Repair kRotg("rotg-range");

int ExponentOf(double size) { return size > 0 && std::isfinite(size) ? std::ilogb(size) : 0; }

template <typename Real>
void RealRotg(Real& a, Real& b, Real& c, Real& s) {
  if (b == 0) {
    c = std::isnan(a) ? a : 1;
    s = b = std::isnan(a) ? a : 0;
    return;
  }
  const bool a_leads = std::abs(a) > std::abs(b);
  const int exponent = ExponentOf(a_leads ? std::abs(a) : std::abs(b));
  const double f = TimesPowerOfTwo<double>(a, -exponent);
  const double g = TimesPowerOfTwo<double>(b, -exponent);
  const double r = std::copysign(std::sqrt(f * f + g * g), a_leads ? f : g);
  c = static_cast<Real>(f / r);
  s = static_cast<Real>(g / r);
  a = static_cast<Real>(TimesPowerOfTwo(r, exponent));
  b = a_leads ? s : c == 0 ? 1 : static_cast<Real>(r / f);
}

template <typename T>
void ComplexRotg(T& a, T b, RealOf<T>& c, T& s) {
  if (a == T{0}) {
    c = 0;
    s = 1;
    a = b;
    return;
  }
  const auto squared = [](Complex128 z) { return z.real() * z.real() + z.imag() * z.imag(); };
  // The direction of a is taken at its own scale, where it cannot underflow.
  const int own_exponent = ExponentOf(LargerPart(a));
  const Complex128 near_one = TimesPowerOfTwo<Complex128>(a, -own_exponent);
  const double length = std::sqrt(squared(near_one));
  const Complex128 direction = near_one / length;
  const int exponent = ExponentOf(std::max(LargerPart(a), LargerPart(b)));
  const Complex128 g = TimesPowerOfTwo<Complex128>(b, -exponent);
  const double r = std::sqrt(squared(TimesPowerOfTwo<Complex128>(a, -exponent)) + squared(g));
  c = static_cast<RealOf<T>>(TimesPowerOfTwo(length / r, own_exponent - exponent));
  s = static_cast<T>(Times(direction, std::conj(g)) / r);
  a = static_cast<T>(TimesPowerOfTwo(direction * r, exponent));
}

template <typename T, typename Second>
void Rotg(T* a, Second* b, RealOf<T>* c, T* s) {
  if constexpr (kIsComplex<T>) {
    ComplexRotg(*a, *b, *c, *s);
  } else {
    RealRotg(*a, *b, *c, *s);
  }
}

}  // namespace

DEFINE_ROUTINE(srotg_, Rotg<float>)
DEFINE_ROUTINE(drotg_, Rotg<double>)
DEFINE_ROUTINE(crotg_, Rotg<Complex64>)
DEFINE_ROUTINE(zrotg_, Rotg<Complex128>)

}  // namespace lapack_native
