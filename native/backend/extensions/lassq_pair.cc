// ?lassq as stdlib has it: the old pair comes by value and the new one goes to an array.
#include "numerics/sum_of_squares.h"
#include "platform/compiler.h"

namespace lapack_native {

#define DEFINE_LASSQ_PAIR(name, T)                                                             \
  FORTRAN_ROUTINE void name(const int* n, const T* x, const int* incx, const RealOf<T>* scale, \
                            const RealOf<T>* sumsq, RealOf<T>* out) {                          \
    out[0] = *scale;                                                                           \
    out[1] = *sumsq;                                                                           \
    UpdateSumOfSquares<T>(*n, x, *incx, out[0], out[1]);                                       \
  }

DEFINE_LASSQ_PAIR(slassq_pair_, float)
DEFINE_LASSQ_PAIR(dlassq_pair_, double)
DEFINE_LASSQ_PAIR(classq_pair_, Complex64)
DEFINE_LASSQ_PAIR(zlassq_pair_, Complex128)

}  // namespace lapack_native
