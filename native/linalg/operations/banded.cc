// Band systems.
#include "linalg/algorithms/band.h"

namespace lapack_native {
namespace {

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

template <typename T, typename Method>
void SolveBand(Task& task, const Matrix<T>& a, RealOf<T> largest, InputName sides,
               const Method& method) {
  const Matrix<T> b = task.Input<T>(sides);
  const System<T> system{a,
                         largest,
                         b,
                         task.RequireFinite(sides, b),
                         task.Output<T>(band_system::kX),
                         task.Option(band_system::kChecked)};
  Copy(a, method.cells, method.band);
  if (!TrySolve(task, system, method)) SolveEquilibrated(task, system, method);
}

template <typename T>
void SolveBanded(Task& task) {
  const Matrix<T> diagonals = task.Input<T>(solve_banded::kDiagonals);
  const Index n = diagonals.cols;
  if (n == 0) return;
  const Index below = task.Option(solve_banded::kBelow);
  const Index above = diagonals.rows - 1 - below;
  const Matrix<T> a = Unskewed(diagonals, above);
  const Band band{std::min(below, n - 1), std::min(above, n - 1)};
  const RealOf<T> largest = RequireFiniteBand<T>(task, solve_banded::kDiagonals, above, band);
  SolveBand(task, a, largest, solve_banded::kB, BandLu<T>{task, n, band});
}

template <typename T>
void SolveTridiagonal(Task& task) {
  const Index n = task.Input<T>(solve_tridiagonal::kMain).rows;
  if (n == 0) return;
  const Matrix<T> diagonals = task.NewByRows<T>(3, n);
  RealOf<T> largest = 0;
  const auto place = [&](InputName which, Index row, Index col) {
    const Matrix<T> given = task.Input<T>(which);
    largest = std::max(largest, task.RequireFinite(which, given));
    Copy(given, diagonals.Block(row, col, 1, given.rows).Transposed());
  };
  place(solve_tridiagonal::kLower, 2, 0);
  place(solve_tridiagonal::kMain, 1, 0);
  place(solve_tridiagonal::kUpper, 0, 1);
  SolveBand(task, Unskewed(diagonals, 1), largest, solve_tridiagonal::kB,
            TridiagonalLu<T>{task, n});
}

LINALG_OPERATION(SolveBanded);
LINALG_OPERATION(SolveTridiagonal);

}  // namespace
}  // namespace lapack_native
