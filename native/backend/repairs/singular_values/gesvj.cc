// Two faults of ?gesvj. With jobu 'C', a single column is not made a unit vector.
// And the complex routines, asked to multiply a given V, normalize the columns of the product.
#include <algorithm>

#include "backend/intercept.h"
#include "numerics/scalar.h"
#include "runtime/computation.h"

namespace lapack_native {
namespace {

template <typename T>
void MultiplyFromRight(int rows, int n, T* v, int ldv, const T* factor) {
  auto* given = static_cast<T*>(Computation::Current()->Take(Index{rows} * n * sizeof(T)));
  for (Index j = 0; j < n; ++j) std::copy_n(v + j * ldv, rows, given + j * rows);
  const T one = 1, zero = 0;
  lapack::gemm<T>("N", "N", &rows, &n, &n, &one, given, &rows, factor, &n, &zero, v, &ldv, kLetter,
                  kLetter);
}

template <typename T, typename Original, typename... Rest>
void Gesvj(Original original, const char* joba, const char* jobu, const char* jobv, const int* m,
           const int* n, T* a, const int* lda, RealOf<T>* sva, const int* mv, T* v, const int* ldv,
           Rest... rest) {
  if (*jobu == 'C' && *n == 1) jobu = "U";
  if constexpr (kIsComplex<T>) {
    if (*jobv == 'A' && *mv > 0 && *n > 0) {
      auto* vectors = static_cast<T*>(Computation::Current()->Take(Index{*n} * *n * sizeof(T)));
      original(joba, jobu, "V", m, n, a, lda, sva, mv, vectors, n, rest...);
      return MultiplyFromRight(*mv, *n, v, *ldv, vectors);
    }
  }
  original(joba, jobu, jobv, m, n, a, lda, sva, mv, v, ldv, rest...);
}

const Repair kGesvj("gesvj", CanIntercept);

}  // namespace

INTERCEPT(sgesvj_, Gesvj<float>)
INTERCEPT(dgesvj_, Gesvj<double>)
INTERCEPT(cgesvj_, Gesvj<Complex64>)
INTERCEPT(zgesvj_, Gesvj<Complex128>)

}  // namespace lapack_native
