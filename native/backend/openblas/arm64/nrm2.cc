// On arm64, OpenBLAS's Neoverse and ThunderX2 kernels for ?nrm2 give 0 for a vector below 1e-300
// and let Infinity hide NaN. The others give NaN for two infinite elements. These take their place.
#include <cmath>

#include "backend/backend.h"
#include "backend/untyped.h"
#include "numerics/sum_of_squares.h"

namespace lapack_native {

const Repair kNrm2("arm64-nrm2", CanIntercept);

#define DEFINE_NRM2(name, T)                                                  \
  FORTRAN_ROUTINE RealOf<T> name(const int* n, const T* x, const int* incx) { \
    RealOf<T> scale = 1;                                                      \
    RealOf<T> sumsq = 0;                                                      \
    UpdateSumOfSquares<T>(*n, x, std::abs(*incx), scale, sumsq);              \
    return scale * std::sqrt(sumsq);                                          \
  }

DEFINE_NRM2(snrm2_, float)
DEFINE_NRM2(dnrm2_, double)
DEFINE_NRM2(scnrm2_, Complex64)
DEFINE_NRM2(dznrm2_, Complex128)

}  // namespace lapack_native
