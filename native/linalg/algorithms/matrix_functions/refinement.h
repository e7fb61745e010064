// Iterative refinement for badly scaled problems. A unitary transformation spreads the errors of
// large entries over small ones, but a residual is as accurate in one entry as in another.
#pragma once

#include "linalg/algorithms/blas.h"
#include "linalg/algorithms/matrix_functions/balanced_schur.h"

namespace lapack_native {

// What is left of a matrix equation, and the sum of the sizes of the terms in each entry.
struct Residual {
  Task& task;
  ComplexMatrix left;
  Matrix<double> terms = task.New<double>(left.rows, left.cols);

  void Start(const ComplexMatrix& right_side) const {
    Copy(right_side, left);
    ForEachCell(terms, {}, [&](Index i, Index j) { terms(i, j) = LargerPart(left(i, j)); });
  }
  void Subtract(const ComplexMatrix& a, const ComplexMatrix& b) const {
    const int mark = task.Mark();
    Multiply<Complex128>(task, a, b, left, -1, 1);
    Multiply<double>(task, Sizes(task, a), Sizes(task, b), terms, 1, 1);
    task.Release(mark);
  }

  // Clears the entries that are mere rounding, whose corrections would swamp those of the small
  // ones. Returns whether any that stays exceeds the tolerance.
  bool KeepSignificant(double tolerance) const {
    bool significant = false;
    ForEachCell(left, {}, [&](Index i, Index j) {
      const double size = LargerPart(left(i, j));
      const double limit =
          tolerance * terms(i, j) + 256 * std::numeric_limits<double>::denorm_min();
      significant |= size > limit;
      if (!(size > limit / 4)) left(i, j) = 0;
    });
    return significant;
  }

  bool IsSmallInNorm(double epsilon) const {
    const double size = Largest(left);
    return std::isfinite(size) && size <= 32 * epsilon * (left.rows + left.cols) * Largest(terms);
  }
};

// Improves x for the precision of `epsilon`. `measure` fills the residual, and `solve` turns it
// into a correction. Returns whether every entry became small beside its terms, which one whose
// terms should all be 0 never does.
template <typename Measure, typename Solve>
bool Refine(const ComplexMatrix& x, const Residual& residual, double epsilon, int bits_at_risk,
            Measure measure, Solve solve) {
  const double tolerance =
      std::max(6 * std::sqrt(static_cast<double>(x.rows + x.cols)) * kDoubleEpsilon, epsilon / 256);
  for (int steps = std::min(60, 4 + bits_at_risk / 20);; --steps) {
    measure();
    if (!std::isfinite(Largest(residual.left))) return false;
    if (!residual.KeepSignificant(tolerance)) return true;
    if (steps == 0) return false;
    solve();
    ForEachCell(x, {}, [&](Index i, Index j) { x(i, j) += residual.left(i, j); });
  }
}

}  // namespace lapack_native
