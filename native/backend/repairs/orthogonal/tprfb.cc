// From the left, with forward vectors in rows, ?tprfb hands trmm its work array with B's leading
// dimension. The product is then wrong, and memory beyond the work array is overwritten. The same
// vectors in columns take a path that is right.
#include <algorithm>
#include <cstddef>

#include "backend/intercept.h"
#include "numerics/scalar.h"
#include "runtime/scratch.h"

namespace lapack_native {
namespace {

const Repair kTprfb("tprfb", CanIntercept);

template <typename T, typename Original, typename... Lengths>
void Tprfb(Original original, const char* side, const char* trans, const char* direct,
           const char* storev, const int* m, const int* n, const int* k, const int* l, const T* v,
           const int* ldv, const T* t, const int* ldt, T* a, const int* lda, T* b, const int* ldb,
           T* work, const int* ldwork, Lengths... lengths) {
  const auto apply = [&](const char* storage, const T* vectors, const int* ld, Index first,
                         int columns) {
    original(side, trans, direct, storage, m, &columns, k, l, vectors, ld, t, ldt, a + first * *lda,
             lda, b + first * *ldb, ldb, work, ldwork, lengths...);
  };
  if (*side != 'L' || *direct != 'F' || *storev != 'R' || *l <= 0 || *ldb == *ldwork) {
    return apply(storev, v, ldv, 0, *n);
  }
  Scratch scratch(nullptr);
  auto* in_columns = static_cast<T*>(scratch.Take(Index{*m} * *k * sizeof(T)));
  if (in_columns == nullptr) {
    // With one column, the leading dimension does not matter.
    for (Index j = 0; j < *n; ++j) apply(storev, v, ldv, j, 1);
    return;
  }
  for (Index j = 0; j < *m; ++j) {
    for (Index i = std::max<Index>(0, j - (*m - *l)); i < *k; ++i) {
      T element = v[i + j * *ldv];
      if constexpr (kIsComplex<T>) element = std::conj(element);
      in_columns[j + i * *m] = element;
    }
  }
  apply("C", in_columns, m, 0, *n);
}

}  // namespace

INTERCEPT(stprfb_, Tprfb<float>)
INTERCEPT(dtprfb_, Tprfb<double>)
INTERCEPT(ctprfb_, Tprfb<Complex64>)
INTERCEPT(ztprfb_, Tprfb<Complex128>)

}  // namespace lapack_native
