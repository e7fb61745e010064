// OpenBLAS's LU multiplies each column by the reciprocal of its pivot. For a subnormal pivot that
// is Infinity, and for a huge complex one 0, and info still says 0. This takes the place of the
// panel kernel under ?getf2, ?getrf and ?gesv. It calls no BLAS, whose threads ?getrf is using.
#include "backend/intercept.h"
#include "backend/openblas/internals.h"
#include "numerics/panel_lu.h"
#include "platform/cpu.h"

REPLACES(sgetf2_k)
REPLACES(dgetf2_k)
REPLACES(cgetf2_k)
REPLACES(zgetf2_k)

namespace lapack_native {
namespace {

const Repair kGetf2("lu-extreme-pivots", CanIntercept);

template <typename T>
int Getf2(const BlasArguments* given, const Index* columns) {
  const Index first = columns != nullptr ? columns[0] : 0;
  const Index end = columns != nullptr ? columns[1] : given->n;
  return Vectorised<FactorPanel<T>>(given->m - first, end - first,
                                    static_cast<T*>(given->a) + first * (given->lda + 1),
                                    given->lda, static_cast<int*>(given->pivots) + first, first);
}

}  // namespace

FORTRAN_ROUTINE int sgetf2_k(BlasArguments* given, Index* /*rows*/, Index* columns, float* /*sa*/,
                             float* /*sb*/, Index /*thread*/) {
  return Getf2<float>(given, columns);
}

FORTRAN_ROUTINE int dgetf2_k(BlasArguments* given, Index* /*rows*/, Index* columns, double* /*sa*/,
                             double* /*sb*/, Index /*thread*/) {
  return Getf2<double>(given, columns);
}

FORTRAN_ROUTINE int cgetf2_k(BlasArguments* given, Index* /*rows*/, Index* columns, float* /*sa*/,
                             float* /*sb*/, Index /*thread*/) {
  return Getf2<Complex64>(given, columns);
}

FORTRAN_ROUTINE int zgetf2_k(BlasArguments* given, Index* /*rows*/, Index* columns, double* /*sa*/,
                             double* /*sb*/, Index /*thread*/) {
  return Getf2<Complex128>(given, columns);
}

}  // namespace lapack_native
