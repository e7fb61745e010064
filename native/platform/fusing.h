// Whether compilers make one instruction of a product and a sum, for every CPU of this
// architecture.
#pragma once

namespace lapack_native {

// Our own code is compiled not to, but the backend's is.
#if defined(__aarch64__) || defined(_M_ARM64)
constexpr bool kBackendAlwaysFuses = true;
#else
constexpr bool kBackendAlwaysFuses = false;
#endif

}  // namespace lapack_native
