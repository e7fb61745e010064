// A product of which each thread takes a slab.
#pragma once

#include "linalg/algorithms/blas.h"
#include "linalg/engine/work_sharing.h"

namespace lapack_native {

// The rows of the product that one thread takes. With all of them the backend shares out the work.
template <typename T>
Index SlabOfProduct(const Task& task, const Matrix<T>& b, const Matrix<T>& c) {
  // Each slab packs the whole of b again, which thin ones would not repay. On a very large product
  // the backend's threads do as well.
  const Index thinnest = Index{32} * task.threads;
  const Index multiplications = c.rows * c.cols * b.rows;
  const bool pays = c.rows >= thinnest * task.threads && c.cols > 1 &&
                    multiplications >= Index{1} << 20 && multiplications <= Index{1} << 32 &&
                    (b.IsColumnMajor() || b.Transposed().IsColumnMajor());
  return pays && task.plan().fast_paths() ? (c.rows + task.threads - 1) / task.threads : c.rows;
}

// As Multiply.
template <typename T>
void MultiplyOnTeam(Task& task, const Matrix<T>& a, const Matrix<T>& b, const Matrix<T>& c,
                    T alpha = 1, T beta = 0) {
  if (c.row_stride < c.col_stride && c.cols > 1)
    return MultiplyOnTeam(task, b.Transposed(), a.Transposed(), c.Transposed(), alpha, beta);
  ForEachSlab(task, c.rows, SlabOfProduct(task, b, c), [&](Task& own, Index top, Index rows) {
    Multiply(own, a.Block(top, 0, rows, a.cols), b, c.Block(top, 0, rows, c.cols), alpha, beta);
    return true;
  });
}

template <typename T>
Matrix<T> ProductOnTeam(Task& task, const Matrix<T>& a, const Matrix<T>& b) {
  const Matrix<T> c = task.New<T>(a.rows, b.cols);
  MultiplyOnTeam(task, a, b, c);
  return c;
}

}  // namespace lapack_native
