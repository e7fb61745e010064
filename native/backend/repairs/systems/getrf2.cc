// Fortran's complex division gives 0 for a divisor near the overflow threshold, so the recursive LU
// takes a column under such a pivot for zeros. Growth can bring a pivot there from any matrix, and
// the routine's calls of itself cannot be intercepted, so this is the whole recursion.
#include "backend/intercept.h"
#include "backend/repairs/common/recursive_lu.h"

namespace lapack_native {
namespace {

const Repair kGetrf2("getrf2-huge-pivots", CanIntercept);

}  // namespace

INTERCEPT(cgetrf2_, Getrf2<Complex64>)
INTERCEPT(zgetrf2_, Getrf2<Complex128>)
// For the reference LAPACK, whose unblocked LU is Fortran too.
INTERCEPT(cgetf2_, Getrf2<Complex64>)
INTERCEPT(zgetf2_, Getrf2<Complex128>)

}  // namespace lapack_native
