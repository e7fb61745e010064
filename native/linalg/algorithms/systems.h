// Square systems, solved with a check that the answer is not noise.
//
// A method has `cells` and `band`, into which the matrix is copied, and Factor, SmallestPivot and
// Solve. Solve takes LAPACK's letter for the matrix, its transpose or its adjoint.
#pragma once

#include "linalg/algorithms/condition.h"
#include "linalg/algorithms/orientation.h"
#include "linalg/algorithms/pivot_screen.h"
#include "linalg/engine/backend_call.h"
#include "linalg/fast_paths/small/small.h"
#include "linalg/fast_paths/threaded/copies.h"
#include "linalg/fast_paths/threaded/elimination.h"

namespace lapack_native {

template <typename T>
RealOf<T> SmallestOf(const Matrix<T>& pivots) {
  RealOf<T> least = std::numeric_limits<RealOf<T>>::infinity();
  for (Index i = 0; i < pivots.rows; ++i) least = std::min(least, Magnitude(pivots(i)));
  return least;
}

// Turns LAPACK's sequence of swaps into the order of the rows.
inline void WritePermutation(const int* pivots, Index swaps, const Matrix<int>& permutation) {
  for (Index i = 0; i < permutation.rows; ++i) permutation(i) = static_cast<int>(i);
  for (Index i = 0; i < swaps; ++i) std::swap(permutation(i), permutation(std::abs(pivots[i]) - 1));
}

template <typename T>
struct DenseLu {
  Task& task;
  Matrix<T> cells;
  Band band{};
  int* pivots = task.NewArray<int>(cells.rows);

  int Factor() const { return FactorLu(task, cells, pivots); }
  RealOf<T> SmallestPivot() const { return SmallestOf(cells.Diagonal()); }
  void Solve(const Matrix<T>& b, char trans) const {
    LAPACK(getrs)(task, trans, b.rows, b.cols, cells, pivots, b);
  }
};

template <typename T, typename Method>
RealOf<T> EstimateRcond(Task& task, const Method& factored, RealOf<T> norm) {
  const auto solve = [&](const Matrix<T>& x, bool adjoint) {
    factored.Solve(x, adjoint ? 'C' : 'N');
  };
  return ReciprocalCondition(norm, EstimateOneNorm<T>(task, factored.cells.rows, solve));
}

// a x = b, with a finite. Where `trans` is 'T', `a` is the transpose of the system's matrix.
template <typename T>
struct System {
  Matrix<T> a;
  RealOf<T> largest;
  Matrix<T> b;
  RealOf<T> largest_b;
  Matrix<T> x;
  bool checked;
  char trans = 'N';
};

// `method` holds a copy of the matrix. False if it is singular, or too badly scaled to tell.
template <typename T, typename Method>
bool TrySolve(Task& task, const System<T>& system, const Method& method) {
  if (const int info = method.Factor(); info != 0) {
    if (!system.checked) task.FailSingular(info);
    return false;
  }
  const Matrix<T> x =
      system.x.IsColumnMajor() ? system.x : task.New<T>(system.x.rows, system.x.cols);
  Copy(system.b, x);
  if (!x.IsEmpty()) method.Solve(x, system.trans);
  if (system.checked) {
    const RealOf<T> largest_x = Largest(x);
    if (!LooksWellConditioned(system.largest, method.SmallestPivot(), system.largest_b,
                              largest_x)) {
      if (!IsModerate(system.largest) || !std::isfinite(largest_x)) return false;
      if (EstimateRcond<T>(task, method, OneNorm(task, system.a, method.band)) < kEpsilon<T>)
        return false;
    }
  }
  if (x.data != system.x.data) Copy(x, system.x);
  return true;
}

// The last word: solves with rows and columns scaled, or fails as singular.
template <typename T, typename Method>
void SolveEquilibrated(Task& task, const System<T>& system, const Method& method,
                       bool is_definite = false) {
  Copy(system.trans == 'N' ? system.a : system.a.Transposed(), method.cells, method.band);
  const Scaling scaling = is_definite ? DiagonalScaling(task, method.cells)
                                      : EquilibratingScaling(task, method.cells, method.band);
  ApplyScaling(scaling, method.cells, method.band);
  const RealOf<T> norm = OneNorm(task, method.cells, method.band);
  if (const int info = method.Factor(); info != 0) task.FailSingular(info);
  const RealOf<T> rcond = EstimateRcond<T>(task, method, norm);
  // Like LAPACK's expert drivers, report order + 1.
  if (rcond < kEpsilon<T>) task.FailSingular(system.a.rows + 1, rcond);
  if (system.b.IsEmpty()) return;

  // Each column is scaled too, so that only an answer that overflows does so.
  const Matrix<T> x = task.Clone(system.b);
  int* shifts = task.NewArray<int>(x.cols);
  for (Index j = 0; j < x.cols; ++j) {
    int most = INT_MIN;
    for (Index i = 0; i < x.rows; ++i) {
      const RealOf<T> size = Largest(x.Block(i, j, 1, 1));
      if (size > 0 && std::isfinite(size))
        most = std::max(most, std::ilogb(size) + scaling.rows[i]);
    }
    // Only the excess is taken off, lest the small entries underflow.
    const int room = std::numeric_limits<RealOf<T>>::max_exponent / 2;
    shifts[j] = most == INT_MIN ? 0 : most - std::clamp(most, 0, room);
    for (Index i = 0; i < x.rows; ++i)
      x(i, j) = TimesPowerOfTwo(x(i, j), scaling.rows[i] - shifts[j]);
  }
  method.Solve(x, 'N');
  ForEachCell(system.x, {}, [&](Index i, Index j) {
    system.x(i, j) = TimesPowerOfTwo(x(i, j), scaling.cols[i] + shifts[j]);
  });
}

// For a general matrix that is input `which`.
template <typename T>
void SolveGeneral(Task& task, InputName which, const Matrix<T>& b, RealOf<T> largest_b,
                  const Matrix<T>& x, bool checked) {
  const Matrix<T> given = task.Input<T>(which);
  if constexpr (!kIsComplex<T>) {
    if (small::Solvers<T>::TrySolve(task, given, &b, x)) return;
  }
  const DenseLu<T> lu{task, task.New<T>(given.rows, given.rows)};
  const auto [transposed, largest] = CopyForLu(task, which, lu.cells);
  const Matrix<T> a = transposed ? given.Transposed() : given;
  const System<T> system{a, largest, b, largest_b, x, checked, transposed ? 'T' : 'N'};
  if (a.rows > 0 && !TrySolve(task, system, lu)) SolveEquilibrated(task, system, lu);
}

}  // namespace lapack_native
