// Which elements of a strided array a call touches, and copies between such arrays.
#pragma once

#include <algorithm>
#include <cstddef>

#include "numerics/scalar.h"

namespace lapack_native {

// The cells (i, j) of a rows x cols rectangle with low <= i + skew * j <= high.
// Skew -1 cuts along diagonals (triangles); skew +1 cuts the unused corners of band storage.
struct Shape {
  Index rows, cols, low, high, skew;

  Index FirstRow(Index j) const { return std::max<Index>(0, low - skew * j); }
  Index EndRow(Index j) const { return std::min(rows, high - skew * j + 1); }
  Index FirstCol() const { return std::max<Index>(0, skew < 0 ? -high : low - rows + 1); }
  Index EndCol() const { return std::min(cols, skew < 0 ? rows - low : high + 1); }
  bool IsEmpty() const { return rows <= 0 || low > high || FirstCol() >= EndCol(); }
  bool IsFull() const {
    return FirstRow(0) == 0 && FirstRow(cols - 1) == 0 && EndRow(0) == rows &&
           EndRow(cols - 1) == rows;
  }
  Shape AsOneColumn() const { return {rows * cols, 1, 0, rows * cols, -1}; }
  Shape Transposed() const {
    return skew < 0 ? Shape{cols, rows, -high, -low, skew} : Shape{cols, rows, low, high, skew};
  }
};

// Cell (i, j) is element offset + i * row_stride + j * col_stride of the array at base.
struct View {
  void* base;
  Index offset, row_stride, col_stride;

  template <typename T>
  T* At(Index i, Index j = 0) const {
    return static_cast<T*>(base) + (offset + i * row_stride + j * col_stride);
  }
  View Transposed() const { return {base, offset, col_stride, row_stride}; }
  bool RunsAlongRows() const { return std::abs(col_stride) < std::abs(row_stride); }
};

// The first and last element touched.
struct Extent {
  Index first, last;
};

Extent ExactExtent(const Shape& shape, const View& view);

inline Extent RectangleExtent(const Shape& shape, const View& view) {
  // A longer stride could overflow the products.
  if ((std::abs(view.row_stride) | std::abs(view.col_stride)) >> 30 != 0)
    return ExactExtent({shape.rows, shape.cols, -kMaxCount, kMaxCount, -1}, view);
  const Index down = (shape.rows - 1) * view.row_stride;
  const Index across = (shape.cols - 1) * view.col_stride;
  return {view.offset + std::min<Index>(down, 0) + std::min<Index>(across, 0),
          view.offset + std::max<Index>(down, 0) + std::max<Index>(across, 0)};
}

// Reorders a walk so that its inner loop is the long one with the short stride in `view`.
inline bool PrefersTransposed(const Shape& shape, const View& view) {
  return shape.cols > 1 && (shape.rows == 1 || view.RunsAlongRows());
}

void CopyRegion(Shape shape, View from, View to, std::size_t element_size);

void TransposeInPlace(Index order, const View& square, std::size_t element_size);

enum class PackedMove { kRowsToColumns, kColumnsToRows };

// Copies a packed triangle of `length` elements, changing its order.
void ReorderPacked(Index length, bool upper, PackedMove move, const View& from, const View& to,
                   std::size_t element_size);

}  // namespace lapack_native
