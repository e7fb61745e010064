// Puts a function of ours in front of one of the backend's, for the backend's own callers too.
//
//   INTERCEPT(drscl_, Rscl<double>)
//
// defines drscl_, which calls Rscl<double>(the backend's drscl_, its arguments and hidden lengths).
//
// In a static backend the build renames the backend's own function: see scripts/setup/renaming.mjs,
// which looks for INTERCEPT, REPLACES and DIVERTS at the start of a line. A call from within the
// object file that defines the function still goes to the backend's own.
#pragma once

#include "backend/backend.h"
#include "backend/lapack.h"
#include "platform/libraries.h"

namespace lapack_native {

template <typename Result, typename... Parameters>
Result ResultOf(Result (*routine)(Parameters...));

// The installer of a repair that rests on taking a function's place.
inline bool CanIntercept() { return LAPACK_NATIVE_STATIC || LAPACK_NATIVE_CAN_INTERPOSE; }

}  // namespace lapack_native

// Defines a routine that spec/ describes, as a call of a function with the same arguments.
#define DEFINE_ROUTINE(name, ...)                                                   \
  EXPORTED(name)                                                                    \
  FORTRAN_ROUTINE decltype(lapack_native::ResultOf(name)) name(PARAMETERS_##name) { \
    return __VA_ARGS__(ARGUMENTS_##name);                                           \
  }

#if LAPACK_NATIVE_STATIC

// Says that this file defines the declared function `name`. ORIGINAL(name) is the backend's.
#define REPLACES(name) extern "C" decltype(name) original_##name;
#define ORIGINAL(name) original_##name

// Says that this file defines diverted_`name`, which takes the place of the system's function in
// the backend's object file that defines `caller`.
#define DIVERTS(name, caller) extern "C" decltype(name) diverted_##name;

#else

#define REPLACES(name)
#define ORIGINAL(name)                                          \
  [] {                                                          \
    static void* const next = lapack_native::NextSymbol(#name); \
    if (next == nullptr) lapack_native::StopAsUnavailable();    \
    return reinterpret_cast<decltype(&name)>(next);             \
  }()

#endif

#if LAPACK_NATIVE_STATIC || LAPACK_NATIVE_CAN_INTERPOSE

#define INTERCEPT(name, ...)                                                        \
  REPLACES(name)                                                                    \
  FORTRAN_ROUTINE decltype(lapack_native::ResultOf(name)) name(PARAMETERS_##name) { \
    return __VA_ARGS__(ORIGINAL(name), ARGUMENTS_##name);                           \
  }

#else

// Never called or compiled into the addon. It keeps the repair checked, and its helpers in use.
#define INTERCEPT(name, ...)                                             \
  [[maybe_unused]] static inline auto unused_##name(PARAMETERS_##name) { \
    return __VA_ARGS__(&name, ARGUMENTS_##name);                         \
  }

#endif
