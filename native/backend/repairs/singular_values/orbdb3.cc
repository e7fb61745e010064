// ?orbdb3 and ?unbdb3, on which ?orcsd2by1 relies when the lower block is the smallest, step along
// a row of X21 by the leading dimension of X11. So they get a copy of X21 for which that is right.
#include <algorithm>

#include "backend/intercept.h"
#include "numerics/scalar.h"
#include "runtime/computation.h"

namespace lapack_native {
namespace {

template <typename T, typename Original, typename... Rest>
void Orbdb3(Original original, const int* m, const int* p, const int* q, T* x11, const int* ldx11,
            T* x21, const int* ldx21, Rest... rest) {
  const Index rows = *m - *p, cols = *q;
  // The faulty step is first taken in the second row.
  if (rows < 2 || *ldx11 == *ldx21) return original(m, p, q, x11, ldx11, x21, ldx21, rest...);
  auto* copy = static_cast<T*>(Computation::Current()->Take(cols * *ldx11 * sizeof(T)));
  for (Index j = 0; j < cols; ++j) std::copy_n(x21 + j * *ldx21, rows, copy + j * *ldx11);
  original(m, p, q, x11, ldx11, copy, ldx11, rest...);
  for (Index j = 0; j < cols; ++j) std::copy_n(copy + j * *ldx11, rows, x21 + j * *ldx21);
}

const Repair kOrbdb3("orbdb3-stride", CanIntercept);

}  // namespace

INTERCEPT(sorbdb3_, Orbdb3<float>)
INTERCEPT(dorbdb3_, Orbdb3<double>)
INTERCEPT(cunbdb3_, Orbdb3<Complex64>)
INTERCEPT(zunbdb3_, Orbdb3<Complex128>)

}  // namespace lapack_native
