// When the complex ?latbs takes its guarded path with a lower triangle transposed, it leaves out
// every column that has one element under the diagonal. ?tbcon and ?pbcon then estimate the
// condition of another matrix. Its code for an upper triangle is right.
#include <algorithm>
#include <limits>

#include "backend/intercept.h"
#include "backend/repairs/common/extremes.h"
#include "backend/repairs/common/guard.h"
#include "backend/repairs/common/triangle.h"

namespace lapack_native {
namespace {

const Repair kLatbs("latbs-lower", CanIntercept);

template <typename T, typename Original, typename... Lengths>
void Latbs(Original original, const char* uplo, const char* trans, const char* diag,
           const char* normin, const int* n, const int* kd, const T* ab, const int* ldab, T* x,
           RealOf<T>* scale, RealOf<T>* norms, int* info, Lengths... lengths) {
  using Limits = std::numeric_limits<RealOf<T>>;
  const auto guarded = [&](const char* triangle, const T* cells, const int* rows) {
    original(triangle, trans, diag, normin, n, kd, cells, rows, x, scale, norms, info, lengths...);
  };
  if (Is(uplo, 'U') || Is(trans, 'N') || *n < 2 || *kd == 0) return guarded(uplo, ab, ldab);

  // Most solves need no guard, which their result shows.
  if (T* trial = Is(normin, 'Y') ? TakeForCall<T>(*n) : nullptr) {
    constexpr int kStride = 1;
    std::copy_n(x, *n, trial);
    lapack::tbsv<T>(uplo, trans, diag, n, kd, ab, ldab, trial, &kStride, kLetter, kLetter, kLetter);
    if (LargestPart(*n, trial) < Limits::max() * Limits::epsilon()) {
      std::copy_n(trial, *n, x);
      *scale = 1;
      *info = 0;
      return;
    }
  }

  // Counted from its far end, the matrix is upper triangular.
  const int rows = *kd + 1;
  T* reversed = TakeForCall<T>(Index{rows} * *n);
  if (reversed == nullptr) return guarded(uplo, ab, ldab);
  for (Index j = 0; j < *n; ++j) {
    for (Index i = 0; i < std::min<Index>(rows, *n - j); ++i)
      reversed[(*n - j) * rows - 1 - i] = ab[j * *ldab + i];
  }
  const auto reverse_vectors = [&] {
    std::reverse(x, x + *n);
    std::reverse(norms, norms + *n);
  };
  reverse_vectors();
  guarded("U", reversed, &rows);
  reverse_vectors();
}

}  // namespace

INTERCEPT(clatbs_, Latbs<Complex64>)
INTERCEPT(zlatbs_, Latbs<Complex128>)

}  // namespace lapack_native
