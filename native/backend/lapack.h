// Every routine of the backend with its exact prototype, so that a wrong argument list does not
// compile. Each is there by its Fortran name, and for templates by its name less the precision:
//
//   lapack::gemm<T>("N", "N", &m, &n, &k, &alpha, a, &lda, b, &ldb, &beta, c, &ldc, kLetter,
//   kLetter)
//
// The prototypes come from spec/; spec/internal.ts has those that JavaScript does not offer.
#pragma once

#include <complex>
#include <cstddef>
#include <type_traits>

#include "numerics/scalar.h"
#include "platform/compiler.h"

namespace lapack_native {

// The hidden length of a character argument.
constexpr std::size_t kLetter = 1;

// Returned in the same way as a Fortran complex number.
template <typename Real>
struct ComplexResult {
  Real re, im;
};

// Can be called like the function itself.
template <typename Function, bool kEndsWithInfo>
struct TypedRoutine {
  Function* function;

  constexpr operator Function*() const { return function; }  // NOLINT(google-explicit-constructor)
};

template <typename Function>
constexpr TypedRoutine<Function, true> WithInfo(Function* function) {
  return {function};
}

template <typename Function>
constexpr TypedRoutine<Function, false> WithoutInfo(Function* function) {
  return {function};
}

template <typename T, typename S, typename D, typename C, typename Z>
constexpr auto InPrecision([[maybe_unused]] S s, [[maybe_unused]] D d, [[maybe_unused]] C c,
                           [[maybe_unused]] Z z) {
  if constexpr (std::is_same_v<T, float>) {
    return s;
  } else if constexpr (std::is_same_v<T, double>) {
    return d;
  } else if constexpr (std::is_same_v<T, Complex64>) {
    return c;
  } else {
    static_assert(std::is_same_v<T, Complex128>);
    return z;
  }
}

}  // namespace lapack_native

#include "generated/prototypes.h"
