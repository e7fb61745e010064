// For a complex pair, real ?tgsna takes DIF as the lesser of two separations: of the pair from the
// other eigenvalues, and of its halves from each other. It makes the second 0 if a fourth power
// overflows, and before LAPACK 3.12 too small by a factor of sqrt(2). Where the second may have
// won, both are found again.
#include <algorithm>
#include <cmath>
#include <limits>

#include "backend/intercept.h"
#include "backend/repairs/common/guard.h"

namespace lapack_native {
namespace {

const Repair kTgsna("tgsna-pairs", CanIntercept);

template <typename Real>
struct SchurPencil {
  int n;
  const Real* a;
  int lda;
  const Real* b;
  int ldb;

  bool StartsPair(Index k) const { return k + 1 < n && a[k + 1 + k * lda] != 0; }

  // The smaller singular value of [alpha, -conj(alpha); beta, -beta].
  Real SeparationWithin(Index k) const {
    const Real least = std::numeric_limits<Real>::min();
    Real beta = 0, re = 0, im = 0, unused[2];
    lapack::lag2<Real>(a + k + k * lda, &lda, b + k + k * ldb, &ldb, &least, &beta, unused, &re,
                       unused + 1, &im);
    const Real larger =
        (std::hypot(re, beta + im) + std::hypot(re, beta - im)) / std::sqrt(Real{2});
    return larger == 0 ? 0 : 2 * (beta / larger) * im;
  }

  // Moves the pair to the top of a copy, and estimates as ?tgsna does. `work` and `iwork` are its.
  Real SeparationFromRest(int k, Real* work, int lwork, int* iwork) const {
    if (n == 2) return std::numeric_limits<Real>::infinity();
    const Index order = n;
    Real *s = work, *t = s + order * n, *spare = t + order * n;
    const int room = lwork - 2 * n * n;
    for (Index j = 0; j < n; ++j) {
      std::copy_n(a + j * lda, n, s + j * n);
      std::copy_n(b + j * ldb, n, t + j * n);
    }
    const int no = 0, one = 1;
    int from = k + 1, to = 1, info = 0;
    lapack::tgexc<Real>(&no, &no, &n, s, &n, t, &n, spare, &one, spare, &one, &from, &to, spare,
                        &room, &info);
    if (info != 0) return 0;
    const int top = s[1] == 0 ? 1 : 2, rest = n - top, estimate_only = 3;
    const Index corner = top + top * order;
    Real scale = 1, separation = 0;
    lapack::tgsyl<Real>("N", &estimate_only, &rest, &top, s + corner, &n, s, &n, s + top, &n,
                        t + corner, &n, t, &n, t + top, &n, &scale, &separation, spare, &room,
                        iwork, &info, kLetter);
    return separation;
  }
};

template <typename Real, typename Original, typename... Lengths>
void Tgsna(Original original, const char* job, const char* howmny, const int* select, const int* n,
           const Real* a, const int* lda, const Real* b, const int* ldb, const Real* vl,
           const int* ldvl, const Real* vr, const int* ldvr, Real* s, Real* dif, const int* mm,
           int* m, Real* work, const int* lwork, int* iwork, int* info, Lengths... lengths) {
  original(job, howmny, select, n, a, lda, b, ldb, vl, ldvl, vr, ldvr, s, dif, mm, m, work, lwork,
           iwork, info, lengths...);
  if (*job == 'E' || *lwork == -1 || *info != 0 || *n < 2) return;
  const SchurPencil<Real> pencil{*n, a, *lda, b, *ldb};
  const Real best_lwork = work[0];
  for (int k = 0, size = 0; k < *n; k += size) {
    size = pencil.StartsPair(k) ? 2 : 1;
    if (*howmny == 'S' && select[k] == 0 && select[k + size - 1] == 0) continue;
    if (size == 2) {
      const Real within = pencil.SeparationWithin(k);
      const bool rest_is_nearer = dif[0] > 0 && dif[0] < within / 2;
      if (!rest_is_nearer)
        dif[0] = dif[1] = std::min(within, pencil.SeparationFromRest(k, work, *lwork, iwork));
    }
    dif += size;
  }
  work[0] = best_lwork;
}

}  // namespace

INTERCEPT(stgsna_, Tgsna<float>)
INTERCEPT(dtgsna_, Tgsna<double>)

}  // namespace lapack_native
