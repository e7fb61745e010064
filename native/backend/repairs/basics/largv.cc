// The complex ?largv, which the band reductions call, scales a pair up until it is not tiny. If the
// pair is zeros and NaN, that never ends. Such a pair is made all NaN, which does not count as
// tiny.
#include <cmath>
#include <limits>

#include "backend/intercept.h"
#include "numerics/scalar.h"

namespace lapack_native {
namespace {

template <typename T, typename Original>
void Largv(Original original, const int* n, T* x, const int* incx, T* y, const int* incy,
           RealOf<T>* c, const int* incc) {
  constexpr auto kNaN = std::numeric_limits<RealOf<T>>::quiet_NaN();
  const auto has_nan = [](T z) { return std::isnan(z.real()) || std::isnan(z.imag()); };
  for (Index i = 0; i < *n; ++i) {
    T& f = x[i * *incx];
    T& g = y[i * *incy];
    if (g != T{} && (has_nan(f) || has_nan(g))) f = g = T{kNaN, kNaN};
  }
  original(n, x, incx, y, incy, c, incc);
}

const Repair kLargv("largv-nan", CanIntercept);

}  // namespace

INTERCEPT(clargv_, Largv<Complex64>)
INTERCEPT(zlargv_, Largv<Complex128>)

}  // namespace lapack_native
