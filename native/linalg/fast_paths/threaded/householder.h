// The QR factorization by blocks of reflectors. Each block's triangular factor is computed once, by
// recursion, where ?geqrf and ?orgqr both do it a column at a time. On several threads, one factors
// a block while the others go on applying the blocks before it.
#pragma once

#include "linalg/engine/backend_call.h"
#include "linalg/engine/work_sharing.h"

namespace lapack_native {

// Factors a, and forms q unless it is empty.
template <typename T>
void FactorByBlocks(Task& task, const Matrix<T>& a, const Matrix<T>& q) {
  constexpr Index kFewestBlocksEach = 2;
  const Index order = std::min(a.rows, a.cols);
  const Index block = std::min<Index>(order, order > 500 ? 64 : 32);
  const Index blocks = (order + block - 1) / block;
  const bool is_shared = task.threads > 1 && blocks >= kFewestBlocksEach * task.threads;
  const Matrix<T> triangles = task.New<T>(block, order);
  // Of the block that starts at k, on the rows of c from k down.
  const auto apply = [&](Task& own, char trans, Index k, const Matrix<T>& c) {
    const Index width = std::min(block, order - k);
    const int mark = own.Mark();
    LAPACK(larfb)
    (own, 'L', trans, 'F', 'C', c.rows - k, c.cols, width, a.Block(k, k, a.rows - k, width),
     triangles.Block(0, k, width, width), c.Block(k, 0, c.rows - k, c.cols),
     own.New<T>(c.cols, block));
    own.Release(mark);
  };

  if (is_shared && a.cols == order) {
    EliminateBlocks(task, blocks, [&](Task& own, Index j, Index k) {
      const Index left = j * block, cols = std::min(block, order - left);
      if (j > k) {
        apply(own, kIsComplex<T> ? 'C' : 'T', k * block, a.Block(0, left, a.rows, cols));
      } else {
        LAPACK(geqrt)
        (own, a.rows - left, cols, cols, a.Block(left, left, a.rows - left, cols),
         triangles.Block(0, left, cols, cols), own.NewArray<T>(cols * cols));
      }
      return true;
    });
  } else {
    LAPACK(geqrt)(task, a.rows, a.cols, block, a, triangles, task.New<T>(a.cols, block).data);
  }

  // A block changes only the columns of q from its own on. So the last have most to do, and go
  // first.
  const Index width = is_shared ? 2 * block : q.cols;
  ForEachSlab(task, q.cols, width, [&](Task& own, Index start, Index /*count*/) {
    const Index left = (q.cols - 1) / width * width - start;
    const Index end = std::min(q.cols, left + width);
    std::fill_n(&q(0, left), q.rows * (end - left), T{0});
    Fill(q.Block(left, left, end - left, end - left).Diagonal(), T{1});
    for (Index k = (std::min(order, end) - 1) / block * block; k >= 0; k -= block) {
      const Index first = std::max(k, left);
      apply(own, 'N', k, q.Block(0, first, q.rows, end - first));
    }
    return true;
  });
}

}  // namespace lapack_native
