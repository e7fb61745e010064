// The similarity by which LAPACK balances a matrix before it looks for eigenvalues.
#include <numeric>
#include <utility>

#include "linalg/algorithms/squares.h"
#include "linalg/engine/backend_call.h"

namespace lapack_native {
namespace {

// Such a matrix has nothing to permute, and no scaling takes it out of range.
template <typename T>
bool IsFullAndModerate(const Matrix<T>& a) {
  return std::all_of(a.data, a.data + a.rows * a.cols,
                     [](T entry) { return IsModerate(Magnitude(entry) * Magnitude(entry)); });
}

// Parlett and Reinsch's iteration for such a matrix, in any layout. It makes the choices of ?gebal,
// which spends half its time guarding the range.
template <typename T>
void BalanceByScaling(const Matrix<T>& a, RealOf<T>* scales) {
  std::fill_n(scales, a.rows, 1);
  for (bool changed = true; std::exchange(changed, false);) {
    for (Index i = 0; i < a.rows; ++i) {
      const Matrix<T> column = a.Column(i);
      const Matrix<T> row = a.Transposed().Column(i);
      const double down = SquaresOf(column).Root();
      const double across = SquaresOf(row).Root();
      RealOf<T> factor = 1;
      while (2 * down * factor < across / factor) factor *= 2;
      while (down * factor >= 2 * across / factor) factor /= 2;
      if (!(down * factor + across / factor < 0.95 * (down + across))) continue;
      for (Index k = 0; k < a.rows; ++k) {
        column(k) *= factor;
        row(k) *= 1 / factor;
      }
      scales[i] *= factor;
      changed = true;
    }
  }
}

template <typename T>
void MatrixBalance(Task& task) {
  const Matrix<T> b = task.Output<T>(matrix_balance::kB);
  const Index n = b.rows;
  if (n == 0) return;
  // Positions from `low` to `high`, counted from 1, have a scale. The others name their swaps.
  int low = 1;
  auto high = static_cast<int>(n);
  auto* const scales = task.NewArray<RealOf<T>>(n);
  Copy(task.Input<T>(matrix_balance::kA), b);
  if (task.plan().fast_paths() && IsFullAndModerate(b)) {
    BalanceByScaling(b, scales);
  } else {
    const Matrix<T> a = task.Load<T>(matrix_balance::kA);
    LAPACK(gebal)(task, 'B', n, a, &low, &high, scales);
    Copy(a, b);
  }

  int* const order = task.NewArray<int>(n);
  std::iota(order, order + n, 0);
  const auto swap = [&](Index i) {
    std::swap(order[i], order[static_cast<Index>(scales[i]) - 1]);
    scales[i] = 1;
  };
  for (Index i = n - 1; i >= high; --i) swap(i);
  for (Index i = 0; i < low - 1; ++i) swap(i);
  const Matrix<T> t = task.Output<T>(matrix_balance::kT);
  std::fill_n(t.data, n * n, T{0});
  for (Index j = 0; j < n; ++j) t(order[j], j) = scales[j];
}

LINALG_OPERATION(MatrixBalance);

}  // namespace
}  // namespace lapack_native
