// The compact form of ?bdsdc holds the two factors of a block of at most 25 rows in full, U from
// one column of Q and V^T from 25 columns later. If the whole matrix is that small, LAPACK starts
// V^T one column after U, so that they overlap. If it is one block of a larger matrix, ?lasda
// rotates whatever Q held instead of the identity. And a large zero matrix gets no factors at all.
#include <algorithm>
#include <cmath>
#include <numeric>

#include "backend/backend.h"
#include "backend/repairs/singular_values/bidiagonal.h"
#include "backend/untyped.h"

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

template <typename Real, typename... Rest>
void Lasdq(Original original, Argument uplo, Argument sqre, const int* n, const int* ncvt,
           const int* nru, Argument ncc, Argument d, Argument e, Real* vt, const int* ldvt, Real* u,
           const int* ldu, Rest... rest) {
  if (*n > 1 && *ncvt == *n && *nru == *n && *ldu == *n && *ldvt == *n && vt == u + *n) {
    vt = u + kLeafOrder * *n;
    SetIdentity(*n, u, *n);
    SetIdentity(*n, vt, *n);
  }
  original.Call(uplo, sqre, n, ncvt, nru, ncc, d, e, vt, ldvt, u, ldu, rest...);
}

template <typename Real, typename... Rest>
void Lasda(Original original, const int* icompq, const int* smlsiz, const int* n, const int* sqre,
           Argument d, Argument e, Real* u, const int* ldu, Real* vt, Rest... rest) {
  if (*icompq == 1 && *n <= *smlsiz) {
    SetIdentity(*n, u, *ldu);
    SetIdentity(*n + *sqre, vt, *ldu);
  }
  original.Call(icompq, smlsiz, n, sqre, d, e, u, ldu, vt, rest...);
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

template <typename Real, typename... Rest>
void Bdsdc(Original original, const char* uplo, const char* compq, const int* n, Real* d, Real* e,
           Argument u, Argument ldu, Argument vt, Argument ldvt, Real* q, int* iq, Rest... rest) {
  SolveBidiagonal(*n, d, e,
                  [&] { original.Call(uplo, compq, n, d, e, u, ldu, vt, ldvt, q, iq, rest...); });
  if (*compq == 'P' && *n > kLeafOrder && d[0] == 0) WriteFormOfZero(*uplo == 'U', *n, q, iq);
}

}  // namespace

INTERCEPT(slasdq_, 17, Lasdq<float>)
INTERCEPT(dlasdq_, 17, Lasdq<double>)
INTERCEPT(slasda_, 24, Lasda<float>)
INTERCEPT(dlasda_, 24, Lasda<double>)
INTERCEPT(sbdsdc_, 16, Bdsdc<float>)
INTERCEPT(dbdsdc_, 16, Bdsdc<double>)

}  // namespace lapack_native
