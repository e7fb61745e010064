// Applies the Q of a factorization to slabs of columns, which are independent. ?ormqr instead has
// the threads meet after each of its many narrow products.
#pragma once

#include "linalg/engine/backend_call.h"
#include "linalg/engine/work_sharing.h"

namespace lapack_native {

// c = Q c, for the Q that ?geqrf leaves in `reflectors` and `scales`.
template <typename T>
void ApplyReflectors(Task& task, const Matrix<T>& reflectors, T* scales, const Matrix<T>& c) {
  const Index m = reflectors.rows;
  const Index n = reflectors.cols;
  const Index block = std::min<Index>(n, 48);
  const int mark = task.Mark();
  const Matrix<T> triangles = task.New<T>(block, n);
  ForEachSlab(task, n, block, [&](Task& own, Index k, Index width) {
    LAPACK(larft)
    (own, 'F', 'C', m - k, width, reflectors.Block(k, k, m - k, width), scales + k,
     triangles.Block(0, k, width, width));
    return true;
  });
  ForEachSlab(task, c.cols, SolverSlab(task, c.cols), [&](Task& own, Index left, Index cols) {
    LAPACK(gemqrt)
    (own, 'L', 'N', m, cols, n, block, reflectors, triangles, c.Block(0, left, m, cols),
     own.NewArray<T>(cols * block));
    return true;
  });
  task.Release(mark);
}

}  // namespace lapack_native
