// scale^2 * sumsq + sum |x|^2, without overflow or underflow (Blue's three accumulators).
// ?nrm2 sums in a wider type than its data, so these sums are in double, and compensated.
#pragma once

#include <cmath>
#include <limits>

#include "numerics/compensated_sum.h"
#include "numerics/scalar.h"
#include "platform/compiler.h"
#include "platform/cpu.h"

namespace lapack_native {

template <typename Real>
class SumOfSquares {
  static constexpr bool kSingle = std::is_same_v<Real, float>;
  // Magnitudes between these two square safely; the others are first multiplied by a power of two.
  static constexpr auto kSmall = static_cast<Real>(kSingle ? 0x1p-63 : 0x1p-511);
  static constexpr auto kBig = static_cast<Real>(kSingle ? 0x1p52 : 0x1p486);
  static constexpr auto kGrow = static_cast<Real>(kSingle ? 0x1p75 : 0x1p537);
  static constexpr auto kShrink = static_cast<Real>(kSingle ? 0x1p-76 : 0x1p-538);

 public:
  // Adds the real or complex elements[0], elements[stride], ...
  template <typename T>
  void Add(const T* elements, Index count, Index stride) {
    constexpr Index kParts = kIsComplex<T> ? 2 : 1;
    const auto* x = reinterpret_cast<const Real*>(elements);
    const Index step = stride * kParts;
    const double plain = stride == 1 && count * kParts >= kBlock
                             ? Vectorised<AdjacentSum>(x, count * kParts)
                             : StridedSum<kParts>(x, count, step);
    // In this range nothing has overflowed, and whatever has underflowed is negligible.
    constexpr Real kEpsilon = std::numeric_limits<Real>::epsilon();
    if (plain >= kSmall * kSmall / (kEpsilon * kEpsilon * kEpsilon) && plain <= kBig * kBig) {
      middle_.Add(plain);
      return;
    }
    for (Index i = 0; i < count; ++i) {
      for (Index part = 0; part < kParts; ++part)
        AddScaled(std::abs(x[i * step + part]), 1, std::abs(x[i * step + part]));
    }
  }

  void AddPair(Real scale, Real sumsq) {
    if (sumsq > 0) AddScaled(scale, sumsq, scale * std::sqrt(sumsq));
  }

  template <typename Number>
  void Store(Number& scale, Number& sumsq) const {
    const double small = small_.Total();
    const double middle = middle_.Total();
    const double big = big_.Total();
    if (big > 0) {
      scale = 1 / kShrink;
      sumsq = static_cast<Number>(big + middle * kShrink * kShrink);
    } else if (small > 0 && middle == 0) {
      scale = 1 / kGrow;
      sumsq = static_cast<Number>(small);
    } else {
      scale = 1;
      sumsq = static_cast<Number>(middle + small / kGrow / kGrow);
    }
  }

  double Root() const {
    double scale = 0;
    double sumsq = 0;
    Store(scale, sumsq);
    return scale * std::sqrt(sumsq);
  }

  double Total() const {
    return big_.Total() / kShrink / kShrink + middle_.Total() + small_.Total() / kGrow / kGrow;
  }

 private:
  static constexpr Index kLanes = 32 / sizeof(Real);
  static constexpr Index kBlock = 8 * kLanes;

  // Of kCount numbers, summed in pairs.
  template <Index kCount>
  static double Squares(const Real* x, Index step) {
    if constexpr (kCount == 1) {
      return static_cast<double>(*x) * *x;
    } else {
      return Squares<kCount / 2>(x, step) + Squares<kCount / 2>(x + kCount / 2 * step, step);
    }
  }

  static double AdjacentSum(const Real* x, Index count) {
    double sums[kLanes] = {};
    double lost[kLanes] = {};
    Index i = 0;
    for (; i + kBlock <= count; i += kBlock) {
      NOT_UNROLLED for (Index lane = 0; lane < kLanes; ++lane) {
        const double term = Squares<kBlock / kLanes>(x + i + lane, kLanes);
        kSingle ? void(sums[lane] += term) : AddCompensated(term, sums[lane], lost[lane]);
      }
    }
    for (Index lane = 0; lane < kLanes; ++lane) sums[lane] += lost[lane];
    for (Index half = kLanes / 2; half > 0; half /= 2) {
      for (Index lane = 0; lane < half; ++lane) sums[lane] += sums[lane + half];
    }
    return sums[0] + StridedSum<1>(x + i, count - i, 1);
  }

  template <Index Parts>
  static double StridedSum(const Real* x, Index count, Index step) {
    return SumOf(count, [=](Index i) { return Squares<Parts>(x + i * step, 1); });
  }

  // Adds scale^2 * sumsq, whose root is `magnitude`. The correction goes to whichever factor is out
  // of range; the backend always gives it to `scale`, and so loses a huge or tiny `sumsq`.
  void AddScaled(double scale, double sumsq, Real magnitude) {
    const auto corrected = [&](double factor, bool on_scale) {
      return on_scale ? scale * factor * (scale * factor * sumsq)
                      : scale * (scale * (sumsq * factor * factor));
    };
    if (magnitude > kBig) {
      big_.Add(corrected(kShrink, scale > 1));
    } else if (magnitude < kSmall) {
      small_.Add(corrected(kGrow, scale < 1));
    } else {
      middle_.Add(scale * (scale * sumsq));
    }
  }

  CompensatedSum small_;
  CompensatedSum middle_;  // NaN ends up here
  CompensatedSum big_;
};

// ?lassq on the elements x[0], x[step], ...
template <typename T>
void UpdateSumOfSquares(Index count, const T* x, Index step, RealOf<T>& scale, RealOf<T>& sumsq) {
  if (std::isnan(scale) || std::isnan(sumsq)) return;
  if (sumsq == 0) scale = 1;
  if (scale == 0) {
    scale = 1;
    sumsq = 0;
  }
  if (count <= 0) return;
  SumOfSquares<RealOf<T>> sum;
  sum.Add(x, count, step);
  sum.AddPair(scale, sumsq);
  sum.Store(scale, sumsq);
}

}  // namespace lapack_native
