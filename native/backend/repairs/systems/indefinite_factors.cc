// The factorizations with diagonal pivoting multiply by the reciprocal of each pivot, which is
// Infinity for a subnormal one and 0 for a huge complex one. Their test of a pivot can also
// underflow and accept a zero. Such a matrix is factored again. sptrf.cc has the packed forms.
#include "backend/intercept.h"
#include "backend/repairs/systems/diagonal_pivoting.h"

namespace lapack_native {
namespace {

const Repair kIndefiniteFactors("indefinite-extreme-pivots", CanIntercept);

template <typename T, typename Fast>
void Factor(const DiagonalPivoting<T>& method, int* info, Fast fast) {
  FactorWithSecondAttempt<T>(
      method.a.order(), [&](Index j) { return method.a.StoredColumn(j); }, info, fast,
      [&] { return method.FirstBadPivot(); }, [&] { return method.Factor(); });
}

template <typename T, typename Original>
void Sytf2(Original original, const char* uplo, const int* n, T* a, const int* lda, int* ipiv,
           int* info, std::size_t length) {
  Factor<T>({StoredTriangle<T>::Full(uplo, *n, a, *lda), kSymmetric, kBunchKaufman, ipiv}, info,
            [&] { original(uplo, n, a, lda, ipiv, info, length); });
}

template <typename T, Symmetry kSymmetry, Pivoting kPivoting, typename Original>
void Sytrf(Original original, const char* uplo, const int* n, T* a, const int* lda, int* ipiv,
           T* work, const int* lwork, int* info, std::size_t length) {
  const auto fast = [&] { original(uplo, n, a, lda, ipiv, work, lwork, info, length); };
  if (*lwork == -1) return fast();
  Factor<T>({StoredTriangle<T>::Full(uplo, *n, a, *lda), kSymmetry, kPivoting, ipiv}, info, fast);
}

template <typename T, Symmetry kSymmetry, typename Original>
void SytrfRk(Original original, const char* uplo, const int* n, T* a, const int* lda, T* e,
             int* ipiv, T* work, const int* lwork, int* info, std::size_t length) {
  const auto fast = [&] { original(uplo, n, a, lda, e, ipiv, work, lwork, info, length); };
  if (*lwork == -1) return fast();
  Factor<T>({StoredTriangle<T>::Full(uplo, *n, a, *lda), kSymmetry, kRookApart, ipiv, e}, info,
            fast);
}

}  // namespace

INTERCEPT(ssytf2_, Sytf2<float>)
INTERCEPT(dsytf2_, Sytf2<double>)
INTERCEPT(csytf2_, Sytf2<Complex64>)
INTERCEPT(zsytf2_, Sytf2<Complex128>)
INTERCEPT(ssytrf_, Sytrf<float, kSymmetric, kBunchKaufman>)
INTERCEPT(dsytrf_, Sytrf<double, kSymmetric, kBunchKaufman>)
INTERCEPT(csytrf_, Sytrf<Complex64, kSymmetric, kBunchKaufman>)
INTERCEPT(zsytrf_, Sytrf<Complex128, kSymmetric, kBunchKaufman>)
INTERCEPT(chetrf_, Sytrf<Complex64, kHermitian, kBunchKaufman>)
INTERCEPT(zhetrf_, Sytrf<Complex128, kHermitian, kBunchKaufman>)
INTERCEPT(ssytrf_rook_, Sytrf<float, kSymmetric, kRook>)
INTERCEPT(dsytrf_rook_, Sytrf<double, kSymmetric, kRook>)
INTERCEPT(csytrf_rook_, Sytrf<Complex64, kSymmetric, kRook>)
INTERCEPT(zsytrf_rook_, Sytrf<Complex128, kSymmetric, kRook>)
INTERCEPT(chetrf_rook_, Sytrf<Complex64, kHermitian, kRook>)
INTERCEPT(zhetrf_rook_, Sytrf<Complex128, kHermitian, kRook>)
INTERCEPT(ssytrf_rk_, SytrfRk<float, kSymmetric>)
INTERCEPT(dsytrf_rk_, SytrfRk<double, kSymmetric>)
INTERCEPT(csytrf_rk_, SytrfRk<Complex64, kSymmetric>)
INTERCEPT(zsytrf_rk_, SytrfRk<Complex128, kSymmetric>)
INTERCEPT(chetrf_rk_, SytrfRk<Complex64, kHermitian>)
INTERCEPT(zhetrf_rk_, SytrfRk<Complex128, kHermitian>)

}  // namespace lapack_native
