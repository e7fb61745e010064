// The matrix sign function, from the Schur form. The sign S squares to I and commutes with A. An
// entry between two eigenvalues of the same sign follows from the first equation, and any other
// from the second, so that nothing is divided by the gap within a cluster.
#include "linalg/algorithms/matrix_functions/principal_root.h"

namespace lapack_native {
namespace {

template <typename T>
void RequireOffTheAxis(Task& task, const BalancedSchur<T>& form) {
  for (Index block = 0; block < form.similarity.blocks; ++block) {
    const Uncertain own = form.Block(block);
    for (Index i = 0; i < own.t.rows; ++i) {
      // The eigenvalues of a real matrix are mirrored in the real axis.
      const double height = own.t(i, i).imag();
      if ((kIsComplex<T> || height >= 0) && CouldBeEigenvalue(task, own, {0, height}))
        task.Fail(Failure::kNoSolution);
    }
  }
}

ComplexMatrix TriangularSign(Task& task, const ComplexMatrix& t) {
  const Index n = t.rows;
  const ComplexMatrix s = task.New<Complex128>(n, n);
  // What is left of each equation in the column at hand.
  const ComplexMatrix left = task.New<Complex128>(n, 2);
  Fill(s, Complex128{0});
  for (Index j = 0; j < n; ++j) {
    const double sign = t(j, j).real() > 0 ? 1 : -1;
    s(j, j) = sign;
    Fill(left, Complex128{0});
    for (Index i = j - 1; i >= 0; --i) {
      s(i, j) = s(i, i) == sign ? left(i, 0) * (sign / 2)
                                : Quotient(left(i, 1) - 2 * sign * t(i, j), t(i, i) - t(j, j));
      SubtractMultiple(i, &s(0, i), s(i, j), &left(0, 0));
      SubtractMultiple(i, &t(0, i), s(i, j), &left(0, 1));
      SubtractMultiple(i, &s(0, i), -t(i, j), &left(0, 1));
    }
  }
  return s;
}

// Solves s d + d s = square and t d - d t = commutator, each entry by the equation that suits it.
// d overwrites `square`.
void SolveForCorrection(const ComplexMatrix& t, const ComplexMatrix& s, const ComplexMatrix& square,
                        const ComplexMatrix& commutator) {
  const Index n = t.rows;
  const ComplexMatrix& d = square;
  for (Index j = 0; j < n; ++j) {
    for (Index k = 0; k < j; ++k) {
      SubtractMultiple(n, &d(0, k), s(k, j), &square(0, j));
      SubtractMultiple(n, &d(0, k), -t(k, j), &commutator(0, j));
    }
    for (Index i = n - 1; i >= 0; --i) {
      d(i, j) = s(i, i) == s(j, j) ? square(i, j) * (s(i, i).real() / 2)
                                   : Quotient(commutator(i, j), t(i, i) - t(j, j));
      SubtractMultiple(i, &s(0, i), d(i, j), &square(0, j));
      SubtractMultiple(i, &t(0, i), d(i, j), &commutator(0, j));
    }
  }
}

// Newton's method for both equations, in the coordinates of form.b. `s` is x in those of form.t.
template <typename T>
void RefineSign(Task& task, const BalancedSchur<T>& form, const ComplexMatrix& s,
                const ComplexMatrix& x) {
  const Index n = form.n();
  const Residual both{task, task.New<Complex128>(n, 2 * n)};
  const Residual square{task, both.left.Block(0, 0, n, n), both.terms.Block(0, 0, n, n)};
  const Residual commutator{task, both.left.Block(0, n, n, n), both.terms.Block(0, n, n, n)};
  const auto measure = [&](const ComplexMatrix& a, const ComplexMatrix& sign) {
    Fill(both.left, Complex128{0});
    Fill(both.terms, 0.0);
    commutator.Subtract(sign, a);
    ForEachCell(a, {}, [&](Index i, Index j) { commutator.left(i, j) *= -1; });
    commutator.Subtract(a, sign);
    AddToDiagonal(square.left, 1);
    square.Subtract(sign, sign);
  };
  const auto solve = [&] {
    ToSchurBasis(task, form, form, square.left);
    ToSchurBasis(task, form, form, commutator.left);
    SolveForCorrection(form.t, s, square.left, commutator.left);
    FromSchurBasis(task, form, form, square.left, !kIsComplex<T>);
  };
  const ComplexMatrix b = ConvertedCopy<Complex128>(task, form.b);
  const auto measure_balanced = [&] { measure(b, x); };
  if (Refine(x, both, form.epsilon, form.BitsAtRisk(), measure_balanced, solve) &&
      form.similarity.spread <= kSafeSpread) {
    return;
  }
  // It is then enough that the equations hold in norm, as the caller scaled the matrix.
  const ComplexMatrix a = task.New<Complex128>(n, n);
  const ComplexMatrix sign = task.New<Complex128>(n, n);
  Undo(form.similarity, form.similarity, b, a);
  Undo(form.similarity, form.similarity, x, sign);
  measure(a, sign);
  if (!square.IsSmallInNorm(form.epsilon) || !commutator.IsSmallInNorm(form.epsilon))
    task.Fail(Failure::kInaccurate);
}

// In the coordinates of form.b.
template <typename T>
ComplexMatrix Sign(Task& task, BalancedSchur<T>& form) {
  Triangularise(task, form);
  RequireResolved(task, form);
  RequireOffTheAxis(task, form);
  const ComplexMatrix s = TriangularSign(task, form.t);
  double trace = 0;
  for (Index i = 0; i < s.rows; ++i) trace += s(i, i).real();
  // I and -I are the same in every basis.
  if (std::abs(trace) == static_cast<double>(s.rows)) return s;
  const ComplexMatrix x = task.Clone(s);
  FromSchurBasis(task, form, form, x, !kIsComplex<T>);
  RequireNoOverflow(task, x);
  if (form.BitsAtRisk() > 0) RefineSign(task, form, s, x);
  if (IsHermitian(form.b)) MakeHermitian(x);
  return x;
}

template <typename T>
void Signm(Task& task) {
  BalancedSchur<Wide<T>> form = LoadBalanced<T>(task);
  const ComplexMatrix sign = Sign(task, form);
  const Matrix<T> result = task.Output<T>(signm::kResult);
  Undo(form.similarity, form.similarity, sign, result);
  RequireNoOverflow(task, result);
}

LINALG_OPERATION(Signm);

}  // namespace
}  // namespace lapack_native
