// Finding functions in shared libraries.
#pragma once

// Whether a function of ours can take the place of a shared library's for that library's own calls.
// macOS and Windows bind those when the library is built.
#ifdef __ELF__
#define LAPACK_NATIVE_CAN_INTERPOSE 1
#else
#define LAPACK_NATIVE_CAN_INTERPOSE 0
#endif

// Without this, the address of a library's function is that of a stub inside the addon.
#ifdef _WIN32
#define IMPORTED __declspec(dllimport)
#else
#define IMPORTED
#endif

namespace lapack_native {

// Looks in the library that holds `anchor`. Null if it is not there.
void* SymbolBeside(const void* anchor, const char* name);

// The definition that ours hides, or null.
void* NextSymbol(const char* name);

}  // namespace lapack_native
