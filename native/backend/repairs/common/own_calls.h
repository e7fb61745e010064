// What a repair needs to call the backend on arrays of its own.
#pragma once

#include <type_traits>

#include "backend/backend.h"
#include "numerics/scalar.h"
#include "runtime/computation.h"

namespace lapack_native {

// Uninitialised, and kept until the call ends.
template <typename T>
T* TakeArray(Index count) {
  return static_cast<T*>(Computation::Current()->Take(count * sizeof(T)));
}

template <typename Real>
FortranFunction ByPrecision(FortranFunction for_float, FortranFunction for_double) {
  return std::is_same_v<Real, float> ? for_float : for_double;
}

}  // namespace lapack_native
