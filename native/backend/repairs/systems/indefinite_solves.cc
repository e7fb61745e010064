// The solves and inverses that follow diagonal pivoting multiply by the reciprocal of each pivot,
// which is Infinity for a subnormal one and 0 for a huge complex one. Those are done by division.
#include <algorithm>

#include "backend/intercept.h"
#include "backend/repairs/common/guard.h"
#include "backend/repairs/systems/diagonal_pivoting.h"

namespace lapack_native {
namespace {

const Repair kIndefiniteSolves("indefinite-solve-extreme-pivots", CanIntercept);

// False, with nothing written, if the backend can do it.
template <typename T>
bool Solved(const DiagonalPivoting<const T>& factors, Index count, T* b, Index ldb, int* info) {
  if (!factors.NeedsDivision()) return false;
  for (Index j = 0; j < count; ++j) factors.Solve(b + j * ldb);
  *info = 0;
  return true;
}

template <typename T>
bool Inverted(const StoredTriangle<T>& stored, Symmetry symmetry, Pivoting pivoting,
              const int* ipiv, int* info, const T* e = nullptr) {
  const DiagonalPivoting<const T> factors(stored.ReadOnly(), symmetry, pivoting, ipiv, e);
  if (!factors.NeedsDivision() || factors.FirstZeroPivot() != 0) return false;
  const Index n = stored.order;
  T* inverse = TakeForCall<T>(n * n);
  if (inverse == nullptr) return false;
  std::fill_n(inverse, n * n, T{0});
  for (Index j = 0; j < n; ++j) inverse[j * (n + 1)] = 1;
  Solved(factors, n, inverse, n, info);
  const Symmetric<T> a{stored, symmetry, stored.upper};
  for (Index j = 0; j < n; ++j) {
    const Stretch<T> column = a.StoredColumn(j);
    std::copy_n(inverse + j * n + (stored.upper ? 0 : j), column.count, column.data);
  }
  for (Index j = 0; j < n; ++j) a.Set(j, j, a.At(j, j));
  return true;
}

template <typename T, Symmetry kSymmetry, Pivoting kPivoting, typename Original>
void Sytrs(Original original, const char* uplo, const int* n, const int* nrhs, const T* a,
           const int* lda, const int* ipiv, T* b, const int* ldb, int* info, std::size_t length) {
  const auto stored = StoredTriangle<const T>::Full(uplo, *n, a, *lda);
  if (!Solved<T>({stored, kSymmetry, kPivoting, ipiv}, *nrhs, b, *ldb, info))
    original(uplo, n, nrhs, a, lda, ipiv, b, ldb, info, length);
}

template <typename T, Symmetry kSymmetry, typename Original>
void Sytrs2(Original original, const char* uplo, const int* n, const int* nrhs, T* a,
            const int* lda, const int* ipiv, T* b, const int* ldb, T* work, int* info,
            std::size_t length) {
  const auto stored = StoredTriangle<const T>::Full(uplo, *n, a, *lda);
  if (!Solved<T>({stored, kSymmetry, kBunchKaufman, ipiv}, *nrhs, b, *ldb, info))
    original(uplo, n, nrhs, a, lda, ipiv, b, ldb, work, info, length);
}

template <typename T, Symmetry kSymmetry, typename Original>
void Sytrs3(Original original, const char* uplo, const int* n, const int* nrhs, const T* a,
            const int* lda, const T* e, const int* ipiv, T* b, const int* ldb, int* info,
            std::size_t length) {
  const auto stored = StoredTriangle<const T>::Full(uplo, *n, a, *lda);
  if (!Solved<T>({stored, kSymmetry, kRookApart, ipiv, e}, *nrhs, b, *ldb, info))
    original(uplo, n, nrhs, a, lda, e, ipiv, b, ldb, info, length);
}

template <typename T, Symmetry kSymmetry, typename Original>
void Sptrs(Original original, const char* uplo, const int* n, const int* nrhs, const T* ap,
           const int* ipiv, T* b, const int* ldb, int* info, std::size_t length) {
  const auto stored = StoredTriangle<const T>::Packed(uplo, *n, ap);
  if (!Solved<T>({stored, kSymmetry, kBunchKaufman, ipiv}, *nrhs, b, *ldb, info))
    original(uplo, n, nrhs, ap, ipiv, b, ldb, info, length);
}

template <typename T, Symmetry kSymmetry, typename Original>
void Sytri(Original original, const char* uplo, const int* n, T* a, const int* lda, const int* ipiv,
           T* work, int* info, std::size_t length) {
  if (!Inverted<T>(StoredTriangle<T>::Full(uplo, *n, a, *lda), kSymmetry, kBunchKaufman, ipiv,
                   info))
    original(uplo, n, a, lda, ipiv, work, info, length);
}

template <typename T, Symmetry kSymmetry, typename Original>
void Sytri2x(Original original, const char* uplo, const int* n, T* a, const int* lda,
             const int* ipiv, T* work, const int* nb, int* info, std::size_t length) {
  if (!Inverted<T>(StoredTriangle<T>::Full(uplo, *n, a, *lda), kSymmetry, kBunchKaufman, ipiv,
                   info))
    original(uplo, n, a, lda, ipiv, work, nb, info, length);
}

template <typename T, Symmetry kSymmetry, typename Original>
void Sytri3x(Original original, const char* uplo, const int* n, T* a, const int* lda, const T* e,
             const int* ipiv, T* work, const int* nb, int* info, std::size_t length) {
  if (!Inverted<T>(StoredTriangle<T>::Full(uplo, *n, a, *lda), kSymmetry, kRookApart, ipiv, info,
                   e))
    original(uplo, n, a, lda, e, ipiv, work, nb, info, length);
}

template <typename T, Symmetry kSymmetry, typename Original>
void Sptri(Original original, const char* uplo, const int* n, T* ap, const int* ipiv, T* work,
           int* info, std::size_t length) {
  if (!Inverted<T>(StoredTriangle<T>::Packed(uplo, *n, ap), kSymmetry, kBunchKaufman, ipiv, info))
    original(uplo, n, ap, ipiv, work, info, length);
}

}  // namespace

INTERCEPT(ssytrs_, Sytrs<float, kSymmetric, kBunchKaufman>)
INTERCEPT(dsytrs_, Sytrs<double, kSymmetric, kBunchKaufman>)
INTERCEPT(csytrs_, Sytrs<Complex64, kSymmetric, kBunchKaufman>)
INTERCEPT(zsytrs_, Sytrs<Complex128, kSymmetric, kBunchKaufman>)
INTERCEPT(chetrs_, Sytrs<Complex64, kHermitian, kBunchKaufman>)
INTERCEPT(zhetrs_, Sytrs<Complex128, kHermitian, kBunchKaufman>)
INTERCEPT(ssytrs_rook_, Sytrs<float, kSymmetric, kRook>)
INTERCEPT(dsytrs_rook_, Sytrs<double, kSymmetric, kRook>)
INTERCEPT(csytrs_rook_, Sytrs<Complex64, kSymmetric, kRook>)
INTERCEPT(zsytrs_rook_, Sytrs<Complex128, kSymmetric, kRook>)
INTERCEPT(chetrs_rook_, Sytrs<Complex64, kHermitian, kRook>)
INTERCEPT(zhetrs_rook_, Sytrs<Complex128, kHermitian, kRook>)
INTERCEPT(ssytrs2_, Sytrs2<float, kSymmetric>)
INTERCEPT(dsytrs2_, Sytrs2<double, kSymmetric>)
INTERCEPT(csytrs2_, Sytrs2<Complex64, kSymmetric>)
INTERCEPT(zsytrs2_, Sytrs2<Complex128, kSymmetric>)
INTERCEPT(chetrs2_, Sytrs2<Complex64, kHermitian>)
INTERCEPT(zhetrs2_, Sytrs2<Complex128, kHermitian>)
INTERCEPT(ssytrs_3_, Sytrs3<float, kSymmetric>)
INTERCEPT(dsytrs_3_, Sytrs3<double, kSymmetric>)
INTERCEPT(csytrs_3_, Sytrs3<Complex64, kSymmetric>)
INTERCEPT(zsytrs_3_, Sytrs3<Complex128, kSymmetric>)
INTERCEPT(chetrs_3_, Sytrs3<Complex64, kHermitian>)
INTERCEPT(zhetrs_3_, Sytrs3<Complex128, kHermitian>)
INTERCEPT(ssptrs_, Sptrs<float, kSymmetric>)
INTERCEPT(dsptrs_, Sptrs<double, kSymmetric>)
INTERCEPT(csptrs_, Sptrs<Complex64, kSymmetric>)
INTERCEPT(zsptrs_, Sptrs<Complex128, kSymmetric>)
INTERCEPT(chptrs_, Sptrs<Complex64, kHermitian>)
INTERCEPT(zhptrs_, Sptrs<Complex128, kHermitian>)

// A real inverse overflows where the reciprocal of a pivot does.
INTERCEPT(csytri_, Sytri<Complex64, kSymmetric>)
INTERCEPT(zsytri_, Sytri<Complex128, kSymmetric>)
INTERCEPT(chetri_, Sytri<Complex64, kHermitian>)
INTERCEPT(zhetri_, Sytri<Complex128, kHermitian>)
INTERCEPT(csytri2x_, Sytri2x<Complex64, kSymmetric>)
INTERCEPT(zsytri2x_, Sytri2x<Complex128, kSymmetric>)
INTERCEPT(chetri2x_, Sytri2x<Complex64, kHermitian>)
INTERCEPT(zhetri2x_, Sytri2x<Complex128, kHermitian>)
INTERCEPT(csytri_3x_, Sytri3x<Complex64, kSymmetric>)
INTERCEPT(zsytri_3x_, Sytri3x<Complex128, kSymmetric>)
INTERCEPT(chetri_3x_, Sytri3x<Complex64, kHermitian>)
INTERCEPT(zhetri_3x_, Sytri3x<Complex128, kHermitian>)
INTERCEPT(csptri_, Sptri<Complex64, kSymmetric>)
INTERCEPT(zsptri_, Sptri<Complex128, kSymmetric>)
INTERCEPT(chptri_, Sptri<Complex64, kHermitian>)
INTERCEPT(zhptri_, Sptri<Complex128, kHermitian>)

}  // namespace lapack_native
