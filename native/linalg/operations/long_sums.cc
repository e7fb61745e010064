// Pairwise sums in double precision over long contiguous arrays. As in long_arrays.cc, JavaScript
// does every other case.
#include "linalg/engine/work_sharing.h"
#include "platform/compiler.h"

namespace lapack_native {
namespace {

// The lanes of a block are summed apart, so even ones hold real parts and odd ones imaginary parts.
constexpr Index kLanes = 16;
constexpr Index kBlock = 32 * kLanes;

struct Sums {
  double even, odd;
};

// Of x[i], of x[i] y[i], or with the parts of y swapped.
enum class Terms { kPlain, kProducts, kCrossed };

template <typename Real, Terms kTerms>
Sums SumBlock(Index count, const Real* x, const Real* y) {
  const auto term = [&](Index i) -> double {
    if constexpr (kTerms == Terms::kPlain) return x[i];
    return static_cast<double>(x[i]) * y[kTerms == Terms::kCrossed ? i ^ 1 : i];
  };
  double lanes[kLanes] = {};
  const Index whole = count - count % kLanes;
  for (Index i = 0; i < whole; i += kLanes) {
    UNROLLED for (Index lane = 0; lane < kLanes; ++lane) {
      const Index other = kTerms == Terms::kCrossed ? lane ^ 1 : lane;
      lanes[lane] +=
          kTerms == Terms::kPlain ? x[i + lane] : static_cast<double>(x[i + lane]) * y[i + other];
    }
  }
  for (Index i = whole; i < count; ++i) lanes[i - whole] += term(i);
  for (Index width = kLanes / 2; width >= 2; width /= 2) {
    for (Index lane = 0; lane < width; ++lane) lanes[lane] += lanes[lane + width];
  }
  return {lanes[0], lanes[1]};
}

// Adds leaf(first, length) over pieces of `piece` out of `count`.
template <typename Leaf>
Sums Pairwise(Index first, Index count, Index piece, const Leaf& leaf) {
  if (count <= piece) return leaf(first, count);
  const Index half = (count + 2 * piece - 1) / (2 * piece) * piece;
  const Sums a = Pairwise(first, half, piece, leaf);
  const Sums b = Pairwise(first + half, count - half, piece, leaf);
  return {a.even + b.even, a.odd + b.odd};
}

template <typename T>
void Total(Task& task) {
  using Real = RealOf<T>;
  constexpr Index kSlab = (1 << 18) / sizeof(Real);
  const bool products = task.Has(total::kY);
  const Index count = task.Input<T>(total::kX).rows * (kIsComplex<T> ? 2 : 1);
  const auto* x = reinterpret_cast<const Real*>(task.Input<T>(total::kX).data);
  const auto* y = products ? reinterpret_cast<const Real*>(task.Input<T>(total::kY).data) : x;
  // The real and imaginary part of the sum over a block.
  const auto block = [&](Index first, Index length) -> Sums {
    const Real* left = x + first;
    const Real* right = y + first;
    if (!products) return Vectorised<SumBlock<Real, Terms::kPlain>>(length, left, right);
    const Sums straight = Vectorised<SumBlock<Real, Terms::kProducts>>(length, left, right);
    if constexpr (!kIsComplex<T>) return straight;
    const Sums crossed = Vectorised<SumBlock<Real, Terms::kCrossed>>(length, left, right);
    return {straight.even + straight.odd, crossed.even - crossed.odd};
  };
  const Index slabs = (count + kSlab - 1) / kSlab;
  Sums* partial = task.NewArray<Sums>(slabs);
  ForEachSlab(task, slabs, 1, [&](Task& /*own*/, Index first, Index length) {
    for (Index slab = first; slab < first + length; ++slab)
      partial[slab] = Pairwise(slab * kSlab, std::min(kSlab, count - slab * kSlab), kBlock, block);
    return true;
  });
  const Sums sums = Pairwise(0, slabs, 1, [partial](Index slab, Index) { return partial[slab]; });
  const double divisor = task.Option(total::kDivisor);
  T& value = task.Output<T>(total::kValue)(0);
  if constexpr (kIsComplex<T>) {
    value = {static_cast<Real>(sums.even / divisor), static_cast<Real>(sums.odd / divisor)};
  } else {
    value = static_cast<Real>((sums.even + sums.odd) / divisor);
  }
}

constexpr Index kWidest = 512;

template <typename Real>
void AddRows(Matrix<Real> a, double* sums) {
  std::fill_n(sums, a.cols, 0);
  Index i = 0;
  for (; i + 4 <= a.rows; i += 4) {
    const Real* rows[4] = {&a(i), &a(i + 1), &a(i + 2), &a(i + 3)};
    for (Index j = 0; j < a.cols; ++j) {
      sums[j] += (static_cast<double>(rows[0][j]) + rows[1][j]) +
                 (static_cast<double>(rows[2][j]) + rows[3][j]);
    }
  }
  for (; i < a.rows; ++i) {
    for (Index j = 0; j < a.cols; ++j) sums[j] += (&a(i))[j];
  }
}

template <typename Real>
void AddRowsPairwise(const Matrix<Real>& a, double* sums) {
  if (a.rows <= 32) return Vectorised<AddRows<Real>>(a, sums);
  double rest[kWidest];
  const Index half = a.rows / 2;
  AddRowsPairwise(a.Block(0, 0, half, a.cols), sums);
  AddRowsPairwise(a.Block(half, 0, a.rows - half, a.cols), rest);
  for (Index j = 0; j < a.cols; ++j) sums[j] += rest[j];
}

// A complex array comes as its parts.
template <typename T>
void ColumnSums([[maybe_unused]] Task& task) {
  if constexpr (!kIsComplex<T>) {
    const Matrix<T> a = task.Input<T>(column_sums::kA);
    const Matrix<T> output = task.Output<T>(column_sums::kSums);
    const double divisor = task.Option(column_sums::kDivisor);
    ForEachSlab(task, a.cols, kWidest, [&](Task& /*own*/, Index first, Index count) {
      double sums[kWidest];
      for (Index left = first; left < first + count; left += kWidest) {
        const Index cols = std::min(kWidest, first + count - left);
        AddRowsPairwise(a.Block(0, left, a.rows, cols), sums);
        for (Index j = 0; j < cols; ++j) output(left + j) = static_cast<T>(sums[j] / divisor);
      }
      return true;
    });
  }
}

LINALG_OPERATION(Total);
LINALG_OPERATION(ColumnSums);

}  // namespace
}  // namespace lapack_native
