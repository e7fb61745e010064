// LAPACK routines that accept a size of 0 and then mishandle it. These take the same arguments.
#include <algorithm>
#include <cstddef>

#include "numerics/scalar.h"
#include "platform/compiler.h"
#include "runtime/computation.h"

namespace lapack_native {

// With no right-hand side, the real ?gtsv still reads and writes a first column of B.
#define DEFINE_GTSV(name, T)                                                                     \
  extern "C" void name##_(const int*, const int*, T*, T*, T*, T*, const int*, int*);             \
  FORTRAN_ROUTINE void name##_any_size_(const int* n, const int* nrhs, T* dl, T* d, T* du, T* b, \
                                        const int* ldb, int* info) {                             \
    if (*nrhs == 0) {                                                                            \
      b = static_cast<T*>(Computation::Current()->Take(*n * sizeof(T)));                         \
      std::fill_n(b, *n, T{});                                                                   \
    }                                                                                            \
    name##_(n, nrhs, dl, d, du, b, ldb, info);                                                   \
  }

DEFINE_GTSV(sgtsv, float)
DEFINE_GTSV(dgtsv, double)

// For order 0, ?gesc2 reads the elements before the matrix and the vector.
#define DEFINE_GESC2(name, T)                                                                 \
  extern "C" void name##_(const int*, const T*, const int*, T*, const int*, const int*,       \
                          RealOf<T>*);                                                        \
  FORTRAN_ROUTINE void name##_any_size_(const int* n, const T* a, const int* lda, T* rhs,     \
                                        const int* ipiv, const int* jpiv, RealOf<T>* scale) { \
    *scale = 1;                                                                               \
    if (*n > 0) name##_(n, a, lda, rhs, ipiv, jpiv, scale);                                   \
  }

DEFINE_GESC2(sgesc2, float)
DEFINE_GESC2(dgesc2, double)
DEFINE_GESC2(cgesc2, Complex64)
DEFINE_GESC2(zgesc2, Complex128)

// For order 0, the pivoted Cholesky factorizations leave the rank unset.
#define DEFINE_PIVOTED_CHOLESKY(name, T)                                                         \
  extern "C" void name##_(const char*, const int*, T*, const int*, int*, int*, const RealOf<T>*, \
                          RealOf<T>*, int*, std::size_t);                                        \
  FORTRAN_ROUTINE void name##_any_size_(const char* uplo, const int* n, T* a, const int* lda,    \
                                        int* piv, int* rank, const RealOf<T>* tol,               \
                                        RealOf<T>* work, int* info, std::size_t length) {        \
    *rank = 0;                                                                                   \
    name##_(uplo, n, a, lda, piv, rank, tol, work, info, length);                                \
  }

DEFINE_PIVOTED_CHOLESKY(spstrf, float)
DEFINE_PIVOTED_CHOLESKY(dpstrf, double)
DEFINE_PIVOTED_CHOLESKY(cpstrf, Complex64)
DEFINE_PIVOTED_CHOLESKY(zpstrf, Complex128)
DEFINE_PIVOTED_CHOLESKY(spstf2, float)
DEFINE_PIVOTED_CHOLESKY(dpstf2, double)
DEFINE_PIVOTED_CHOLESKY(cpstf2, Complex64)
DEFINE_PIVOTED_CHOLESKY(zpstf2, Complex128)

}  // namespace lapack_native
