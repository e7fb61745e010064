// Which elements of a strided array a call touches, and copies between such arrays.
#pragma once

#include <algorithm>
#include <cstddef>

#include "scalar.h"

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

// The first and last element touched, in doubles so that no stride can overflow them.
struct Extent {
  double first, last;
};

inline Extent RectangleExtent(const Shape& shape, const View& view) {
  const double down = static_cast<double>(shape.rows - 1) * static_cast<double>(view.row_stride);
  const double across = static_cast<double>(shape.cols - 1) * static_cast<double>(view.col_stride);
  const auto origin = static_cast<double>(view.offset);
  return {origin + std::min(down, 0.0) + std::min(across, 0.0),
          origin + std::max(down, 0.0) + std::max(across, 0.0)};
}

Extent ExactExtent(const Shape& shape, const View& view);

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
