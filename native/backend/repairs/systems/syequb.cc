// ?syequb and ?heequb report success for a matrix with a zero row, though their scale factors are
// then garbage, and report a breakdown of their iteration as a bad first argument. These give the
// row, as ?geequb does, and n + 1.
#include "backend/backend.h"
#include "backend/untyped.h"

namespace lapack_native {
namespace {

const Repair kSyequb("syequb-info", CanIntercept);

// Counted from 1; 0 if there is none.
template <typename T>
int FirstZeroRow(bool upper, Index n, const T* a, Index lda) {
  for (Index i = 0; i < n; ++i) {
    Index j = 0;
    while (j < n && ((i <= j) == upper ? a[i + j * lda] : a[j + i * lda]) == T{0}) ++j;
    if (j == n) return static_cast<int>(i + 1);
  }
  return 0;
}

template <typename T>
void Syequb(Original original, const char* uplo, const int* n, const T* a, const int* lda,
            Argument s, Argument scond, Argument amax, Argument work, int* info, Argument length) {
  *info = FirstZeroRow(*uplo == 'U', *n, a, *lda);
  if (*info != 0) return;
  original.Call(uplo, n, a, lda, s, scond, amax, work, info, length);
  if (*info < 0) *info = *n + 1;
}

}  // namespace

INTERCEPT(ssyequb_, 10, Syequb<float>)
INTERCEPT(dsyequb_, 10, Syequb<double>)
INTERCEPT(csyequb_, 10, Syequb<Complex64>)
INTERCEPT(zsyequb_, 10, Syequb<Complex128>)
INTERCEPT(cheequb_, 10, Syequb<Complex64>)
INTERCEPT(zheequb_, 10, Syequb<Complex128>)

}  // namespace lapack_native
