// Jacobi's method for a symmetric matrix.
#pragma once

#include "linalg/fast_paths/fixed_size/cells.h"

namespace lapack_native::fixed_size {

template <typename Real, int kOrder>
struct Eigh {
  // The number of sweeps differs from one problem to the next.
  using L = Lanes<Real, Real>;
  using Cells = Real[kOrder][kOrder];

  // Clears a[p][q]. The rows of v are the eigenvectors.
  static void Rotate(Cells& a, Cells& v, int p, int q) {
    const Real gap = (a[q][q] - a[p][p]) / 2;
    const Real radius = std::sqrt(gap * gap + a[p][q] * a[p][q]);
    const Real tangent = a[p][q] / (gap + std::copysign(radius, gap));
    const Real c = std::sqrt((radius + std::abs(gap)) / (2 * radius));
    const Real s = tangent * c;
    a[p][p] -= tangent * a[p][q];
    a[q][q] += tangent * a[p][q];
    a[p][q] = a[q][p] = 0;
    UNROLLED for (int k = 0; k < kOrder; ++k) {
      const Real vp = v[p][k];
      v[p][k] = c * vp - s * v[q][k];
      v[q][k] = s * vp + c * v[q][k];
      if (k == p || k == q) continue;
      const Real ap = a[p][k];
      a[k][p] = a[p][k] = c * ap - s * a[q][k];
      a[k][q] = a[q][k] = s * ap + c * a[q][k];
    }
  }

  static Real SmallestNonZero(const Cells& a, Real size) {
    Real least = size;
    UNROLLED for (int i = 0; i < kOrder; ++i) {
      UNROLLED for (int j = 0; j <= i; ++j) least =
          L::Min(least, a[i][j] != 0 ? std::abs(a[i][j]) : size);
    }
    return least;
  }

  static int Run(const L& lanes) {
    Real* const values = lanes.Start(eigh::kValues);
    Real* const vectors = lanes.Start(eigh::kVectors);
    Cells a;
    Cells v = {};
    const Real size = Load(lanes, eigh::kA, a, 0, kOrder);
    if (!IsOrdinaryAndSymmetric(size, Mirror<L>(a))) return 0;
    // Of a graded matrix LAPACK often finds even the smallest eigenvalues and components well.
    const Real least = SmallestNonZero(a, size);
    if (least < size * Real{0x1p-16}) return 0;
    UNROLLED for (int i = 0; i < kOrder; ++i) v[i][i] = 1;
    const Real negligible = least * (kEpsilon<Real> / 8);
    bool turned = true;
    for (int sweep = 0; turned; ++sweep) {
      if (sweep == 20) return 0;
      turned = false;
      // Pairs that share no index follow each other, so that their rotations can overlap.
      constexpr int kPairs[6][2] = {{0, 1}, {2, 3}, {0, 2}, {1, 3}, {1, 2}, {0, 3}};
      UNROLLED for (int pair = 0; pair < 6; ++pair) {
        const int p = kPairs[pair][0];
        const int q = kPairs[pair][1];
        if (q >= kOrder || std::abs(a[p][q]) <= negligible) continue;
        Rotate(a, v, p, q);
        turned = true;
      }
    }
    UNROLLED for (int i = 0; i < kOrder; ++i) {
      int place = 0;
      UNROLLED for (int k = 0; k < kOrder; ++k) place +=
          k < i ? a[k][k] <= a[i][i] : a[k][k] < a[i][i];
      values[place] = a[i][i];
      UNROLLED for (int k = 0; k < kOrder; ++k) {
        if (vectors != nullptr) vectors[k * kOrder + place] = v[i][k];
      }
    }
    return 1;
  }
};

}  // namespace lapack_native::fixed_size
