// Fortran's complex division gives 0 for a divisor near the overflow threshold, so the recursive LU
// takes a column under such a pivot for zeros. A matrix that could have one gets our own LU.
#include "backend/intercept.h"
#include "backend/repairs/common/extremes.h"
#include "numerics/panel_lu.h"

namespace lapack_native {
namespace {

const Repair kGetrf2("getrf2-huge-pivots", CanIntercept);

template <typename T, typename Original>
void Getrf2(Original original, const int* m, const int* n, T* a, const int* lda, int* ipiv,
            int* info) {
  for (Index j = 0; j < *n; ++j) {
    if (HasHugeElement(*m, a + j * *lda)) {
      *info = FactorPanel<T>(*m, *n, a, *lda, ipiv, 0);
      return;
    }
  }
  original(m, n, a, lda, ipiv, info);
}

}  // namespace

INTERCEPT(cgetrf2_, Getrf2<Complex64>)
INTERCEPT(zgetrf2_, Getrf2<Complex128>)
// For the reference LAPACK, whose unblocked LU is Fortran too.
INTERCEPT(cgetf2_, Getrf2<Complex64>)
INTERCEPT(zgetf2_, Getrf2<Complex128>)

}  // namespace lapack_native
