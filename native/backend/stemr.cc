// Faults of LAPACK 3.11's ?stemr, which ?stegr, ?stevr and ?syevr call too:
// - At order 2 it counts eigenvalues by magnitude, so il and iu pick the wrong one if the trace is
//   negative, and it can report the wrong support for an eigenvector of a diagonal matrix.
// - With tryrac and no eigenvalue in the interval, it takes a loop's length from unset workspace.
// - At order 0 it checks nzc against a count that it never made.
// - It refines eigenvalues only to a fraction of their distance from vu, so a far end costs digits.
// - For il and iu it compares the eigenvalues of different blocks to half precision only.
// - NaN makes it loop for ever.
#include <limits>

#include "backend/backend.h"
#include "backend/intercept.h"
#include "backend/tridiagonal.h"

namespace lapack_native {
namespace {

const Repair kStemr("stemr", CanIntercept);

template <typename T, typename... Rest>
void Stemr(Original original, const char* jobz, const char* range, const int* n, RealOf<T>* d,
           RealOf<T>* e, const RealOf<T>* vl, const RealOf<T>* vu, const int* il, const int* iu,
           int* m, Argument w, T* z, const int* ldz, Argument nzc, int* isuppz, Argument tryrac,
           Argument work, const int* lwork, int* iwork, Argument liwork, int* info, Rest... rest) {
  const bool is_query = *lwork == -1;
  if (*n == 0) {
    *m = *info = 0;
    return;
  }
  if (!is_query) iwork[*n - 1] = 0;
  // No eigenvalue is larger than three times the largest element.
  const RealOf<T> bound = std::max<RealOf<T>>(4 * TridiagonalNormOrStop(*n, d, e),
                                              std::numeric_limits<RealOf<T>>::min());
  const RealOf<T> high = *range == 'V' && *vl < bound ? std::min(*vu, bound) : *vu;
  const bool is_pair = !is_query && *n == 2;
  const bool reversed = is_pair && *range == 'I' && *il == *iu && d[0] + d[1] < 0;
  const int other = reversed ? 3 - *il : 0;
  original.Call(jobz, range, n, d, e, vl, &high, reversed ? &other : il, reversed ? &other : iu, m,
                w, z, ldz, nzc, isuppz, tryrac, work, lwork, iwork, liwork, info, rest...);
  for (Index j = 0; is_pair && *jobz == 'V' && j < *m; ++j) {
    const T* vector = z + j * *ldz;
    isuppz[2 * j] = vector[0] == T() ? 2 : 1;
    isuppz[2 * j + 1] = vector[1] == T() ? 1 : 2;
  }
}

template <typename Real, typename... Rest>
void Larrd(Original original, const char* range, Argument order, Argument n, Argument vl,
           Argument vu, Argument il, Argument iu, Argument gers, const Real* reltol, Argument d,
           Argument e, Argument e2, Argument pivmin, const int* nsplit, Rest... rest) {
  const Real full = 4 * std::numeric_limits<Real>::epsilon();
  original.Call(range, order, n, vl, vu, il, iu, gers,
                *range == 'I' && *nsplit > 1 ? &full : reltol, d, e, e2, pivmin, nsplit, rest...);
}

}  // namespace

INTERCEPT(slarrd_, 27, Larrd<float>)
INTERCEPT(dlarrd_, 27, Larrd<double>)
INTERCEPT(sstemr_, 23, Stemr<float>)
INTERCEPT(dstemr_, 23, Stemr<double>)
INTERCEPT(cstemr_, 23, Stemr<Complex64>)
INTERCEPT(zstemr_, 23, Stemr<Complex128>)

}  // namespace lapack_native
