// The four element types, as templates need them.
#pragma once

#include <complex>
#include <cstdint>
#include <type_traits>

namespace lapack_native {

using Index = std::int64_t;
using Complex64 = std::complex<float>;
using Complex128 = std::complex<double>;

// The largest size that a 32-bit LAPACK can be told.
constexpr Index kMaxCount = INT32_MAX;

template <typename T>
using RealOf = decltype(std::real(T()));

template <typename T>
constexpr bool kIsComplex = std::is_same_v<T, Complex64> || std::is_same_v<T, Complex128>;

}  // namespace lapack_native
