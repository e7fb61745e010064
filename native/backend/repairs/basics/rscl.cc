// ?rscl divides by a number in safe steps, and never gets to the end of Infinity. The condition
// estimators and least-squares drivers reach that after an overflow.
#include <cmath>

#include "backend/intercept.h"

namespace lapack_native {
namespace {

const Repair kRscl("rscl-infinity", CanIntercept);

template <typename T, typename Original>
void Rscl(Original original, const int* n, const RealOf<T>* divisor, T* x, const int* incx) {
  if (!std::isinf(*divisor)) return original(n, divisor, x, incx);
  for (Index i = 0; *incx > 0 && i < *n; ++i) x[i * *incx] /= *divisor;
}

}  // namespace

INTERCEPT(srscl_, Rscl<float>)
INTERCEPT(drscl_, Rscl<double>)
INTERCEPT(csrscl_, Rscl<Complex64>)
INTERCEPT(zdrscl_, Rscl<Complex128>)

}  // namespace lapack_native
