// The principal square root, from the Schur form by Bjorck and Hammarling's recurrence. A singular
// matrix has one if its zero eigenvalue is semisimple.
#pragma once

#include "linalg/algorithms/matrix_functions/null_space.h"
#include "linalg/algorithms/matrix_functions/principal_root.h"

namespace lapack_native {

template <typename T>
class SquareRoot {
 public:
  SquareRoot(Task& task, BalancedSchur<T>& form)
      : task_(task), form_(form), blocks_(task.NewArray<Doubt>(form.similarity.blocks)) {
    auto* const null_spaces = task.NewArray<Matrix<T>>(form.similarity.blocks);
    const Matrix<T> bases = task.New<T>(form.n(), form.n());
    const int mark = task.Mark();
    for (Index block = 0; block < form.similarity.blocks; ++block) {
      null_spaces[block] = form.similarity.Block(bases, block);
      null_spaces[block].cols = Examine(block, null_spaces[block]);
      task.Release(mark);
    }
    Triangularise(task, form, null_spaces);
    RequireResolved(task, form);
    LiftNegativeNoise();
  }

  // In the coordinates of form.b.
  ComplexMatrix Compute(Branches branches) const {
    const ComplexMatrix root = TriangularRoot(branches);
    const ComplexMatrix x = task_.Clone(root);
    const ComplexMatrix square =
        form_.BitsAtRisk() > 0 ? ConvertedCopy<Complex128>(task_, form_.b) : ComplexMatrix{};
    LeaveSchurBasis(square, root, x, !kIsComplex<T> && !branches.any);
    return x;
  }

  // In the coordinates of form.t.
  ComplexMatrix TriangularRoot(Branches branches) const {
    const ComplexMatrix root = task_.Clone(form_.t);
    if (Largest(root, kAboveDiagonal) == 0) {
      for (Index i = 0; i < root.rows; ++i)
        root(i, i) = RootOnBranch(root(i, i), branches.from_above[i]);
    } else {
      TakeRoot(task_, root, branches.from_above);
      RequireZerosUncoupled(root);
      RequireModestGrowth(root);
    }
    return root;
  }

  // Takes x, which is a copy of `root`, to the coordinates of form.b. Its square in those is needed
  // only if bits are at risk.
  void LeaveSchurBasis(const ComplexMatrix& square, const ComplexMatrix& root,
                       const ComplexMatrix& x, bool real) const {
    FromSchurBasis(task_, form_, form_, x, real);
    if (form_.BitsAtRisk() == 0) return;
    // Newton's method divides by the roots of eigenvalues, so with noisy ones it is a last resort.
    if (!unclear_ || !SquaresInNorm(task_, form_, square, x))
      RefineRoot(task_, form_, square, root, x, real);
  }

  // Whether some eigenvalues could as well be 0 as merely tiny.
  bool HasNoisyEigenvalues() const { return unclear_ || tapers_; }

 private:
  // Of a block that is nearly singular; otherwise 0.
  struct Doubt {
    double norm, rcond;
  };

  // Returns the dimension of the null space, if that is clear, and writes its basis.
  Index Examine(Index block, const Matrix<T>& basis) {
    using Kind = typename NullSpace<T>::Kind;
    blocks_[block] = {};
    if (basis.rows == 1) return 0;
    const NullSpace<T> null_space(task_, form_, block);
    if (null_space.IsPlainlyRegular()) return 0;
    blocks_[block] = {null_space.Norm(), null_space.Rcond()};
    const Index nullity = null_space.Nullity(form_.epsilon);
    tapers_ |= nullity > 0 && null_space.Nullity(std::sqrt(form_.epsilon)) > nullity;
    // A matrix that is exactly singular shows it more sharply than its own precision can.
    for (const double epsilon : {kDoubleEpsilon, form_.epsilon}) {
      const Kind kind = null_space.Classify(epsilon, basis);
      if (kind == Kind::kDefective) Refuse(block);
      if (kind == Kind::kSemisimple) return null_space.Nullity(epsilon);
      if (epsilon == form_.epsilon) break;
    }
    unclear_ |= nullity > 0;
    return 0;
  }

  [[noreturn]] void Refuse(Index block) const {
    task_.FailSingular(form_.similarity.starts[block] + 1, blocks_[block].rcond);
  }

