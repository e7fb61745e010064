// When overflow has made the last pivot NaN, ?sptrf and ?hptrf may take it for half of a 2x2 block
// and write one element outside both of their arrays. Finite input can do that, so they work on
// copies with margins, and such a pivot is reported through info, as ?sytrf does.
#include <algorithm>
#include <cmath>
#include <limits>

#include "backend/backend.h"
#include "backend/intercept.h"
#include "runtime/activity.h"

namespace lapack_native {
namespace {

const Repair kSptrf("sptrf-nan-pivot", CanIntercept);

// Room for `count` elements, with a zero before and after.
template <typename T>
T* TakeWithMargins(Activity& activity, Index count) {
  T* data = static_cast<T*>(activity.Take((count + 2) * sizeof(T))) + 1;
  data[-1] = data[count] = T{0};
  return data;
}

template <typename T>
void Sptrf(Original original, const char* uplo, const int* n, T* ap, int* ipiv, int* info,
           Argument length) {
  Activity* activity = Activity::Current();
  if (activity == nullptr || *n < 2) return original.Call(uplo, n, ap, ipiv, info, length);
  const Index count = Index{*n} * (*n + 1) / 2;
  T* factors = TakeWithMargins<T>(*activity, count);
  int* pivots = TakeWithMargins<int>(*activity, *n);
  std::copy_n(ap, count, factors);
  original.Call(uplo, n, factors, pivots, info, length);

  const bool upper = *uplo == 'U';
  const int last_row = upper ? 1 : *n;
  int& pivot = pivots[last_row - 1];
  T& diagonal = factors[upper ? 0 : count - 1];
  if (pivots[upper ? -1 : *n] != 0 || (pivot > 0 && pivot != last_row)) {
    pivot = last_row;
    diagonal = std::numeric_limits<RealOf<T>>::quiet_NaN();
  }
  if (*info == 0 && pivot > 0 && std::isnan(std::abs(diagonal))) *info = last_row;
  std::copy_n(factors, count, ap);
  std::copy_n(pivots, *n, ipiv);
}

}  // namespace

INTERCEPT(ssptrf_, 6, Sptrf<float>)
INTERCEPT(dsptrf_, 6, Sptrf<double>)
INTERCEPT(csptrf_, 6, Sptrf<Complex64>)
INTERCEPT(zsptrf_, 6, Sptrf<Complex128>)
INTERCEPT(chptrf_, 6, Sptrf<Complex64>)
INTERCEPT(zhptrf_, 6, Sptrf<Complex128>)

}  // namespace lapack_native
