// OpenBLAS's LU multiplies each column by the reciprocal of its pivot. For a subnormal pivot that
// is Infinity, and for a huge complex one 0, and info still says 0. This takes the place of the
// panel kernel under ?getf2, ?getrf and ?gesv. It calls no BLAS, whose threads ?getrf is using.
#include "backend/backend.h"
#include "backend/untyped.h"
#include "numerics/panel_lu.h"
#include "platform/cpu.h"

namespace lapack_native {
namespace {

const Repair kGetf2("lu-extreme-pivots", CanIntercept);

// The start of OpenBLAS's blas_arg_t.
struct BlasArguments {
  void *a, *b, *pivots, *d, *alpha, *beta;
  Index m, n, k, lda;
};

template <typename T>
int Getf2(Original /*original*/, const BlasArguments* given, Argument /*rows*/,
          const Index* columns, Argument /*sa*/, Argument /*sb*/, Argument /*thread*/) {
  const Index first = columns != nullptr ? columns[0] : 0;
  const Index end = columns != nullptr ? columns[1] : given->n;
  return Vectorised<FactorPanel<T>>(given->m - first, end - first,
                                    static_cast<T*>(given->a) + first * (given->lda + 1),
                                    given->lda, static_cast<int*>(given->pivots) + first, first);
}

}  // namespace

INTERCEPT(sgetf2_k, 6, Getf2<float>)
INTERCEPT(dgetf2_k, 6, Getf2<double>)
INTERCEPT(cgetf2_k, 6, Getf2<Complex64>)
INTERCEPT(zgetf2_k, 6, Getf2<Complex128>)

}  // namespace lapack_native
