// Small real reflectors and rotations, for which LAPACK's calls of BLAS cost more than the work.
// Arguments are those of ?larfg, ?larf and ?lasr.
#pragma once

#include <algorithm>
#include <cmath>

#include "numerics/compensated_sum.h"
#include "numerics/scalar.h"
#include "runtime/probe.h"

namespace lapack_native {

// Several running sums, which the compiler may not introduce by itself.
template <typename Real>
Real Dot(Index count, const Real* x, const Real* y) {
  constexpr Index kLanes = 32 / sizeof(Real);
  Real sum = 0;
  Index i = 0;
  if (count >= kLanes) {
    Real sums[kLanes] = {};
    for (; i + kLanes <= count; i += kLanes) {
      for (Index lane = 0; lane < kLanes; ++lane) sums[lane] += x[i + lane] * y[i + lane];
    }
    for (Index lane = 0; lane < kLanes / 2; ++lane) sum += sums[lane] + sums[lane + kLanes / 2];
  }
  for (; i < count; ++i) sum += x[i] * y[i];
  return sum;
}

// False, with nothing written, unless the squares are safely inside the range.
template <typename Real>
bool TryMakeReflector(Index n, Real& alpha, Real* x, Index step, Real& tau) {
  constexpr auto kLimit = static_cast<Real>(sizeof(Real) == 4 ? 0x1p80 : 0x1p800);
  const auto square = [](double value) { return value * value; };
  const double rest = SumOf(n - 1, [&](Index i) { return square(x[i * step]); });
  const auto whole = static_cast<Real>(rest + square(alpha));
  if (!(rest > 1 / kLimit && whole < kLimit)) return false;
  Probe::Note("make-reflector");
  const Real beta = -std::copysign(std::sqrt(whole), alpha);
  const Real factor = 1 / (alpha - beta);
  for (Index i = 0; i < n - 1; ++i) x[i * step] *= factor;
  tau = (beta - alpha) / beta;
  alpha = beta;
  return true;
}

constexpr Index kLongestSmallReflector = 160;

template <typename Real>
void ApplySmallReflector(bool left, Index m, Index n, const Real* v, Index step, Real tau, Real* c,
                         Index ldc) {
  Probe::Note("apply-reflector");
  Real held[kLongestSmallReflector];
  if (left) {
    for (Index i = 0; i < m; ++i) held[i] = v[i * step];
  } else {
    std::fill_n(held, m, 0);
    for (Index j = 0; j < n; ++j) {
      for (Index i = 0; i < m; ++i) held[i] += c[j * ldc + i] * v[j * step];
    }
  }
  for (Index j = 0; j < n; ++j) {
    Real* __restrict column = c + j * ldc;
    const Real weight = tau * (left ? Dot(m, held, column) : v[j * step]);
    for (Index i = 0; i < m; ++i) column[i] -= weight * held[i];
  }
}

// The same from the right, for a reflector of order 3, in one pass.
template <typename Real>
void ReflectThreeColumns(Index m, const Real* v, Real tau, Real* c, Index ldc) {
  Probe::Note("reflect-three");
  const Real v0 = v[0], v1 = v[1], v2 = v[2];
  const Real t0 = tau * v0, t1 = tau * v1, t2 = tau * v2;
  Real *second = c + ldc, *third = second + ldc;
  for (Index i = 0; i < m; ++i) {
    const Real weight = v0 * c[i] + v1 * second[i] + v2 * third[i];
    c[i] -= weight * t0;
    second[i] -= weight * t1;
    third[i] -= weight * t2;
  }
}

// Rotates each pair of neighbouring lines in turn. Line k starts at a + k * across.
template <typename Real>
void RotateNeighbours(bool forward, Index lines, Index length, const Real* cosines,
                      const Real* sines, Real* a, Index along, Index across) {
  Probe::Note("rotate-neighbours");
  // The line that both rotations touch stays in registers, a few elements at a time.
  constexpr Index kWidth = 8;
  const Index step = forward ? across : -across;
  const auto sweep = [&](Real* line, auto width, auto stride) {
    Real carried[width];
    for (Index i = 0; i < width; ++i) carried[i] = line[i * stride];
    for (Index k = 0; k + 1 < lines; ++k, line += step) {
      const Real c = cosines[forward ? k : lines - 2 - k];
      const Real s = forward ? sines[k] : -sines[lines - 2 - k];
      Real next[width];
      for (Index i = 0; i < width; ++i) next[i] = line[step + i * stride];
      for (Index i = 0; i < width; ++i) line[i * stride] = s * next[i] + c * carried[i];
      for (Index i = 0; i < width; ++i) carried[i] = c * next[i] - s * carried[i];
    }
    for (Index i = 0; i < width; ++i) line[i * stride] = carried[i];
  };
  Real* start = forward ? a : a + (lines - 1) * across;
  const auto sweep_all = [&](auto stride) {
    Index at = 0;
    for (; at + kWidth <= length; at += kWidth)
      sweep(start + at * stride, std::integral_constant<Index, kWidth>(), stride);
    for (; at + 4 <= length; at += 4)
      sweep(start + at * stride, std::integral_constant<Index, 4>(), stride);
    for (; at < length; ++at)
      sweep(start + at * stride, std::integral_constant<Index, 1>(), stride);
  };
  along == 1 ? sweep_all(std::integral_constant<Index, 1>()) : sweep_all(along);
}

}  // namespace lapack_native
