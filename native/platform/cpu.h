// Compiles a loop once more for AVX2 and picks the version at run time.
#pragma once

namespace lapack_native {

#if defined(__x86_64__) && defined(__GNUC__)

template <auto Loop, typename... Arguments>
__attribute__((target("avx2"), flatten)) auto WithAvx2(Arguments... arguments) {
  return Loop(arguments...);
}

template <auto Loop, typename... Arguments>
auto Vectorised(Arguments... arguments) {
  return __builtin_cpu_supports("avx2") ? WithAvx2<Loop>(arguments...) : Loop(arguments...);
}

#else

template <auto Loop, typename... Arguments>
auto Vectorised(Arguments... arguments) {
  return Loop(arguments...);
}

#endif

}  // namespace lapack_native
