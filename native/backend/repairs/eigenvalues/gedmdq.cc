// Asked for the modes in the coordinates of Q, sgedmdq computes no eigenvectors and leaves scratch
// in Z. So it is asked for the whole modes, and those coordinates are then formed from X and V.
#include <algorithm>
#include <cstddef>

#include "backend/intercept.h"

namespace lapack_native {
namespace {

const Repair kGedmdq("gedmdq-modes", CanIntercept);

template <typename Original, typename... Lengths>
void Gedmdq(Original original, const char* jobs, const char* jobz, const char* jobr,
            const char* jobq, const char* jobt, const char* jobf, const int* whtsvd, const int* m,
            const int* n, float* f, const int* ldf, float* x, const int* ldx, float* y,
            const int* ldy, const int* nrnk, const float* tol, int* k, float* reig, float* imeig,
            float* z, const int* ldz, float* res, float* b, const int* ldb, float* v,
            const int* ldv, float* s, const int* lds, float* work, const int* lwork, int* iwork,
            const int* liwork, int* info, Lengths... lengths) {
  const bool in_q = *jobz == 'Q';
  original(jobs, in_q ? "V" : jobz, jobr, jobq, jobt, jobf, whtsvd, m, n, f, ldf, x, ldx, y, ldy,
           nrnk, tol, k, reig, imeig, z, ldz, res, b, ldb, v, ldv, s, lds, work, lwork, iwork,
           liwork, info, lengths...);
  constexpr int kSolvedWithWarning = 4;
  if (!in_q || *lwork == -1 || (*info != 0 && *info != kSolvedWithWarning)) return;
  const int rows = std::min(*m, *n);
  const float one = 1, zero = 0;
  sgemm_("N", "N", &rows, k, k, &one, x, ldx, v, ldv, &zero, z, ldz, kLetter, kLetter);
}

}  // namespace

INTERCEPT(sgedmdq_, Gedmdq)

}  // namespace lapack_native
