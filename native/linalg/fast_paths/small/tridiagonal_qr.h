// The implicit QR algorithm with Wilkinson's shift, for a symmetric tridiagonal matrix. It makes
// the choices that ?steqr makes, and so nearly always gives each vector the same sign.
#pragma once

#include "backend/lapack.h"
#include "linalg/fast_paths/small/rotations.h"

namespace lapack_native::small {

// Chases from `last` to `first`, where an eigenvalue is to settle.
inline void SweepTridiagonal(Stretch t, Index first, Index last, Rows vectors) {
  const double coupling = t.Beside(first);
  const double half_gap = (t.Main(first + 1) - t.Main(first)) / 2;
  const double pull = coupling / (half_gap + std::copysign(Length(half_gap, coupling), half_gap));
  double lead = t.Main(last) - t.Main(first) + coupling * pull;
  double moved = 0;
  Rotation turn{1, 1};
  for (Index i = last - 1; i >= first; --i) {
    const double kept = turn.cosine * t.Beside(i);
    double image = 0;
    turn = Rotation::Aimed(lead, turn.sine * t.Beside(i), image);
    if (i + 1 < last) t.Beside(i + 1) = image;
    const double corner = t.Main(i + 1) - moved;
    const double mixed = (t.Main(i) - corner) * turn.sine + 2 * kept * turn.cosine;
    moved = turn.sine * mixed;
    t.Main(i + 1) = corner + moved;
    lead = turn.cosine * mixed - kept;
    turn.Apply(vectors, t.Place(i + 1), t.Place(i));
  }
  t.Main(first) -= moved;
  t.Beside(first) = lead;
}

inline void DiagonalisePair(Diagonals* form, Index top, Rows vectors) {
  const double a = form->main[top], b = form->beside[top], c = form->main[top + 1];
  Rotation turn{};
  dlaev2_(&a, &b, &c, form->main + top, form->main + top + 1, &turn.cosine, &turn.sine);
  turn.Apply(vectors, top, top + 1);
}

// Leaves the eigenvalues on the diagonal, and turns the rows of `vectors`, which may have no
// length. False if it does not converge, or meets a coupling whose square would underflow.
inline bool DiagonaliseTridiagonal(Diagonals* form, Index n, Rows vectors, double rounding) {
  const auto is_negligible = [rounding](Stretch t, Index i) {
    const double reach = rounding * rounding * std::abs(t.Main(i)) * std::abs(t.Main(i + 1));
    return t.Beside(i) * t.Beside(i) <= reach + std::numeric_limits<double>::min();
  };
  for (Index i = 0; i + 1 < n; ++i) {
    if (form->beside[i] != 0 && std::abs(form->beside[i]) < 0x1p-400) return false;
  }
  Index sweeps_left = kMostSweepsEach * n;
  for (Index top = 0, bottom = 0; top < n; top = ++bottom) {
    while (bottom + 1 < n && !is_negligible({form, 0, 1}, bottom)) ++bottom;
    const bool shrinks = std::abs(form->main[bottom]) < std::abs(form->main[top]);
    const Stretch t{form, shrinks ? bottom : top, shrinks ? -1 : 1};
    for (Index first = 0, end = bottom - top; first < end;) {
      Index last = first;
      while (last < end && !is_negligible(t, last)) ++last;
      if (last < end) t.Beside(last) = 0;
      if (last > first + 1) {
        if (--sweeps_left < 0) return false;
        SweepTridiagonal(t, first, last, vectors);
        continue;
      }
      if (last > first) DiagonalisePair(form, std::min(t.Place(first), t.Place(last)), vectors);
      first = last + 1;
    }
  }
  return true;
}

}  // namespace lapack_native::small
