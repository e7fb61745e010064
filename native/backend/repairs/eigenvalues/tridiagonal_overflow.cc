// Keeps NaN and Infinity out of the QR and divide-and-conquer eigensolvers: see tridiagonal.h.
#include "backend/backend.h"
#include "backend/repairs/eigenvalues/tridiagonal.h"
#include "backend/untyped.h"

namespace lapack_native {
namespace {

const Repair kOverflow("tridiagonal-overflow", CanIntercept);

template <typename Real, typename... Rest>
void WithVectors(Original original, const char* compz, const int* n, Real* d, Real* e,
                 Rest... rest) {
  TridiagonalNormOrStop(*n, d, e);
  original.Call(compz, n, d, e, rest...);
}

}  // namespace

INTERCEPT(ssteqr_, 9, WithVectors<float>)
INTERCEPT(dsteqr_, 9, WithVectors<double>)
INTERCEPT(csteqr_, 9, WithVectors<float>)
INTERCEPT(zsteqr_, 9, WithVectors<double>)
INTERCEPT(sstedc_, 12, WithVectors<float>)
INTERCEPT(dstedc_, 12, WithVectors<double>)
INTERCEPT(cstedc_, 14, WithVectors<float>)
INTERCEPT(zstedc_, 14, WithVectors<double>)

}  // namespace lapack_native
