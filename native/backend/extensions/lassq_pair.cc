// ?lassq as stdlib has it: the old pair comes by value and the new one goes to an array.
#include "backend/intercept.h"
#include "numerics/sum_of_squares.h"

namespace lapack_native {
namespace {

template <typename T>
void LassqPair(const int* n, const T* x, const int* incx, const RealOf<T>* scale,
               const RealOf<T>* sumsq, RealOf<T>* out) {
  out[0] = *scale;
  out[1] = *sumsq;
  UpdateSumOfSquares<T>(*n, x, *incx, out[0], out[1]);
}

}  // namespace

DEFINE_ROUTINE(slassq_pair_, LassqPair<float>)
DEFINE_ROUTINE(dlassq_pair_, LassqPair<double>)
DEFINE_ROUTINE(classq_pair_, LassqPair<Complex64>)
DEFINE_ROUTINE(zlassq_pair_, LassqPair<Complex128>)

}  // namespace lapack_native
