// LAPACK's own xerbla prints and may exit. Nor can ours just return: a caller whose subroutine has
// refused its arguments carries on with unset results, and ?geev then corrupts the heap.
#include <cstddef>

#include "backend/backend.h"
#include "backend/untyped.h"
#include "numerics/scalar.h"
#include "runtime/computation.h"

namespace lapack_native {

const Repair kXerbla("xerbla", CanIntercept);

FORTRAN_ROUTINE void xerbla_(const char* routine, const int* argument, std::size_t length) {
  // OpenBLAS passes the length as a 32-bit integer.
  if (Computation* computation = Computation::Current()) {
    computation->Stop(Status::kRejected, routine, length & 0xff, *argument);
  }
}

}  // namespace lapack_native
