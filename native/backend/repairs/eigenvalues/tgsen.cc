// While complex ?tgsen estimates Difl in the 1-norm, it passes the two diagonal blocks of B to the
// adjoint solve in the wrong order. The estimate is then wrong, and the larger block is read at the
// place of the smaller, past the end of B. That one call is recognised, and put right.
#include <utility>

#include "backend/backend.h"
#include "backend/untyped.h"
#include "numerics/scalar.h"

namespace lapack_native {
namespace {

const Repair kTgsen("tgsen-blocks", CanIntercept);

template <typename T>
void Tgsyl(Original original, const char* trans, int* ijob, const int* m, const int* n, T* a,
           const int* lda, T* b, const int* ldb, T* c, int* ldc, T* d, const int* ldd, T* e,
           const int* lde, T* f, int* ldf, Argument scale, Argument dif, T* work, int* lwork,
           int* iwork, int* info, Argument length) {
  // Only ?tgsen passes one leading dimension twice, and cuts C, F and the workspace from one array.
  const Index cells = Index{*m} * *n;
  const bool from_tgsen = lda == ldb && ldd == lde && f == c + cells && work == f + cells;
  if (from_tgsen && *trans == 'C' && a > b && d < e) std::swap(d, e);
  original.Call(trans, ijob, m, n, a, lda, b, ldb, c, ldc, d, ldd, e, lde, f, ldf, scale, dif, work,
                lwork, iwork, info, length);
}

}  // namespace

INTERCEPT(ctgsyl_, 23, Tgsyl<Complex64>)
INTERCEPT(ztgsyl_, 23, Tgsyl<Complex128>)

}  // namespace lapack_native
