// What compilers spell differently.
#pragma once

// A routine in Fortran's convention. With a shared backend, those that we define are found by name.
#if LAPACK_NATIVE_STATIC || defined(_WIN32)
#define FORTRAN_ROUTINE extern "C"
#else
#define FORTRAN_ROUTINE extern "C" __attribute__((visibility("default")))
#endif

// Before the definition of one. Windows must be told there, as its prototype may be the backend's.
#if LAPACK_NATIVE_STATIC || !defined(_WIN32)
#define EXPORTED(name)
#elif defined(_MSC_VER)
#define EXPORTED(name) __pragma(comment(linker, "/EXPORT:" #name))
#else
#define EXPORTED(name) asm(".section .drectve; .ascii \" -export:" #name "\"; .text");
#endif

#ifdef __GNUC__
#define COLD [[gnu::cold, gnu::noinline]]
#define NOT_INLINED __attribute__((noinline))
#else
#define COLD
#define NOT_INLINED
#endif

// On a loop that many functions call. Inlined in each, it would make the WebAssembly module too
// large.
#ifdef __wasm__
#define ONE_COPY NOT_INLINED
#else
#define ONE_COPY
#endif

// A definition that gives way to any other of the same name.
#ifdef __GNUC__
#define FALLBACK __attribute__((weak))
#else
#define FALLBACK
#endif

// Stands in for a function of Fortran's run-time library, which only macOS's build also links.
#ifdef __APPLE__
#define RUNTIME_STAND_IN FALLBACK
#else
#define RUNTIME_STAND_IN
#endif

// Before a loop. GCC leaves triangular loops rolled, and their arrays in memory; and it unrolls a
// short loop before it has tried to vectorise it.
#ifdef __GNUC__
#define UNROLLED _Pragma("GCC unroll 8")
#define NOT_UNROLLED _Pragma("GCC unroll 1")
#else
#define UNROLLED
#define NOT_UNROLLED
#endif

namespace lapack_native {

// What every platform has, and can pass to a function.
constexpr int kVectorBytes = 16;

// As many numbers as fit in kBytes, or just one if the compiler has no such type.
template <typename Real, int kBytes = kVectorBytes>
struct VectorOf {
#ifdef __GNUC__
  using Type [[gnu::vector_size(kBytes)]] = Real;
#else
  using Type = Real;
#endif
};

#ifdef __SANITIZE_ADDRESS__
constexpr bool kIsSanitized = true;
#else
constexpr bool kIsSanitized = false;
#endif

inline void PrefetchForWriting([[maybe_unused]] const void* address) {
#ifdef __GNUC__
  __builtin_prefetch(address, 1);
#endif
}

}  // namespace lapack_native
