// What the repairs of the tridiagonal and bidiagonal solvers share.
#pragma once

#include <algorithm>
#include <cmath>
#include <limits>
#include <string_view>

#include "backend/repairs/common/guard.h"
#include "runtime/computation.h"

namespace lapack_native {

constexpr std::string_view kTridiagonalization = "tridiagonalization";

// Callers' input is finite, so NaN or Infinity here comes from an overflow on the way, as in the
// reduction of a generalized problem. It would steer the solvers out of bounds or into endless
// loops, so the call stops.
template <typename Real>
Real LargestOrStop(const Real* x, int count, std::string_view place = kTridiagonalization) {
  Real largest = 0;
  for (int i = 0; i < count; ++i) {
    if (!std::isfinite(x[i]) && Computation::Current() != nullptr) {
      Computation::Current()->Stop(Status::kBreakdown, place.data(), place.size());
    }
    largest = std::max(largest, std::abs(x[i]));
  }
  return largest;
}

template <typename Real>
Real TridiagonalNormOrStop(int n, const Real* d, const Real* e,
                           std::string_view place = kTridiagonalization) {
  return std::max(LargestOrStop(d, n, place), LargestOrStop(e, n - 1, place));
}

// The least change that brings the exponent of a norm between these two.
template <typename Real>
int ShiftInto(Real norm, int lowest, int highest) {
  if (norm == 0 || Computation::Current() == nullptr) return 0;
  const int exponent = std::ilogb(norm);
  return std::clamp(exponent, lowest, highest) - exponent;
}

// Multiplies by 2^shift.
template <typename Real>
void Shift(Real* x, int count, int shift) {
  if (shift == 0) return;
  const Real factor = std::ldexp(Real{1}, shift);
  const bool has_factor = std::isnormal(factor);
  for (int i = 0; i < count; ++i) x[i] = has_factor ? x[i] * factor : std::ldexp(x[i], shift);
}

template <typename Real>
const Real* Shifted(const Real* x, int count, int shift) {
  if (shift == 0 || count <= 0) return x;
  Real* copy = TakeForCall<Real>(count);
  std::copy_n(x, count, copy);
  Shift(copy, count, shift);
  return copy;
}

template <typename Real>
struct Interval {
  Real low = 0, high = 0;
};

// Scaling, here or in a driver, may bring the ends together, which LAPACK would refuse.
template <typename Real>
Interval<Real> ShiftedInterval(Real low, Real high, int shift) {
  using Limits = std::numeric_limits<Real>;
  high = std::max(std::ldexp(high, shift), Limits::lowest());
  return {std::min(std::ldexp(low, shift), std::nextafter(high, -Limits::infinity())), high};
}

}  // namespace lapack_native
