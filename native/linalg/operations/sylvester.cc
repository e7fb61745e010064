// A X + X B = Q by Bartels and Stewart's method.
#include "linalg/algorithms/matrix_functions/refinement.h"
#include "linalg/algorithms/matrix_functions/schur_equation.h"

namespace lapack_native {
namespace {

template <typename Given>
void Sylvester(Task& task) {
  using T = Wide<Given>;
  const bool lyapunov = !task.Has(sylvester::kB);
  const Matrix<T> a = LoadWide<Given>(task, sylvester::kA);
  const Matrix<T> b = lyapunov ? a.Adjoint() : LoadWide<Given>(task, sylvester::kB);
  const Matrix<T> q = LoadWide<Given>(task, sylvester::kQ);
  if (q.IsEmpty()) return;

  BalancedSchur<T> left = Balance(task, a, kEpsilon<Given>, kToleratedInEquations);
  BalancedSchur<T> right =
      lyapunov ? left : Balance(task, b, kEpsilon<Given>, kToleratedInEquations);
  const int excess = ExcessToRemove(std::max(Largest(left.b), Largest(right.b)));
  const int bits_at_risk = left.BitsAtRisk() + right.BitsAtRisk();
  RemoveExcess(left, excess);
  Triangularise(task, left);
  if (lyapunov) {
    right = AdjointOf(task, left);
  } else {
    RemoveExcess(right, excess);
    Triangularise(task, right);
  }
  const SchurEquation<T> equation{left, right, false};
  equation.RequireUnique(task);
  const ComplexMatrix x = ConvertedCopy<Complex128>(task, q);
  equation.Solve(task, x);
  RequireNoOverflow(task, x);

  if (bits_at_risk > 0) {
    const ComplexMatrix terms[] = {ConvertedCopy<Complex128>(task, a),
                                   ConvertedCopy<Complex128>(task, b),
                                   ConvertedCopy<Complex128>(task, q)};
    const Residual residual{task, task.New<Complex128>(q.rows, q.cols)};
    const auto measure = [&] {
      residual.Start(terms[2]);
      residual.Subtract(terms[0], x);
      residual.Subtract(x, terms[1]);
    };
    const auto solve = [&] { equation.Solve(task, residual.left); };
    if (!Refine(x, residual, left.epsilon, bits_at_risk, measure, solve) &&
        !residual.IsSmallInNorm(left.epsilon)) {
      task.Fail(Failure::kInaccurate);
    }
  }
  WriteConverted(task, x, task.Output<Given>(sylvester::kX));
}

LINALG_OPERATION(Sylvester);

}  // namespace
}  // namespace lapack_native
