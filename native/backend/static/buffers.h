#pragma once

namespace lapack_native {

// Makes sure that a thread about to start will find a buffer. False if there is no memory.
bool ReserveBlasBuffer();

}  // namespace lapack_native
