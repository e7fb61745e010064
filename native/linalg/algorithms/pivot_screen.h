#pragma once

#include "linalg/engine/matrix.h"

namespace lapack_native {

// A matrix that is singular to working precision nearly always shows it in a small
// pivot, or in a solution far larger than its right-hand side. Half the digits is the line.
template <typename Real>
bool LooksWellConditioned(Real largest, Real smallest_pivot, Real largest_b, Real largest_x) {
  const Real margin = std::sqrt(kEpsilon<Real>);
  return IsModerate(largest) && smallest_pivot > margin * largest && std::isfinite(largest_x) &&
         largest * margin * largest_x <= largest_b;
}

}  // namespace lapack_native
