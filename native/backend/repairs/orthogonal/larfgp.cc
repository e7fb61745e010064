// ?larfgp divides the vector by the difference between its first element and its length. That
// underflows if the rest is tiny, and overflows near the threshold; either way Infinity comes out.
// A rest that is lost in rounding is taken for zero, and a vector far from 1 is scaled first.
#include "backend/intercept.h"
#include "backend/repairs/common/extremes.h"

namespace lapack_native {
namespace {

const Repair kLarfgp("larfgp-range", CanIntercept);

template <typename T, typename Original>
void Larfgp(Original original, const int* n, T* alpha, T* x, const int* incx, T* tau) {
  using Real = RealOf<T>;
  using Limits = std::numeric_limits<Real>;
  if (*n <= 0 || *incx <= 0) return original(n, alpha, x, incx, tau);
  const Real rest = LargestPart(*n - 1, x, *incx);
  const Real largest = std::max(rest, LargerPart(*alpha));
  if (!IsFinite(*alpha) || !(largest > 0 && largest <= Limits::max()))
    return original(n, alpha, x, incx, tau);
  const Real negligible =
      std::real(*alpha) * (Limits::epsilon() / 4 / std::sqrt(static_cast<Real>(*n)));
  if (std::max(rest, std::abs(std::imag(*alpha))) <= negligible) {
    for (Index i = 0; i < *n - 1; ++i) x[i * *incx] = 0;
    return original(n, alpha, x, incx, tau);
  }
  if (!HasExtremePart(1, &largest)) return original(n, alpha, x, incx, tau);
  const int exponent = std::ilogb(largest);
  ScaleByPowerOfTwo(*n - 1, x, *incx, -exponent);
  *alpha = TimesPowerOfTwo(*alpha, -exponent);
  original(n, alpha, x, incx, tau);
  *alpha = TimesPowerOfTwo(*alpha, exponent);
}

}  // namespace

INTERCEPT(slarfgp_, Larfgp<float>)
INTERCEPT(dlarfgp_, Larfgp<double>)
INTERCEPT(clarfgp_, Larfgp<Complex64>)
INTERCEPT(zlarfgp_, Larfgp<Complex128>)

}  // namespace lapack_native
