// The factorizations with diagonal pivoting multiply by the reciprocal of each pivot, which is
// Infinity for a subnormal one and 0 for a huge complex one. Their test of a pivot can also
// underflow and accept a zero. Such a matrix is factored again. sptrf.cc has the packed forms.
#include "backend/backend.h"
#include "backend/repairs/systems/diagonal_pivoting.h"
#include "backend/untyped.h"

namespace lapack_native {
namespace {

const Repair kIndefiniteFactors("indefinite-extreme-pivots", CanIntercept);

template <typename T, typename Fast>
void Factor(const DiagonalPivoting<T>& method, int* info, Fast fast) {
  FactorWithSecondAttempt<T>(
      method.a.order(), [&](Index j) { return method.a.StoredColumn(j); }, info, fast,
      [&] { return method.FirstBadPivot(); }, [&] { return method.Factor(); });
}

template <typename T>
void Sytf2(Original original, const char* uplo, const int* n, T* a, const int* lda, int* ipiv,
           int* info) {
  Factor<T>({StoredTriangle<T>::Full(uplo, *n, a, *lda), kSymmetric, kBunchKaufman, ipiv}, info,
            [&] { original.Call(uplo, n, a, lda, ipiv, info, kLetter); });
}

template <typename T, Symmetry kSymmetry, Pivoting kPivoting>
void Sytrf(Original original, const char* uplo, const int* n, T* a, const int* lda, int* ipiv,
           T* work, const int* lwork, int* info) {
  const auto fast = [&] { original.Call(uplo, n, a, lda, ipiv, work, lwork, info, kLetter); };
  if (*lwork == -1) return fast();
  Factor<T>({StoredTriangle<T>::Full(uplo, *n, a, *lda), kSymmetry, kPivoting, ipiv}, info, fast);
}

template <typename T, Symmetry kSymmetry>
void SytrfRk(Original original, const char* uplo, const int* n, T* a, const int* lda, T* e,
             int* ipiv, T* work, const int* lwork, int* info) {
  const auto fast = [&] { original.Call(uplo, n, a, lda, e, ipiv, work, lwork, info, kLetter); };
  if (*lwork == -1) return fast();
  Factor<T>({StoredTriangle<T>::Full(uplo, *n, a, *lda), kSymmetry, kRookApart, ipiv, e}, info,
            fast);
}

}  // namespace

INTERCEPT(ssytf2_, 6, Sytf2<float>)
INTERCEPT(dsytf2_, 6, Sytf2<double>)
INTERCEPT(csytf2_, 6, Sytf2<Complex64>)
INTERCEPT(zsytf2_, 6, Sytf2<Complex128>)
INTERCEPT(ssytrf_, 8, Sytrf<float, kSymmetric, kBunchKaufman>)
INTERCEPT(dsytrf_, 8, Sytrf<double, kSymmetric, kBunchKaufman>)
INTERCEPT(csytrf_, 8, Sytrf<Complex64, kSymmetric, kBunchKaufman>)
INTERCEPT(zsytrf_, 8, Sytrf<Complex128, kSymmetric, kBunchKaufman>)
INTERCEPT(chetrf_, 8, Sytrf<Complex64, kHermitian, kBunchKaufman>)
INTERCEPT(zhetrf_, 8, Sytrf<Complex128, kHermitian, kBunchKaufman>)
INTERCEPT(ssytrf_rook_, 8, Sytrf<float, kSymmetric, kRook>)
INTERCEPT(dsytrf_rook_, 8, Sytrf<double, kSymmetric, kRook>)
INTERCEPT(csytrf_rook_, 8, Sytrf<Complex64, kSymmetric, kRook>)
INTERCEPT(zsytrf_rook_, 8, Sytrf<Complex128, kSymmetric, kRook>)
INTERCEPT(chetrf_rook_, 8, Sytrf<Complex64, kHermitian, kRook>)
INTERCEPT(zhetrf_rook_, 8, Sytrf<Complex128, kHermitian, kRook>)
INTERCEPT(ssytrf_rk_, 9, SytrfRk<float, kSymmetric>)
INTERCEPT(dsytrf_rk_, 9, SytrfRk<double, kSymmetric>)
INTERCEPT(csytrf_rk_, 9, SytrfRk<Complex64, kSymmetric>)
INTERCEPT(zsytrf_rk_, 9, SytrfRk<Complex128, kSymmetric>)
INTERCEPT(chetrf_rk_, 9, SytrfRk<Complex64, kHermitian>)
INTERCEPT(zhetrf_rk_, 9, SytrfRk<Complex128, kHermitian>)

}  // namespace lapack_native
