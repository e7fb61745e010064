// Fast paths that work on the caller's strides. Each takes only the calls for which it is at least
// 1.5 times faster than the backend, packing included, and gives the same bits.
#pragma once

#include <string>

#include "routines/signature.h"

namespace lapack_native {

// The kernel for a symbol such as "dlaset_", or null.
FastPath FindFastPath(const std::string& symbol);

}  // namespace lapack_native
