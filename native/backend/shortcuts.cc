// Hands small reflectors and rotations to our kernels, inside the drivers that linalg calls.
// ?larf does the same in larf.cc.
#include <cstddef>

#include "backend/intercept.h"
#include "kernels/dispatch.h"
#include "kernels/reflectors.h"
#include "runtime/activity.h"

namespace lapack_native {
namespace {

template <typename Real>
void Larfg(Original original, const int* n, Real* alpha, Real* x, const int* incx, Real* tau) {
  if (*n > 64 || *incx <= 0 || !Activity::TakesShortcuts() ||
      !TryMakeReflector<Real>(*n, *alpha, x, *incx, *tau)) {
    original.Call(n, alpha, x, incx, tau);
  }
}

template <typename Real>
void Lasr(Original original, const char* side, const char* pivot, const char* direction,
          const int* m, const int* n, const Real* cosines, const Real* sines, Real* a,
          const int* lda) {
  if (*pivot != 'V' || *m <= 0 || *n <= 0 || !Activity::TakesShortcuts()) {
    return original.Call(side, pivot, direction, m, n, cosines, sines, a, lda, kLetter, kLetter,
                         kLetter);
  }
  const bool rows = *side == 'L';
  Vectorised<RotateNeighbours<Real>>(*direction == 'F', rows ? *m : *n, rows ? *n : *m, cosines,
                                     sines, a, rows ? *lda : 1, rows ? 1 : *lda);
}

}  // namespace

INTERCEPT(slarfg_, 5, Larfg<float>)
INTERCEPT(dlarfg_, 5, Larfg<double>)
INTERCEPT(slasr_, 9, Lasr<float>)
INTERCEPT(dlasr_, 9, Lasr<double>)

}  // namespace lapack_native
