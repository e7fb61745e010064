// Gaussian elimination with partial pivoting, and Cholesky's method.
#pragma once

#include "linalg/fast_paths/small/rows.h"

namespace lapack_native::small {

// Makes the square part of `system` triangular. Rows stay where they are, and `order` lists them.
// What is left below the diagonal means nothing. Returns the smallest pivot, or stops at a 0.
inline double Eliminate(Rows system, double** order) {
  const Index n = system.count;
  double smallest = std::numeric_limits<double>::max();
  for (Index i = 0; i < n; ++i) order[i] = system[i];
  for (Index k = 0; k < n; ++k) {
    // As integers, which are compared without a branch.
    Index best = k;
    std::int64_t most = 0;
    for (Index i = k; i < n; ++i) {
      const std::int64_t size = BitsOfMagnitude(order[i][k]);
      best = size > most ? i : best;
      most = std::max(size, most);
    }
    if (most == 0) return 0;
    smallest = std::min(smallest, MagnitudeOfBits<double>(most));
    std::swap(order[k], order[best]);
    const double reciprocal = 1 / order[k][k];
    double multipliers[kLargestSide];
    NOT_UNROLLED for (Index i = k + 1; i < n; ++i) multipliers[i] = order[i][k] * reciprocal;
    ForEachRun(k + 1, system.length, [&](Index at, auto width) {
      Vector above[width];
      for (int t = 0; t < width; ++t) above[t] = VectorsOf(order[k])[at + t];
      for (Index i = k + 1; i < n; ++i) {
        Vector* row = VectorsOf(order[i]) + at;
        const double multiplier = multipliers[i];
        for (int t = 0; t < width; ++t) row[t] -= above[t] * multiplier;
      }
    });
  }
  return smallest;
}

// Turns the columns from `first` on into the solution.
inline void Substitute(Rows system, double** order, Index first) {
  const Index n = system.count;
  ForEachRun(first, system.length, [&](Index at, auto width) {
    for (Index i = n - 1; i >= 0; --i) {
      double* row = order[i];
      Vector sums[width];
      for (int t = 0; t < width; ++t) sums[t] = VectorsOf(row)[at + t];
      // The newest unknown comes last, so that the sum need not wait for it.
      for (Index k = n - 1; k > i; --k) {
        for (int t = 0; t < width; ++t) sums[t] -= VectorsOf(order[k])[at + t] * row[k];
      }
      const double pivot = row[i];
      for (int t = 0; t < width; ++t) VectorsOf(row)[at + t] = sums[t] / pivot;
    }
  });
}

// Overwrites the upper triangle with its factor, unless a pivot is not above `least`.
inline bool FactorCholesky(Rows upper, double least) {
  const Index n = upper.count;
  for (Index j = 0; j < n; ++j) {
    ForEachRun(j, n, [&](Index at, auto width) {
      Vector sums[width];
      for (int t = 0; t < width; ++t) sums[t] = VectorsOf(upper[j])[at + t];
      for (Index k = 0; k < j; ++k) {
        for (int t = 0; t < width; ++t) sums[t] -= VectorsOf(upper[k])[at + t] * upper[k][j];
      }
      for (int t = 0; t < width; ++t) VectorsOf(upper[j])[at + t] = sums[t];
    });
    if (!(upper[j][j] > least)) return false;
    const double root = std::sqrt(upper[j][j]);
    const double reciprocal = 1 / root;
    for (Index at = j / kLanes; at < upper.vector_count(); ++at)
      VectorsOf(upper[j])[at] *= reciprocal;
    upper[j][j] = root;
  }
  return true;
}

}  // namespace lapack_native::small
