// At order 1, ?sbevd, ?hbevd and their two-stage forms take the eigenvalue from the first row of
// the band, though an upper band has its diagonal in the last.
#include "backend/backend.h"
#include "backend/untyped.h"

namespace lapack_native {
namespace {

const Repair kSbevd("sbevd-order-one", CanIntercept);

template <typename T, typename... Rest>
void Sbevd(Original original, Argument jobz, const char* uplo, const int* n, const int* kd, T* ab,
           Rest... rest) {
  const int no_diagonals = 0;
  const bool misplaced = *n == 1 && *uplo == 'U';
  original.Call(jobz, uplo, n, misplaced ? &no_diagonals : kd, misplaced ? ab + *kd : ab, rest...);
}

}  // namespace

INTERCEPT(ssbevd_, 16, Sbevd<float>)
INTERCEPT(dsbevd_, 16, Sbevd<double>)
INTERCEPT(chbevd_, 18, Sbevd<Complex64>)
INTERCEPT(zhbevd_, 18, Sbevd<Complex128>)
INTERCEPT(ssbevd_2stage_, 16, Sbevd<float>)
INTERCEPT(dsbevd_2stage_, 16, Sbevd<double>)
INTERCEPT(chbevd_2stage_, 18, Sbevd<Complex64>)
INTERCEPT(zhbevd_2stage_, 18, Sbevd<Complex128>)

}  // namespace lapack_native
