// LAPACK 3.10 and 3.11's ?lassq lose an incoming sum that is very large or very small, which makes
// Frobenius norms wrong. These take their place, for LAPACK's own callers too.
#include "backend/backend.h"
#include "backend/untyped.h"
#include "numerics/sum_of_squares.h"

namespace lapack_native {

const Repair kLassq("lassq", CanIntercept);

#define DEFINE_LASSQ(name, T)                                                            \
  FORTRAN_ROUTINE void name(const int* n, const T* x, const int* incx, RealOf<T>* scale, \
                            RealOf<T>* sumsq) {                                          \
    const Index start = *incx < 0 && *n > 0 ? Index{1 - *n} * *incx : 0;                 \
    UpdateSumOfSquares<T>(*n, x + start, *incx, *scale, *sumsq);                         \
  }

DEFINE_LASSQ(slassq_, float)
DEFINE_LASSQ(dlassq_, double)
DEFINE_LASSQ(classq_, Complex64)
DEFINE_LASSQ(zlassq_, Complex128)

}  // namespace lapack_native
