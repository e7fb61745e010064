// OpenBLAS's complex band and packed triangular solves multiply by the reciprocal of the diagonal,
// which is Infinity for a subnormal element and 0 for a huge one. So does the packed inverse.
#include "backend/intercept.h"
#include "backend/repairs/common/triangle.h"

namespace lapack_native {
namespace {

const Repair kCompactSolves("compact-solve-extreme-pivots", CanIntercept);

template <typename T, typename Original, typename... Lengths>
void Tbsv(Original original, const char* uplo, const char* trans, const char* diag, const int* n,
          const int* k, const T* a, const int* lda, T* x, const int* incx, Lengths... lengths) {
  const TriangularSystem<T> triangle(StoredTriangle<const T>::Band(uplo, *n, *k, a, *lda), trans,
                                     diag);
  if (triangle.NeedsDivision()) return triangle.Solve(x, *incx);
  original(uplo, trans, diag, n, k, a, lda, x, incx, lengths...);
}

template <typename T, typename Original, typename... Lengths>
void Tpsv(Original original, const char* uplo, const char* trans, const char* diag, const int* n,
          const T* ap, T* x, const int* incx, Lengths... lengths) {
  const TriangularSystem<T> triangle(StoredTriangle<const T>::Packed(uplo, *n, ap), trans, diag);
  if (triangle.NeedsDivision()) return triangle.Solve(x, *incx);
  original(uplo, trans, diag, n, ap, x, incx, lengths...);
}

template <typename T, typename Original, typename... Lengths>
void Tptri(Original original, const char* uplo, const char* diag, const int* n, T* ap, int* info,
           Lengths... lengths) {
  const TriangularSystem<T> triangle(StoredTriangle<const T>::Packed(uplo, *n, ap), "N", diag);
  if (!triangle.NeedsDivision()) return original(uplo, diag, n, ap, info, lengths...);
  *info = triangle.FirstZeroOnDiagonal();
  if (*info == 0) InvertByDivision(triangle, StoredTriangle<T>::Packed(uplo, *n, ap));
}

}  // namespace

INTERCEPT(ctbsv_, Tbsv<Complex64>)
INTERCEPT(ztbsv_, Tbsv<Complex128>)
INTERCEPT(ctpsv_, Tpsv<Complex64>)
INTERCEPT(ztpsv_, Tpsv<Complex128>)
INTERCEPT(ctptri_, Tptri<Complex64>)
INTERCEPT(ztptri_, Tptri<Complex128>)

}  // namespace lapack_native
