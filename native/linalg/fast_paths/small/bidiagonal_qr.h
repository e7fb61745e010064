// The QR algorithm for an upper bidiagonal matrix, which finds even tiny singular values to nearly
// all their digits (Demmel and Kahan, 1990). It makes the choices that ?bdsqr makes, and so nearly
// always gives each vector the same sign.
#pragma once

#include <optional>

#include "backend/lapack.h"
#include "linalg/fast_paths/small/rotations.h"

namespace lapack_native::small {

// A block of order `last` + 1. Seen from its other end it is transposed, so its vectors change
// sides.
struct BidiagonalBlock {
  Stretch b;
  Index last;
  Rows left, right;

  // Clears a coupling that moves no value by more than this share of itself, if there is one.
  // Else returns a lower estimate of the smallest value.
  std::optional<double> SplitOrEstimate(double tolerance) const {
    if (std::abs(b.Beside(last - 1)) <= tolerance * std::abs(b.Main(last))) {
      b.Beside(last - 1) = 0;
      return std::nullopt;
    }
    // The sums of the columns of the inverse.
    double sum = 1 / std::abs(b.Main(0));
    double most = sum;
    for (Index i = 0; i < last; ++i) {
      const double weight = std::abs(b.Beside(i)) * sum;
      if (weight <= tolerance) {
        b.Beside(i) = 0;
        return std::nullopt;
      }
      sum = (1 + weight) * (1 / std::abs(b.Main(i + 1)));
      most = std::max(most, sum);
    }
    return 1 / most;
  }

  // The smaller singular value of the last two rows.
  double Shift() const {
    const double x = std::abs(b.Main(last - 1)), y = b.Beside(last - 1), z = std::abs(b.Main(last));
    return x * (2 * z / (Length(x + z, y) + Length(x - z, y)));
  }

  void Sweep(double shift) const {
    const double corner = b.Main(0);
    double lead = (std::abs(corner) - shift) * (std::copysign(1.0, corner) + shift / corner);
    double bulge = b.Beside(0), main = corner, beside = bulge;
    for (Index i = 0; i < last; ++i) {
      double image = 0;
      const Rotation across = Rotation::Aimed(lead, bulge, image);
      if (i > 0) b.Beside(i - 1) = image;
      const double above = across.cosine * beside - across.sine * main;
      const double next = across.cosine * b.Main(i + 1);
      const Rotation down = Rotation::Aimed(across.cosine * main + across.sine * beside,
                                            across.sine * b.Main(i + 1), b.Main(i));
      lead = down.cosine * above + down.sine * next;
      main = down.cosine * next - down.sine * above;
      const double following = i + 1 < last ? b.Beside(i + 1) : 0;
      bulge = down.sine * following;
      beside = down.cosine * following;
      Turn(i, down, across);
    }
    b.Beside(last - 1) = lead;
    b.Main(last) = main;
  }

  // With no shift nothing is subtracted, and so no digit is lost.
  void SweepWithoutShift() const {
    Rotation across{1, 0}, down{1, 0};
    for (Index i = 0; i < last; ++i) {
      double image = 0;
      across = Rotation::Aimed(b.Main(i) * across.cosine, b.Beside(i), image);
      if (i > 0) b.Beside(i - 1) = down.sine * image;
      down = Rotation::Aimed(down.cosine * image, b.Main(i + 1) * across.sine, b.Main(i));
      Turn(i, down, across);
    }
    const double rest = b.Main(last) * across.cosine;
    b.Main(last) = rest * down.cosine;
    b.Beside(last - 1) = rest * down.sine;
  }

  void Turn(Index i, Rotation down, Rotation across) const {
    across.Apply(right, b.Place(i), b.Place(i + 1));
    down.Apply(left, b.Place(i), b.Place(i + 1));
  }
};

inline void DecomposePair(Diagonals* form, Index top, Rows left, Rows right) {
  const double x = form->main[top], y = form->beside[top], z = form->main[top + 1];
  Rotation down{}, across{};
  dlasv2_(&x, &y, &z, form->main + top + 1, form->main + top, &across.sine, &across.cosine,
          &down.sine, &down.cosine);
  BidiagonalBlock{{form, top, 1}, 1, left, right}.Turn(0, down, across);
}

// A coupling this small is negligible beside every singular value.
inline double NegligibleCoupling(const Diagonals& form, Index n, double tolerance) {
  double share = std::abs(form.main[0]), least = share;
  for (Index i = 1; i < n && least > 0; ++i) {
    share = std::abs(form.main[i]) * (share / (share + std::abs(form.beside[i - 1])));
    least = std::min(least, share);
  }
  const auto order = static_cast<double>(n);
  return std::max(tolerance * least / std::sqrt(order),
                  6 * order * order * std::numeric_limits<double>::min());
}

// Leaves the singular values, with any sign, on the diagonal, and turns the rows of `left` and
// `right`, which may have no length. False if it does not converge.
inline bool DiagonaliseBidiagonal(Diagonals* form, Index n, Rows left, Rows right,
                                  double rounding) {
  // The eighth root of the reciprocal of the rounding error.
  const double slack = std::max(10.0, 1 / std::sqrt(std::sqrt(std::sqrt(rounding))));
  const double tolerance = slack * rounding;
  const double negligible = NegligibleCoupling(*form, n, tolerance);
  Index sweeps_left = kMostSweepsEach * n;
  // The block of the last sweep. Its parts keep its direction.
  Index swept_top = -1, swept_bottom = -1;
  bool downwards = true;
  for (Index bottom = n - 1; bottom > 0;) {
    Index top = bottom;
    double largest = std::abs(form->main[bottom]);
    for (; top > 0 && std::abs(form->beside[top - 1]) > negligible; --top)
      largest = std::max(largest,
                         std::max(std::abs(form->main[top - 1]), std::abs(form->beside[top - 1])));
    if (bottom - top < 2) {
      if (top < bottom) DecomposePair(form, top, left, right);
      bottom = top - 1;
      continue;
    }
    if (top > swept_bottom || bottom < swept_top)
      downwards = std::abs(form->main[top]) >= std::abs(form->main[bottom]);
    const BidiagonalBlock block =
        downwards ? BidiagonalBlock{{form, top, 1}, bottom - top, left, right}
                  : BidiagonalBlock{{form, bottom, -1}, bottom - top, right, left};
    const std::optional<double> smallest = block.SplitOrEstimate(tolerance);
    if (!smallest) continue;
    if (--sweeps_left < 0) return false;
    swept_top = top;
    swept_bottom = bottom;
    const bool may_shift = static_cast<double>(n) * slack * *smallest > largest;
    const double shift = may_shift ? block.Shift() : 0;
    if (shift > std::sqrt(rounding) * std::abs(block.b.Main(0))) {
      block.Sweep(shift);
    } else {
      block.SweepWithoutShift();
    }
  }
  return true;
}

}  // namespace lapack_native::small
