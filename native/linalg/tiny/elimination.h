// Gaussian elimination with partial pivoting, and Cholesky's method.
#pragma once

#include "linalg/screen.h"
#include "linalg/tiny/cells.h"

namespace lapack_native::tiny {

template <typename Real>
void SwapWhere(MagnitudeBits<Real> mask, Real& a, Real& b) {
  MagnitudeBits<Real> x = 0;
  MagnitudeBits<Real> y = 0;
  std::memcpy(&x, &a, sizeof x);
  std::memcpy(&y, &b, sizeof y);
  const MagnitudeBits<Real> change = (x ^ y) & mask;
  x ^= change;
  y ^= change;
  std::memcpy(&a, &x, sizeof x);
  std::memcpy(&b, &y, sizeof y);
}

template <typename Real, int kOrder, int kSides>
struct Augmented {
  Real a[kOrder][kOrder + kSides];
  Real reciprocals[kOrder];
  Real determinant = 1;
  Real smallest_pivot = std::numeric_limits<Real>::max();

  void Eliminate() {
    UNROLLED for (int k = 0; k < kOrder; ++k) {
      // Pivots are unpredictable, so rows are exchanged by masks rather than behind branches.
      UNROLLED for (int i = k + 1; i < kOrder; ++i) {
        const auto mask = -static_cast<MagnitudeBits<Real>>(std::abs(a[i][k]) > std::abs(a[k][k]));
        UNROLLED for (int j = k; j < kOrder + kSides; ++j) SwapWhere(mask, a[i][j], a[k][j]);
        Real negated = -determinant;
        SwapWhere(mask, determinant, negated);
      }
      determinant *= a[k][k];
      smallest_pivot = std::min(smallest_pivot, std::abs(a[k][k]));
      reciprocals[k] = 1 / a[k][k];
      UNROLLED for (int i = k + 1; i < kOrder; ++i) {
        const Real multiplier = a[i][k] * reciprocals[k];
        UNROLLED for (int j = k + 1; j < kOrder + kSides; ++j) a[i][j] -= multiplier * a[k][j];
      }
    }
  }

  // Writes the row-major solution, and returns the sum of its magnitudes.
  Real Substitute(Real* x) {
    Real size = 0;
    UNROLLED for (int i = kOrder - 1; i >= 0; --i) {
      UNROLLED for (int j = kOrder; j < kOrder + kSides; ++j) {
        UNROLLED for (int k = kOrder - 1; k > i; --k) a[i][j] -= a[i][k] * a[k][j];
        size += std::abs(x[i * kSides + j - kOrder] = a[i][j] /= a[i][i]);
      }
    }
    return size;
  }
};

// Each kernel has the inputs and outputs of its operation.
template <typename Real, int kOrder>
struct Solve {
  static bool Run(const Matrix<Real>& a, const Matrix<Real>& b, Real* x, Real* /*second*/) {
    Augmented<Real, kOrder, 1> system;
    const Real size = Load(a, system.a, 0, kOrder);
    const Real size_b = Load(b, system.a, kOrder, 1);
    system.Eliminate();
    const Real size_x = system.Substitute(x);
    return IsOrdinary(size) && IsModerate(size_b) &&
           LooksWellConditioned(size, system.smallest_pivot, size_b, size_x);
  }
};

template <typename Real, int kOrder>
struct Inv {
  static bool Run(const Matrix<Real>& a, const Matrix<Real>& /*b*/, Real* x, Real* /*second*/) {
    Augmented<Real, kOrder, kOrder> system;
    const Real size = Load(a, system.a, 0, kOrder);
    UNROLLED for (int i = 0; i < kOrder; ++i) {
      UNROLLED for (int j = 0; j < kOrder; ++j) system.a[i][kOrder + j] = i == j ? 1 : 0;
    }
    system.Eliminate();
    const Real size_x = system.Substitute(x);
    return IsOrdinary(size) &&
           LooksWellConditioned<Real>(size, system.smallest_pivot, kOrder, size_x);
  }
};

template <typename Real, int kOrder>
struct Det {
  static bool Run(const Matrix<Real>& a, const Matrix<Real>& /*b*/, Real* det, Real* /*second*/) {
    Augmented<Real, kOrder, 0> system;
    const Real size = Load(a, system.a, 0, kOrder);
    system.Eliminate();
    *det = system.determinant;
    return IsOrdinary(size) && LooksWellConditioned<Real>(size, system.smallest_pivot, 0, 0);
  }
};

template <typename Real, int kOrder>
struct Cholesky {
  static bool Run(const Matrix<Real>& given, const Matrix<Real>& /*b*/, Real* l, Real* /*second*/) {
    Real a[kOrder][kOrder];
    Real size = 0;
    bool plain = LoadSymmetric(given, a, size);
    // The roots are taken on the side, so that no step waits for one.
    UNROLLED for (int k = 0; k < kOrder; ++k) {
      plain &= a[k][k] > kEpsilon<Real> * size;
      const Real reciprocal = 1 / a[k][k];
      const Real root = std::sqrt(a[k][k]);
      UNROLLED for (int i = 0; i < kOrder; ++i) l[i * kOrder + k] =
          i < k    ? 0
          : i == k ? root
                   : a[i][k] * (root * reciprocal);
      UNROLLED for (int i = k + 1; i < kOrder; ++i) {
        const Real multiplier = a[i][k] * reciprocal;
        UNROLLED for (int j = k + 1; j <= i; ++j) a[i][j] -= multiplier * a[j][k];
      }
    }
    return plain;
  }
};

}  // namespace lapack_native::tiny
