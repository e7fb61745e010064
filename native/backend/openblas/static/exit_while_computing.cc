// At exit OpenBLAS clears its pointer to the table of kernels, which a call still running follows.
#include "backend/backend.h"
#include "backend/intercept.h"
#include "backend/openblas/internals.h"

REPLACES(gotoblas_dynamic_quit)

namespace lapack_native {

const Repair kExitWhileComputing("exit-while-computing");

extern "C" void gotoblas_dynamic_quit() {}

}  // namespace lapack_native
