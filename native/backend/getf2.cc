// OpenBLAS's LU multiplies each column by the reciprocal of its pivot. For a subnormal pivot that
// is Infinity, and for a huge complex one 0, and info still says 0. This takes the place of the
// panel kernel under ?getf2, ?getrf and ?gesv. It calls no BLAS, whose threads ?getrf is using.
#include <algorithm>
#include <utility>

#include "backend/backend.h"
#include "backend/intercept.h"
#include "kernels/arithmetic.h"
#include "kernels/dispatch.h"

namespace lapack_native {
namespace {

const Repair kGetf2("lu-extreme-pivots", CanIntercept);

// The start of OpenBLAS's blas_arg_t.
struct BlasArguments {
  void *a, *b, *pivots, *d, *alpha, *beta;
  Index m, n, k, lda;
};

// Subtracts from `column` its multiples of the first `done` columns of L.
template <typename T>
void Eliminate(Index m, Index done, const T* a, Index lda, T* __restrict column) {
  Index k = 0;
  // Four at a time, since the loop is bound by its loads and stores of `column`.
  for (; k + 4 <= done; k += 4) {
    const T* l[] = {a + k * lda, a + (k + 1) * lda, a + (k + 2) * lda, a + (k + 3) * lda};
    for (Index i = 1; i < 4; ++i) {
      for (Index j = 0; j < i; ++j) column[k + i] -= Times(l[j][k + i], column[k + j]);
    }
    const T u[] = {column[k], column[k + 1], column[k + 2], column[k + 3]};
    for (Index i = k + 4; i < m; ++i) {
      column[i] -= (Times(l[0][i], u[0]) + Times(l[1][i], u[1])) +
                   (Times(l[2][i], u[2]) + Times(l[3][i], u[3]));
    }
  }
  for (; k < done; ++k) {
    const T u = column[k];
    for (Index i = k + 1; i < m; ++i) column[i] -= Times(a[k * lda + i], u);
  }
}

// Left-looking, with one-based pivots that start at `first_row`.
template <typename T>
int FactorPanel(Index m, Index n, T* a, Index lda, int* pivots, Index first_row) {
  int info = 0;
  for (Index j = 0; j < n; ++j) {
    T* column = a + j * lda;
    const Index done = std::min(j, m);
    for (Index i = 0; i < done; ++i) std::swap(column[i], column[pivots[i] - 1 - first_row]);
    Eliminate(m, done, a, lda, column);
    if (j >= m) continue;
    const Index row = j + IndexOfLargest(m - j, column + j);
    pivots[j] = static_cast<int>(row + 1 + first_row);
    if (column[row] == T{0}) {
      if (info == 0) info = static_cast<int>(j + 1);
      continue;
    }
    for (Index k = 0; row != j && k <= j; ++k) std::swap(a[k * lda + j], a[k * lda + row]);
    DivideAll(m - j - 1, column + j + 1, column[j]);
  }
  return info;
}

template <typename T>
int Getf2(Original /*original*/, const BlasArguments* given, Argument /*rows*/,
          const Index* columns, Argument /*sa*/, Argument /*sb*/, Argument /*thread*/) {
  const Index first = columns != nullptr ? columns[0] : 0;
  const Index end = columns != nullptr ? columns[1] : given->n;
  return Vectorised<FactorPanel<T>>(given->m - first, end - first,
                                    static_cast<T*>(given->a) + first * (given->lda + 1),
                                    given->lda, static_cast<int*>(given->pivots) + first, first);
}

}  // namespace

INTERCEPT(sgetf2_k, 6, Getf2<float>)
INTERCEPT(dgetf2_k, 6, Getf2<double>)
INTERCEPT(cgetf2_k, 6, Getf2<Complex64>)
INTERCEPT(zgetf2_k, 6, Getf2<Complex128>)

}  // namespace lapack_native
