// A X + X B = Q by Bartels and Stewart's method.
#include <climits>

#include "linalg/algorithms/matrix_functions/refinement.h"

namespace lapack_native {
namespace {

// Whatever Q is: one that happens to be consistent would hide that the solution is not unique.
template <typename T>
void RequireUnique(Task& task, const BalancedSchur<T>& left, const BalancedSchur<T>& right) {
  for (Index j = 0; j < right.similarity.blocks; ++j) {
    for (Index i = 0; i < left.similarity.blocks; ++i) {
      if (CouldCancel(task, left.Block(i), right.Block(j))) task.FailSingular(1);
    }
  }
}

// Overwrites q with the solution. Both are in the caller's coordinates.
template <typename T>
void Solve(Task& task, const BalancedSchur<T>& left, const BalancedSchur<T>& right,
           const ComplexMatrix& q) {
  const Similarity& rows = left.similarity;
  const Similarity& cols = right.similarity;
  const bool scaled = rows.spread + cols.spread > 0;
  int top = INT_MIN;
  const auto include = [&](double size, int shift) {
    if (size > 0) top = std::max(top, std::ilogb(size) + shift);
  };
  if (!scaled) include(Largest(q), 0);
  for (Index j = 0; scaled && j < q.cols; ++j) {
    for (Index i = 0; i < q.rows; ++i)
      include(LargerPart(q(rows.order[i], cols.order[j])), cols.exponents[j] - rows.exponents[i]);
  }
  // Only the excess is taken off, lest the small entries underflow.
  const int excess =
      top == INT_MIN ? 0 : top - std::clamp(top - left.excess, -500, scaled ? 500 : 960);
  const int mark = task.Mark();
  const ComplexMatrix x = task.New<Complex128>(q.rows, q.cols);
  Apply(rows, cols, q, x, -excess);
  ToSchurBasis(task, left, right, x);
  SolveTriangularEquation(task, left.t, right.t, x);
  FromSchurBasis(task, left, right, x, !kIsComplex<T>);
  Undo(rows, cols, x, q, excess - left.excess);
  task.Release(mark);
}

template <typename Given>
void Sylvester(Task& task) {
  using T = Wide<Given>;
  const bool lyapunov = !task.Has(sylvester::kB);
  const Matrix<T> a = LoadWide<Given>(task, sylvester::kA);
  const Matrix<T> b = lyapunov ? a.Adjoint() : LoadWide<Given>(task, sylvester::kB);
  const Matrix<T> q = LoadWide<Given>(task, sylvester::kQ);
  if (q.IsEmpty()) return;

  // Substitution does not mind how the blocks are scaled against each other.
  const Tolerated tolerated{0, std::numeric_limits<double>::infinity()};
  BalancedSchur<T> left = Balance(task, a, kEpsilon<Given>, tolerated);
  BalancedSchur<T> right = lyapunov ? left : Balance(task, b, kEpsilon<Given>, tolerated);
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
  RequireUnique(task, left, right);
  const ComplexMatrix x = ConvertedCopy<Complex128>(task, q);
  Solve(task, left, right, x);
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
    const auto solve = [&] { Solve(task, left, right, residual.left); };
    if (!Refine(x, residual, left.epsilon, bits_at_risk, measure, solve) &&
        !residual.IsSmallInNorm(left.epsilon)) {
      task.Fail(Failure::kInaccurate);
    }
  }
  const Matrix<Given> result = task.Output<Given>(sylvester::kX);
  ForEachCell(x, {}, [&](Index i, Index j) { result(i, j) = Converted<Given>(x(i, j)); });
  RequireNoOverflow(task, result);
}

LINALG_OPERATION(Sylvester);

}  // namespace
}  // namespace lapack_native
