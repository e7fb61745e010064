// What the processor can do, and loops that make use of it.
#pragma once

#include "platform/compiler.h"

namespace lapack_native {

#if defined(__x86_64__) || defined(_M_X64)
constexpr bool kIsX86 = true;
#else
constexpr bool kIsX86 = false;
#endif

// The x86 extensions that both the processor and the operating system support.
struct CpuFeatures {
  bool sse42 = false;
  bool avx = false;
  bool avx2_and_fma = false;
  // With its VL, BW and DQ parts.
  bool avx512 = false;
};

#if defined(__x86_64__) && defined(__GNUC__)

// On a function that is called only where the processor has them.
#define WITH_AVX2_AND_FMA __attribute__((target("avx2,fma")))

inline CpuFeatures DetectCpu() {
  // This may run before the constructor that would do it.
  __builtin_cpu_init();
  return {__builtin_cpu_supports("sse4.2") != 0, __builtin_cpu_supports("avx") != 0,
          __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma"),
          __builtin_cpu_supports("avx512vl") && __builtin_cpu_supports("avx512bw") &&
              __builtin_cpu_supports("avx512dq")};
}

template <auto Loop, typename... Arguments>
__attribute__((target("avx2"), flatten)) auto WithAvx2(Arguments... arguments) {
  return Loop(arguments...);
}

// Compiles a loop once more for AVX2 and picks the version at run time.
template <auto Loop, typename... Arguments>
auto Vectorised(Arguments... arguments) {
  return __builtin_cpu_supports("avx2") ? WithAvx2<Loop>(arguments...) : Loop(arguments...);
}

#else

#define WITH_AVX2_AND_FMA

inline CpuFeatures DetectCpu() { return {}; }

template <auto Loop, typename... Arguments>
ONE_COPY auto Vectorised(Arguments... arguments) {
  return Loop(arguments...);
}

#endif

}  // namespace lapack_native
