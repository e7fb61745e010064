// On arm64, OpenBLAS's Neoverse and ThunderX2 kernels for ?nrm2 give 0 for a vector below 1e-300
// and let Infinity hide NaN. The others give NaN for two infinite elements. These take their place.
#include <cmath>

#include "backend/intercept.h"
#include "numerics/sum_of_squares.h"

namespace lapack_native {
namespace {

const Repair kNrm2("arm64-nrm2", CanIntercept);

template <typename T>
RealOf<T> Nrm2(const int* n, const T* x, const int* incx) {
  RealOf<T> scale = 1;
  RealOf<T> sumsq = 0;
  UpdateSumOfSquares<T>(*n, x, std::abs(*incx), scale, sumsq);
  return scale * std::sqrt(sumsq);
}

}  // namespace

DEFINE_ROUTINE(snrm2_, Nrm2<float>)
DEFINE_ROUTINE(dnrm2_, Nrm2<double>)
DEFINE_ROUTINE(scnrm2_, Nrm2<Complex64>)
DEFINE_ROUTINE(dznrm2_, Nrm2<Complex128>)

}  // namespace lapack_native
