// Tests for numbers near the ends of the range, cheap enough to make on every call.
#pragma once

#include <algorithm>
#include <cmath>
#include <limits>

#include "numerics/arithmetic.h"
#include "platform/cpu.h"

namespace lapack_native {

template <typename T>
constexpr Index kPartsOf = kIsComplex<T> ? 2 : 1;

template <typename T>
bool IsFinite(T value) {
  return std::isfinite(std::real(value)) && std::isfinite(std::imag(value));
}

// The largest real or imaginary part, or NaN if there is one.
template <typename T>
ONE_COPY RealOf<T> LargestPart(Index count, const T* x, Index stride = 1) {
  using Real = RealOf<T>;
  const auto* parts = reinterpret_cast<const Real*>(x);
  if (stride == 1 && count >= 16)
    return MagnitudeOfBits<Real>(Vectorised<LargestBits<Real>>(count * kPartsOf<T>, parts));
  MagnitudeBits<Real> most = 0;
  for (Index i = 0; i < count; ++i)
    most = std::max(most, LargestBits(kPartsOf<T>, parts + i * stride * kPartsOf<T>));
  return MagnitudeOfBits<Real>(most);
}

// Whether a part is NaN or above `limit` in size. Only the sign bit of the differences counts,
// which makes this several times faster than finding the largest.
template <typename Real>
bool HasPartAbove(Index count, const Real* parts, Real limit) {
  MagnitudeBits<Real> signs = 0;
  for (Index i = 0; i < count; ++i) signs |= BitsOfMagnitude(limit) - BitsOfMagnitude(parts[i]);
  return signs < 0;
}

// Whether a part is NaN, or within 2^24 of overflow.
template <typename T>
bool HasHugeElement(Index count, const T* x) {
  using Real = RealOf<T>;
  constexpr Real kLimit = std::numeric_limits<Real>::max() / (1 << 24);
  const auto* parts = reinterpret_cast<const Real*>(x);
  return count < 16 ? HasPartAbove(count * kPartsOf<T>, parts, kLimit)
                    : Vectorised<HasPartAbove<Real>>(count * kPartsOf<T>, parts, kLimit);
}

// Whether a part other than 0 lies outside the middle quarter of the exponents.
template <typename Real>
bool HasExtremePart(Index count, const Real* parts) {
  constexpr auto kLimit = static_cast<Real>(sizeof(Real) == 4 ? 0x1p32 : 0x1p256);
  MagnitudeBits<Real> signs = 0;
  for (Index i = 0; i < count; ++i) {
    const auto bits = BitsOfMagnitude(parts[i]);
    signs |= (BitsOfMagnitude(kLimit) - bits) | (-bits & (bits - BitsOfMagnitude(1 / kLimit)));
  }
  return signs < 0;
}

template <typename T>
bool HasExtremeElement(Index count, const T* x) {
  return Vectorised<HasExtremePart<RealOf<T>>>(count * kPartsOf<T>,
                                               reinterpret_cast<const RealOf<T>*>(x));
}

// By what power of two a vector must be divided before it can be reflected without overflow.
template <typename Real>
int ExcessForReflector(Index count, Real largest) {
  using Limits = std::numeric_limits<Real>;
  if (!(largest > Limits::max() / (1 << 24) && largest <= Limits::max())) return 0;
  const int room = 5 + std::ilogb(static_cast<Real>(count)) / 2;
  return std::max(0, std::ilogb(largest) + room - Limits::max_exponent);
}

template <typename T>
ONE_COPY void ScaleByPowerOfTwo(Index count, T* x, Index stride, int exponent) {
  for (Index i = 0; i < count; ++i) x[i * stride] = TimesPowerOfTwo(x[i * stride], exponent);
}

}  // namespace lapack_native
