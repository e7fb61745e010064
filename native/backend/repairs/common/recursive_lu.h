// ?getrf2, with panels that divide by extreme pivots.
#pragma once

#include <algorithm>

#include "backend/lapack.h"
#include "numerics/panel_lu.h"
#include "platform/cpu.h"

namespace lapack_native {

// Returns info.
template <typename T>
int FactorByHalves(int m, int n, T* a, int lda, int* pivots) {
  constexpr int kWidestPanel = 8;
  const int order = std::min(m, n);
  if (order <= kWidestPanel) return Vectorised<FactorPanel<T>>(m, n, a, lda, pivots, 0);
  const int left = order / 2, right = n - left, below = m - left, one = 1, next = left + 1;
  T* const beside = a + Index{left} * lda;
  const T plus = 1, minus = -1;
  const int first_zero = FactorByHalves(m, left, a, lda, pivots);
  lapack::laswp<T>(&right, beside, &lda, &one, &left, pivots, &one);
  lapack::trsm<T>("L", "L", "N", "U", &left, &right, &plus, a, &lda, beside, &lda, kLetter, kLetter,
                  kLetter, kLetter);
  lapack::gemm<T>("N", "N", &below, &right, &left, &minus, a + left, &lda, beside, &lda, &plus,
                  beside + left, &lda, kLetter, kLetter);
  const int later_zero = FactorByHalves(below, right, beside + left, lda, pivots + left);
  for (int i = left; i < order; ++i) pivots[i] += left;
  lapack::laswp<T>(&left, a, &lda, &next, &order, pivots, &one);
  return first_zero != 0 || later_zero == 0 ? first_zero : left + later_zero;
}

template <typename T, typename Original>
void Getrf2(Original /*original*/, const int* m, const int* n, T* a, const int* lda, int* ipiv,
            int* info) {
  *info = FactorByHalves(*m, *n, a, *lda, ipiv);
}

}  // namespace lapack_native
