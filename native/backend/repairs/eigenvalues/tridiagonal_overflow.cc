// Keeps NaN and Infinity out of the QR and divide-and-conquer eigensolvers: see tridiagonal.h.
#include "backend/intercept.h"
#include "backend/repairs/eigenvalues/tridiagonal.h"

namespace lapack_native {
namespace {

const Repair kOverflow("tridiagonal-overflow", CanIntercept);

template <typename Real, typename Original, typename... Rest>
void WithVectors(Original original, const char* compz, const int* n, Real* d, Real* e,
                 Rest... rest) {
  TridiagonalNormOrStop(*n, d, e);
  original(compz, n, d, e, rest...);
}

}  // namespace

INTERCEPT(ssteqr_, WithVectors<float>)
INTERCEPT(dsteqr_, WithVectors<double>)
INTERCEPT(csteqr_, WithVectors<float>)
INTERCEPT(zsteqr_, WithVectors<double>)
INTERCEPT(sstedc_, WithVectors<float>)
INTERCEPT(dstedc_, WithVectors<double>)
INTERCEPT(cstedc_, WithVectors<float>)
INTERCEPT(zstedc_, WithVectors<double>)

}  // namespace lapack_native
