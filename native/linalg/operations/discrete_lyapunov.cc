// A X A^H - X + Q = 0, by substitution in the Schur form of A. A transformation to the continuous
// equation would lose accuracy near the eigenvalue -1.
#include "linalg/algorithms/matrix_functions/refinement.h"
#include "linalg/algorithms/matrix_functions/schur_equation.h"

namespace lapack_native {
namespace {

void MeasureResidual(const Residual& residual, const ComplexMatrix& a, const ComplexMatrix& q,
                     const ComplexMatrix& x) {
  Task& task = residual.task;
  const int mark = task.Mark();
  ForEachCell(x, {}, [&](Index i, Index j) {
    residual.left(i, j) = q(i, j) - x(i, j);
    residual.terms(i, j) = LargerPart(q(i, j)) + LargerPart(x(i, j));
  });
  Multiply<Complex128>(task, Product(task, a, x), a.Adjoint(), residual.left, 1, 1);
  const Matrix<double> sizes = Sizes(task, a);
  Multiply<double>(task, Product(task, sizes, Sizes(task, x)), sizes.Transposed(), residual.terms,
                   1, 1);
  task.Release(mark);
}

template <typename T>
ComplexMatrix Solution(Task& task, const Matrix<T>& a, const Matrix<T>& q, double epsilon) {
  const SchurEquation<T> equation = LyapunovEquation(task, a, epsilon, true);
  equation.RequireUnique(task);
  const ComplexMatrix x = ConvertedCopy<Complex128>(task, q);
  equation.Solve(task, x);
  RequireNoOverflow(task, x);
  if (const int bits_at_risk = 2 * equation.left.BitsAtRisk(); bits_at_risk > 0) {
    const ComplexMatrix complex_a = ConvertedCopy<Complex128>(task, a);
    const ComplexMatrix complex_q = ConvertedCopy<Complex128>(task, q);
    const Residual residual{task, task.New<Complex128>(q.rows, q.cols)};
    const auto measure = [&] { MeasureResidual(residual, complex_a, complex_q, x); };
    const auto solve = [&] { equation.Solve(task, residual.left); };
    if (!Refine(x, residual, epsilon, bits_at_risk, measure, solve) &&
        !residual.IsSmallInNorm(epsilon)) {
      task.Fail(Failure::kInaccurate);
    }
  }
  if (IsHermitian(q)) MakeHermitian(x);
  return x;
}

template <typename T>
void DiscreteLyapunov(Task& task) {
  const Matrix<Wide<T>> a = LoadWide<T>(task, discrete_lyapunov::kA);
  const Matrix<Wide<T>> q = LoadWide<T>(task, discrete_lyapunov::kQ);
  if (q.IsEmpty()) return;
  WriteConverted(task, Solution(task, a, q, kEpsilon<T>), task.Output<T>(discrete_lyapunov::kX));
}

LINALG_OPERATION(DiscreteLyapunov);

}  // namespace
}  // namespace lapack_native
