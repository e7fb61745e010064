// What the square root and the logarithm share: the root of a Schur form, and the choice of its
// branch. Both map A to a complex result, and for a real A, whether it has an imaginary part.
#pragma once

#include "linalg/algorithms/matrix_functions/refinement.h"

namespace lapack_native {

inline void AddToDiagonal(const ComplexMatrix& a, double value) {
  for (Index i = 0; i < a.rows; ++i) a(i, i) += value;
}

// The square root of the value. With `from_above`, the branch that is principal above the negative
// real axis is continued across it.
inline Complex128 RootOnBranch(Complex128 value, bool from_above) {
  if (!from_above) return std::sqrt(value);
  const Complex128 root = std::sqrt(-value);
  return {0 - root.imag(), root.real()};
}

// Overwrites an upper triangle that has no 0 on its diagonal with its square root. `from_above`, if
// given, has a flag for each eigenvalue.
inline void TakeRegularRoot(Task& task, const ComplexMatrix& t, const bool* from_above = nullptr) {
  const Index n = t.rows;
  if (n == 1) t(0, 0) = RootOnBranch(t(0, 0), from_above != nullptr && from_above[0]);
  if (n <= 1) return;
  const Index h = n / 2;
  const ComplexMatrix first = t.Block(0, 0, h, h);
  const ComplexMatrix second = t.Block(h, h, n - h, n - h);
  TakeRegularRoot(task, first, from_above);
  TakeRegularRoot(task, second, from_above == nullptr ? nullptr : from_above + h);
  SolveTriangularEquation(task, first, second, t.Block(0, h, h, n - h));
}

// Extends a root by column j, whose eigenvalue is 0. Squaring leaves free each entry in the row of
// another 0. The principal root has the matrix's rank, so the column must combine the regular ones.
inline void TakeRootOfNullColumn(Task& task, const ComplexMatrix& t, Index j) {
  const int mark = task.Mark();
  const ComplexMatrix combined = task.New<Complex128>(j);
  Fill(combined, Complex128{0});
  for (Index k = j - 1; k >= 0; --k) {
    const bool regular = t(k, k) != 0.0;
    const Complex128 entry = t(k, j) = regular ? Quotient(t(k, j), t(k, k)) : combined(k);
    const Complex128 share = regular ? Quotient(entry - combined(k), t(k, k)) : 0;
    if (entry == 0.0 && share == 0.0) continue;
    for (Index i = 0; i < k; ++i) {
      t(i, j) -= Times(t(i, k), entry);
      combined(i) += Times(t(i, k), share);
    }
  }
  task.Release(mark);
}

// For any upper triangle. The result is a root only if 0 is not a defective eigenvalue.
inline void TakeRoot(Task& task, const ComplexMatrix& t, const bool* from_above) {
  for (Index start = 0, end = 0; start < t.rows; start = ++end) {
    while (end < t.rows && t(end, end) != 0.0) ++end;
    const ComplexMatrix run = t.Block(start, start, end - start, end - start);
    TakeRegularRoot(task, run, from_above + start);
    if (start > 0 && end > start) {
      SolveTriangularEquation(task, t.Block(0, 0, start, start), run,
                              t.Block(0, start, start, run.cols));
    }
    if (end < t.rows) TakeRootOfNullColumn(task, t, end);
  }
}

// Whether rounding could have moved this eigenvalue of the block off the negative real axis.
inline bool CouldBeNegative(Task& task, const Uncertain& block, Complex128 value) {
  // The axis might hold another eigenvalue, so a point on the way there is tried too.
  for (const double share : {0.0, 0.618}) {
    if (!CouldBeEigenvalue(task, block, {value.real(), share * value.imag()})) return false;
  }
  return true;
}

struct Branches {
  bool* from_above;
  bool any;
};

// Flags the eigenvalues that count as negative. Rounding scatters a multiple one to both sides of
// the cut, and roots of opposite signs would then be divided by their tiny sum.
template <typename T>
Branches ChooseBranches(Task& task, const BalancedSchur<T>& form) {
  const Index n = form.n();
  const Similarity& similarity = form.similarity;
  bool* const chosen = task.NewArray<bool>(n);
  const int mark = task.Mark();
  bool* const certain = task.NewArray<bool>(n);
  for (Index block = 0; block < similarity.blocks; ++block) {
    for (Index i = similarity.starts[block]; i < similarity.starts[block + 1]; ++i) {
      const Complex128 value = form.t(i, i);
      chosen[i] = certain[i] = value.real() < 0 && value.imag() == 0;
      if (similarity.Size(block) > 1 && value.imag() < 0 && value.imag() > value.real() / 2)
        chosen[i] = CouldBeNegative(task, form.Block(block), value);
    }
  }
  if (!std::equal(chosen, chosen + n, certain)) {
    // Far from normality, the eigenvalues in doubt may be a part of a cloud that is best left
    // whole.
    const auto size_of_root = [&](const bool* from_above) {
      const ComplexMatrix root = task.Clone(form.t);
      TakeRoot(task, root, from_above);
      return Largest(root);
    };
    if (size_of_root(chosen) > 4 * size_of_root(certain)) std::copy_n(certain, n, chosen);
  }
  task.Release(mark);
  return {chosen, std::find(chosen, chosen + n, true) != chosen + n};
}

// Fails if the QR algorithm lost the small eigenvalues of a graded block.
template <typename T>
void RequireResolved(Task& task, const BalancedSchur<T>& form) {
  for (Index i = 0; i < form.n(); ++i) {
    if (form.noise[i] > form.scales[i] / 64) task.Fail(Failure::kInaccurate);
  }
}

// Whether x^2 = square in norm, as the caller scaled the matrix.
template <typename T>
bool SquaresInNorm(Task& task, const BalancedSchur<T>& form, const ComplexMatrix& square,
                   const ComplexMatrix& x) {
  const Index n = form.n();
  const int mark = task.Mark();
  const Residual residual{task, task.New<Complex128>(n, n)};
  const ComplexMatrix unscaled = task.New<Complex128>(n, n);
  Undo(form.similarity, form.similarity, square, unscaled);
  residual.Start(unscaled);
  Undo(form.similarity, form.similarity, x, unscaled);
  residual.Subtract(unscaled, unscaled);
  const bool small = residual.IsSmallInNorm(form.epsilon);
  task.Release(mark);
  return small;
}

// Newton's method for x^2 = square, in the coordinates of form.b. `root` is x in those of form.t.
template <typename T>
void RefineRoot(Task& task, const BalancedSchur<T>& form, const ComplexMatrix& square,
                const ComplexMatrix& root, const ComplexMatrix& x, bool real) {
  const int mark = task.Mark();
  const Residual residual{task, task.New<Complex128>(x.rows, x.rows)};
  const auto measure = [&] {
    residual.Start(square);
    residual.Subtract(x, x);
  };
  const auto solve = [&] {
    ToSchurBasis(task, form, form, residual.left);
    SolveTriangularEquation(task, root, root, residual.left);
    FromSchurBasis(task, form, form, residual.left, real);
  };
  const bool certain = Refine(x, residual, form.epsilon, form.BitsAtRisk(), measure, solve) &&
                       form.similarity.spread <= kSafeSpread;
  if (!certain && !SquaresInNorm(task, form, square, x)) task.Fail(Failure::kInaccurate);
  task.Release(mark);
}

// Writes f(b) 2^shift as the function of the caller's matrix.
template <typename Given, typename T>
void WriteFunction(Task& task, const BalancedSchur<T>& form, const ComplexMatrix& f, int shift,
                   Branches branches) {
  if (!branches.any && IsHermitian(form.b)) {
    ForEachCell(f, kLower, [&](Index i, Index j) {
      f(i, j) = (f(i, j) + std::conj(f(j, i))) / 2.0;
      if (i != j) f(j, i) = {f(i, j).real(), 0 - f(i, j).imag()};
    });
  }
  Undo(form.similarity, form.similarity, f, task.Output<ComplexOf<Given>>(principal_value::kResult),
       shift);
  RequireNoOverflow(task, task.Output<ComplexOf<Given>>(principal_value::kResult));
  task.Output<int>(principal_value::kOnTheCut)(0) = branches.any ? 1 : 0;
}

// Input 0, balanced and in range.
template <typename Given>
BalancedSchur<Wide<Given>> LoadBalanced(Task& task) {
  BalancedSchur<Wide<Given>> form =
      Balance(task, LoadWide<Given>(task, principal_value::kA), kEpsilon<Given>, {});
  const int excess = ExcessToRemove(Largest(form.b));
  // A triangular matrix has no sums to make room for, and may have subnormal eigenvalues.
  if (excess < 0 || form.similarity.blocks < form.n()) RemoveExcess(form, excess);
  return form;
}

}  // namespace lapack_native
