// A root of 1 / rho + sum z[j]^2 / (pole j - x) between two poles, by Li's "middle way" (LAPACK
// Working Note 89). Nearly all its time goes into divisions, which are made four at a time.
#pragma once

#include <cmath>
#include <optional>

#include "numerics/scalar.h"
#include "platform/compiler.h"

namespace lapack_native {

// A root, as its offset from a pole.
struct SecularRoot {
  int pole;
  double offset;
};

// With kSquared, the poles are the squares of d.
template <typename Real, bool kSquared>
struct SecularEquation {
  int n;
  const Real* d;
  const Real* z;
  double rho;

  // Pole j less pole k.
  double Gap(int j, int k) const { return Difference(d[j], d[k]); }

  // Between poles i and i + 1. Nothing if it is slow to converge.
  static std::optional<SecularRoot> Solve(SecularEquation equation, int i) {
    constexpr int kMostSteps = 12;
    const double width = equation.Gap(i + 1, i);
    SecularRoot x{i, width / 2};
    for (int step = 0; step < kMostSteps; ++step) {
      const Terms left = equation.Sum(0, i + 1, x), right = equation.Sum(i + 1, equation.n, x);
      const double value = 1 / equation.rho + (left.sum + right.sum);
      if (step == 0 && value < 0) x = {i + 1, -width / 2};
      const double noise = 8 * (right.sum - left.sum) + 2 / equation.rho +
                           std::abs(x.offset) * (left.slope + right.slope);
      if (!std::isfinite(noise)) return {};
      if (std::abs(value) <= 0x1p-53 * noise) return x;
      x.offset = x.pole == i ? NextOffset(x.offset, width, value, left.slope, right.slope)
                             : NextOffset(x.offset, -width, value, right.slope, left.slope);
      if (!(x.offset != 0 && std::abs(x.offset) < width * 0.75)) return {};
    }
    return {};
  }

 private:
  struct Terms {
    double sum, slope;
  };

  static double Difference(double a, double b) { return kSquared ? (a - b) * (a + b) : a - b; }

  Terms Sum(Index first, Index end, SecularRoot x) const {
    const double origin = d[x.pole];
    double sums[4] = {}, slopes[4] = {};
    const auto add = [&](Index lane, Index j) {
      const double share = z[j] / (Difference(d[j], origin) - x.offset);
      sums[lane] += share * z[j];
      slopes[lane] += share * share;
    };
    for (; first + 4 <= end; first += 4) {
      NOT_UNROLLED for (Index lane = 0; lane < 4; ++lane) add(lane, first + lane);
    }
    NOT_UNROLLED for (; first < end; ++first) add(0, first);
    return {(sums[0] + sums[2]) + (sums[1] + sums[3]),
            (slopes[0] + slopes[2]) + (slopes[1] + slopes[3])};
  }

  // The root of a function with only the poles 0 and `other`, and the same value and slopes at x.
  static double NextOffset(double x, double other, double value, double own_slope,
                           double other_slope) {
    const double own_weight = own_slope * x * x;
    const double other_weight = other_slope * (other - x) * (other - x);
    const double level = (value + own_slope * x - other_slope * (other - x)) * other;
    const double middle = level + own_weight + other_weight;
    const double root = std::sqrt((level - own_weight) * (level - own_weight) +
                                  other_weight * (middle + level + own_weight));
    return other * (middle > 0 ? 2 * own_weight / (middle + root) : (middle - root) / (2 * level));
  }
};

}  // namespace lapack_native
