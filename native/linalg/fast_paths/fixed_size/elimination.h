// Gaussian elimination with partial pivoting, and Cholesky's method.
#pragma once

#include "linalg/algorithms/pivot_screen.h"
#include "linalg/fast_paths/fixed_size/cells.h"

namespace lapack_native::fixed_size {

template <typename L, int kOrder, int kSides>
struct Augmented {
  using Number = typename L::Number;

  Number a[kOrder][kOrder + kSides];
  Number determinant = L::All(1);
  Number smallest_pivot = L::All(std::numeric_limits<typename L::Real>::max());

  void Eliminate() {
    UNROLLED for (int k = 0; k < kOrder; ++k) {
      UNROLLED for (int i = k + 1; i < kOrder; ++i) {
        const auto swapped = L::Abs(a[i][k]) > L::Abs(a[k][k]);
        UNROLLED for (int j = k; j < kOrder + kSides; ++j) {
          const Number above = a[k][j];
          a[k][j] = swapped ? a[i][j] : above;
          a[i][j] = swapped ? above : a[i][j];
        }
        determinant = swapped ? -determinant : determinant;
      }
      determinant *= a[k][k];
      smallest_pivot = L::Min(smallest_pivot, L::Abs(a[k][k]));
      const Number reciprocal = 1 / a[k][k];
      UNROLLED for (int i = k + 1; i < kOrder; ++i) {
        const Number multiplier = a[i][k] * reciprocal;
        UNROLLED for (int j = k + 1; j < kOrder + kSides; ++j) a[i][j] -= multiplier * a[k][j];
      }
    }
  }

  // Writes the solution, and returns the sum of its magnitudes.
  Number Substitute(const L& lanes, OutputName solution) {
    Number size{};
    UNROLLED for (int i = kOrder - 1; i >= 0; --i) {
      UNROLLED for (int j = kOrder; j < kOrder + kSides; ++j) {
        UNROLLED for (int k = kOrder - 1; k > i; --k) a[i][j] -= a[i][k] * a[k][j];
        size += L::Abs(a[i][j] /= a[i][i]);
        lanes.Write(solution, i * kSides + j - kOrder, a[i][j]);
      }
    }
    return size;
  }
};

template <typename Real>
bool IsPlainSystem(Real size, Real smallest_pivot, Real size_b, Real size_x) {
  return IsOrdinary(size) && IsModerate(size_b) &&
         LooksWellConditioned(size, smallest_pivot, size_b, size_x);
}

// Each kernel has the inputs and outputs of its operation, and returns how many lanes, from the
// first, it has solved.
template <typename Real, int kOrder>
struct Solve {
  using L = Lanes<Real>;

  static int Run(const L& lanes) {
    Augmented<L, kOrder, 1> system;
    const auto size = Load(lanes, solve::kA, system.a, 0, kOrder);
    const auto size_b = Load(lanes, solve::kB, system.a, kOrder, 1);
    system.Eliminate();
    const auto size_x = system.Substitute(lanes, solve::kX);
    return L::CountWhile(IsPlainSystem<Real>, size, system.smallest_pivot, size_b, size_x);
  }
};

template <typename Real, int kOrder>
struct Inv {
  using L = Lanes<Real>;

  static int Run(const L& lanes) {
    Augmented<L, kOrder, kOrder> system;
    const auto size = Load(lanes, inv::kA, system.a, 0, kOrder);
    UNROLLED for (int i = 0; i < kOrder; ++i) {
      UNROLLED for (int j = 0; j < kOrder; ++j) system.a[i][kOrder + j] = L::All(i == j ? 1 : 0);
    }
    system.Eliminate();
    const auto size_x = system.Substitute(lanes, inv::kInverse);
    return L::CountWhile(IsPlainSystem<Real>, size, system.smallest_pivot, L::All(kOrder), size_x);
  }
};

template <typename Real, int kOrder>
struct Det {
  using L = Lanes<Real>;

  static int Run(const L& lanes) {
    Augmented<L, kOrder, 0> system;
    const auto size = Load(lanes, det::kA, system.a, 0, kOrder);
    system.Eliminate();
    lanes.Write(det::kDeterminant, 0, system.determinant);
    return L::CountWhile(IsPlainSystem<Real>, size, system.smallest_pivot, L::All(1), L::All(0));
  }
};

template <typename Real, int kOrder>
struct Cholesky {
  using L = Lanes<Real>;
  using Number = typename L::Number;

  static bool IsPlain(Real size, Real asymmetry, Real smallest_pivot) {
    return IsOrdinaryAndSymmetric(size, asymmetry) && smallest_pivot > kEpsilon<Real> * size;
  }

  static int Run(const L& lanes) {
    Number a[kOrder][kOrder];
    const Number size = Load(lanes, cholesky::kA, a, 0, kOrder);
    const Number asymmetry = Mirror<L>(a);
    Number smallest_pivot = size;
    // The roots are taken on the side, so that no step waits for one.
    UNROLLED for (int k = 0; k < kOrder; ++k) {
      smallest_pivot = L::Min(smallest_pivot, a[k][k]);
      const Number reciprocal = 1 / a[k][k];
      const Number root = L::Sqrt(a[k][k]);
      UNROLLED for (int i = 0; i < kOrder; ++i)
          lanes.Write(cholesky::kL, i * kOrder + k,
                      i < k    ? Number{}
                      : i == k ? root
                               : a[i][k] * (root * reciprocal));
      UNROLLED for (int i = k + 1; i < kOrder; ++i) {
        const Number multiplier = a[i][k] * reciprocal;
        UNROLLED for (int j = k + 1; j <= i; ++j) a[i][j] -= multiplier * a[j][k];
      }
    }
    return L::CountWhile(IsPlain, size, asymmetry, smallest_pivot);
  }
};

}  // namespace lapack_native::fixed_size
