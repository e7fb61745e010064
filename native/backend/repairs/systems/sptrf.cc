// When overflow has made the last pivot NaN, ?sptrf and ?hptrf may take it for half of a 2x2 block
// and write one element outside both of their arrays. Finite input can do that, so they work on
// copies with margins. After such a pivot, or an extreme one (see indefinite_factors.cc), the
// matrix is factored again by division, which reports a NaN pivot through info as ?sytrf does.
#include <algorithm>

#include "backend/intercept.h"
#include "backend/repairs/systems/diagonal_pivoting.h"
#include "runtime/computation.h"

namespace lapack_native {
namespace {

const Repair kSptrf("sptrf-nan-pivot", CanIntercept);

// Room for `count` elements, with a zero before and after.
template <typename T>
T* TakeWithMargins(Computation& computation, Index count) {
  T* data = static_cast<T*>(computation.Take((count + 2) * sizeof(T))) + 1;
  data[-1] = data[count] = T{0};
  return data;
}

template <typename T, Symmetry kSymmetry, typename Original>
void Sptrf(Original original, const char* uplo, const int* n, T* ap, int* ipiv, int* info,
           std::size_t length) {
  Computation* computation = Computation::Current();
  if (computation == nullptr || *n < 2) return original(uplo, n, ap, ipiv, info, length);
  const Index count = Index{*n} * (*n + 1) / 2;
  T* factors = TakeWithMargins<T>(*computation, count);
  int* pivots = TakeWithMargins<int>(*computation, *n);
  std::copy_n(ap, count, factors);
  original(uplo, n, factors, pivots, info, length);

  const auto method = [&](T* cells, int* numbers) {
    return DiagonalPivoting<T>(StoredTriangle<T>::Packed(uplo, *n, cells), kSymmetry, kBunchKaufman,
                               numbers);
  };
  if (pivots[-1] != 0 || pivots[*n] != 0 || method(factors, pivots).FirstBadPivot() != 0) {
    *info = method(ap, ipiv).Factor();
    return;
  }
  std::copy_n(factors, count, ap);
  std::copy_n(pivots, *n, ipiv);
}

}  // namespace

INTERCEPT(ssptrf_, Sptrf<float, kSymmetric>)
INTERCEPT(dsptrf_, Sptrf<double, kSymmetric>)
INTERCEPT(csptrf_, Sptrf<Complex64, kSymmetric>)
INTERCEPT(zsptrf_, Sptrf<Complex128, kSymmetric>)
INTERCEPT(chptrf_, Sptrf<Complex64, kHermitian>)
INTERCEPT(zhptrf_, Sptrf<Complex128, kHermitian>)

}  // namespace lapack_native
