// ?gesv for a real system so small that packing it and entering the backend would cost the most.
#pragma once

#include "numerics/arithmetic.h"
#include "platform/cpu.h"
#include "routines/call.h"

namespace lapack_native {

// Works on rows of fixed width, with the right-hand sides beside them. False, with nothing
// written, at a pivot that is zero, not finite or extreme.
template <typename Real, int kWidth>
bool SolveSmall(Index n, Index sides, View a, View pivots, View b) {
  Real rows[kWidth][kWidth];
  int chosen[kWidth];
  for (Index i = 0; i < n; ++i) {
    std::fill_n(rows[i], kWidth, 0);
    for (Index j = 0; j < n + sides; ++j)
      rows[i][j] = j < n ? *a.At<Real>(i, j) : *b.At<Real>(i, j - n);
  }
  Real multipliers[kWidth][kWidth];
  int origins[kWidth];
  for (int i = 0; i < n; ++i) origins[i] = i;
  for (Index k = 0; k < n; ++k) {
    Index best = k;
    Real largest = std::abs(rows[k][k]);
    for (Index i = k + 1; i < n; ++i) {
      best = std::abs(rows[i][k]) > largest ? i : best;
      largest = std::max(largest, std::abs(rows[i][k]));
    }
    constexpr Real kLeast = std::numeric_limits<Real>::min();
    if (!(largest >= kLeast && largest <= 1 / kLeast)) return false;
    chosen[k] = static_cast<int>(best);
    std::swap(origins[k], origins[best]);
    Real pivot_row[kWidth];
    std::copy_n(rows[best], kWidth, pivot_row);
    const Real reciprocal = 1 / rows[best][k];
    for (int j = 0; j < kWidth; ++j) rows[best][j] = rows[k][j];
    std::copy_n(pivot_row, kWidth, rows[k]);
    // Whole rows vectorise best. What this leaves left of the diagonal is never read.
    for (Index i = k + 1; i < n; ++i) {
      const Real multiplier = multipliers[origins[i]][k] = rows[i][k] * reciprocal;
      for (int j = 0; j < kWidth; ++j) rows[i][j] -= multiplier * pivot_row[j];
    }
  }
  for (Index i = n - 1; i >= 0; --i) {
    for (Index j = n; j < n + sides; ++j) {
      Real sum = rows[i][j];
      for (Index k = n - 1; k > i; --k) sum -= rows[i][k] * rows[k][j];
      *b.At<Real>(i, j - n) = rows[i][j] = sum / rows[i][i];
    }
    for (Index j = 0; j < n; ++j)
      *a.At<Real>(i, j) = j < i ? multipliers[origins[i]][j] : rows[i][j];
    *pivots.At<std::int32_t>(i) = chosen[i];
  }
  return true;
}

// N, NRHS, A, IPIV, B
template <typename Real>
bool SmallGesv(Call& call) {
  const Operand& b = call.operand(4);
  const Index width = b.shape.rows + b.shape.cols;
  if (width > 16) return false;
  const auto solve = width <= 8 ? &Vectorised<SolveSmall<Real, 8>, Index, Index, View, View, View>
                                : &Vectorised<SolveSmall<Real, 16>, Index, Index, View, View, View>;
  return solve(b.shape.rows, b.shape.cols, call.operand(2).view, call.operand(3).view, b.view);
}

}  // namespace lapack_native
