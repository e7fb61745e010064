// QR by reflections, with the signs that ?geqrf gives.
#pragma once

#include "linalg/fast_paths/fixed_size/cells.h"

namespace lapack_native::fixed_size {

template <typename Real, int kOrder>
struct Qr {
  using L = Lanes<Real>;
  using Number = typename L::Number;
  using Cells = Number[kOrder][kOrder];

  // Applies the reflector v, which starts at row k, to the columns of a from `first` on.
  static void Reflect(const Number (&v)[kOrder], Number scale, int k, Cells& a, int first) {
    UNROLLED for (int j = first; j < kOrder; ++j) {
      Number weight{};
      UNROLLED for (int i = k; i < kOrder; ++i) weight += v[i] * a[i][j];
      UNROLLED for (int i = k; i < kOrder; ++i) a[i][j] -= weight * scale * v[i];
    }
  }

  // LAPACK does not reflect a column that is clear already. Our reflectors are as small as their
  // columns, so a product of one with a tiny last column could underflow.
  static bool IsPlain(Real size, Real least_square) {
    return IsOrdinary(size) && IsModerate(least_square);
  }

  static int Run(const L& lanes) {
    Cells r;
    Cells reflectors = {};
    Number scales[kOrder] = {};
    const Number size = Load(lanes, qr::kA, r, 0, kOrder);
    Number least_square{};
    UNROLLED for (int i = 0; i < kOrder; ++i) least_square += r[i][kOrder - 1] * r[i][kOrder - 1];
    UNROLLED for (int k = 0; k + 1 < kOrder; ++k) {
      Number below{};
      UNROLLED for (int i = k + 1; i < kOrder; ++i) {
        below += r[i][k] * r[i][k];
        reflectors[k][i] = r[i][k];
        r[i][k] = Number{};
      }
      least_square = L::Min(least_square, below);
      const Number diagonal = -L::Sign(r[k][k]) * L::Sqrt(r[k][k] * r[k][k] + below);
      reflectors[k][k] = r[k][k] - diagonal;
      r[k][k] = diagonal;
      scales[k] = -1 / (diagonal * reflectors[k][k]);
      Reflect(reflectors[k], scales[k], k, r, k + 1);
    }
    Cells q = {};
    UNROLLED for (int i = 0; i < kOrder; ++i) q[i][i] = L::All(1);
    UNROLLED for (int k = kOrder - 2; k >= 0; --k) Reflect(reflectors[k], scales[k], k, q, k);
    Store(lanes, qr::kQ, q);
    Store(lanes, qr::kR, r);
    return L::CountWhile(IsPlain, size, least_square);
  }
};

}  // namespace lapack_native::fixed_size
