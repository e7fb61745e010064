// Fortran's complex division gives 0 for a divisor near the overflow threshold, so tridiagonal LU
// and its solves return zeros where the answer is ordinary. Those rare systems are solved here.
#include <algorithm>
#include <utility>

#include "backend/intercept.h"
#include "backend/repairs/common/extremes.h"
#include "backend/repairs/common/triangle.h"

namespace lapack_native {
namespace {

const Repair kTridiagonalLu("tridiagonal-huge-pivots", CanIntercept);

template <typename T>
bool HasHuge(Index n, const T* below, const T* diagonal, const T* above) {
  return HasHugeElement(n, diagonal) || HasHugeElement(n - 1, below) ||
         HasHugeElement(n - 1, above);
}

// Calls `record(i, exchanged, factor, fill_in)` after each step. Returns info.
template <typename T, typename Record>
int Factor(Index n, const T* below, T* diagonal, T* above, Record record) {
  for (Index i = 0; i + 1 < n; ++i) {
    T top[] = {diagonal[i], above[i], T{0}};
    T bottom[] = {below[i], diagonal[i + 1], i + 2 < n ? above[i + 1] : T{0}};
    const bool exchanged = LargerPart(top[0]) < LargerPart(bottom[0]);
    if (exchanged) std::swap(top, bottom);
    const T factor = top[0] == T{0} ? bottom[0] : Divide(bottom[0], top[0]);
    diagonal[i] = top[0];
    above[i] = top[1];
    diagonal[i + 1] = bottom[1] - Times(factor, top[1]);
    if (i + 2 < n) above[i + 1] = bottom[2] - Times(factor, top[2]);
    record(i, exchanged, factor, top[2]);
  }
  const Index zero = std::find(diagonal, diagonal + n, T{0}) - diagonal;
  return zero < n ? static_cast<int>(zero + 1) : 0;
}

template <typename T>
void Eliminate(T* pair, bool exchanged, T factor) {
  if (exchanged) std::swap(pair[0], pair[1]);
  pair[1] -= Times(factor, pair[0]);
}

template <typename T>
void SolveUpper(Index n, const T* diagonal, const T* above, const T* fill_in, T* x) {
  for (Index i = n - 1; i >= 0; --i) {
    if (i + 1 < n) x[i] -= Times(above[i], x[i + 1]);
    if (i + 2 < n) x[i] -= Times(fill_in[i], x[i + 2]);
    x[i] = Divide(x[i], diagonal[i]);
  }
}

template <typename T, typename Original>
void Gttrf(Original original, const int* n, T* dl, T* d, T* du, T* du2, int* ipiv, int* info) {
  if (!HasHuge(*n, dl, d, du)) return original(n, dl, d, du, du2, ipiv, info);
  ipiv[*n - 1] = *n;
  *info = Factor(*n, dl, d, du, [&](Index i, bool exchanged, T factor, T fill_in) {
    ipiv[i] = static_cast<int>(i + (exchanged ? 2 : 1));
    dl[i] = factor;
    if (i + 2 < *n) du2[i] = fill_in;
  });
}

template <typename T, typename Original>
void Gtsv(Original original, const int* n, const int* nrhs, T* dl, T* d, T* du, T* b,
          const int* ldb, int* info) {
  if (!HasHuge(*n, dl, d, du)) return original(n, nrhs, dl, d, du, b, ldb, info);
  *info = Factor(*n, dl, d, du, [&](Index i, bool exchanged, T factor, T fill_in) {
    dl[i] = fill_in;
    for (Index j = 0; j < *nrhs; ++j) Eliminate(b + j * *ldb + i, exchanged, factor);
  });
  for (Index j = 0; *info == 0 && j < *nrhs; ++j) SolveUpper(*n, d, du, dl, b + j * *ldb);
}

template <typename T, typename Original>
void Gttrs(Original original, const char* trans, const int* n, const int* nrhs, const T* dl,
           const T* d, const T* du, const T* du2, const int* ipiv, T* b, const int* ldb, int* info,
           std::size_t length) {
  if (!HasHugeElement(*n, d))
    return original(trans, n, nrhs, dl, d, du, du2, ipiv, b, ldb, info, length);
  *info = 0;
  const auto op = [&](T value) { return Is(trans, 'C') ? Conjugate(value) : value; };
  for (Index j = 0; j < *nrhs; ++j) {
    T* x = b + j * *ldb;
    if (Is(trans, 'N')) {
      for (Index i = 0; i + 1 < *n; ++i) Eliminate(x + i, ipiv[i] != i + 1, dl[i]);
      SolveUpper(*n, d, du, du2, x);
      continue;
    }
    for (Index i = 0; i < *n; ++i) {
      if (i >= 1) x[i] -= Times(op(du[i - 1]), x[i - 1]);
      if (i >= 2) x[i] -= Times(op(du2[i - 2]), x[i - 2]);
      x[i] = Divide(x[i], op(d[i]));
    }
    for (Index i = *n - 2; i >= 0; --i) {
      x[i] -= Times(op(dl[i]), x[i + 1]);
      if (ipiv[i] != i + 1) std::swap(x[i], x[i + 1]);
    }
  }
}

}  // namespace

INTERCEPT(cgttrf_, Gttrf<Complex64>)
INTERCEPT(zgttrf_, Gttrf<Complex128>)
INTERCEPT(cgtsv_, Gtsv<Complex64>)
INTERCEPT(zgtsv_, Gtsv<Complex128>)
INTERCEPT(cgttrs_, Gttrs<Complex64>)
INTERCEPT(zgttrs_, Gttrs<Complex128>)

}  // namespace lapack_native
