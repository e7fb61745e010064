// The exact similarity that matrix functions and equations apply first. It permutes a matrix to
// block upper triangular form, so that no block's rounding errors reach another's eigenvalues, and
// scales it by powers of two, so that the units of its rows and columns do not matter.
#pragma once

#include "linalg/engine/task.h"

namespace lapack_native {

// b(i, j) = a(order[i], order[j]) 2^(exponents[j] - exponents[i]).
struct Similarity {
  Index n;
  int* order;
  int* exponents;
  // Each diagonal block is irreducible. `starts` has one more entry than there are blocks.
  Index blocks;
  int* starts;
  // The widest range of exponents within a block.
  int spread;

  Index Size(Index block) const { return starts[block + 1] - starts[block]; }
  template <typename T>
  Matrix<T> Block(const Matrix<T>& b, Index block) const {
    return b.Block(starts[block], starts[block], Size(block), Size(block));
  }
  bool Scales() const {
    return std::any_of(exponents, exponents + n, [](int exponent) { return exponent != 0; });
  }
};

// Up to this spread, what underflows in f(b) is negligible in f(a) too.
constexpr int kSafeSpread = 700;

// Scaling costs accuracy in the entries that it shrinks, so it goes no further than it must.
struct Tolerated {
  // Entries up to this size are left alone.
  double anywhere = 0;
  // And these, outside the diagonal blocks.
  double between_blocks = 0;
};

// `sizes` holds the magnitudes of the matrix.
Similarity FindSimilarity(Task& task, const Matrix<double>& sizes, Tolerated tolerated);

// The scale of each row and column of b: entry (i, j) of a block is at most about
// weights[i] weights[j]. Sorts each block by falling weight, which suits the QR algorithm.
double* WeighAndSort(Task& task, const Matrix<double>& sizes, const Similarity& similarity);

template <typename T>
Matrix<double> Sizes(Task& task, const Matrix<T>& a) {
  const Matrix<double> sizes = task.New<double>(a.rows, a.cols);
  ForEachCell(a, {}, [&](Index i, Index j) { sizes(i, j) = LargerPart(a(i, j)); });
  return sizes;
}

// Most exponents are 0, and scalbn is a call.
template <typename T>
T Shifted(T value, int exponent) {
  return exponent == 0 ? value : TimesPowerOfTwo(value, exponent);
}

// Converts between precisions, and to a real type by dropping the imaginary part.
template <typename To, typename From>
To Converted(From value) {
  if constexpr (kIsComplex<To>) {
    return {static_cast<RealOf<To>>(std::real(value)), static_cast<RealOf<To>>(std::imag(value))};
  } else {
    return static_cast<To>(std::real(value));
  }
}

template <typename T>
using Wide = std::conditional_t<kIsComplex<T>, Complex128, double>;

template <typename To, typename From>
Matrix<To> ConvertedCopy(Task& task, const Matrix<From>& a) {
  const Matrix<To> copy = task.New<To>(a.rows, a.cols);
  ForEachCell(a, {}, [&](Index i, Index j) { copy(i, j) = Converted<To>(a.Get(i, j)); });
  return copy;
}

// Makes b from a, times 2^shift. The rows follow one similarity and the columns another.
template <typename A, typename B>
void Apply(const Similarity& rows, const Similarity& cols, const Matrix<A>& a, const Matrix<B>& b,
           int shift = 0) {
  ForEachCell(b, {}, [&](Index i, Index j) {
    b(i, j) = Shifted(Converted<B>(a(rows.order[i], cols.order[j])),
                      cols.exponents[j] - rows.exponents[i] + shift);
  });
}

// Makes a from b, times 2^shift.
template <typename B, typename A>
void Undo(const Similarity& rows, const Similarity& cols, const Matrix<B>& b, const Matrix<A>& a,
          int shift = 0) {
  ForEachCell(b, {}, [&](Index i, Index j) {
    a(rows.order[i], cols.order[j]) =
        Converted<A>(Shifted(b(i, j), rows.exponents[i] - cols.exponents[j] + shift));
  });
}

// An infinity in a product spreads to entries that should be finite, so none is let through.
template <typename T>
void RequireNoOverflow(Task& task, const Matrix<T>& a) {
  if (!std::isfinite(Largest(a))) task.Fail(Failure::kOverflow);
}

}  // namespace lapack_native
