// The scan for NaN and Infinity.
#pragma once

#include <optional>

#include "generated/protocol.h"
#include "numerics/region.h"

namespace lapack_native {

struct Cell {
  Index row, col;
  double value;
};

// LAPACK never reads the imaginary parts on the diagonal of a Hermitian matrix; nor does this.
std::optional<Cell> FindNotFinite(Element element, RealDiagonal diagonal, const Shape& shape,
                                  const View& view);

}  // namespace lapack_native
