// musl's and MinGW's complex log and atanh lose the digits of a small result. These keep them.
#pragma once

#include <cmath>

#include "numerics/arithmetic.h"

namespace lapack_native {

inline Complex128 ComplexLog(Complex128 z) {
  const double size = std::abs(z);
  if (!(size > 0.5 && size < 2)) return std::log(z);
  const double larger = LargerPart(z);
  const double smaller = std::fmin(std::abs(z.real()), std::abs(z.imag()));
  return {std::log1p((larger - 1) * (larger + 1) + smaller * smaller) / 2, std::arg(z)};
}

// For |z| up to a half.
inline Complex128 SmallAtanh(Complex128 z) {
  const double x = z.real();
  const double y = z.imag();
  return {std::log1p(4 * x / ((1 - x) * (1 - x) + y * y)) / 4,
          std::atan2(2 * y, (1 - x) * (1 + x) - y * y) / 2};
}

}  // namespace lapack_native
