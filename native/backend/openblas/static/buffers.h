#pragma once

namespace lapack_native {

// Sets a buffer aside for the next of OpenBLAS's threads to start. False if there is no memory.
bool ReserveBlasBuffer();

}  // namespace lapack_native
