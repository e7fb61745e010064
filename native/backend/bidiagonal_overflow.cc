// ?bdsqr does not scale its matrix, and never ends once an element is NaN or has overflowed.
// ?bdsdc hands small matrices to it, after rotations that can overflow too.
#include <cmath>
#include <limits>

#include "backend/backend.h"
#include "backend/intercept.h"
#include "backend/tridiagonal.h"

namespace lapack_native {
namespace {

template <typename Real>
void Multiply(int n, Real* d, Real* e, Real factor) {
  for (int i = 0; i < n; ++i) d[i] *= factor;
  for (int i = 0; i + 1 < n; ++i) e[i] *= factor;
}

// `kN` and `kD` are places in the list. E comes right after D.
template <typename Real, int kN, int kD, typename... Arguments>
void WithRoom(Original original, Arguments... arguments) {
  // No singular value is above twice the largest element; shifts add a few such terms.
  constexpr Real kRoom = 64;
  const Argument list[] = {arguments...};
  const int n = *static_cast<int*>(list[kN]);
  Real* d = list[kD];
  Real* e = list[kD + 1];
  const bool huge = TridiagonalNormOrStop(n, d, e, "bidiagonalization") >
                    std::numeric_limits<Real>::max() / kRoom;
  if (huge) Multiply(n, d, e, 1 / kRoom);
  original.Call(arguments.word...);
  if (huge) Multiply(n, d, e, kRoom);
}

const Repair kOverflow("bidiagonal-overflow", CanIntercept);

}  // namespace

INTERCEPT(sbdsqr_, 16, WithRoom<float, 1, 5>)
INTERCEPT(dbdsqr_, 16, WithRoom<double, 1, 5>)
INTERCEPT(cbdsqr_, 16, WithRoom<float, 1, 5>)
INTERCEPT(zbdsqr_, 16, WithRoom<double, 1, 5>)
INTERCEPT(sbdsdc_, 16, WithRoom<float, 2, 3>)
INTERCEPT(dbdsdc_, 16, WithRoom<double, 2, 3>)

}  // namespace lapack_native
