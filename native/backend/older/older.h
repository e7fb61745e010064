// The repairs in this folder mend faults that OpenBLAS 0.3.29 and LAPACK 3.12.1 no longer have. A
// static build compiles them only for an older archive, so no prebuilt binary holds them. The
// version of a shared backend is known only once it is loaded.
#pragma once

#include "backend/intercept.h"

namespace lapack_native {

bool IsOlderBackend();

// The installer of a repair that uses INTERCEPT_IF_OLDER.
inline bool InterceptsOlderBackend() { return CanIntercept() && IsOlderBackend(); }

}  // namespace lapack_native

// Like INTERCEPT, but a backend that is not older gets each call as it was made.
#define INTERCEPT_IF_OLDER(name, ...)                                                       \
  INTERCEPT(name, [](auto original, auto... arguments) {                                    \
    return IsOlderBackend() ? __VA_ARGS__(original, arguments...) : original(arguments...); \
  })
