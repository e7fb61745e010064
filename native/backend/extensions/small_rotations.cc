// Hands small rotations and reflectors to our kernels, inside the drivers that linalg calls.
// The repairs of ?larf and ?larfg do the same.
#include <algorithm>
#include <cctype>
#include <cstddef>

#include "backend/intercept.h"
#include "numerics/reflectors.h"
#include "platform/cpu.h"
#include "platform/fusing.h"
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

enum class UnitElement { kFirst, kLast };

// From 3.12 on, LAPACK's drivers apply a reflector with ?larf1f or ?larf1l, which imply one
// element.
template <typename Real, UnitElement kUnit, typename Original, typename... Rest>
void Larf1(Original original, const char* side, const int* m, const int* n, const Real* v,
           const int* incv, const Real* tau, Real* c, const int* ldc, Rest... rest) {
  // With fused steps, the backend keeps tiny entries in the line of that element which we would
  // lose.
  if (kBackendAlwaysFuses || std::min(*m, *n) <= 0 || std::max(*m, *n) > kLongestSmallReflector ||
      *incv <= 0 || *tau == 0 || !Computation::TakesFastPaths())
    return original(side, m, n, v, incv, tau, c, ldc, rest...);
  const bool left = std::toupper(*side) == 'L';
  const Index length = left ? *m : *n;
  Real whole[kLongestSmallReflector];
  for (Index i = 0; i < length; ++i) whole[i] = v[i * *incv];
  whole[kUnit == UnitElement::kFirst ? 0 : length - 1] = 1;
  Vectorised<ApplySmallReflector<Real>>(left, *m, *n, whole, 1, *tau, c, *ldc);
}

}  // namespace

INTERCEPT(slarf1f_, Larf1<float, UnitElement::kFirst>)
INTERCEPT(dlarf1f_, Larf1<double, UnitElement::kFirst>)
INTERCEPT(slarf1l_, Larf1<float, UnitElement::kLast>)
INTERCEPT(dlarf1l_, Larf1<double, UnitElement::kLast>)
INTERCEPT(slarfx_, Larfx<float>)
INTERCEPT(dlarfx_, Larfx<double>)
INTERCEPT(slasr_, Lasr<float>)
INTERCEPT(dlasr_, Lasr<double>)

}  // namespace lapack_native
