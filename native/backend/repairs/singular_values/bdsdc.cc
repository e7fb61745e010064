// The compact form of ?bdsdc holds the two factors of a block of at most 25 rows in full, U from
// one column of Q and V^T from 25 columns later. If the whole matrix is that small, LAPACK starts
// V^T one column after U, so that they overlap. If it is one block of a larger matrix, ?lasda
// rotates whatever Q held instead of the identity. And a large zero matrix gets no factors at all.
#include <algorithm>
#include <cmath>
#include <numeric>

#include "backend/intercept.h"
#include "backend/repairs/singular_values/bidiagonal.h"

namespace lapack_native {
namespace {

const Repair kCompact("bdsdc-compact", CanIntercept);

constexpr Index kLeafOrder = 25;

template <typename Real>
void SetIdentity(Index n, Real* a, Index ld) {
  for (Index j = 0; j < n; ++j) {
    std::fill_n(a + j * ld, n, Real{0});
    a[j + j * ld] = 1;
  }
}

template <typename Real, typename Original, typename... Rest>
void Lasdq(Original original, const char* uplo, const int* sqre, const int* n, const int* ncvt,
           const int* nru, const int* ncc, Real* d, Real* e, Real* vt, const int* ldvt, Real* u,
           const int* ldu, Rest... rest) {
  if (*n > 1 && *ncvt == *n && *nru == *n && *ldu == *n && *ldvt == *n && vt == u + *n) {
    vt = u + kLeafOrder * *n;
    SetIdentity(*n, u, *n);
    SetIdentity(*n, vt, *n);
  }
  original(uplo, sqre, n, ncvt, nru, ncc, d, e, vt, ldvt, u, ldu, rest...);
}

template <typename Real, typename Original, typename... Rest>
void Lasda(Original original, const int* icompq, const int* smlsiz, const int* n, const int* sqre,
           Real* d, Real* e, Real* u, const int* ldu, Real* vt, Rest... rest) {
  if (*icompq == 1 && *n <= *smlsiz) {
    SetIdentity(*n, u, *ldu);
    SetIdentity(*n + *sqre, vt, *ldu);
  }
  original(icompq, smlsiz, n, sqre, d, e, u, ldu, vt, rest...);
}

// Q starts with D and E, and for a lower matrix the cosines and sines that made it upper.
template <typename Real>
void WriteFormOfZero(bool is_upper, Index n, Real* q, int* iq) {
  Real* u = q + (is_upper ? 2 : 4) * n;
  std::fill_n(u, n, Real{1});
  std::fill_n(u + kLeafOrder * n, n, Real{1});
  std::iota(iq, iq + n - 1, 1);
  iq[n - 1] = is_upper;
}

template <typename Real, typename Original, typename... Rest>
void Bdsdc(Original original, const char* uplo, const char* compq, const int* n, Real* d, Real* e,
           Real* u, const int* ldu, Real* vt, const int* ldvt, Real* q, int* iq, Rest... rest) {
  SolveBidiagonal(*n, d, e,
                  [&] { original(uplo, compq, n, d, e, u, ldu, vt, ldvt, q, iq, rest...); });
  if (*compq == 'P' && *n > kLeafOrder && d[0] == 0) WriteFormOfZero(*uplo == 'U', *n, q, iq);
}

}  // namespace

INTERCEPT(slasdq_, Lasdq<float>)
INTERCEPT(dlasdq_, Lasdq<double>)
INTERCEPT(slasda_, Lasda<float>)
INTERCEPT(dlasda_, Lasda<double>)
INTERCEPT(sbdsdc_, Bdsdc<float>)
INTERCEPT(dbdsdc_, Bdsdc<double>)

}  // namespace lapack_native
