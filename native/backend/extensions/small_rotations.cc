// Hands small rotations, and the reflectors that swap eigenvalues, to our kernels, inside the
// drivers that linalg calls. larf.cc and larfg.cc do the same with reflectors.
#include <cstddef>

#include "backend/intercept.h"
#include "numerics/reflectors.h"
#include "platform/cpu.h"
#include "runtime/computation.h"

namespace lapack_native {
namespace {

template <typename Real, typename Original, typename... Lengths>
void Lasr(Original original, const char* side, const char* pivot, const char* direction,
          const int* m, const int* n, const Real* cosines, const Real* sines, Real* a,
          const int* lda, Lengths... lengths) {
  if (*pivot != 'V' || *m <= 0 || *n <= 0 || !Computation::TakesFastPaths()) {
    return original(side, pivot, direction, m, n, cosines, sines, a, lda, lengths...);
  }
  const bool rows = *side == 'L';
  Vectorised<RotateNeighbours<Real>>(*direction == 'F', rows ? *m : *n, rows ? *n : *m, cosines,
                                     sines, a, rows ? *lda : 1, rows ? 1 : *lda);
}

template <typename Real, typename Original, typename... Rest>
void Larfx(Original original, const char* side, const int* m, const int* n, const Real* v,
           const Real* tau, Real* c, const int* ldc, Rest... rest) {
  if (*side != 'R' || *n != 3 || !Computation::TakesFastPaths())
    return original(side, m, n, v, tau, c, ldc, rest...);
  Vectorised<ReflectThreeColumns<Real>>(*m, v, *tau, c, *ldc);
}

}  // namespace

INTERCEPT(slarfx_, Larfx<float>)
INTERCEPT(dlarfx_, Larfx<double>)
INTERCEPT(slasr_, Lasr<float>)
INTERCEPT(dlasr_, Lasr<double>)

}  // namespace lapack_native
