// ?rscl divides by a number in safe steps, and never gets to the end of Infinity. The condition
// estimators and least-squares drivers reach that after an overflow.
#include <cmath>

#include "backend/backend.h"
#include "backend/untyped.h"

namespace lapack_native {
namespace {

const Repair kRscl("rscl-infinity", CanIntercept);

template <typename T>
void Rscl(Original original, const int* n, const RealOf<T>* divisor, T* x, const int* incx) {
  if (!std::isinf(*divisor)) return original.Call(n, divisor, x, incx);
  for (Index i = 0; *incx > 0 && i < *n; ++i) x[i * *incx] /= *divisor;
}

}  // namespace

INTERCEPT(srscl_, 4, Rscl<float>)
INTERCEPT(drscl_, 4, Rscl<double>)
INTERCEPT(csrscl_, 4, Rscl<Complex64>)
INTERCEPT(zdrscl_, 4, Rscl<Complex128>)

}  // namespace lapack_native
