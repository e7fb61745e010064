// A real matrix that fits in the first-level cache, as rows of whole vectors. A loop over a row
// starts and ends at a vector's edge, and so needs no remainder. Single precision is widened.
#pragma once

#include "linalg/engine/task.h"
#include "platform/compiler.h"

namespace lapack_native::small {

constexpr Index kLargestSide = 64;

using Vector = VectorOf<double, 32>::Type;
constexpr Index kLanes = sizeof(Vector) / sizeof(double);

constexpr Index Padded(Index length) { return (length + 3) & ~Index{3}; }

inline Vector* VectorsOf(double* row) { return reinterpret_cast<Vector*>(row); }
inline const Vector* VectorsOf(const double* row) { return reinterpret_cast<const Vector*>(row); }

struct Rows {
  double* data = nullptr;
  Index count = 0, length = 0, stride = 0;

  // All zeros. An odd number of vectors keeps a column from crowding into a few sets of the cache.
  static Rows New(Task& task, Index count, Index length) {
    const Index stride = Padded(length) | 4;
    const Rows rows{task.NewArray<double>(std::max<Index>(1, count) * stride), count, length,
                    stride};
    std::fill_n(rows.data, count * stride, 0.0);
    return rows;
  }

  double* operator[](Index i) const { return data + i * stride; }
  Index vector_count() const { return Padded(length) / kLanes; }
};

// Calls body(at, width) for runs of up to four vectors that cover the columns from `first` up to
// `end`, and may begin before them. The width is a constant, so that a run can stay in registers.
template <typename Body>
void ForEachRun(Index first, Index end, Body body) {
  const Index stop = Padded(end) / kLanes;
  Index at = (first & ~Index{3}) / kLanes;
  for (; at + 4 <= stop; at += 4) body(at, std::integral_constant<int, 4>());
  if (stop - at == 3) body(at, std::integral_constant<int, 3>());
  if (stop - at == 2) body(at, std::integral_constant<int, 2>());
  if (stop - at == 1) body(at, std::integral_constant<int, 1>());
}

// Of two rows, over whole vectors from the one that holds column `first`.
inline double Dot(const double* x, const double* y, Index first, Index end) {
  Vector sum{};
  for (Index at = first / kLanes; at * kLanes < end; ++at)
    sum += VectorsOf(x)[at] * VectorsOf(y)[at];
  double parts[4] = {};
  std::memcpy(parts, &sum, sizeof sum);
  return (parts[0] + parts[2]) + (parts[1] + parts[3]);
}

template <typename From, typename To>
void Convert(Index count, const From* __restrict from, Index step, To* __restrict to) {
  Index j = 0;
  for (; step == 1 && j + 4 <= count; j += 4) {
    NOT_UNROLLED for (Index k = j; k < j + 4; ++k) to[k] = static_cast<To>(from[k]);
  }
  NOT_UNROLLED for (; j < count; ++j) to[j] = static_cast<To>(from[j * step]);
}

// The largest magnitude in the vectors from column `first` up to `end`; NaN if there is one.
inline double LargestIn(Rows rows, Index first, Index end) {
  std::int64_t most[4] = {};
  for (Index i = 0; i < rows.count; ++i) {
    for (Index j = first; j < end; j += 4) {
      NOT_UNROLLED for (Index k = 0; k < 4; ++k) most[k] =
          std::max(most[k], BitsOfMagnitude(rows[i][j + k]));
    }
  }
  return MagnitudeOfBits<double>(*std::max_element(most, most + 4));
}

// To the columns from `first`, which starts a vector. Returns the largest magnitude.
template <typename Real>
double Load(Matrix<Real> from, Rows to, Index first) {
  for (Index i = 0; i < from.rows; ++i)
    Convert(from.cols, &from(i, 0), from.col_stride, to[i] + first);
  return LargestIn(to, first, first + from.cols);
}

// To a row-major output.
template <typename Real>
void Store(Rows from, Matrix<Real> to) {
  for (Index i = 0; i < to.rows; ++i) Convert(to.cols, from[i], 1, &to(i, 0));
}

// Of a square matrix.
inline void Transpose(Rows rows) {
  for (Index i = 1; i < rows.count; ++i) {
    for (Index j = 0; j < i; ++j) std::swap(rows[i][j], rows[j][i]);
  }
}

// Which small entries of a graded or nearly diagonal matrix keep their digits depends on the order
// of the operations, so such a matrix is left to LAPACK.
inline bool HasEvenRows(Rows rows) {
  double least = std::numeric_limits<double>::max(), most = 0;
  for (Index i = 0; i < rows.count; ++i) {
    double parts[4] = {};
    for (Index j = 0; j < rows.length; j += 4) {
      NOT_UNROLLED for (Index k = 0; k < 4; ++k) parts[k] += std::abs(rows[i][j + k]);
    }
    const double size = (parts[0] + parts[2]) + (parts[1] + parts[3]);
    least = std::min(least, size - (i < rows.length ? std::abs(rows[i][i]) : 0));
    most = std::max(most, size);
  }
  return least >= most * 0x1p-6;
}

// Whether a matrix with this largest entry leaves the kernels room for its squares.
template <typename Real>
bool IsInRange(double largest) {
  return largest > 0x1p-100 && largest < 0x1p100 && IsModerate(static_cast<Real>(largest));
}

}  // namespace lapack_native::small
