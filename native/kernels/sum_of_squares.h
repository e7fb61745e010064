// scale^2 * sumsq + sum |x|^2, without overflow or underflow (Blue's three accumulators).
#pragma once

#include <cmath>
#include <limits>

#include "kernels/dispatch.h"
#include "scalar.h"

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
  // Adds `count` groups of `Parts` adjacent numbers, the groups `step` numbers apart.
  template <Index Parts>
  void Add(const Real* x, Index count, Index step) {
    const Real plain =
        step == Parts ? Vectorised<PlainSum>(x, count * Parts) : StridedSum<Parts>(x, count, step);
    // In this range nothing has overflowed, and whatever has underflowed is negligible.
    constexpr Real kEpsilon = std::numeric_limits<Real>::epsilon();
    if (plain >= kSmall * kSmall / (kEpsilon * kEpsilon * kEpsilon) && plain <= kBig * kBig) {
      middle_ += plain;
      return;
    }
    for (Index i = 0; i < count; ++i) {
      for (Index part = 0; part < Parts; ++part)
        AddScaled(std::abs(x[i * step + part]), 1, std::abs(x[i * step + part]));
    }
  }

  void AddPair(Real scale, Real sumsq) {
    if (sumsq > 0) AddScaled(scale, sumsq, scale * std::sqrt(sumsq));
  }

  void Store(Real& scale, Real& sumsq) const {
    if (big_ > 0) {
      scale = 1 / kShrink;
      sumsq = big_ + middle_ * kShrink * kShrink;
    } else if (small_ > 0 && middle_ == 0) {
      scale = 1 / kGrow;
      sumsq = small_;
    } else {
      scale = 1;
      sumsq = middle_ + small_ / kGrow / kGrow;
    }
  }

 private:
  static Real PlainSum(const Real* x, Index count) {
    constexpr Index kLanes = 128 / sizeof(Real);
    Real total = 0;
    Index i = 0;
    if (count >= kLanes) {
      Real lanes[kLanes] = {};
      for (; i + kLanes <= count; i += kLanes) {
        for (Index lane = 0; lane < kLanes; ++lane) lanes[lane] += x[i + lane] * x[i + lane];
      }
      for (const Real lane : lanes) total += lane;
    }
    for (; i < count; ++i) total += x[i] * x[i];
    return total;
  }

  template <Index Parts>
  static Real StridedSum(const Real* x, Index count, Index step) {
    Real total = 0;
    for (Index i = 0; i < count; ++i) {
      for (Index part = 0; part < Parts; ++part) total += x[i * step + part] * x[i * step + part];
    }
    return total;
  }

  // Adds scale^2 * sumsq, whose root is `magnitude`. The correction goes to whichever factor is out
  // of range; the backend always gives it to `scale`, and so loses a huge or tiny `sumsq`.
  void AddScaled(Real scale, Real sumsq, Real magnitude) {
    const auto corrected = [&](Real factor, bool on_scale) {
      return on_scale ? scale * factor * (scale * factor * sumsq)
                      : scale * (scale * (sumsq * factor * factor));
    };
    if (magnitude > kBig) {
      big_ += corrected(kShrink, scale > 1);
    } else if (magnitude < kSmall) {
      small_ += corrected(kGrow, scale < 1);
    } else {
      middle_ += scale * (scale * sumsq);
    }
  }

  Real small_ = 0;
  Real middle_ = 0;  // NaN ends up here
  Real big_ = 0;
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
  constexpr Index kParts = kIsComplex<T> ? 2 : 1;
  SumOfSquares<RealOf<T>> sum;
  sum.template Add<kParts>(reinterpret_cast<const RealOf<T>*>(x), count, step * kParts);
  sum.AddPair(scale, sumsq);
  sum.Store(scale, sumsq);
}

}  // namespace lapack_native
