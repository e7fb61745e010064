// OpenBLAS's ?gesv skips the factorization when there is no right-hand side, and solves without
// passing through the guard in triangular_solves.cc. This one is ?getrf, then ?getrs.
#include "backend/intercept.h"

namespace lapack_native {
namespace {

const Repair kGesv("gesv", CanIntercept);

template <typename T>
void Gesv(const int* n, const int* nrhs, T* a, const int* lda, int* pivots, T* b, const int* ldb,
          int* info) {
  lapack::getrf<T>(n, n, a, lda, pivots, info);
  if (*info == 0) lapack::getrs<T>("N", n, nrhs, a, lda, pivots, b, ldb, info, kLetter);
}

}  // namespace

DEFINE_ROUTINE(sgesv_, Gesv<float>)
DEFINE_ROUTINE(dgesv_, Gesv<double>)
DEFINE_ROUTINE(cgesv_, Gesv<Complex64>)
DEFINE_ROUTINE(zgesv_, Gesv<Complex128>)

}  // namespace lapack_native
