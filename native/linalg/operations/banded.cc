// Band systems. Band storage is a strided view of the full matrix, of which only the band exists.
#include "linalg/algorithms/systems.h"

namespace lapack_native {
namespace {

// The order x order matrix whose main diagonal is row `above` of `diagonals`.
template <typename T>
Matrix<T> Unskewed(const Matrix<T>& diagonals, Index above) {
  return {diagonals.data + above * diagonals.row_stride, diagonals.cols, diagonals.cols,
          diagonals.row_stride, diagonals.col_stride - diagonals.row_stride};
}

template <typename T>
struct BandLu {
  Task& task;
  Index order;
  Band band;
  Matrix<T> storage = task.New<T>(2 * band.below + band.above + 1, order);
  Matrix<T> cells = Unskewed(storage, band.below + band.above);
  int* pivots = task.NewArray<int>(order);

  int Factor() const {
    return LAPACK(gbtrf)(task, order, order, band.below, band.above, storage, pivots);
  }
  RealOf<T> SmallestPivot() const { return SmallestOf(cells.Diagonal()); }
  void Solve(const Matrix<T>& b, char trans) const {
    LAPACK(gbtrs)(task, trans, order, band.below, band.above, b.cols, storage, pivots, b);
  }
};

template <typename T>
struct TridiagonalLu {
  Task& task;
  Index order;
  Band band{1, 1};
  // The diagonals from the top, then the fill-in.
  Matrix<T> storage = task.NewByRows<T>(4, order);
  Matrix<T> cells = Unskewed(storage, 1);
  int* pivots = task.NewArray<int>(order);

  int Factor() const {
    return LAPACK(gttrf)(task, order, &storage(2), &storage(1), storage.data + 1, &storage(3),
                         pivots);
  }
  RealOf<T> SmallestPivot() const { return SmallestOf(cells.Diagonal()); }
  void Solve(const Matrix<T>& b, char trans) const {
    LAPACK(gttrs)
    (task, trans, order, b.cols, &storage(2), &storage(1), storage.data + 1, &storage(3), pivots,
     b);
  }
};

// The right-hand sides are the last input, and option 0 says whether to check.
template <typename T, typename Method>
void SolveBand(Task& task, const Matrix<T>& a, RealOf<T> largest, const Method& method) {
  const int last = task.plan().inputs() - 1;
  const Matrix<T> b = task.Input<T>(last);
  const System<T> system{
      a, largest, b, task.RequireFinite(last, b), task.Output<T>(0), task.Option(0) != 0};
  Copy(a, method.cells, method.band);
  if (!TrySolve(task, system, method)) SolveEquilibrated(task, system, method);
}

// diagonals, B -> X; checked, how many lie below the main one
template <typename T>
void SolveBanded(Task& task) {
  const Matrix<T> diagonals = task.Input<T>(0);
  const Index n = diagonals.cols;
  if (n == 0) return;
  const auto below = static_cast<Index>(task.Option(1));
  const Index above = diagonals.rows - 1 - below;
  const Matrix<T> a = Unskewed(diagonals, above);
  const Band band{std::min(below, n - 1), std::min(above, n - 1)};
  const RealOf<T> largest = Largest(a, band);
  if (!std::isfinite(largest)) {
    ForEachCell(a, band, [&](Index i, Index j) {
      for (const double part : {std::real(a(i, j)), std::imag(a(i, j))}) {
        if (!std::isfinite(part)) task.Fail(Failure::kNotFinite, 0, above + i - j, j, part);
      }
    });
  }
  SolveBand(task, a, largest, BandLu<T>{task, n, band});
}

// lower, main and upper diagonal, B -> X; checked
template <typename T>
void SolveTridiagonal(Task& task) {
  const Index n = task.Input<T>(1).rows;
  if (n == 0) return;
  const Matrix<T> diagonals = task.NewByRows<T>(3, n);
  RealOf<T> largest = 0;
  for (int which = 0; which < 3; ++which) {
    const Matrix<T> given = task.Input<T>(which);
    largest = std::max(largest, task.RequireFinite(which, given));
    Copy(given, diagonals.Block(2 - which, which == 2 ? 1 : 0, 1, given.rows).Transposed());
  }
  SolveBand(task, Unskewed(diagonals, 1), largest, TridiagonalLu<T>{task, n});
}

LINALG_OPERATION(SolveBanded);
LINALG_OPERATION(SolveTridiagonal);

}  // namespace
}  // namespace lapack_native
