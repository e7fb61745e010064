// While complex ?tgsen estimates Difl in the 1-norm, it passes the two diagonal blocks of B to the
// adjoint solve in the wrong order. The estimate is then wrong, and the larger block is read at the
// place of the smaller, past the end of B. That one call is recognised, and put right.
#include <utility>

#include "backend/intercept.h"
#include "numerics/scalar.h"

namespace lapack_native {
namespace {

const Repair kTgsen("tgsen-blocks", CanIntercept);

template <typename T, typename Original>
void Tgsyl(Original original, const char* trans, const int* ijob, const int* m, const int* n,
           const T* a, const int* lda, const T* b, const int* ldb, T* c, const int* ldc, const T* d,
           const int* ldd, const T* e, const int* lde, T* f, const int* ldf, RealOf<T>* scale,
           RealOf<T>* dif, T* work, const int* lwork, int* iwork, int* info, std::size_t length) {
  // Only ?tgsen passes one leading dimension twice, and cuts C, F and the workspace from one array.
  const Index cells = Index{*m} * *n;
  const bool from_tgsen = lda == ldb && ldd == lde && f == c + cells && work == f + cells;
  if (from_tgsen && *trans == 'C' && a > b && d < e) std::swap(d, e);
  original(trans, ijob, m, n, a, lda, b, ldb, c, ldc, d, ldd, e, lde, f, ldf, scale, dif, work,
           lwork, iwork, info, length);
}

}  // namespace

INTERCEPT(ctgsyl_, Tgsyl<Complex64>)
INTERCEPT(ztgsyl_, Tgsyl<Complex128>)

}  // namespace lapack_native
