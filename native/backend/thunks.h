// Calls a routine whose arguments are only known at run time, through a thunk that has its exact
// signature: WebAssembly traps on any other.
#pragma once

#include <complex>
#include <string_view>

namespace lapack_native {

// The address of a routine of any signature.
using FortranFunction = void (*)();

struct Thunk {
  // How many addresses the routine takes. The hidden lengths are added.
  int arguments;
  // Returns what the routine does, or 0.
  std::complex<double> (*call)(FortranFunction function, void* const* arguments);
};

// Null unless spec/ describes a routine with this symbol.
const Thunk* FindThunk(std::string_view symbol);

}  // namespace lapack_native
