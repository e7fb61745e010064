// The solves and inverses that follow diagonal pivoting multiply by the reciprocal of each pivot,
// which is Infinity for a subnormal one and 0 for a huge complex one. Those are done by division.
#include <algorithm>

#include "backend/backend.h"
#include "backend/repairs/common/guard.h"
#include "backend/repairs/systems/diagonal_pivoting.h"
#include "backend/untyped.h"

namespace lapack_native {
namespace {

const Repair kIndefiniteSolves("indefinite-solve-extreme-pivots", CanIntercept);

// False, with nothing written, if the backend can do it.
template <typename T>
bool Solved(const DiagonalPivoting<T>& factors, Index count, T* b, Index ldb, int* info) {
  if (!factors.NeedsDivision()) return false;
  for (Index j = 0; j < count; ++j) factors.Solve(b + j * ldb);
  *info = 0;
  return true;
}

template <typename T>
bool Inverted(const DiagonalPivoting<T>& factors, int* info) {
  if (!factors.NeedsDivision() || factors.FirstZeroPivot() != 0) return false;
  const StoredTriangle<T>& stored = factors.a.stored;
  const Index n = stored.order;
  T* inverse = TakeForCall<T>(n * n);
  if (inverse == nullptr) return false;
  std::fill_n(inverse, n * n, T{0});
  for (Index j = 0; j < n; ++j) inverse[j * (n + 1)] = 1;
  Solved(factors, n, inverse, n, info);
  for (Index j = 0; j < n; ++j) {
    const Stretch<T> column = factors.a.StoredColumn(j);
    std::copy_n(inverse + j * n + (stored.upper ? 0 : j), column.count, column.data);
  }
  for (Index j = 0; j < n; ++j) factors.a.Set(j, j, factors.a.At(j, j));
  return true;
}

template <typename T, Symmetry kSymmetry, Pivoting kPivoting>
void Sytrs(Original original, const char* uplo, const int* n, const int* nrhs, T* a, const int* lda,
           int* ipiv, T* b, const int* ldb, int* info) {
  const auto stored = StoredTriangle<T>::Full(uplo, *n, a, *lda);
  if (!Solved<T>({stored, kSymmetry, kPivoting, ipiv}, *nrhs, b, *ldb, info))
    original.Call(uplo, n, nrhs, a, lda, ipiv, b, ldb, info, kLetter);
}

template <typename T, Symmetry kSymmetry>
void Sytrs2(Original original, const char* uplo, const int* n, const int* nrhs, T* a,
            const int* lda, int* ipiv, T* b, const int* ldb, T* work, int* info) {
  const auto stored = StoredTriangle<T>::Full(uplo, *n, a, *lda);
  if (!Solved<T>({stored, kSymmetry, kBunchKaufman, ipiv}, *nrhs, b, *ldb, info))
    original.Call(uplo, n, nrhs, a, lda, ipiv, b, ldb, work, info, kLetter);
}

template <typename T, Symmetry kSymmetry>
void Sytrs3(Original original, const char* uplo, const int* n, const int* nrhs, T* a,
            const int* lda, T* e, int* ipiv, T* b, const int* ldb, int* info) {
  const auto stored = StoredTriangle<T>::Full(uplo, *n, a, *lda);
  if (!Solved<T>({stored, kSymmetry, kRookApart, ipiv, e}, *nrhs, b, *ldb, info))
    original.Call(uplo, n, nrhs, a, lda, e, ipiv, b, ldb, info, kLetter);
}

template <typename T, Symmetry kSymmetry>
void Sptrs(Original original, const char* uplo, const int* n, const int* nrhs, T* ap, int* ipiv,
           T* b, const int* ldb, int* info) {
  const auto stored = StoredTriangle<T>::Packed(uplo, *n, ap);
  if (!Solved<T>({stored, kSymmetry, kBunchKaufman, ipiv}, *nrhs, b, *ldb, info))
    original.Call(uplo, n, nrhs, ap, ipiv, b, ldb, info, kLetter);
}

template <typename T, Symmetry kSymmetry>
void Sytri(Original original, const char* uplo, const int* n, T* a, const int* lda, int* ipiv,
           T* work, int* info) {
  if (!Inverted<T>({StoredTriangle<T>::Full(uplo, *n, a, *lda), kSymmetry, kBunchKaufman, ipiv},
                   info))
    original.Call(uplo, n, a, lda, ipiv, work, info, kLetter);
}

template <typename T, Symmetry kSymmetry>
void Sytri2x(Original original, const char* uplo, const int* n, T* a, const int* lda, int* ipiv,
             T* work, const int* nb, int* info) {
  if (!Inverted<T>({StoredTriangle<T>::Full(uplo, *n, a, *lda), kSymmetry, kBunchKaufman, ipiv},
                   info))
    original.Call(uplo, n, a, lda, ipiv, work, nb, info, kLetter);
}

template <typename T, Symmetry kSymmetry>
void Sytri3x(Original original, const char* uplo, const int* n, T* a, const int* lda, T* e,
             int* ipiv, T* work, const int* nb, int* info) {
  if (!Inverted<T>({StoredTriangle<T>::Full(uplo, *n, a, *lda), kSymmetry, kRookApart, ipiv, e},
                   info))
    original.Call(uplo, n, a, lda, e, ipiv, work, nb, info, kLetter);
}

template <typename T, Symmetry kSymmetry>
void Sptri(Original original, const char* uplo, const int* n, T* ap, int* ipiv, T* work,
           int* info) {
  if (!Inverted<T>({StoredTriangle<T>::Packed(uplo, *n, ap), kSymmetry, kBunchKaufman, ipiv}, info))
    original.Call(uplo, n, ap, ipiv, work, info, kLetter);
}

}  // namespace

INTERCEPT(ssytrs_, 9, Sytrs<float, kSymmetric, kBunchKaufman>)
INTERCEPT(dsytrs_, 9, Sytrs<double, kSymmetric, kBunchKaufman>)
INTERCEPT(csytrs_, 9, Sytrs<Complex64, kSymmetric, kBunchKaufman>)
INTERCEPT(zsytrs_, 9, Sytrs<Complex128, kSymmetric, kBunchKaufman>)
INTERCEPT(chetrs_, 9, Sytrs<Complex64, kHermitian, kBunchKaufman>)
INTERCEPT(zhetrs_, 9, Sytrs<Complex128, kHermitian, kBunchKaufman>)
INTERCEPT(ssytrs_rook_, 9, Sytrs<float, kSymmetric, kRook>)
INTERCEPT(dsytrs_rook_, 9, Sytrs<double, kSymmetric, kRook>)
INTERCEPT(csytrs_rook_, 9, Sytrs<Complex64, kSymmetric, kRook>)
INTERCEPT(zsytrs_rook_, 9, Sytrs<Complex128, kSymmetric, kRook>)
INTERCEPT(chetrs_rook_, 9, Sytrs<Complex64, kHermitian, kRook>)
INTERCEPT(zhetrs_rook_, 9, Sytrs<Complex128, kHermitian, kRook>)
INTERCEPT(ssytrs2_, 10, Sytrs2<float, kSymmetric>)
INTERCEPT(dsytrs2_, 10, Sytrs2<double, kSymmetric>)
INTERCEPT(csytrs2_, 10, Sytrs2<Complex64, kSymmetric>)
INTERCEPT(zsytrs2_, 10, Sytrs2<Complex128, kSymmetric>)
INTERCEPT(chetrs2_, 10, Sytrs2<Complex64, kHermitian>)
INTERCEPT(zhetrs2_, 10, Sytrs2<Complex128, kHermitian>)
INTERCEPT(ssytrs_3_, 10, Sytrs3<float, kSymmetric>)
INTERCEPT(dsytrs_3_, 10, Sytrs3<double, kSymmetric>)
INTERCEPT(csytrs_3_, 10, Sytrs3<Complex64, kSymmetric>)
INTERCEPT(zsytrs_3_, 10, Sytrs3<Complex128, kSymmetric>)
INTERCEPT(chetrs_3_, 10, Sytrs3<Complex64, kHermitian>)
INTERCEPT(zhetrs_3_, 10, Sytrs3<Complex128, kHermitian>)
INTERCEPT(ssptrs_, 8, Sptrs<float, kSymmetric>)
INTERCEPT(dsptrs_, 8, Sptrs<double, kSymmetric>)
INTERCEPT(csptrs_, 8, Sptrs<Complex64, kSymmetric>)
INTERCEPT(zsptrs_, 8, Sptrs<Complex128, kSymmetric>)
INTERCEPT(chptrs_, 8, Sptrs<Complex64, kHermitian>)
INTERCEPT(zhptrs_, 8, Sptrs<Complex128, kHermitian>)

// A real inverse overflows where the reciprocal of a pivot does.
INTERCEPT(csytri_, 7, Sytri<Complex64, kSymmetric>)
INTERCEPT(zsytri_, 7, Sytri<Complex128, kSymmetric>)
INTERCEPT(chetri_, 7, Sytri<Complex64, kHermitian>)
INTERCEPT(zhetri_, 7, Sytri<Complex128, kHermitian>)
INTERCEPT(csytri2x_, 8, Sytri2x<Complex64, kSymmetric>)
INTERCEPT(zsytri2x_, 8, Sytri2x<Complex128, kSymmetric>)
INTERCEPT(chetri2x_, 8, Sytri2x<Complex64, kHermitian>)
INTERCEPT(zhetri2x_, 8, Sytri2x<Complex128, kHermitian>)
INTERCEPT(csytri_3x_, 9, Sytri3x<Complex64, kSymmetric>)
INTERCEPT(zsytri_3x_, 9, Sytri3x<Complex128, kSymmetric>)
INTERCEPT(chetri_3x_, 9, Sytri3x<Complex64, kHermitian>)
INTERCEPT(zhetri_3x_, 9, Sytri3x<Complex128, kHermitian>)
INTERCEPT(csptri_, 6, Sptri<Complex64, kSymmetric>)
INTERCEPT(zsptri_, 6, Sptri<Complex128, kSymmetric>)
INTERCEPT(chptri_, 6, Sptri<Complex64, kHermitian>)
INTERCEPT(zhptri_, 6, Sptri<Complex128, kHermitian>)

}  // namespace lapack_native
