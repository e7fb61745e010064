// For order 1 alone, ?pttrs multiplies by a reciprocal, which is Infinity for a subnormal pivot.
#include "backend/intercept.h"

namespace lapack_native {
namespace {

const Repair kPttrs("pttrs-order-one", CanIntercept);

template <typename T>
void DivideRow(Index count, T* b, Index ldb, RealOf<T> pivot) {
  for (Index j = 0; j < count; ++j) b[j * ldb] /= pivot;
}

template <typename T, typename Original>
void SolveReal(Original original, const int* n, const int* nrhs, const T* d, const T* e, T* b,
               const int* ldb) {
  *n == 1 ? DivideRow(*nrhs, b, *ldb, *d) : original(n, nrhs, d, e, b, ldb);
}

template <typename T, typename Original>
void SolveComplex(Original original, const int* upper, const int* n, const int* nrhs,
                  const RealOf<T>* d, const T* e, T* b, const int* ldb) {
  *n == 1 ? DivideRow(*nrhs, b, *ldb, *d) : original(upper, n, nrhs, d, e, b, ldb);
}

}  // namespace

INTERCEPT(sptts2_, SolveReal<float>)
INTERCEPT(dptts2_, SolveReal<double>)
INTERCEPT(cptts2_, SolveComplex<Complex64>)
INTERCEPT(zptts2_, SolveComplex<Complex128>)

}  // namespace lapack_native
