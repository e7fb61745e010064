// A X + X B = Q, or X - A X B = Q, given the balanced Schur forms of A and B.
#pragma once

#include "linalg/algorithms/matrix_functions/balanced_schur.h"

namespace lapack_native {

// Substitution does not mind how the blocks are scaled against each other.
constexpr Tolerated kToleratedInEquations{0, std::numeric_limits<double>::infinity()};

template <typename T>
struct SchurEquation {
  // They have the same excess.
  BalancedSchur<T> left, right;
  // Whether it is the second equation, which allows no excess.
  bool discrete;

  // Whatever Q is: one that happens to be consistent would hide that the solution is not unique.
  void RequireUnique(Task& task) const;

  // Overwrites q with the solution. Both are in the caller's coordinates.
  void Solve(Task& task, const ComplexMatrix& q) const;
};

// The equation in which B is the adjoint of A. Products of two entries of A must not overflow.
template <typename T>
SchurEquation<T> LyapunovEquation(Task& task, const Matrix<T>& a, double epsilon, bool discrete) {
  BalancedSchur<T> form = Balance(task, a, epsilon, kToleratedInEquations);
  if (Largest(form.b) > 0x1p500) task.Fail(Failure::kOverflow);
  Triangularise(task, form);
  return {form, AdjointOf(task, form), discrete};
}

}  // namespace lapack_native
