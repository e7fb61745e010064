// ?syequb and ?heequb report success for a matrix with a zero row, though their scale factors are
// then garbage, and report a breakdown of their iteration as a bad first argument. These give the
// row, as ?geequb does, and n + 1.
#include "backend/intercept.h"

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

template <typename T, typename Original>
void Syequb(Original original, const char* uplo, const int* n, const T* a, const int* lda,
            RealOf<T>* s, RealOf<T>* scond, RealOf<T>* amax, T* work, int* info,
            std::size_t length) {
  *info = FirstZeroRow(*uplo == 'U', *n, a, *lda);
  if (*info != 0) return;
  original(uplo, n, a, lda, s, scond, amax, work, info, length);
  if (*info < 0) *info = *n + 1;
}

}  // namespace

INTERCEPT(ssyequb_, Syequb<float>)
INTERCEPT(dsyequb_, Syequb<double>)
INTERCEPT(csyequb_, Syequb<Complex64>)
INTERCEPT(zsyequb_, Syequb<Complex128>)
INTERCEPT(cheequb_, Syequb<Complex64>)
INTERCEPT(zheequb_, Syequb<Complex128>)

}  // namespace lapack_native
