// OpenBLAS's triangular solves multiply by the reciprocal of the diagonal, so a factor with a
// subnormal or huge pivot gives Infinity or 0 where the answer is ordinary. Those rare solves are
// done here, by division. ?getrs and ?trtrs need their own guard: they bypass ?trsm.
#include <cstddef>
#include <utility>

#include "backend/intercept.h"
#include "backend/repairs/common/triangle.h"

namespace lapack_native {
namespace {

const Repair kTriangularSolves("solve-extreme-pivots", CanIntercept);

template <typename T, typename Original, typename... Lengths>
void Trsm(Original original, const char* side, const char* uplo, const char* trans,
          const char* diag, const int* m, const int* n, const T* alpha, const T* a, const int* lda,
          T* b, const int* ldb, Lengths... lengths) {
  const bool left = Is(side, 'L');
  TriangularSystem<T> triangle(uplo, trans, diag, left ? *m : *n, a, *lda);
  if (*m <= 0 || *n <= 0 || *alpha == T{0} || !triangle.NeedsDivision()) {
    return original(side, uplo, trans, diag, m, n, alpha, a, lda, b, ldb, lengths...);
  }
  if (!left) triangle.transposed = !triangle.transposed;
  const Index along = left ? 1 : *ldb;
  for (Index k = 0; k < (left ? *n : *m); ++k) {
    T* x = b + k * (left ? *ldb : 1);
    for (Index i = 0; i < triangle.stored.order; ++i) x[i * along] = Times(*alpha, x[i * along]);
    triangle.Solve(x, along);
  }
}

template <typename T, typename Original, typename... Lengths>
void Trsv(Original original, const char* uplo, const char* trans, const char* diag, const int* n,
          const T* a, const int* lda, T* x, const int* incx, Lengths... lengths) {
  const TriangularSystem<T> triangle(uplo, trans, diag, *n, a, *lda);
  if (!triangle.NeedsDivision()) return original(uplo, trans, diag, n, a, lda, x, incx, lengths...);
  triangle.Solve(x, *incx);
}

template <typename T, typename Original, typename... Lengths>
void Trtrs(Original original, const char* uplo, const char* trans, const char* diag, const int* n,
           const int* nrhs, const T* a, const int* lda, T* b, const int* ldb, int* info,
           Lengths... lengths) {
  const TriangularSystem<T> triangle(uplo, trans, diag, *n, a, *lda);
  *info = triangle.FirstZeroOnDiagonal();
  if (*info != 0) return;
  if (!triangle.NeedsDivision()) {
    return original(uplo, trans, diag, n, nrhs, a, lda, b, ldb, info, lengths...);
  }
  for (Index k = 0; k < *nrhs; ++k) triangle.Solve(b + k * *ldb, 1);
}

template <typename T, typename Original, typename... Lengths>
void Trtri(Original original, const char* uplo, const char* diag, const int* n, T* a,
           const int* lda, int* info, Lengths... lengths) {
  const TriangularSystem<T> triangle(uplo, "N", diag, *n, a, *lda);
  *info = triangle.FirstZeroOnDiagonal();
  if (*info != 0) return;
  if (!triangle.NeedsDivision()) return original(uplo, diag, n, a, lda, info, lengths...);
  InvertByDivision(triangle, StoredTriangle<T>::Full(uplo, *n, a, *lda));
}

template <typename T, typename Original>
void Getrs(Original original, const char* trans, const int* n, const int* nrhs, const T* a,
           const int* lda, const int* pivots, T* b, const int* ldb, int* info, std::size_t length) {
  const TriangularSystem<T> upper("U", trans, "N", *n, a, *lda);
  if (*nrhs <= 0 || !upper.NeedsDivision())
    return original(trans, n, nrhs, a, lda, pivots, b, ldb, info, length);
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

INTERCEPT(strsm_, Trsm<float>)
INTERCEPT(dtrsm_, Trsm<double>)
INTERCEPT(ctrsm_, Trsm<Complex64>)
INTERCEPT(ztrsm_, Trsm<Complex128>)
INTERCEPT(ctrsv_, Trsv<Complex64>)
INTERCEPT(ztrsv_, Trsv<Complex128>)
INTERCEPT(strtrs_, Trtrs<float>)
INTERCEPT(dtrtrs_, Trtrs<double>)
INTERCEPT(ctrtrs_, Trtrs<Complex64>)
INTERCEPT(ztrtrs_, Trtrs<Complex128>)
INTERCEPT(strtri_, Trtri<float>)
INTERCEPT(dtrtri_, Trtri<double>)
INTERCEPT(ctrtri_, Trtri<Complex64>)
INTERCEPT(ztrtri_, Trtri<Complex128>)
INTERCEPT(sgetrs_, Getrs<float>)
INTERCEPT(dgetrs_, Getrs<double>)
INTERCEPT(cgetrs_, Getrs<Complex64>)
INTERCEPT(zgetrs_, Getrs<Complex128>)

}  // namespace lapack_native
