// Puts a kernel of ours in the place of a routine of the reference BLAS, and below any repair.
//
//   KERNEL(daxpy_, Axpy<double>)
//
// makes daxpy_ call Axpy<double> with its arguments. If that returns false, having changed nothing,
// the reference takes the call: it has every stride, and reports illegal arguments.
// A routine with a result uses INTERCEPT instead.
//
// scripts/setup/renaming.mjs looks for KERNEL at the start of a line, and renames the reference.
#pragma once

#include <algorithm>
#include <initializer_list>

#include "backend/lapack.h"
#include "platform/compiler.h"

namespace lapack_native::simd {

// A flag, in upper case.
inline char Letter(const char* flag) { return static_cast<char>(*flag & ~('a' - 'A')); }

inline bool IsOneOf(const char* flag, std::initializer_list<char> letters) {
  return std::find(letters.begin(), letters.end(), Letter(flag)) != letters.end();
}

// Whether a matrix with these sizes is legal and has elements.
inline bool IsMatrix(int rows, int columns, int leading) {
  return rows > 0 && columns > 0 && leading >= rows;
}

}  // namespace lapack_native::simd

// A repair that intercepts `name` defines it too, and calls original_`name`.
#define KERNEL(name, ...)                                                   \
  extern "C" decltype(name) reference_##name, original_##name;              \
  void original_##name(PARAMETERS_##name) {                                 \
    if (!__VA_ARGS__(ARGUMENTS_##name)) reference_##name(ARGUMENTS_##name); \
  }                                                                         \
  extern "C" FALLBACK void name(PARAMETERS_##name) { original_##name(ARGUMENTS_##name); }
