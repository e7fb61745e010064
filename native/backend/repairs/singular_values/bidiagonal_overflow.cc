// ?bdsqr does not scale its matrix, and never ends once an element is NaN or has overflowed.
// It also leaves the sign on a singular value of -0. Both are mended in bidiagonal.h, which the
// repairs of the complex routines and of ?bdsdc use too.
#include "backend/backend.h"
#include "backend/repairs/singular_values/bidiagonal.h"
#include "backend/untyped.h"

namespace lapack_native {
namespace {

const Repair kOverflow("bidiagonal-overflow", CanIntercept);

template <typename Real, typename... Rest>
void Bdsqr(Original original, Argument uplo, const int* n, Argument ncvt, Argument nru,
           Argument ncc, Real* d, Real* e, Rest... rest) {
  SolveBidiagonal(*n, d, e, [&] { original.Call(uplo, n, ncvt, nru, ncc, d, e, rest...); });
}

}  // namespace

INTERCEPT(sbdsqr_, 16, Bdsqr<float>)
INTERCEPT(dbdsqr_, 16, Bdsqr<double>)

}  // namespace lapack_native
