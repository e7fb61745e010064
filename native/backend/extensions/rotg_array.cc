// ?rotg as stdlib has it: the inputs come by value and all four results go to one array.
#include "backend/intercept.h"
#include "numerics/scalar.h"

namespace lapack_native {
namespace {

template <typename Real>
void RotgToArray(const Real* a, const Real* b, Real* out) {
  const Real first = *a, second = *b;
  out[0] = first;
  out[1] = second;
  lapack::rotg<Real>(out, out + 1, out + 2, out + 3);
}

}  // namespace

DEFINE_ROUTINE(srotg_array_, RotgToArray<float>)
DEFINE_ROUTINE(drotg_array_, RotgToArray<double>)

}  // namespace lapack_native
