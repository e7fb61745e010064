// OpenBLAS's ?gesv skips the factorization when there is no right-hand side, and solves without
// passing through the guard in triangular_solves.cc. This one is ?getrf, then ?getrs.
#include <cstddef>

#include "backend/backend.h"
#include "backend/untyped.h"

namespace lapack_native {

const Repair kGesv("gesv", CanIntercept);

#define DEFINE_GESV(p)                                                                             \
  extern "C" void p##getrf_(const int* m, const int* n, void* a, const int* lda, int* pivots,      \
                            int* info);                                                            \
  extern "C" void p##getrs_(const char* trans, const int* n, const int* nrhs, const void* a,       \
                            const int* lda, const int* pivots, void* b, const int* ldb, int* info, \
                            std::size_t length);                                                   \
  FORTRAN_ROUTINE void p##gesv_(const int* n, const int* nrhs, void* a, const int* lda,            \
                                int* pivots, void* b, const int* ldb, int* info) {                 \
    p##getrf_(n, n, a, lda, pivots, info);                                                         \
    if (*info == 0) p##getrs_("N", n, nrhs, a, lda, pivots, b, ldb, info, 1);                      \
  }

DEFINE_GESV(s)
DEFINE_GESV(d)
DEFINE_GESV(c)
DEFINE_GESV(z)

}  // namespace lapack_native
