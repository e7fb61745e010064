// ?bdsqr does not scale its matrix, and never ends once an element is NaN or has overflowed.
// It also leaves the sign on a singular value of -0. Both are mended in bidiagonal.h, which the
// repairs of the complex routines and of ?bdsdc use too.
#include "backend/intercept.h"
#include "backend/repairs/singular_values/bidiagonal.h"

namespace lapack_native {
namespace {

const Repair kOverflow("bidiagonal-overflow", CanIntercept);

template <typename Real, typename Original, typename... Rest>
void Bdsqr(Original original, const char* uplo, const int* n, const int* ncvt, const int* nru,
           const int* ncc, Real* d, Real* e, Rest... rest) {
  SolveBidiagonal(*n, d, e, [&] { original(uplo, n, ncvt, nru, ncc, d, e, rest...); });
}

}  // namespace

INTERCEPT(sbdsqr_, Bdsqr<float>)
INTERCEPT(dbdsqr_, Bdsqr<double>)

}  // namespace lapack_native