  // An eigenvalue that is negative by rounding alone must not make the root complex. Small positive
  // ones stay as they are: their roots are far larger than they.
  void LiftNegativeNoise() {
    const Similarity& similarity = form_.similarity;
    for (Index block = 0; block < similarity.blocks; ++block) {
      if (blocks_[block].norm == 0) continue;
      // Two zeros could not bear the noise that couples them, so there the sign is changed instead.
      const bool coupled = Largest(similarity.Block(form_.t, block), kAboveDiagonal) != 0;
      const double level = 4 * (form_.epsilon + kDoubleEpsilon) * blocks_[block].norm;
      for (Index i = similarity.starts[block]; i < similarity.starts[block + 1]; ++i) {
        Complex128& value = form_.t(i, i);
        if (value.real() >= 0 || std::abs(value) > level * form_.scales[i]) continue;
        value.real(coupled && value.imag() == 0 ? -value.real() : 0);
        unclear_ = true;
      }
    }
  }

  // Zero eigenvalues of different blocks form a Jordan chain unless the terms that couple them
  // cancel, which is judged by the sizes that those terms had before they cancelled in turn.
  void RequireZerosUncoupled(const ComplexMatrix& root) const {
    const Index n = root.rows;
    Index zeros = 0;
    for (Index i = 0; i < n; ++i) zeros += root(i, i) == 0.0 ? 1 : 0;
    if (zeros < 2) return;
    const int mark = task_.Mark();
    const Residual residual{task_, task_.New<Complex128>(n, n)};
    residual.Start(form_.t);
    residual.Subtract(root, root);
    SpreadOverBlocks(residual.terms);
    const Matrix<double> sizes = task_.New<double>(n, n);
    ForEachCell(sizes, {}, [&](Index i, Index j) {
      const double sum = std::abs(root(i, i) + root(j, j));
      sizes(i, j) = i < j && sum != 0 ? residual.terms(i, j) / sum : 0;
    });
    Multiply<double>(task_, sizes, Sizes(task_, root), residual.terms, 1, 1);
    Multiply<double>(task_, Sizes(task_, root), sizes, residual.terms, 1, 1);
    const double tolerance = form_.epsilon + 64 * kDoubleEpsilon;
    ForEachCell(root, kAboveDiagonal, [&](Index i, Index j) {
      if (root(i, i) == 0.0 && root(j, j) == 0.0 &&
          LargerPart(residual.left(i, j)) > tolerance * residual.terms(i, j)) {
        task_.FailSingular(j + 1);
      }
    });
    task_.Release(mark);
  }

  // Raises each entry to the largest that lies in the same two blocks, with which z has mixed it.
  void SpreadOverBlocks(const Matrix<double>& sizes) const {
    const Similarity& similarity = form_.similarity;
    for (Index col = 0; col < similarity.blocks; ++col) {
      for (Index row = 0; row <= col; ++row) {
        const Matrix<double> tile = sizes.Block(similarity.starts[row], similarity.starts[col],
                                                similarity.Size(row), similarity.Size(col));
        Fill(tile, Largest(tile));
      }
    }
  }

  // The root of a nearly defective 0 is so large that its square is lost in its rounding.
  void RequireModestGrowth(const ComplexMatrix& root) const {
    const Similarity& similarity = form_.similarity;
    const double epsilon = unclear_ ? form_.epsilon : kDoubleEpsilon;
    const auto is_lost = [&](const ComplexMatrix& x, const ComplexMatrix& square) {
      return Largest(x) * std::sqrt(epsilon) > std::sqrt(Largest(square)) / 16;
    };
    for (Index block = 0; block < similarity.blocks; ++block) {
      if (similarity.Size(block) == 1 ||
          !is_lost(similarity.Block(root, block), similarity.Block(form_.t, block))) {
        continue;
      }
      if (blocks_[block].norm != 0) Refuse(block);
      task_.Fail(Failure::kInaccurate);
    }
    if (unclear_ && is_lost(root, form_.t)) task_.Fail(Failure::kInaccurate);
  }

  Task& task_;
  BalancedSchur<T>& form_;
  Doubt* blocks_;
  // Whether some eigenvalues are noise, rather than exact zeros.
  bool unclear_ = false;
  // Whether no wide gap parts those that count as 0 from the others.
  bool tapers_ = false;
};

}  // namespace lapack_native
