// Small real products with AVX2. OpenBLAS's kernels for it pack both operands first, which takes a
// third of the time at order 32 and most of it at 8. Its kernels for AVX-512 do not.
#pragma once

#include "backend/backend.h"
#include "linalg/engine/matrix.h"
#include "platform/compiler.h"
#include "platform/cpu.h"

namespace lapack_native {

constexpr Index kProductRows = 4;

// The last tile of each row and column overlaps the one before, rather than be ragged.
template <typename Real, Index kWidth>
WITH_AVX2_AND_FMA void MultiplyByTiles(const Matrix<Real> a, const Matrix<Real> b,
                                       const Matrix<Real> c) {
  for (Index row = 0; row < c.rows; row += kProductRows) {
    const Index top = std::min(row, c.rows - kProductRows);
    for (Index col = 0; col < c.cols; col += kWidth) {
      const Index left = std::min(col, c.cols - kWidth);
      Real sums[kProductRows][kWidth] = {};
      for (Index k = 0; k < a.cols; ++k) {
        const Real* line = &b(k, 0) + left;
        for (Index i = 0; i < kProductRows; ++i) {
          const Real weight = a(top + i, k);
          NOT_UNROLLED for (Index j = 0; j < kWidth; ++j) sums[i][j] =
              std::fma(weight, line[j], sums[i][j]);
        }
      }
      for (Index i = 0; i < kProductRows; ++i) std::copy_n(sums[i], kWidth, &c(top + i, left));
    }
  }
}

// c = a b for a row-major c. False, with nothing written, if the backend is better at it.
template <typename Real>
bool TrySmallProduct(const Matrix<Real>& a, const Matrix<Real>& b, const Matrix<Real>& c) {
  constexpr Index kLargestSide = 48;
  constexpr Index kLanes = 32 / sizeof(Real);
  static const bool backend_packs = [] {
    const std::string kernel = DescribeBackend().kernel;
    return DetectCpu().avx2_and_fma && (kernel == "Haswell" || kernel == "Zen");
  }();
  if (!backend_packs || b.col_stride != 1 || c.rows < kProductRows || c.cols < kLanes ||
      std::max({c.rows, c.cols, a.cols}) > kLargestSide) {
    return false;
  }
  c.cols < 2 * kLanes ? MultiplyByTiles<Real, kLanes>(a, b, c)
                      : MultiplyByTiles<Real, 2 * kLanes>(a, b, c);
  return true;
}

}  // namespace lapack_native
