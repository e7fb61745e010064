// Band LU multiplies each column by the reciprocal of its pivot, which is Infinity for a subnormal
// one and 0 for a huge complex one, and info still says 0. This divides by such a pivot. It takes
// the place of the unblocked routine, and makes a second attempt after the blocked one.
#include <algorithm>
#include <utility>

#include "backend/intercept.h"
#include "backend/repairs/common/second_attempt.h"

namespace lapack_native {
namespace {

const Repair kBandLu("band-lu-extreme-pivots", CanIntercept);

// `diagonal` is the first element of the main diagonal, with room for the fill-in above it.
template <typename T>
int FactorBand(Index m, Index n, Index below, Index above, T* diagonal, Index ld, int* pivots) {
  const auto column = [&](Index j) { return diagonal + j * (ld - 1); };
  const auto clear_fill_in = [&](Index j) {
    for (Index i = std::max<Index>(0, j - above - below); i < j - above; ++i) column(j)[i] = 0;
  };
  for (Index j = 0; j < std::min(n, below + above); ++j) clear_fill_in(j);
  int info = 0;
  for (Index j = 0, end = 0; j < std::min(m, n); ++j) {
    if (j + below + above < n) clear_fill_in(j + below + above);
    const Index count = std::min(below, m - 1 - j);
    T* __restrict factors = column(j) + j;
    const Index offset = IndexOfLargest(count + 1, factors);
    pivots[j] = static_cast<int>(j + offset + 1);
    if (factors[offset] == T{0}) {
      if (info == 0) info = static_cast<int>(j + 1);
      continue;
    }
    end = std::max(end, std::min(n, j + offset + above + 1));
    std::swap(factors[0], factors[offset]);
    DivideAll(count, factors + 1, factors[0]);
    for (Index k = j + 1; k < end; ++k) {
      T* __restrict target = column(k) + j;
      std::swap(target[0], target[offset]);
      const T top = target[0];
      for (Index i = 1; i <= count; ++i) target[i] -= Times(factors[i], top);
    }
  }
  return info;
}

template <typename T, typename Original>
void Gbtrf(Original original, const int* m, const int* n, const int* kl, const int* ku, T* ab,
           const int* ldab, int* ipiv, int* info) {
  *info = 0;
  if (*m <= 0 || *n <= 0) return;
  T* diagonal = ab + *kl + *ku;
  const auto careful = [&] {
    return Vectorised<FactorBand<T>>(*m, *n, *kl, *ku, diagonal, *ldab, ipiv);
  };
  // LAPACK itself takes no blocks in so narrow a band.
  if (*kl < 32 || *ku <= 64) {
    *info = careful();
    return;
  }
  const auto column = [&](Index j) {
    const Index first = std::max<Index>(0, j - *ku);
    return Stretch<T>{diagonal + j * *ldab + first - j, std::min<Index>(*m, j + *kl + 1) - first};
  };
  const auto first_bad_pivot = [&] {
    for (int j = 0; j < std::min(*m, *n); ++j) {
      if (HasPoorReciprocal(diagonal[Index{j} * *ldab])) return j + 1;
    }
    return 0;
  };
  FactorWithSecondAttempt<T>(
      std::min<Index>(*n, Index{*m} + *ku), column, info,
      [&] { original(m, n, kl, ku, ab, ldab, ipiv, info); }, first_bad_pivot, careful);
}

}  // namespace

INTERCEPT(sgbtrf_, Gbtrf<float>)
INTERCEPT(dgbtrf_, Gbtrf<double>)
INTERCEPT(cgbtrf_, Gbtrf<Complex64>)
INTERCEPT(zgbtrf_, Gbtrf<Complex128>)

}  // namespace lapack_native
