// LAPACK routines that accept a size of 0 and then mishandle it. These take the same arguments.
#include <algorithm>

#include "backend/intercept.h"
#include "numerics/scalar.h"
#include "runtime/computation.h"

namespace lapack_native {
namespace {

// With no right-hand side, the real ?gtsv still reads and writes a first column of B.
template <typename T>
void Gtsv(const int* n, const int* nrhs, T* dl, T* d, T* du, T* b, const int* ldb, int* info) {
  if (*nrhs == 0) {
    b = static_cast<T*>(Computation::Current()->Take(*n * sizeof(T)));
    std::fill_n(b, *n, T{});
  }
  lapack::gtsv<T>(n, nrhs, dl, d, du, b, ldb, info);
}

// For order 0, ?gesc2 reads the elements before the matrix and the vector.
template <typename T>
void Gesc2(const int* n, const T* a, const int* lda, T* rhs, const int* ipiv, const int* jpiv,
           RealOf<T>* scale) {
  *scale = 1;
  if (*n > 0) lapack::gesc2<T>(n, a, lda, rhs, ipiv, jpiv, scale);
}

// For order 0, the pivoted Cholesky factorizations leave the rank unset.
template <auto Factor, typename T, typename... Rest>
void PivotedCholesky(const char* uplo, const int* n, T* a, const int* lda, int* piv, int* rank,
                     Rest... rest) {
  *rank = 0;
  Factor(uplo, n, a, lda, piv, rank, rest...);
}

}  // namespace

DEFINE_ROUTINE(sgtsv_any_size_, Gtsv<float>)
DEFINE_ROUTINE(dgtsv_any_size_, Gtsv<double>)
DEFINE_ROUTINE(sgesc2_any_size_, Gesc2<float>)
DEFINE_ROUTINE(dgesc2_any_size_, Gesc2<double>)
DEFINE_ROUTINE(cgesc2_any_size_, Gesc2<Complex64>)
DEFINE_ROUTINE(zgesc2_any_size_, Gesc2<Complex128>)
DEFINE_ROUTINE(spstrf_any_size_, PivotedCholesky<spstrf_>)
DEFINE_ROUTINE(dpstrf_any_size_, PivotedCholesky<dpstrf_>)
DEFINE_ROUTINE(cpstrf_any_size_, PivotedCholesky<cpstrf_>)
DEFINE_ROUTINE(zpstrf_any_size_, PivotedCholesky<zpstrf_>)
DEFINE_ROUTINE(spstf2_any_size_, PivotedCholesky<spstf2_>)
DEFINE_ROUTINE(dpstf2_any_size_, PivotedCholesky<dpstf2_>)
DEFINE_ROUTINE(cpstf2_any_size_, PivotedCholesky<cpstf2_>)
DEFINE_ROUTINE(zpstf2_any_size_, PivotedCholesky<zpstf2_>)

}  // namespace lapack_native
