// ?gesvdx rescales a very large or very small matrix (beyond 1e12 or 1e-12 in single precision) but
// not the interval, and so looks for singular values in the wrong place.
#include <algorithm>
#include <cmath>
#include <limits>

#include "backend/backend.h"
#include "backend/intercept.h"
#include "scalar.h"

namespace lapack_native {
namespace {

template <typename T>
RealOf<T> LargestMagnitude(Index rows, Index cols, const T* a, Index lda) {
  RealOf<T> largest = 0;
  for (Index j = 0; j < cols; ++j) {
    for (Index i = 0; i < rows; ++i) largest = std::max(largest, std::abs(a[i + j * lda]));
  }
  return largest;
}

template <typename T, typename... Rest>
void Gesvdx(Original original, Argument jobu, Argument jobvt, const char* range, const int* m,
            const int* n, T* a, const int* lda, const RealOf<T>* vl, const RealOf<T>* vu,
            Rest... rest) {
  using Real = RealOf<T>;
  using Limits = std::numeric_limits<Real>;
  Real low = *vl, high = *vu;
  const Real norm = *range == 'V' ? LargestMagnitude(*m, *n, a, *lda) : 0;
  const Real least = std::sqrt(Limits::min()) / Limits::epsilon();
  const Real target = std::clamp(norm, least, 1 / least);
  if (norm > 0 && target != norm && std::isfinite(norm)) {
    // The ends must stay apart, even where both overflow or underflow.
    low = std::min(low * (target / norm), Limits::max());
    high = std::max(high * (target / norm), std::nextafter(low, Limits::infinity()));
  }
  original.Call(jobu, jobvt, range, m, n, a, lda, &low, &high, rest...);
}

const Repair kGesvdx("gesvdx-interval", CanIntercept);

}  // namespace

INTERCEPT(sgesvdx_, 24, Gesvdx<float>)
INTERCEPT(dgesvdx_, 24, Gesvdx<double>)
INTERCEPT(cgesvdx_, 25, Gesvdx<Complex64>)
INTERCEPT(zgesvdx_, 25, Gesvdx<Complex128>)

}  // namespace lapack_native
