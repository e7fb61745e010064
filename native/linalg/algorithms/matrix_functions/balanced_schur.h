// The complex Schur form of a balanced matrix, made one diagonal block at a time, with what is
// known of its errors. It is always in double precision: the Schur vectors of single precision
// would blur the small eigenvalues that its entries still determine.
#pragma once

#include "linalg/algorithms/matrix_functions/similarity.h"
#include "linalg/algorithms/matrix_functions/triangular_equation.h"

namespace lapack_native {

constexpr double kDoubleEpsilon = kEpsilon<double>;

// [c, -s; s, conj(c)] on positions k and k + 1. It splits a 2x2 block of a real Schur form.
struct Rotation {
  Complex128 c;
  double s;
};

// b = z g t g^H z^H, where g is the product of the rotations. T is double or Complex128.
template <typename T>
struct BalancedSchur {
  // Of the caller's precision.
  double epsilon;
  // From the caller's matrix, divided by 2^excess, to b.
  Similarity similarity;
  int excess;
  Matrix<T> b;
  // As WeighAndSort gives them.
  double* weights;
  Matrix<T> z{};
  Rotation* rotations = nullptr;
  ComplexMatrix t{};
  // For each position of t, the size of the entries of b that it draws on, and its uncertainty.
  double* scales = nullptr;
  double* noise = nullptr;

  Index n() const { return similarity.n; }
  Uncertain Block(Index block) const {
    return {similarity.Block(t, block), noise + similarity.starts[block]};
  }
  // The base-2 logarithm of the range of sizes within a block.
  int Grading(Index block) const {
    return static_cast<int>(2 * (std::log2(weights[similarity.starts[block]]) -
                                 std::log2(weights[similarity.starts[block + 1] - 1])));
  }
  bool IsGraded(Index block) const {
    return weights[similarity.starts[block]] > 64 * weights[similarity.starts[block + 1] - 1];
  }
  // By how many bits the errors of z may exceed those that small entries can bear; 0 if few.
  int BitsAtRisk() const {
    int bits = similarity.spread > 4 ? similarity.spread : 0;
    for (Index block = 0; block < similarity.blocks; ++block) {
      if (IsGraded(block)) bits = std::max(bits, similarity.spread + Grading(block));
    }
    return bits;
  }
};

// The even power of two by which to divide a matrix. Dividing loses the smallest entries, so it
// only makes room for sums.
inline int ExcessToRemove(double largest) {
  return (largest > 0x1p1000 ? std::ilogb(largest) - 999 : std::min(0, ExcessExponent(largest))) /
         2 * 2;
}

// The fields up to `weights`.
template <typename T>
BalancedSchur<T> Balance(Task& task, const Matrix<T>& a, double epsilon, Tolerated tolerated);

// Divides b by 2^excess, for an even excess.
template <typename T>
void RemoveExcess(BalancedSchur<T>& form, int excess);

// The other fields. `null_spaces`, if given, has a basis for each block, perhaps empty, as
// CompleteBasis takes it. Its eigenvalues lead the block, as exact zeros.
template <typename T>
void Triangularise(Task& task, BalancedSchur<T>& form, const Matrix<T>* null_spaces = nullptr);

// Completes the k columns of `basis` to a unitary matrix whose first k columns span them.
template <typename T>
Matrix<T> CompleteBasis(Task& task, const Matrix<T>& basis);

// The form of the adjoint matrix, whose positions run the other way. It lacks b.
template <typename T>
BalancedSchur<T> AdjointOf(Task& task, const BalancedSchur<T>& form);

// Overwrite x, taking it from the coordinates of b to those of t, and back.
template <typename T>
void ToSchurBasis(Task& task, const BalancedSchur<T>& rows, const BalancedSchur<T>& cols,
                  const ComplexMatrix& x);
// With `real`, the result is known to be real, and its imaginary part is not computed.
template <typename T>
void FromSchurBasis(Task& task, const BalancedSchur<T>& rows, const BalancedSchur<T>& cols,
                    const ComplexMatrix& x, bool real);

template <typename T>
bool IsHermitian(const Matrix<T>& a) {
  for (Index j = 0; j < a.cols; ++j) {
    for (Index i = j; i < a.rows; ++i) {
      if (a(i, j) != Conjugate(a(j, i))) return false;
    }
  }
  return true;
}

// Replaces a by its Hermitian part.
template <typename T>
void MakeHermitian(const Matrix<T>& a) {
  ForEachCell(a, kLower, [&](Index i, Index j) {
    a(i, j) += (Conjugate(a(j, i)) - a(i, j)) / 2.0;
    a(j, i) = Conjugate(a(i, j)) + T{0};
    if (i == j) a(i, i) = std::real(a(i, i));
  });
}

// Rounds a result to the caller's precision.
template <typename From, typename To>
void WriteConverted(Task& task, const Matrix<From>& from, const Matrix<To>& to) {
  ForEachCell(from, {}, [&](Index i, Index j) { to(i, j) = Converted<To>(from(i, j)); });
  RequireNoOverflow(task, to);
}

// A finite copy of an input in double precision.
template <typename T>
Matrix<Wide<T>> LoadWide(Task& task, InputName which) {
  const Matrix<Wide<T>> a = ConvertedCopy<Wide<T>>(task, task.Input<T>(which));
  if (!std::isfinite(Largest(a))) task.FailNotFinite(which, task.Input<T>(which), {});
  return a;
}

}  // namespace lapack_native
