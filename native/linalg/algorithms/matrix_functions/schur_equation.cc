#include "linalg/algorithms/matrix_functions/schur_equation.h"

#include <climits>

namespace lapack_native {

template <typename T>
void SchurEquation<T>::RequireUnique(Task& task) const {
  const auto could_be_singular = discrete ? CouldBeReciprocal : CouldCancel;
  for (Index j = 0; j < right.similarity.blocks; ++j) {
    for (Index i = 0; i < left.similarity.blocks; ++i) {
      if (could_be_singular(task, left.Block(i), right.Block(j))) task.FailSingular(1);
    }
  }
}

template <typename T>
void SchurEquation<T>::Solve(Task& task, const ComplexMatrix& q) const {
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
  (discrete ? SolveTriangularStein : SolveTriangularEquation)(task, left.t, right.t, x);
  FromSchurBasis(task, left, right, x, !kIsComplex<T>);
  Undo(rows, cols, x, q, excess - left.excess);
  task.Release(mark);
}

template struct SchurEquation<double>;
template struct SchurEquation<Complex128>;

}  // namespace lapack_native
