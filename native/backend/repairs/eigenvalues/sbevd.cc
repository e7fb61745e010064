// At order 1, ?sbevd, ?hbevd and their two-stage forms take the eigenvalue from the first row of
// the band, though an upper band has its diagonal in the last.
#include "backend/intercept.h"

namespace lapack_native {
namespace {

const Repair kSbevd("sbevd-order-one", CanIntercept);

template <typename T, typename Original, typename... Rest>
void Sbevd(Original original, const char* jobz, const char* uplo, const int* n, const int* kd,
           T* ab, Rest... rest) {
  const int no_diagonals = 0;
  const bool misplaced = *n == 1 && *uplo == 'U';
  original(jobz, uplo, n, misplaced ? &no_diagonals : kd, misplaced ? ab + *kd : ab, rest...);
}

}  // namespace

INTERCEPT(ssbevd_, Sbevd<float>)
INTERCEPT(dsbevd_, Sbevd<double>)
INTERCEPT(chbevd_, Sbevd<Complex64>)
INTERCEPT(zhbevd_, Sbevd<Complex128>)
INTERCEPT(ssbevd_2stage_, Sbevd<float>)
INTERCEPT(dsbevd_2stage_, Sbevd<double>)
INTERCEPT(chbevd_2stage_, Sbevd<Complex64>)
INTERCEPT(zhbevd_2stage_, Sbevd<Complex128>)

}  // namespace lapack_native
