// Fortran's complex division gives 0 for a divisor near the overflow threshold, which spoils LU
// with complete pivoting and its solve.
#include <utility>

#include "backend/intercept.h"
#include "backend/repairs/common/extremes.h"
#include "backend/repairs/common/triangle.h"

namespace lapack_native {
namespace {

const Repair kCompletePivoting("getc2-huge-pivots", CanIntercept);

// Scaling down loses nothing: ?getc2 replaces any pivot below epsilon times the largest element.
template <typename T, typename Original>
void Getc2(Original original, const int* n, T* a, const int* lda, int* ipiv, int* jpiv, int* info) {
  constexpr int kRoom = 8;
  bool huge = false;
  for (Index j = 0; j < *n; ++j)
    huge |= LargestPart(*n, a + j * *lda) > std::numeric_limits<RealOf<T>>::max() / (1 << kRoom);
  for (Index j = 0; huge && j < *n; ++j) ScaleByPowerOfTwo(*n, a + j * *lda, 1, -kRoom);
  original(n, a, lda, ipiv, jpiv, info);
  for (Index j = 0; huge && j < *n; ++j) ScaleByPowerOfTwo(j + 1, a + j * *lda, 1, kRoom);
}

template <typename T, typename Original>
void Gesc2(Original original, const int* n, const T* a, const int* lda, T* x, const int* ipiv,
           const int* jpiv, RealOf<T>* scale) {
  const TriangularSystem<T> upper("U", "N", "N", *n, a, *lda);
  // All pivots are within 1 / epsilon of the first, so if it is large the solution cannot overflow.
  if (!upper.NeedsDivision() || LargerPart(a[0]) < 1)
    return original(n, a, lda, x, ipiv, jpiv, scale);
  for (Index i = 0; i + 1 < *n; ++i) std::swap(x[i], x[ipiv[i] - 1]);
  TriangularSystem<T>("L", "N", "U", *n, a, *lda).Solve(x, 1);
  upper.Solve(x, 1);
  for (Index i = *n - 2; i >= 0; --i) std::swap(x[i], x[jpiv[i] - 1]);
  *scale = 1;
}

}  // namespace

INTERCEPT(cgetc2_, Getc2<Complex64>)
INTERCEPT(zgetc2_, Getc2<Complex128>)
INTERCEPT(cgesc2_, Gesc2<Complex64>)
INTERCEPT(zgesc2_, Gesc2<Complex128>)

}  // namespace lapack_native
