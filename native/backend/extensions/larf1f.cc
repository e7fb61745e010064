// stdlib offers dlarf1f, so it must work on a backend from before LAPACK 3.12 too. It is dlarf with
// the first element of v taken to be 1.
#include <cstddef>

#include "backend/intercept.h"
#include "numerics/scalar.h"
#include "runtime/computation.h"

namespace lapack_native {
namespace {

void LarfUnit(const char* side, const int* m, const int* n, const double* v, const int* incv,
              const double* tau, double* c, const int* ldc, double* work, std::size_t length) {
  const Index count = *side == 'L' ? *m : *n;
  auto* whole = static_cast<double*>(Computation::Current()->Take(count * sizeof(double)));
  whole[0] = 1;
  for (Index i = 1; i < count; ++i) whole[i] = v[i * *incv];
  const int contiguous = 1;
  dlarf_(side, m, n, whole, &contiguous, tau, c, ldc, work, length);
}

}  // namespace

DEFINE_ROUTINE(dlarf_unit_, LarfUnit)

}  // namespace lapack_native
