// The Cholesky factor of A + v v^H or A - v v^H, from that of A. Rotation k clears element k of v
// against column k of L. Each row takes all rotations in turn, since the factors lie by rows.
#include "linalg/engine/task.h"

namespace lapack_native {
namespace {

template <typename T>
void CholeskyUpdate(Task& task) {
  using Real = RealOf<T>;
  // The steps of one row wait for each other, so this many rows go side by side.
  constexpr Index kRowsAtOnce = 8;
  const Matrix<T> l = task.Output<T>(cholesky_update::kL);
  const Index n = l.rows;
  CopyOnly(kLower, task.Input<T>(cholesky_update::kGiven), l);
  if (!std::isfinite(Largest(l))) task.Fail(Failure::kSpoiltFactors);
  const Matrix<T> v = task.Load<T>(cholesky_update::kV);
  const bool subtracts = task.Option(cholesky_update::kSubtracts);
  auto* cosines = task.NewArray<Real>(n);
  T* sines = task.NewArray<T>(n);

  const auto rotate = [&](Index k, Index first, Index end) {
    const Real cosine = cosines[k];
    const T sine = sines[k];
    for (Index i = first; i < end; ++i) {
      const T old = l(i, k);
      const T pull = Times(Conjugate(sine), v(i));
      l(i, k) = subtracts ? (old - pull) / cosine : cosine * old + pull;
      // A hyperbolic rotation is stable only with the new element here.
      v(i) = cosine * v(i) - Times(sine, subtracts ? l(i, k) : old);
    }
  };
  // The determinant of the new matrix over the old. Below this it could be rounding error.
  double share = 1;
  const double least_share = 4 * kEpsilon<T> * std::sqrt(static_cast<double>(n));
  for (Index first = 0; first < n; first += kRowsAtOnce) {
    const Index end = std::min(n, first + kRowsAtOnce);
    for (Index k = 0; k < first; ++k) rotate(k, first, end);
    for (Index k = first; k < end; ++k) {
      const Real pivot = std::real(l(k, k));
      if (pivot <= 0) task.Fail(Failure::kSpoiltFactors);
      const Real size = std::abs(v(k));
      if (subtracts) {
        const Real square = (pivot - size) / pivot * (1 + size / pivot);
        share *= square;
        if (std::isnan(share) || share <= least_share)
          task.FailNotPositiveDefinite(cholesky_update::kGiven, k + 1);
        cosines[k] = std::sqrt(square);
        sines[k] = v(k) / pivot;
        l(k, k) = pivot * cosines[k];
      } else {
        const Real length = std::hypot(pivot, size);
        cosines[k] = pivot / length;
        sines[k] = v(k) / length;
        l(k, k) = length;
      }
      rotate(k, k + 1, end);
    }
  }
  if (!std::isfinite(Largest(l))) task.Fail(Failure::kOverflow);
}

LINALG_OPERATION(CholeskyUpdate);

}  // namespace
}  // namespace lapack_native
