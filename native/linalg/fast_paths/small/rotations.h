// What the QR algorithms for tridiagonal and bidiagonal matrices share.
#pragma once

#include "linalg/fast_paths/small/reductions.h"

namespace lapack_native::small {

// An iteration that takes more sweeps than this for each value is left to LAPACK.
constexpr Index kMostSweepsEach = 30;

inline double Length(double x, double y) {
  const double squares = x * x + y * y;
  if (squares > 0x1p-900) return std::sqrt(squares);
  x *= 0x1p600;
  y *= 0x1p600;
  return std::sqrt(x * x + y * y) * 0x1p-600;
}

struct Rotation {
  double cosine, sine;

  // The one that turns (x, y) into (image, 0). As in ?lartg, its cosine is not negative.
  static Rotation Aimed(double x, double y, double& image) {
    const double squares = x * x + y * y;
    const bool is_tiny = !(squares > 0x1p-900);
    if (is_tiny && x == 0 && y == 0) return {1, image = 0};
    if (is_tiny) {
      x *= 0x1p600;
      y *= 0x1p600;
    }
    const double length =
        std::copysign(std::sqrt(is_tiny ? x * x + y * y : squares), x == 0 ? y : x);
    image = is_tiny ? length * 0x1p-600 : length;
    return {x / length, y / length};
  }

  void Apply(Rows a, Index first, Index second) const {
    Vector *x = VectorsOf(a[first]), *y = VectorsOf(a[second]);
    NOT_UNROLLED for (Index at = 0, end = a.vector_count(); at < end; ++at) {
      const Vector upper = x[at], lower = y[at];
      x[at] = upper * cosine + lower * sine;
      y[at] = lower * cosine - upper * sine;
    }
  }
};

// A block of the diagonals, counted from either end. A graded matrix keeps the digits of its small
// values only if the sweeps run towards them.
struct Stretch {
  Diagonals* form;
  Index start, step;

  Index Place(Index i) const { return start + i * step; }
  double& Main(Index i) const { return form->main[Place(i)]; }
  // Between i and i + 1.
  double& Beside(Index i) const { return form->beside[Place(i) - (step < 0 ? 1 : 0)]; }
};

}  // namespace lapack_native::small
