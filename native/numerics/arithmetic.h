// Steps of elimination, for real and complex numbers alike, written so that loops vectorise.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstring>
#include <limits>

#include "numerics/scalar.h"

namespace lapack_native {

// std::complex's own product tests every result for NaN.
template <typename T>
T Times(T a, T b) {
  if constexpr (kIsComplex<T>) {
    return {a.real() * b.real() - a.imag() * b.imag(), a.real() * b.imag() + a.imag() * b.real()};
  } else {
    return a * b;
  }
}

template <typename T>
T Conjugate(T value) {
  if constexpr (kIsComplex<T>) {
    return std::conj(value);
  } else {
    return value;
  }
}

// The size by which LAPACK chooses pivots.
template <typename T>
RealOf<T> Magnitude(T value) {
  if constexpr (kIsComplex<T>) {
    return std::abs(value.real()) + std::abs(value.imag());
  } else {
    return std::abs(value);
  }
}

template <typename T>
RealOf<T> LargerPart(T value) {
  return std::max(std::abs(std::real(value)), std::abs(std::imag(value)));
}

// Whether the value is finite and not 0, yet its reciprocal overflows or loses digits.
template <typename T>
bool HasPoorReciprocal(T value) {
  using Limits = std::numeric_limits<RealOf<T>>;
  const auto size = LargerPart(value);
  return (size > 0 && size < Limits::min()) || (size > 1 / Limits::min() && size <= Limits::max());
}

template <typename T>
T TimesPowerOfTwo(T value, int exponent) {
  if constexpr (kIsComplex<T>) {
    return {std::scalbn(value.real(), exponent), std::scalbn(value.imag(), exponent)};
  } else {
    return std::scalbn(value, exponent);
  }
}

// A quotient with no overflow or underflow on the way.
template <typename T>
T Divide(T a, T b) {
  if constexpr (kIsComplex<T>) {
    const auto exponent_of = [](T z) {
      const auto size = std::max(std::abs(z.real()), std::abs(z.imag()));
      return size > 0 && std::isfinite(size) ? std::ilogb(size) : 0;
    };
    const int above = exponent_of(a);
    const int below = exponent_of(b);
    return TimesPowerOfTwo(TimesPowerOfTwo(a, -above) / TimesPowerOfTwo(b, -below), above - below);
  } else {
    return a / b;
  }
}

// For a value with no poor reciprocal. Smith's method, for a complex one.
template <typename T>
T Reciprocal(T value) {
  if constexpr (kIsComplex<T>) {
    const bool wide = std::abs(value.real()) >= std::abs(value.imag());
    const auto larger = wide ? value.real() : value.imag();
    const auto ratio = (wide ? value.imag() : value.real()) / larger;
    const auto scale = 1 / (larger * (1 + ratio * ratio));
    return wide ? T{scale, -ratio * scale} : T{ratio * scale, -scale};
  } else {
    return 1 / value;
  }
}

template <typename T>
void DivideAll(Index count, T* x, T divisor) {
  if (HasPoorReciprocal(divisor)) {
    for (Index i = 0; i < count; ++i) x[i] = Divide(x[i], divisor);
    return;
  }
  const T factor = Reciprocal(divisor);
  for (Index i = 0; i < count; ++i) x[i] = Times(x[i], factor);
}

// Magnitudes are compared as integers, which order them alike, put NaN above all, and may be taken
// in any order by the compiler.
template <typename Real>
using MagnitudeBits = std::conditional_t<sizeof(Real) == 4, std::int32_t, std::int64_t>;

template <typename Real>
MagnitudeBits<Real> BitsOfMagnitude(Real value) {
  MagnitudeBits<Real> bits = 0;
  std::memcpy(&bits, &value, sizeof bits);
  return bits & std::numeric_limits<MagnitudeBits<Real>>::max();
}

template <typename Real>
Real MagnitudeOfBits(MagnitudeBits<Real> bits) {
  Real value = 0;
  std::memcpy(&value, &bits, sizeof value);
  return value;
}

template <typename Real>
MagnitudeBits<Real> LargestBits(Index count, const Real* x) {
  MagnitudeBits<Real> most = 0;
  for (Index i = 0; i < count; ++i) most = std::max(most, BitsOfMagnitude(x[i]));
  return most;
}

// The first element of the largest magnitude.
template <typename T>
Index IndexOfLargest(Index count, const T* x) {
  using Bits = MagnitudeBits<RealOf<T>>;
  const auto bits_of = [x](Index i) { return BitsOfMagnitude(Magnitude(x[i])); };
  constexpr Index kStretch = 64;
  Bits largest = -1;
  Index found = 0;
  for (Index start = 0; start < count; start += kStretch) {
    Bits most = 0;
    for (Index i = start, end = std::min(count, start + kStretch); i < end; ++i)
      most = std::max(most, bits_of(i));
    if (most > largest) found = start;
    largest = std::max(largest, most);
  }
  while (found + 1 < count && bits_of(found) != largest) ++found;
  return found;
}

}  // namespace lapack_native
