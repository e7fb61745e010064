// ?hseqr does not scale its matrix. After an overflow its nested iterations all run to their limits
// on NaN, which takes seconds at order 100 and grows steeply. Every round passes through ?lahqr.
#include <complex>
#include <string_view>

#include "backend/intercept.h"
#include "numerics/double_shift.h"
#include "platform/cpu.h"
#include "runtime/computation.h"

namespace lapack_native {
namespace {

const Repair kOverflow("hessenberg-overflow", CanIntercept);

template <typename T>
void StopAtNaN(Computation& computation, Columns<T> h, Index first, Index end) {
  constexpr std::string_view kPlace = "hseqr";
  for (Index j = first; j < end; ++j) {
    for (Index i = first; i <= j + 1 && i < end; ++i) {
      if (h(i, j) != h(i, j)) computation.Stop(Status::kBreakdown, kPlace.data(), kPlace.size());
    }
  }
}

template <typename T, typename Original, typename... Rest>
void Lahqr(Original original, const int* wantt, const int* wantz, const int* n, const int* ilo,
           const int* ihi, T* h, const int* ldh, Rest... rest) {
  if (Computation* computation = Computation::Current())
    StopAtNaN<T>(*computation, {h, *ldh}, *ilo - 1, *ihi);
  original(wantt, wantz, n, ilo, ihi, h, ldh, rest...);
}

// For linalg our own sweeps come first. ?lahqr then finishes the blocks, and whatever is left.
template <typename Real, typename Original>
void RealLahqr(Original original, const int* wantt, const int* wantz, const int* n, const int* ilo,
               const int* ihi, Real* h, const int* ldh, Real* wr, Real* wi, const int* iloz,
               const int* ihiz, Real* z, const int* ldz, int* info) {
  if (*n >= kSmallestForOwnSchur && Computation::TakesFastPaths()) {
    const SchurWork<Real> work{{h, *ldh}, *n,        *wantt != 0,
                               {z, *ldz}, *iloz - 1, *wantz ? *ihiz : 0};
    Vectorised<SplitByDoubleShifts<Real>>(work, *ilo - 1, *ihi - 1);
  }
  Lahqr(original, wantt, wantz, n, ilo, ihi, h, ldh, wr, wi, iloz, ihiz, z, ldz, info);
}

}  // namespace

INTERCEPT(slahqr_, RealLahqr<float>)
INTERCEPT(dlahqr_, RealLahqr<double>)
INTERCEPT(clahqr_, Lahqr<Complex64>)
INTERCEPT(zlahqr_, Lahqr<Complex128>)

}  // namespace lapack_native
