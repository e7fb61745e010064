// Every Fortran routine takes pointers, then one length per character argument. Surplus arguments
// are harmless in every 64-bit calling convention.
#pragma once

#include <cstddef>
#include <cstdint>
#include <utility>

#include "routines/signature.h"

namespace lapack_native {

template <std::size_t>
using Word = void*;

template <typename Result, std::size_t... I>
Result CallWithWords(FortranFunction function, void** words, std::index_sequence<I...> /*count*/) {
  return reinterpret_cast<Result (*)(Word<I>...)>(function)(words[I]...);
}

// A length of 1, in the place of a pointer.
inline void* HiddenLength() {
  return reinterpret_cast<void*>(std::uintptr_t{1});  // NOLINT(performance-no-int-to-ptr)
}

}  // namespace lapack_native
