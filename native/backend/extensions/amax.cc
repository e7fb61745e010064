// i?amax, for which NaN is larger than any number. What the backend's does with NaN depends on its
// kernel and on where the NaN lies. LAPACK's own callers keep that one.
#include <cmath>

#include "backend/intercept.h"
#include "numerics/arithmetic.h"
#include "platform/cpu.h"

namespace lapack_native {
namespace {

template <typename T>
Index FindLargest(Index n, const T* x, Index stride) {
  if (stride == 1 && n >= 32) {
    const Index found = Vectorised<IndexOfLargest<T>>(n, x);
    // That search ranks NaNs by their bits, so an earlier one may remain.
    if (!std::isnan(Magnitude(x[found]))) return found;
  }
  Index found = 0;
  RealOf<T> largest = -1;
  for (Index i = 0; i < n; ++i) {
    const auto size = Magnitude(x[i * stride]);
    if (size <= largest) continue;
    if (std::isnan(size)) return i;
    largest = size;
    found = i;
  }
  return found;
}

template <typename T>
int Amax(const int* n, const T* x, const int* incx) {
  return *n < 1 || *incx < 1 ? 0 : static_cast<int>(FindLargest(*n, x, *incx) + 1);
}

}  // namespace

DEFINE_ROUTINE(isamax_or_nan_, Amax<float>)
DEFINE_ROUTINE(idamax_or_nan_, Amax<double>)
DEFINE_ROUTINE(icamax_or_nan_, Amax<Complex64>)
DEFINE_ROUTINE(izamax_or_nan_, Amax<Complex128>)

}  // namespace lapack_native
