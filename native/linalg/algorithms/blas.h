// Products and triangular solves on views of any layout.
#pragma once

#include "linalg/engine/backend_call.h"

namespace lapack_native {

// A view as BLAS takes it: column-major memory, and what to do with it.
template <typename T>
struct BlasOperand {
  Matrix<T> stored;
  char trans;

  BlasOperand(Task& task, const Matrix<T>& a) : stored(a), trans('N') {
    if (a.IsColumnMajor() && !a.conjugated) return;
    if (a.Transposed().IsColumnMajor()) {
      stored = a.Transposed();
      trans = a.conjugated ? 'C' : 'T';
    } else {
      stored = task.Clone(a);
    }
  }
};

// c = alpha a b + beta c, where c is row-major or column-major.
template <typename T>
void Multiply(Task& task, const Matrix<T>& a, const Matrix<T>& b, const Matrix<T>& c, T alpha = 1,
              T beta = 0) {
  if (c.IsEmpty()) return;
  if (!c.IsColumnMajor() || (c.rows == 1 && c.cols > 1 && c.col_stride == 1))
    return Multiply(task, b.Transposed(), a.Transposed(), c.Transposed(), alpha, beta);
  if (a.cols == 0) return beta == T{0} ? Fill(c, T{0}) : void();
  const int mark = task.Mark();
  const BlasOperand<T> left(task, a);
  if (c.cols == 1) {
    const Matrix<T> x = b.row_stride == 1 && !b.conjugated ? b : task.Clone(b);
    // Some gemv kernels multiply what they find by a beta of 0.
    if (beta == T{0}) Fill(c, T{0});
    LAPACK(gemv)
    (task, left.trans, left.stored.rows, left.stored.cols, alpha, left.stored, x.data, 1, beta,
     c.data, 1);
  } else {
    const BlasOperand<T> right(task, b);
    LAPACK(gemm)
    (task, left.trans, right.trans, c.rows, c.cols, a.cols, alpha, left.stored, right.stored, beta,
     c);
  }
  task.Release(mark);
}

template <typename T>
Matrix<T> Product(Task& task, const Matrix<T>& a, const Matrix<T>& b) {
  const Matrix<T> c = task.New<T>(a.rows, b.cols);
  Multiply(task, a, b, c);
  return c;
}

template <typename T>
struct Triangular {
  Matrix<T> cells;
  bool lower;
  bool unit = false;

  Triangular Adjoint() const { return {cells.Adjoint(), !lower, unit}; }

  // Overwrites the column-major b with the solution, or with the product.
  void Solve(Task& task, const Matrix<T>& b) const { Apply(task, LAPACK(trsm), LAPACK(trsv), b); }
  void Multiply(Task& task, const Matrix<T>& b) const {
    Apply(task, LAPACK(trmm), LAPACK(trmv), b);
  }

  // Counted from 1; 0 if there is none.
  Index FirstZeroPivot() const {
    for (Index i = 0; !unit && i < cells.rows; ++i) {
      if (cells(i, i) == T{0}) return i + 1;
    }
    return 0;
  }

 private:
  template <typename ToMatrix, typename ToVector>
  void Apply(Task& task, const ToMatrix& to_matrix, const ToVector& to_vector,
             const Matrix<T>& b) const {
    if (b.IsEmpty()) return;
    const int mark = task.Mark();
    const BlasOperand<T> a(task, cells);
    const char uplo = lower == (a.trans == 'N') ? 'L' : 'U';
    const char diag = unit ? 'U' : 'N';
    if (b.cols == 1) {
      to_vector(task, uplo, a.trans, diag, b.rows, a.stored, b.data, 1);
    } else {
      to_matrix(task, 'L', uplo, a.trans, diag, b.rows, b.cols, T{1}, a.stored, b);
    }
    task.Release(mark);
  }
};

}  // namespace lapack_native
