// OpenBLAS dismisses and joins its threads before every fork, whoever is still computing with them.
// Node's children exec at once, so the threads can stay. At exit, they end with the process.
#include "backend/backend.h"
#include "backend/intercept.h"
#include "backend/openblas/internals.h"

REPLACES(blas_thread_shutdown_)

namespace lapack_native {

const Repair kForkHandler("fork-handler");

extern "C" int blas_thread_shutdown_() { return 0; }

}  // namespace lapack_native
