// The step of the QR algorithm for a real Hessenberg matrix: a pair of shifts makes a bulge below
// the subdiagonal, and reflectors of order 3 chase it down and off the end.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

#include "numerics/scalar.h"

namespace lapack_native {

// A smaller matrix has little to gain, and keeps the very signs and order that LAPACK gives it.
constexpr Index kSmallestForOwnSchur = 24;

template <typename Real>
struct Columns {
  Real* data;
  Index ld;

  Real& operator()(Index i, Index j) const { return data[i + j * ld]; }
};

// Two real shifts, or with `imaginary` a conjugate pair whose real parts these are.
template <typename Real>
struct ShiftPair {
  Real first, second, imaginary;

  // A multiple of that of (h - first)(h - second), for the part of h from (top, top) on.
  std::array<Real, 3> FirstColumn(Columns<Real> h, Index top) const {
    const Real corner = h(top, top);
    const Real size = std::abs(corner - second) + std::abs(imaginary) + std::abs(h(top + 1, top));
    if (size == 0) return {};
    const Real below = h(top + 1, top) / size;
    return {(corner - first) * ((corner - second) / size) + imaginary * (imaginary / size) +
                h(top, top + 1) * below,
            below * ((corner - first) + (h(top + 1, top + 1) - second)),
            below * h(top + 2, top + 1)};
  }
};

// The cells below the subdiagonal hold nothing between steps. Each step leaves its last row to the
// next, so that bulges can follow each other two places apart (Karlsson, Kressner and Lang, 2014).
template <typename Real>
class Bulge {
 public:
  // The reflector for rows `top` to `top + 2`.
  void Start(Columns<Real> h, Index top, ShiftPair<Real> shifts) {
    const auto [x, y, z] = shifts.FirstColumn(h, top);
    Aim(x, y, z);
    h(top + 2, top) = 0;
  }

  // What that leaves of the cell to the left of its first row, if the rest of it is negligible.
  Real Reflected(Real cell) const { return cell * (1 - t0_); }

  // The next one, for the kOrder rows from `top`, which clears column `top - 1`.
  template <int kOrder>
  void Continue(Columns<Real> h, Index top) {
    Real lowest = 0;
    if constexpr (kOrder == 3) {
      const Real weight = h(top + 2, top + 1) * v2_;
      lowest = -weight * t0_;
      h(top + 2, top) = -weight * t1_;
      h(top + 2, top + 1) -= weight * t2_;
    }
    h(top, top - 1) = Aim(h(top, top - 1), corner_, lowest);
  }

  // Applies it on both sides, in the rows from `first` and the columns up to `last`.
  template <int kOrder>
  void Apply(Columns<Real> h, Index top, Index first, Index last) {
    const Real v1 = v1_, v2 = v2_, t0 = t0_, t1 = t1_, t2 = t2_;
    for (Index j = top; j <= last; ++j) {
      Real* x = &h(top, j);
      const Real weight = kOrder == 3 ? x[0] + v1 * x[1] + v2 * x[2] : x[0] + v1 * x[1];
      x[0] -= weight * t0;
      x[1] -= weight * t1;
      if constexpr (kOrder == 3) x[2] -= weight * t2;
    }
    ApplyOnTheRight<kOrder>(h, top, first, top + kOrder - 1);
    if constexpr (kOrder == 3) corner_ = h(top + 2, top);
  }

  // To the rows `first` to `last` of the columns from `left`.
  template <int kOrder>
  void ApplyOnTheRight(Columns<Real> a, Index left, Index first, Index last) const {
    Mix<kOrder>(last + 1 - first, &a(first, left), &a(first, left + 1),
                kOrder == 3 ? &a(first, left + 2) : nullptr);
  }

  // Whether underflow has flattened it, so that its shifts are lost.
  bool HasCollapsed() const { return t0_ == 0; }

 private:
  // Makes the reflector that turns (x, y, z) into a multiple of (1, 0, 0), and returns that.
  Real Aim(double x, double y, double z) {
    if (y == 0 && z == 0) {
      v1_ = v2_ = t0_ = t1_ = t2_ = 0;
      return static_cast<Real>(x);
    }
    double unit = 1;
    double squares = x * x + (y * y + z * z);
    if (!(squares > 0x1p-800 && squares < 0x1p800)) {
      unit = std::max({std::abs(x), std::abs(y), std::abs(z)});
      x /= unit;
      y /= unit;
      z /= unit;
      squares = x * x + (y * y + z * z);
    }
    const double length = std::copysign(std::sqrt(squares), x);
    v1_ = static_cast<Real>(y / (x + length));
    v2_ = static_cast<Real>(z / (x + length));
    t0_ = static_cast<Real>((x + length) / length);
    t1_ = t0_ * v1_;
    t2_ = t0_ * v2_;
    return static_cast<Real>(-length * unit);
  }

  template <int kOrder>
  void Mix(Index count, Real* __restrict x, Real* __restrict y, Real* __restrict z) const {
    const Real v1 = v1_, v2 = v2_, t0 = t0_, t1 = t1_, t2 = t2_;
    for (Index i = 0; i < count; ++i) {
      const Real weight = kOrder == 3 ? x[i] + v1 * y[i] + v2 * z[i] : x[i] + v1 * y[i];
      x[i] -= weight * t0;
      y[i] -= weight * t1;
      if constexpr (kOrder == 3) z[i] -= weight * t2;
    }
  }

  // The reflector is I - t v^T, where v starts with 1.
  Real v1_ = 0, v2_ = 0, t0_ = 0, t1_ = 0, t2_ = 0;
  // The one cell of the bulge that lies below the subdiagonal.
  Real corner_ = 0;
};

// Whether h(k, k - 1) can be cleared without moving even a small eigenvalue by more than rounding
// does (Ahues and Tisseur, 1997).
template <typename Real>
bool IsNegligible(Columns<Real> h, Index k) {
  constexpr Real kEpsilon = std::numeric_limits<Real>::epsilon();
  constexpr Real kTiny = std::numeric_limits<Real>::min() / kEpsilon;
  const Real below = std::abs(h(k, k - 1));
  if (below <= kTiny) return true;
  const Real own = std::abs(h(k, k));
  if (!(below <= kEpsilon * (std::abs(h(k - 1, k - 1)) + own))) return false;
  const Real above = std::abs(h(k - 1, k));
  const Real gap = std::abs(h(k - 1, k - 1) - h(k, k));
  const Real size = std::max(below, above) + std::max(own, gap);
  const auto product = [size](Real a, Real b) { return std::min(a, b) * (std::max(a, b) / size); };
  return product(below, above) <= std::max(kTiny, kEpsilon * product(own, gap));
}

// What a sweep over part of h must keep up to date.
template <typename Real>
struct SchurWork {
  Columns<Real> h;
  Index order;
  // Without it, nothing of h outside that part.
  bool wants_form;
  // Its rows from `z_first` up to `z_end`, which may be none.
  Columns<Real> z;
  Index z_first, z_end;
};

}  // namespace lapack_native
