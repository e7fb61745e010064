// The caller may be a Worker with a 1 MB stack, deep in recursion; the backend needs several MB.
#pragma once

#include <cstddef>

namespace lapack_native {

// The forbidden end of a large stack. No frame of the backend is wide enough to step over it.
constexpr std::size_t kStackGuardBytes = std::size_t{1} << 20;

// Calls `body` on a stack of kLargeStackBytes. False if there is no memory for one.
// `body` must not call into JavaScript, nor this function again.
bool RunOnLargeStack(void (*body)(void*), void* argument);

}  // namespace lapack_native
