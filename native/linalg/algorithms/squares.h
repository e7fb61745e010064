#pragma once

#include "linalg/engine/matrix.h"
#include "numerics/sum_of_squares.h"

namespace lapack_native {

template <typename T>
SumOfSquares<RealOf<T>> SquaresOf(Matrix<T> a) {
  if (a.rows == 1 || (a.LiesByRows() && a.cols > 1)) a = a.Transposed();
  if (a.col_stride == a.rows * a.row_stride) a = {a.data, a.rows * a.cols, 1, a.row_stride, 0};
  SumOfSquares<RealOf<T>> sum;
  for (Index j = 0; j < a.cols; ++j) sum.Add(&a(0, j), a.rows, a.row_stride);
  return sum;
}

}  // namespace lapack_native
