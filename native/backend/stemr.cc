// Faults of LAPACK 3.11's ?stemr, which ?stegr, ?stevr and ?syevr call too:
// - At order 2 it counts eigenvalues by magnitude, so il and iu pick the wrong one if the trace is
//   negative, and it can report the wrong support for an eigenvector of a diagonal matrix.
// - With tryrac and no eigenvalue in the interval, it takes a loop's length from unset workspace.
// - At order 0 it checks nzc against a count that it never made.
// - NaN makes it loop for ever.
#include "backend/backend.h"
#include "backend/intercept.h"
#include "backend/tridiagonal.h"

namespace lapack_native {
namespace {

const Repair kStemr("stemr", CanIntercept);

template <typename T, typename... Rest>
void Stemr(Original original, const char* jobz, const char* range, const int* n, RealOf<T>* d,
           RealOf<T>* e, Argument vl, Argument vu, const int* il, const int* iu, int* m, Argument w,
           T* z, const int* ldz, Argument nzc, int* isuppz, Argument tryrac, Argument work,
           const int* lwork, int* iwork, Argument liwork, int* info, Rest... rest) {
  const bool is_query = *lwork == -1;
  if (*n == 0) {
    *m = *info = 0;
    return;
  }
  if (!is_query) {
    TridiagonalNormOrStop(*n, d, e);
    iwork[*n - 1] = 0;
  }
  const bool is_pair = !is_query && *n == 2;
  const bool reversed = is_pair && *range == 'I' && *il == *iu && d[0] + d[1] < 0;
  const int other = reversed ? 3 - *il : 0;
  original.Call(jobz, range, n, d, e, vl, vu, reversed ? &other : il, reversed ? &other : iu, m, w,
                z, ldz, nzc, isuppz, tryrac, work, lwork, iwork, liwork, info, rest...);
  for (Index j = 0; is_pair && *jobz == 'V' && j < *m; ++j) {
    const T* vector = z + j * *ldz;
    isuppz[2 * j] = vector[0] == T() ? 2 : 1;
    isuppz[2 * j + 1] = vector[1] == T() ? 1 : 2;
  }
}

}  // namespace

INTERCEPT(sstemr_, 23, Stemr<float>)
INTERCEPT(dstemr_, 23, Stemr<double>)
INTERCEPT(cstemr_, 23, Stemr<Complex64>)
INTERCEPT(zstemr_, 23, Stemr<Complex128>)

}  // namespace lapack_native
