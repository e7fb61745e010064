// The imaginary parts on a Hermitian matrix's diagonal are to be ignored, but Aasen's
// factorizations hand them to the BLAS, which may multiply a NaN there into the real part.
// The one-stage form is also guarded against extreme pivots, as in sytrf_aa.cc.
#include "backend/intercept.h"
#include "backend/repairs/systems/aasen.h"

namespace lapack_native {
namespace {

const Repair kHetrfAa("hetrf-aa-diagonal", CanIntercept);

template <typename T>
void MakeDiagonalReal(Index n, T* a, Index lda) {
  for (Index i = 0; i < n; ++i) a[i * (lda + 1)].imag(0);
}

template <typename T, typename Original>
void OneStage(Original original, const char* uplo, const int* n, T* a, const int* lda, int* ipiv,
              T* work, const int* lwork, int* info, std::size_t length) {
  if (*lwork != -1) MakeDiagonalReal(*n, a, *lda);
  Aasen<T, kHermitian>(original, uplo, n, a, lda, ipiv, work, lwork, info, length);
}

template <typename T, typename Original>
void TwoStage(Original original, const char* uplo, const int* n, T* a, const int* lda, T* tb,
              const int* ltb, int* ipiv, int* ipiv2, T* work, const int* lwork, int* info,
              std::size_t length) {
  if (*lwork != -1 && *ltb != -1) MakeDiagonalReal(*n, a, *lda);
  original(uplo, n, a, lda, tb, ltb, ipiv, ipiv2, work, lwork, info, length);
}

}  // namespace

INTERCEPT(chetrf_aa_, OneStage<Complex64>)
INTERCEPT(zhetrf_aa_, OneStage<Complex128>)
INTERCEPT(chetrf_aa_2stage_, TwoStage<Complex64>)
INTERCEPT(zhetrf_aa_2stage_, TwoStage<Complex128>)

}  // namespace lapack_native
