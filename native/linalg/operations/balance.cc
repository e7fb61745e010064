// The similarity by which LAPACK balances a matrix before it looks for eigenvalues.
#include <numeric>

#include "linalg/engine/backend_call.h"

namespace lapack_native {
namespace {

template <typename T>
void MatrixBalance(Task& task) {
  const Matrix<T> a = task.Load<T>(matrix_balance::kA);
  const Index n = a.rows;
  if (n == 0) return;
  // Positions from `low` to `high`, counted from 1, have a scale. The others name their swaps.
  int low = 0;
  int high = 0;
  auto* const scales = task.NewArray<RealOf<T>>(n);
  LAPACK(gebal)(task, 'B', n, a, &low, &high, scales);
  Copy(a, task.Output<T>(matrix_balance::kB));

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
