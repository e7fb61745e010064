// Whether an irreducible block is singular, and how. Its eigenvalues cannot tell, since rounding
// moves a defective 0 by a root of epsilon; its singular values can, once it is evenly scaled.
#pragma once

#include "linalg/algorithms/matrix_functions/balanced_schur.h"
#include "linalg/algorithms/systems.h"

namespace lapack_native {

template <typename T>
class NullSpace {
 public:
  NullSpace(Task& task, const BalancedSchur<T>& form, Index block)
      : task_(task),
        b_(form.similarity.Block(form.b, block)),
        weights_(form.weights + form.similarity.starts[block]) {
    const Index n = b_.rows;
    const Matrix<T> even = task.New<T>(n, n);
    WriteEvenlyScaled(even);
    const double norm = OneNorm(task, even);
    const DenseLu<T> lu{task, even};
    if (lu.Factor() == 0 && EstimateRcond<T>(task, lu, norm) > 256 * form.epsilon) return;
    values_ = task.NewArray<double>(n);
    u_ = task.New<T>(n, n);
    vh_ = task.New<T>(n, n);
    Decompose(even);
  }

  bool IsPlainlyRegular() const { return values_ == nullptr; }
  // The rest are for a block that is not.
  double Norm() const { return values_[0]; }
  double Rcond() const { return values_[b_.rows - 1] / Norm(); }

  // How many singular values are within the errors of entries of this precision, and of the SVD.
  Index Nullity(double epsilon) const {
    return std::count_if(values_, values_ + b_.rows,
                         [&](double value) { return value <= Noise(epsilon) * Norm(); });
  }

  enum class Kind { kUnclear, kSemisimple, kDefective };

  // Of the zero eigenvalue. If it is semisimple, the basis is in the leading columns of `basis`.
  Kind Classify(double epsilon, const Matrix<T>& basis) const {
    const Index n = b_.rows;
    const Index k = Nullity(epsilon);
    const double gap = values_[n - k - 1] / Norm();
    if (k == 0 || gap < 16 * Noise(epsilon)) return Kind::kUnclear;
    const Matrix<T> left = Orthonormal(u_.Block(0, n - k, n, k));
    const Matrix<T> right = Orthonormal(vh_.Block(n - k, 0, k, n).Adjoint());
    Copy(right, basis.Block(0, 0, n, k));
    // A Jordan chain starts from a null vector that is orthogonal to all the left ones. Each space
    // is uncertain by the noise over the gap.
    auto* const cosines = task_.NewArray<double>(k);
    Svd('N', Product(task_, left.Adjoint(), right), cosines);
    if (cosines[k - 1] * gap > 4 * Noise(epsilon)) return Kind::kSemisimple;
    return cosines[k - 1] < gap && gap > std::sqrt(epsilon) ? Kind::kDefective : Kind::kUnclear;
  }

 private:
  static double Noise(double epsilon) { return epsilon + 3 * kDoubleEpsilon; }

  void WriteEvenlyScaled(const Matrix<T>& even) const {
    ForEachCell(even, {},
                [&](Index i, Index j) { even(i, j) = b_(i, j) / weights_[i] / weights_[j]; });
  }

  void Svd(char job, const Matrix<T>& a, double* values) const {
    task_.RequireConverged(LAPACK(gesvd)(task_, job, job, a.rows, a.rows, a, values, u_, vh_,
                                         Work<T>{},
                                         IfComplex<T>(task_.NewArray<double>(5 * a.rows))));
  }

  void Decompose(const Matrix<T>& even) const {
    const Index n = even.rows;
    const int mark = task_.Mark();
    WriteEvenlyScaled(even);
    const Matrix<double> reals = task_.New<double>(kIsComplex<T> ? 5 * n + 7 : 0, n);
    const Work<T> work{(kIsComplex<T> ? 1.0 : 3.0) * n * n};
    if (LAPACK(gesdd).Try(task_, 'A', n, n, even, values_, u_, vh_, work, IfComplex<T>(reals.data),
                          task_.NewArray<int>(8 * n)) != 0) {
      WriteEvenlyScaled(even);
      Svd('A', even, values_);
    }
    task_.Release(mark);
  }

  // Takes singular vectors back to the scaling of the block.
  Matrix<T> Orthonormal(const Matrix<T>& vectors) const {
    const Matrix<T> basis = task_.Clone(vectors);
    ForEachCell(basis, {}, [&](Index i, Index j) { basis(i, j) /= weights_[i]; });
    return CompleteBasis(task_, basis).Block(0, 0, basis.rows, basis.cols);
  }

  Task& task_;
  Matrix<T> b_;
  const double* weights_;
  double* values_ = nullptr;
  Matrix<T> u_{}, vh_{};
};

// Fails if the matrix is singular, exactly or to working precision.
template <typename T>
void RequireRegular(Task& task, const BalancedSchur<T>& form) {
  const int mark = task.Mark();
  for (Index block = 0; block < form.similarity.blocks; ++block) {
    const Index start = form.similarity.starts[block];
    if (form.similarity.Size(block) == 1) {
      if (form.b(start, start) == T{0}) task.FailSingular(form.similarity.order[start] + 1);
      continue;
    }
    const NullSpace<T> null_space(task, form, block);
    if (!null_space.IsPlainlyRegular() && null_space.Nullity(form.epsilon) > 0)
      task.FailSingular(form.n() + 1, null_space.Rcond());
    task.Release(mark);
  }
}

}  // namespace lapack_native
