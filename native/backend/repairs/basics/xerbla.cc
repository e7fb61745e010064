// LAPACK's own xerbla prints and may exit. Nor can ours just return: a caller whose subroutine has
// refused its arguments carries on with unset results, and ?geev then corrupts the heap.
#include <cstddef>

#include "backend/intercept.h"
#include "numerics/scalar.h"
#include "runtime/computation.h"

namespace lapack_native {
namespace {

const Repair kXerbla("xerbla", CanIntercept);

void Xerbla(const char* routine, const int* argument, std::size_t length) {
  // A backend written in C may pass the length as a 32-bit integer.
  if (Computation* computation = Computation::Current()) {
    computation->Stop(Status::kRejected, routine, length & 0xff, *argument);
  }
}

}  // namespace

DEFINE_ROUTINE(xerbla_, Xerbla)

}  // namespace lapack_native
