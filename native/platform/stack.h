// The caller may be a Worker with a 1 MB stack, deep in recursion; the backend needs several MB.
#pragma once

namespace lapack_native {

// Calls `body` on a stack of kLargeStackBytes. False if there is no memory for one.
// `body` must not call into JavaScript, nor this function again.
bool RunOnLargeStack(void (*body)(void*), void* argument);

}  // namespace lapack_native
