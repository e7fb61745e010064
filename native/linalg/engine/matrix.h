// A strided view of a matrix, and the loops over one that every operation needs.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstring>
#include <limits>

#include "numerics/arithmetic.h"
#include "numerics/region.h"
#include "platform/cpu.h"

namespace lapack_native {

template <typename T>
constexpr RealOf<T> kEpsilon = std::numeric_limits<RealOf<T>>::epsilon();

template <typename T>
using ComplexOf = std::complex<RealOf<T>>;

template <typename T>
struct Matrix {
  T* data;
  Index rows, cols, row_stride, col_stride;
  // Only Get, Copy and the products in blas.h heed this.
  bool conjugated = false;

  T& operator()(Index i, Index j = 0) const { return data[i * row_stride + j * col_stride]; }
  T Get(Index i, Index j) const { return conjugated ? Conjugate((*this)(i, j)) : (*this)(i, j); }

  bool IsEmpty() const { return rows == 0 || cols == 0; }
  bool LiesByRows() const { return std::abs(col_stride) < std::abs(row_stride); }
  bool IsColumnMajor() const {
    return (row_stride == 1 || rows <= 1) &&
           (cols <= 1 || (col_stride >= rows && col_stride * cols <= kMaxCount));
  }
  Index LeadingDimension() const { return std::max<Index>(1, cols > 1 ? col_stride : rows); }

  Matrix Transposed() const { return {data, cols, rows, col_stride, row_stride, conjugated}; }
  Matrix Adjoint() const {
    return {data, cols, rows, col_stride, row_stride, kIsComplex<T> && !conjugated};
  }
  Matrix Block(Index i, Index j, Index height, Index width) const {
    return {data + (i * row_stride + j * col_stride),
            height,
            width,
            row_stride,
            col_stride,
            conjugated};
  }
  Matrix Column(Index j) const { return Block(0, j, rows, 1); }
  Matrix Diagonal() const { return {data, std::min(rows, cols), 1, row_stride + col_stride, 0}; }
  View AsView() const { return {data, 0, row_stride, col_stride}; }
};

// The cells (i, j) with i - j <= below and j - i <= above.
struct Band {
  Index below = kMaxCount, above = kMaxCount;

  Band Transposed() const { return {above, below}; }
  template <typename T>
  Shape Of(const Matrix<T>& a) const {
    return {a.rows, a.cols, -above, below, -1};
  }
};

constexpr Band kLower{kMaxCount, 0};
constexpr Band kUpper{0, kMaxCount};
constexpr Band kBelowDiagonal{kMaxCount, -1};
constexpr Band kAboveDiagonal{-1, kMaxCount};

// Calls `visit(i, j)` in the order in which `a` lies in memory.
template <typename T, typename Visit>
void ForEachCell(const Matrix<T>& a, Band band, Visit visit) {
  if (a.cols > 1 && a.LiesByRows()) {
    for (Index i = 0; i < a.rows; ++i) {
      const Index end = std::min(a.cols, i + band.above + 1);
      for (Index j = std::max<Index>(0, i - band.below); j < end; ++j) visit(i, j);
    }
    return;
  }
  for (Index j = 0; j < a.cols; ++j) {
    const Index end = std::min(a.rows, j + band.below + 1);
    for (Index i = std::max<Index>(0, j - band.above); i < end; ++i) visit(i, j);
  }
}

template <typename T>
ONE_COPY void Fill(const Matrix<T>& a, T value, Band band = {}) {
  ForEachCell(a, band, [&](Index i, Index j) { a(i, j) = value; });
}

template <typename T>
void SetIdentity(const Matrix<T>& a) {
  Fill(a, T{0});
  Fill(a.Diagonal(), T{1});
}

template <typename T>
ONE_COPY void Copy(const Matrix<T>& from, const Matrix<T>& to, Band band = {}) {
  CopyRegion(band.Of(from), from.AsView(), to.AsView(), sizeof(T));
  if (kIsComplex<T> && from.conjugated != to.conjugated)
    ForEachCell(to, band, [&](Index i, Index j) { to(i, j) = Conjugate(to(i, j)); });
}

// Copies the band and clears the rest.
template <typename T>
void CopyOnly(Band band, const Matrix<T>& from, const Matrix<T>& to) {
  Copy(from, to, band);
  Fill(to, T{0}, {kMaxCount, -band.below - 1});
  Fill(to, T{0}, {-band.above - 1, kMaxCount});
}

template <typename T>
ONE_COPY void ScaleByPowerOfTwo(const Matrix<T>& a, int exponent) {
  if (exponent == 0) return;
  // A product gives the same bits, much faster.
  if (const RealOf<T> factor = std::scalbn(RealOf<T>{1}, exponent); std::isnormal(factor))
    return ForEachCell(a, {}, [&](Index i, Index j) { a(i, j) *= factor; });
  ForEachCell(a, {}, [&](Index i, Index j) { a(i, j) = TimesPowerOfTwo(a(i, j), exponent); });
}

// The largest magnitude of any real or imaginary part; NaN if there is one.
template <typename T>
ONE_COPY RealOf<T> Largest(Matrix<T> a, Band band = {}) {
  using Real = RealOf<T>;
  constexpr Index kParts = kIsComplex<T> ? 2 : 1;
  Shape shape = band.Of(a);
  if (shape.IsEmpty()) return 0;
  if (PrefersTransposed(shape, a.AsView())) {
    shape = shape.Transposed();
    a = a.Transposed();
  }
  if (a.row_stride == 1 && a.col_stride == a.rows && shape.IsFull()) shape = shape.AsOneColumn();
  MagnitudeBits<Real> most = 0;
  for (Index j = shape.FirstCol(), end = shape.EndCol(); j < end; ++j) {
    const Index count = shape.EndRow(j) - shape.FirstRow(j);
    const auto* parts = reinterpret_cast<const Real*>(&a(shape.FirstRow(j), j));
    if (a.row_stride == 1) {
      most = std::max(most, Vectorised<LargestBits<Real>>(count * kParts, parts));
      continue;
    }
    for (Index i = 0; i < count; ++i)
      most = std::max(most, LargestBits(kParts, parts + i * a.row_stride * kParts));
  }
  return MagnitudeOfBits<Real>(most);
}

// Whether products of two such numbers, and their rounding errors, neither overflow nor underflow.
template <typename Real>
bool IsModerate(Real magnitude) {
  const Real limit = sizeof(Real) == 4 ? Real{0x1p40} : static_cast<Real>(0x1p400);
  return magnitude < limit && magnitude > 1 / limit;
}

// The power of two by which to divide a matrix whose largest entry is extreme; else 0.
template <typename Real>
int ExcessExponent(Real largest) {
  return largest > 0 && !IsModerate(largest) ? std::ilogb(largest) : 0;
}

// The same for work that squares no entry. A huge matrix is given only the room that its sums need,
// lest its small entries underflow.
template <typename Real>
int ExponentForReflections(Real largest) {
  constexpr int kHighest = std::numeric_limits<Real>::max_exponent - 20;
  const int excess = ExcessExponent(largest);
  return excess < 0 ? excess : std::max(0, excess - kHighest);
}

}  // namespace lapack_native
