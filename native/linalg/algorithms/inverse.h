// The inverse of a square matrix, with the checks of systems.h.
#pragma once

#include "linalg/algorithms/systems.h"

namespace lapack_native {

// Writes the column-major inverse of the matrix that was factored.
template <typename T>
void InvertFactors(Task& task, const DenseLu<T>& lu, const Matrix<T>& inverse) {
  const Index n = inverse.rows;
  if (n <= 64 || !task.plan().fast_paths()) {
    Copy(lu.cells, inverse);
    LAPACK(getri)(task, n, inverse, lu.pivots, Work<T>{static_cast<double>(n)});
    return;
  }
  int* places = task.NewArray<int>(n);
  WritePermutation(lu.pivots, n, {places, n, 1, 1, n});
  // ?getri's equations, solved for a slab of rows at a time, since the rows are independent.
  ForEachSlab(task, n, SolverSlab(task, n), [&](Task& own, Index top, Index rows) {
    const Index rest = n - top;
    const Matrix<T> slab = own.New<T>(rows, n);
    const Matrix<T> tail = slab.Block(0, top, rows, rest);
    std::fill_n(slab.data, rows * n, T{0});
    Fill(tail.Diagonal(), T{1});
    LAPACK(trsm)
    (own, 'R', 'U', 'N', 'N', rows, rest, T{1}, lu.cells.Block(top, top, rest, rest), tail);
    LAPACK(trsm)(own, 'R', 'L', 'N', 'U', rows, n, T{1}, lu.cells, slab);
    for (Index j = 0; j < n; ++j) std::copy_n(&slab(0, j), rows, &inverse(top, places[j]));
    return true;
  });
}

// Inverts input `which` into the row-major `inverse`.
template <typename T>
void Invert(Task& task, InputName which, const Matrix<T>& inverse, bool checked) {
  const Matrix<T> a = task.Input<T>(which);
  if (a.rows == 0) return;
  if constexpr (!kIsComplex<T>) {
    if (small::Solvers<T>::TrySolve(task, a, nullptr, inverse)) return;
  }
  const DenseLu<T> lu{task, task.New<T>(a.rows, a.rows)};
  const auto [transposed, largest] = CopyForLu(task, which, lu.cells);
  const int info = lu.Factor();
  if (info != 0 && !checked) task.FailSingular(info);
  if (info == 0) {
    InvertFactors(task, lu, inverse.Transposed());
    if (!transposed) TransposeInPlace(a.rows, inverse.AsView(), sizeof(T));
    if (!checked ||
        LooksWellConditioned<RealOf<T>>(largest, lu.SmallestPivot(), 1, Largest(inverse))) {
      return;
    }
    if (IsModerate(largest) &&
        ReciprocalCondition(OneNorm(task, a), OneNorm(task, inverse)) >= kEpsilon<T>) {
      return;
    }
  }
  // The solver copies its right-hand side before it writes the solution.
  SetIdentity(inverse);
  SolveEquilibrated(task, System<T>{a, largest, inverse, 1, inverse, true}, lu);
}

}  // namespace lapack_native
