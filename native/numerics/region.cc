#include "numerics/region.h"

#include <cmath>
#include <cstring>
#include <limits>

#include "platform/compiler.h"
#include "platform/cpu.h"

namespace lapack_native {
namespace {

// A single-precision complex number may start at any multiple of 4 bytes.
#pragma pack(push, 4)
struct Bits64 {
  std::uint64_t bits;
};
#pragma pack(pop)

// Moves an element as bits, so that a signalling NaN stays what it was.
template <typename Action>
void WithElementOfSize(std::size_t size, Action action) {
  struct Pair {
    std::uint64_t re, im;
  };
  if (size == 4) return action(std::uint32_t{});
  if (size == 8) return action(Bits64{});
  action(Pair{});
}

template <typename T>
void CopyByColumn(const Shape& shape, const View from, const View to) {
  constexpr Index kShortestMemcpy = 128 / sizeof(T);
  const bool contiguous = from.row_stride == 1 && to.row_stride == 1;
  for (Index j = shape.FirstCol(), end = shape.EndCol(); j < end; ++j) {
    const Index first = shape.FirstRow(j);
    const Index count = shape.EndRow(j) - first;
    const T* source = from.At<T>(first, j);
    T* target = to.At<T>(first, j);
    if (contiguous && count >= kShortestMemcpy) {
      std::memcpy(target, source, count * sizeof(T));
    } else {
      for (Index i = 0; i < count; ++i) target[i * to.row_stride] = source[i * from.row_stride];
    }
  }
}

// A block whose source rows and target columns are contiguous, sized for vector shuffles.
constexpr Index kBlock = 8;

template <typename T>
void TransposeBlocks(Index rows, const T* __restrict source, Index source_stride,
                     T* __restrict target, Index target_stride) {
  for (Index i = 0; i < rows; ++i) {
    for (Index j = 0; j < kBlock; ++j)
      target[j * target_stride + i] = source[i * source_stride + j];
  }
}

// For arrays that run in opposite directions: tiles keep both sides in the cache.
template <typename T>
void CopyByTile(const Shape shape, const View from, const View to) {
  constexpr Index kTileRows = 256;
  const bool unit_strides = from.col_stride == 1 && to.row_stride == 1;
  for (Index top = 0; top < shape.rows; top += kTileRows) {
    Shape strip = shape;
    strip.rows = std::min(kTileRows, shape.rows - top);
    strip.low -= top;
    strip.high -= top;
    const auto covers = [&](Index j) {
      return strip.FirstRow(j) == 0 && strip.EndRow(j) == strip.rows;
    };
    for (Index j = strip.FirstCol(), end = strip.EndCol(); j < end;) {
      if (unit_strides && j + kBlock <= end && covers(j) && covers(j + kBlock - 1)) {
        TransposeBlocks(strip.rows, from.At<T>(top, j), from.row_stride, to.At<T>(top, j),
                        to.col_stride);
        j += kBlock;
        continue;
      }
      for (Index i = top + strip.FirstRow(j), stop = top + strip.EndRow(j); i < stop; ++i) {
        *to.At<T>(i, j) = *from.At<T>(i, j);
      }
      ++j;
    }
  }
}

template <typename T>
void SwapAcrossDiagonal(Index order, T* a, Index stride) {
  // Strips of whole cache lines, few enough not to evict each other at a power-of-two stride.
  constexpr Index kTile = 16;
  constexpr Index kStrip = 8;
  for (Index top = 0; top < order; top += kTile) {
    const Index bottom = std::min(order, top + kTile);
    // The processor cannot foresee this walk, and the matrix is often not in its cache.
    for (Index i = top; i < bottom; ++i) {
      for (Index k = 0; k < (order <= 400 ? order : bottom); k += 64 / sizeof(T))
        PrefetchForWriting(a + i * stride + k);
    }
    Index j = 0;
    for (; j < top; j += kStrip) {
      for (Index i = top; i < bottom; ++i) {
        for (Index k = j; k < j + kStrip; ++k) std::swap(a[i * stride + k], a[k * stride + i]);
      }
    }
    for (; j < bottom; ++j) {
      for (Index i = j + 1; i < bottom; ++i) std::swap(a[i * stride + j], a[j * stride + i]);
    }
  }
}

}  // namespace

Extent ExactExtent(const Shape& shape, const View& view) {
  // The cells form a convex polygon, whose extremes lie in the columns of its corners.
  const Index corners[] = {shape.FirstCol(), shape.EndCol() - 1, shape.skew * shape.low,
                           shape.skew * (shape.high - shape.rows + 1)};
  Extent extent{std::numeric_limits<Index>::max(), std::numeric_limits<Index>::lowest()};
  for (const Index corner : corners) {
    const Index j = std::clamp(corner, corners[0], corners[1]);
    for (const Index i : {shape.FirstRow(j), shape.EndRow(j) - 1}) {
      // In doubles, so that no stride can overflow it.
      const double index = static_cast<double>(view.offset) +
                           static_cast<double>(i) * static_cast<double>(view.row_stride) +
                           static_cast<double>(j) * static_cast<double>(view.col_stride);
      const auto element = static_cast<Index>(std::clamp(index, -0x1p60, 0x1p60));
      extent = {std::min(extent.first, element), std::max(extent.last, element)};
    }
  }
  return extent;
}

void CopyRegion(Shape shape, View from, View to, std::size_t element_size) {
  if (shape.IsEmpty()) return;
  if (PrefersTransposed(shape, to)) {
    shape = shape.Transposed();
    from = from.Transposed();
    to = to.Transposed();
  }
  const auto is_dense = [&](const View& view) {
    return view.row_stride == 1 && view.col_stride == shape.rows;
  };
  if (is_dense(from) && is_dense(to) && shape.IsFull()) shape = shape.AsOneColumn();
  WithElementOfSize(element_size, [&](auto element) {
    using T = decltype(element);
    if (shape.cols >= kBlock && shape.rows > 8 && from.RunsAlongRows()) {
      Vectorised<CopyByTile<T>>(shape, from, to);
    } else {
      CopyByColumn<T>(shape, from, to);
    }
  });
}

void TransposeInPlace(Index order, const View& square, std::size_t element_size) {
  WithElementOfSize(element_size, [&](auto element) {
    SwapAcrossDiagonal(order, square.At<decltype(element)>(0), square.row_stride);
  });
}

void ReorderPacked(Index length, bool upper, PackedMove move, const View& from, const View& to,
                   std::size_t element_size) {
  const auto n = static_cast<Index>(std::sqrt(2.0 * static_cast<double>(length)));
  WithElementOfSize(element_size, [&](auto element) {
    using T = decltype(element);
    Index by_column = 0;
    for (Index j = 0; j < n; ++j) {
      for (Index i = upper ? 0 : j; i < (upper ? j + 1 : n); ++i, ++by_column) {
        const Index by_row = upper ? i * (2 * n - i - 1) / 2 + j : i * (i + 1) / 2 + j;
        if (move == PackedMove::kRowsToColumns) {
          *to.At<T>(by_column) = *from.At<T>(by_row);
        } else {
          *to.At<T>(by_row) = *from.At<T>(by_column);
        }
      }
    }
  });
}

}  // namespace lapack_native
