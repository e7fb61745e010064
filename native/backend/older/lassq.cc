// LAPACK 3.10 and 3.11's ?lassq lose an incoming sum that is very large or very small, which makes
// Frobenius norms wrong. These take their place, for LAPACK's own callers too.
#include "backend/older/older.h"
#include "numerics/sum_of_squares.h"

namespace lapack_native {
namespace {

const Repair kLassq("lassq", InterceptsOlderBackend);

template <typename T, typename Original>
void Lassq(Original /*original*/, const int* n, const T* x, const int* incx, RealOf<T>* scale,
           RealOf<T>* sumsq) {
  const Index start = *incx < 0 && *n > 0 ? Index{1 - *n} * *incx : 0;
  UpdateSumOfSquares<T>(*n, x + start, *incx, *scale, *sumsq);
}

}  // namespace

INTERCEPT_IF_OLDER(slassq_, Lassq<float>)
INTERCEPT_IF_OLDER(dlassq_, Lassq<double>)
INTERCEPT_IF_OLDER(classq_, Lassq<Complex64>)
INTERCEPT_IF_OLDER(zlassq_, Lassq<Complex128>)

}  // namespace lapack_native
