// Copies of a large matrix, by slabs that threads share and that are checked while still in the
// cache.
#pragma once

#include <atomic>

#include "linalg/engine/work_sharing.h"
#include "runtime/thread_budget.h"

namespace lapack_native {

// How many rows or columns of a square matrix make a slab. One that a single thread will factor is
// best left in that thread's cache.
template <typename T>
Index LinesPerSlab(const Matrix<T>& square) {
  constexpr Index kSlabBytes = 1 << 18;
  const Index order = square.rows;
  if (order * order < kFewestElementsToFactorOnThreads) return order;
  return std::max<Index>(16, kSlabBytes / sizeof(T) / order / 16 * 16);
}

// As CopyOnly with the cells up to `above` places right of the diagonal, to a row-major output.
template <typename T>
void CopyByRows(Task& task, Index above, const Matrix<T>& from, const Matrix<T>& to) {
  ForEachSlab(task, from.rows, LinesPerSlab(from), [&](Task& /*own*/, Index top, Index rows) {
    CopyOnly({kMaxCount, above + top}, from.Block(top, 0, rows, from.cols),
             to.Block(top, 0, rows, from.cols));
    return true;
  });
}

// Copies the square `from`, which is input `which` in some form, to the column-major `to`.
// Otherwise as Task::RequireFinite.
template <typename T>
RealOf<T> CopyFinite(Task& task, InputName which, const Matrix<T>& from, const Matrix<T>& to) {
  std::atomic<MagnitudeBits<RealOf<T>>> most{0};
  ForEachSlab(task, to.cols, LinesPerSlab(to), [&](Task& /*own*/, Index left, Index cols) {
    const Matrix<T> slab = to.Block(0, left, to.rows, cols);
    Copy(from.Block(0, left, to.rows, cols), slab);
    const auto bits = BitsOfMagnitude(Largest(slab));
    for (auto seen = most.load(); seen < bits && !most.compare_exchange_weak(seen, bits);) continue;
    return true;
  });
  const auto largest = MagnitudeOfBits<RealOf<T>>(most);
  if (!std::isfinite(largest)) task.FailNotFinite(which, task.Input<T>(which), Band{});
  return largest;
}

}  // namespace lapack_native
