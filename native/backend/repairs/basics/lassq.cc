// LAPACK 3.10 and 3.11's ?lassq lose an incoming sum that is very large or very small, which makes
// Frobenius norms wrong. These take their place, for LAPACK's own callers too.
#include "backend/intercept.h"
#include "numerics/sum_of_squares.h"

namespace lapack_native {
namespace {

const Repair kLassq("lassq", CanIntercept);

template <typename T>
void Lassq(const int* n, const T* x, const int* incx, RealOf<T>* scale, RealOf<T>* sumsq) {
  const Index start = *incx < 0 && *n > 0 ? Index{1 - *n} * *incx : 0;
  UpdateSumOfSquares<T>(*n, x + start, *incx, *scale, *sumsq);
}

}  // namespace

DEFINE_ROUTINE(slassq_, Lassq<float>)
DEFINE_ROUTINE(dlassq_, Lassq<double>)
DEFINE_ROUTINE(classq_, Lassq<Complex64>)
DEFINE_ROUTINE(zlassq_, Lassq<Complex128>)

}  // namespace lapack_native
