#include "numerics/finite.h"

#include <cmath>
#include <limits>

#include "platform/cpu.h"

namespace lapack_native {
namespace {

template <typename Real>
bool AllFinite(const Real* values, Index count) {
  int bad = 0;
  for (Index i = 0; i < count; ++i)
    bad |= !(std::abs(values[i]) <= std::numeric_limits<Real>::max());
  return bad == 0;
}

bool IsTriangularNumber(Index value) {
  const auto root = static_cast<Index>(std::sqrt(2.0 * static_cast<double>(value)));
  return root * (root + 1) / 2 == value;
}

bool IsOn(RealDiagonal diagonal, const Shape& shape, Index i, Index j) {
  switch (diagonal) {
    case RealDiagonal::kMain:
      return i == j;
    case RealDiagonal::kFirstRow:
      return i == 0;
    case RealDiagonal::kLastRow:
      return i == shape.rows - 1;
    case RealDiagonal::kPackedUpper:
      return IsTriangularNumber(i + 1);
    case RealDiagonal::kPackedLower:
      return IsTriangularNumber(shape.rows - i);
    default:
      return false;
  }
}

template <typename T>
std::optional<Cell> Scan(RealDiagonal diagonal, const Shape& shape, const View& view) {
  using Real = RealOf<T>;
  constexpr Index kParts = kIsComplex<T> ? 2 : 1;
  for (Index j = shape.FirstCol(), cols = shape.EndCol(); j < cols; ++j) {
    const Index first = shape.FirstRow(j);
    const Index end = shape.EndRow(j);
    if (view.row_stride == 1 &&
        Vectorised<AllFinite<Real>>(reinterpret_cast<const Real*>(view.At<T>(first, j)),
                                    (end - first) * kParts)) {
      continue;
    }
    for (Index i = first; i < end; ++i) {
      const T value = *view.At<T>(i, j);
      if (!std::isfinite(std::real(value))) return Cell{i, j, std::real(value)};
      if (!std::isfinite(std::imag(value)) && !IsOn(diagonal, shape, i, j))
        return Cell{i, j, std::imag(value)};
    }
  }
  return std::nullopt;
}

}  // namespace

std::optional<Cell> FindNotFinite(Element element, RealDiagonal diagonal, const Shape& shape,
                                  const View& view) {
  if (shape.IsEmpty()) return std::nullopt;
  switch (element) {
    case Element::kFloat32:
      return Scan<float>(diagonal, shape, view);
    case Element::kFloat64:
      return Scan<double>(diagonal, shape, view);
    case Element::kComplex64:
      return Scan<Complex64>(diagonal, shape, view);
    case Element::kComplex128:
      return Scan<Complex128>(diagonal, shape, view);
    default:
      return std::nullopt;
  }
}

}  // namespace lapack_native
