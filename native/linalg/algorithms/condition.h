// Norms, condition estimates and equilibration.
#pragma once

#include <climits>

#include "linalg/engine/task.h"

namespace lapack_native {

template <typename T>
const RealOf<T>* ColumnSums(Task& task, const Matrix<T>& a, Band band = {}) {
  auto* sums = task.NewArray<RealOf<T>>(a.cols);
  std::fill_n(sums, a.cols, 0);
  // A sum waits for its last term, so the columns of a full matrix go eight at a time.
  const Index together = a.LiesByRows() || !band.Of(a).IsFull() ? 0 : a.cols / 8 * 8;
  for (Index left = 0; left < together; left += 8) {
    RealOf<T> own[8] = {};
    for (Index i = 0; i < a.rows; ++i) {
      for (Index j = 0; j < 8; ++j) own[j] += std::abs(a(i, left + j));
    }
    std::copy_n(own, 8, sums + left);
  }
  ForEachCell(a.Block(0, together, a.rows, a.cols - together), together > 0 ? Band{} : band,
              [&](Index i, Index j) { sums[together + j] += std::abs(a(i, together + j)); });
  return sums;
}

template <typename T>
RealOf<T> OneNorm(Task& task, const Matrix<T>& a, Band band = {}) {
  const int mark = task.Mark();
  auto* sums = const_cast<RealOf<T>*>(ColumnSums(task, a, band));
  task.Release(mark);
  return Largest(Matrix<RealOf<T>>{sums, a.cols, 1, 1, 0});
}

// Hager and Higham's lower bound on the 1-norm of an operator of order n, rarely a third too low.
// `apply(x, adjoint)` overwrites the column x with its image. An overflow gives Infinity.
template <typename T, typename Apply>
RealOf<T> EstimateOneNorm(Task& task, Index n, Apply apply) {
  using Real = RealOf<T>;
  if (n == 0) return 0;
  const int mark = task.Mark();
  const Matrix<T> x = task.New<T>(n);
  const auto image_norm = [&] {
    apply(x, false);
    const Real norm = OneNorm(task, x);
    return std::isnan(norm) ? std::numeric_limits<Real>::infinity() : norm;
  };
  Fill(x, T{1 / static_cast<Real>(n)});
  Real estimate = image_norm();
  for (Index step = 0, previous = -1; step < 4 && n > 1; ++step) {
    for (Index i = 0; i < n; ++i) x(i) = x(i) == T{0} ? T{1} : x(i) / std::abs(x(i));
    apply(x, true);
    const Index steepest = IndexOfLargest(n, x.data);
    if (steepest == previous) break;
    previous = steepest;
    Fill(x, T{0});
    x(steepest) = 1;
    const Real norm = image_norm();
    if (norm <= estimate) break;
    estimate = norm;
  }
  // A vector of alternating signs catches the matrices that mislead that search.
  for (Index i = 0; i < n; ++i)
    x(i) = (i % 2 == 0 ? 1 : -1) * (1 + static_cast<Real>(i) / std::max<Index>(1, n - 1));
  estimate = std::max(estimate, image_norm() / (Real{1.5} * n));
  task.Release(mark);
  return estimate;
}

template <typename Real>
Real ReciprocalCondition(Real norm, Real inverse_norm) {
  const Real rcond = 1 / (norm * inverse_norm);
  return std::isfinite(rcond) ? std::min<Real>(rcond, 1) : 0;
}

// Powers of two that bring the largest entry of each row, then of each column, near 1.
struct Scaling {
  int* rows;
  int* cols;
};

template <typename T>
Scaling EquilibratingScaling(Task& task, const Matrix<T>& a, Band band = {}) {
  const Scaling scaling{task.NewArray<int>(a.rows), task.NewArray<int>(a.cols)};
  const auto choose = [&](int* exponents, Index count, auto slot_of, auto applied) {
    std::fill_n(exponents, count, INT_MAX);
    ForEachCell(a, band, [&](Index i, Index j) {
      const auto size = LargerPart(a(i, j));
      int& exponent = exponents[slot_of(i, j)];
      if (size > 0 && std::isfinite(size))
        exponent = std::min(exponent, -std::ilogb(size) - applied(i));
    });
    std::replace(exponents, exponents + count, INT_MAX, 0);
  };
  choose(
      scaling.rows, a.rows, [](Index i, Index) { return i; }, [](Index) { return 0; });
  choose(
      scaling.cols, a.cols, [](Index, Index j) { return j; },
      [&](Index i) { return scaling.rows[i]; });
  return scaling;
}

// The same powers on both sides, which bring the diagonal near 1. That undoes any units of a
// positive definite matrix, where scaling its rows first leaves some columns far too small.
template <typename T>
Scaling DiagonalScaling(Task& task, const Matrix<T>& a) {
  int* exponents = task.NewArray<int>(a.rows);
  for (Index i = 0; i < a.rows; ++i) {
    const auto size = LargerPart(a(i, i));
    exponents[i] = size > 0 ? -std::ilogb(size) / 2 : 0;
  }
  return {exponents, exponents};
}

template <typename T>
void ApplyScaling(Scaling scaling, const Matrix<T>& a, Band band = {}) {
  ForEachCell(a, band, [&](Index i, Index j) {
    a(i, j) = TimesPowerOfTwo(a(i, j), scaling.rows[i] + scaling.cols[j]);
  });
}

template <typename T>
Scaling Equilibrate(Task& task, const Matrix<T>& a, Band band = {}) {
  const Scaling scaling = EquilibratingScaling(task, a, band);
  ApplyScaling(scaling, a, band);
  return scaling;
}

}  // namespace lapack_native
