// OpenBLAS's triangular solves multiply by the reciprocal of the diagonal, so a factor with a
// subnormal or huge pivot gives Infinity or 0 where the answer is ordinary. Those rare solves are
// done here, by division. ?getrs and ?trtrs need their own guard: they bypass ?trsm.
#include <cstddef>
#include <utility>

#include "backend/backend.h"
#include "backend/repairs/common/triangle.h"
#include "backend/untyped.h"

namespace lapack_native {
namespace {

const Repair kTriangularSolves("solve-extreme-pivots", CanIntercept);

template <typename T>
void Trsm(Original original, const char* side, const char* uplo, const char* trans,
          const char* diag, const int* m, const int* n, const T* alpha, const T* a, const int* lda,
          T* b, const int* ldb) {
  const bool left = Is(side, 'L');
  TriangularSystem<T> triangle(uplo, trans, diag, left ? *m : *n, a, *lda);
  if (*m <= 0 || *n <= 0 || *alpha == T{0} || !triangle.NeedsDivision()) {
    return original.Call(side, uplo, trans, diag, m, n, alpha, a, lda, b, ldb, kLetter, kLetter,
                         kLetter, kLetter);
  }
  if (!left) triangle.transposed = !triangle.transposed;
  const Index along = left ? 1 : *ldb;
  for (Index k = 0; k < (left ? *n : *m); ++k) {
    T* x = b + k * (left ? *ldb : 1);
    for (Index i = 0; i < triangle.stored.order; ++i) x[i * along] = Times(*alpha, x[i * along]);
    triangle.Solve(x, along);
  }
}

template <typename T>
void Trsv(Original original, const char* uplo, const char* trans, const char* diag, const int* n,
          const T* a, const int* lda, T* x, const int* incx) {
  const TriangularSystem<T> triangle(uplo, trans, diag, *n, a, *lda);
  if (!triangle.NeedsDivision())
    return original.Call(uplo, trans, diag, n, a, lda, x, incx, kLetter, kLetter, kLetter);
  triangle.Solve(x, *incx);
}

template <typename T>
void Trtrs(Original original, const char* uplo, const char* trans, const char* diag, const int* n,
           const int* nrhs, const T* a, const int* lda, T* b, const int* ldb, int* info) {
  const TriangularSystem<T> triangle(uplo, trans, diag, *n, a, *lda);
  *info = triangle.FirstZeroOnDiagonal();
  if (*info != 0) return;
  if (!triangle.NeedsDivision()) {
    return original.Call(uplo, trans, diag, n, nrhs, a, lda, b, ldb, info, kLetter, kLetter,
                         kLetter);
  }
  for (Index k = 0; k < *nrhs; ++k) triangle.Solve(b + k * *ldb, 1);
}

template <typename T>
void Trtri(Original original, const char* uplo, const char* diag, const int* n, T* a,
           const int* lda, int* info) {
  const TriangularSystem<T> triangle(uplo, "N", diag, *n, a, *lda);
  *info = triangle.FirstZeroOnDiagonal();
  if (*info != 0) return;
  if (!triangle.NeedsDivision())
    return original.Call(uplo, diag, n, a, lda, info, kLetter, kLetter);
  InvertByDivision(triangle, StoredTriangle<T>::Full(uplo, *n, a, *lda));
}

template <typename T>
void Getrs(Original original, const char* trans, const int* n, const int* nrhs, const T* a,
           const int* lda, const int* pivots, T* b, const int* ldb, int* info) {
  const TriangularSystem<T> upper("U", trans, "N", *n, a, *lda);
  if (*nrhs <= 0 || !upper.NeedsDivision())
    return original.Call(trans, n, nrhs, a, lda, pivots, b, ldb, info, kLetter);
  const TriangularSystem<T> lower("L", trans, "U", *n, a, *lda);
  *info = 0;
  for (Index k = 0; k < *nrhs; ++k) {
    T* x = b + k * *ldb;
    if (Is(trans, 'N')) {
      for (Index i = 0; i < *n; ++i) std::swap(x[i], x[pivots[i] - 1]);
      lower.Solve(x, 1);
      upper.Solve(x, 1);
    } else {
      upper.Solve(x, 1);
      lower.Solve(x, 1);
      for (Index i = *n - 1; i >= 0; --i) std::swap(x[i], x[pivots[i] - 1]);
    }
  }
}

}  // namespace

INTERCEPT(strsm_, 11, Trsm<float>)
INTERCEPT(dtrsm_, 11, Trsm<double>)
INTERCEPT(ctrsm_, 11, Trsm<Complex64>)
INTERCEPT(ztrsm_, 11, Trsm<Complex128>)
INTERCEPT(ctrsv_, 8, Trsv<Complex64>)
INTERCEPT(ztrsv_, 8, Trsv<Complex128>)
INTERCEPT(strtrs_, 10, Trtrs<float>)
INTERCEPT(dtrtrs_, 10, Trtrs<double>)
INTERCEPT(ctrtrs_, 10, Trtrs<Complex64>)
INTERCEPT(ztrtrs_, 10, Trtrs<Complex128>)
INTERCEPT(strtri_, 6, Trtri<float>)
INTERCEPT(dtrtri_, 6, Trtri<double>)
INTERCEPT(ctrtri_, 6, Trtri<Complex64>)
INTERCEPT(ztrtri_, 6, Trtri<Complex128>)
INTERCEPT(sgetrs_, 9, Getrs<float>)
INTERCEPT(dgetrs_, 9, Getrs<double>)
INTERCEPT(cgetrs_, 9, Getrs<Complex64>)
INTERCEPT(zgetrs_, 9, Getrs<Complex128>)

}  // namespace lapack_native
