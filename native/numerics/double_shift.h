// The QR algorithm with one bulge at a time, for the small matrices that ?lahqr takes.
#pragma once

#include "numerics/bulges.h"
#include "runtime/probe.h"

namespace lapack_native {

// The eigenvalues of the 2x2 block that ends at `last`; if they are real, the nearer one twice.
template <typename Real>
ShiftPair<Real> ShiftsAt(Columns<Real> h, Index last) {
  const Real corner = h(last, last);
  const Real half_gap = h(last - 1, last - 1) / 2 - corner / 2;
  const Real size = std::abs(half_gap) + std::abs(h(last - 1, last)) + std::abs(h(last, last - 1));
  const Real gap = half_gap / size;
  const Real coupling = (h(last - 1, last) / size) * (h(last, last - 1) / size);
  const Real discriminant = gap * gap + coupling;
  const Real root = std::sqrt(std::abs(discriminant));
  if (discriminant <= 0) return {corner + half_gap, corner + half_gap, root * size};
  const Real nearer = corner - size * (coupling / (gap + std::copysign(root, gap)));
  return {nearer, nearer, 0};
}

// The lowest row at which a bulge can start, with no more than rounding errors to its left.
template <typename Real>
Index LowestStart(Columns<Real> h, Index top, Index bottom, ShiftPair<Real> shifts) {
  constexpr Real kEpsilon = std::numeric_limits<Real>::epsilon();
  for (Index row = bottom - 2; row > top; --row) {
    const Real diagonal =
        std::abs(h(row - 1, row - 1)) + std::abs(h(row, row)) + std::abs(h(row + 1, row + 1));
    const auto [x, y, z] = shifts.FirstColumn(h, row);
    if (std::abs(h(row, row - 1)) / diagonal * (std::abs(y) + std::abs(z)) < kEpsilon * std::abs(x))
      return row;
  }
  return top;
}

template <typename Real>
void SweepOnce(const SchurWork<Real>& work, Index top, Index bottom) {
  const Index first = work.wants_form ? 0 : top;
  const Index last = work.wants_form ? work.order - 1 : bottom;
  Bulge<Real> bulge;
  const auto apply = [&](auto order, Index at) {
    bulge.template Apply<order()>(work.h, at, first, last);
    if (work.z_first < work.z_end)
      bulge.template ApplyOnTheRight<order()>(work.z, at, work.z_first, work.z_end - 1);
  };
  const ShiftPair<Real> shifts = ShiftsAt(work.h, bottom);
  const Index start = LowestStart(work.h, top, bottom, shifts);
  for (Index at = start; at + 1 < bottom; ++at) {
    if (at == start) {
      bulge.Start(work.h, at, shifts);
      if (at > top) work.h(at, at - 1) = bulge.Reflected(work.h(at, at - 1));
    } else {
      bulge.template Continue<3>(work.h, at);
    }
    apply(std::integral_constant<int, 3>(), at);
  }
  bulge.template Continue<2>(work.h, bottom - 1);
  apply(std::integral_constant<int, 2>(), bottom - 1);
}

// Splits rows `first` to `last` into blocks of order 1 and 2. It stops at one that is slow to
// split off, and leaves the Hessenberg form, with anything two places below its diagonal.
template <typename Real>
void SplitByDoubleShifts(SchurWork<Real> work, Index first, Index last) {
  constexpr int kMostSweepsForABlock = 10;
  Probe::Note("double-shift");
  for (int sweeps = 0; last > first + 1 && sweeps < kMostSweepsForABlock;) {
    Index top = last;
    while (top > first && !IsNegligible(work.h, top)) --top;
    if (top > first) work.h(top, top - 1) = 0;
    if (top + 1 < last) {
      SweepOnce(work, top, last);
      ++sweeps;
    } else {
      last = top - 1;
      sweeps = 0;
    }
  }
}

}  // namespace lapack_native
