// Two faults of ?gesvj. With jobu 'C', a single column is not made a unit vector.
// And the complex routines, asked to multiply a given V, normalize the columns of the product.
#include <algorithm>
#include <cstddef>

#include "backend/backend.h"
#include "backend/untyped.h"
#include "numerics/scalar.h"
#include "runtime/computation.h"

extern "C" void cgemm_();
extern "C" void zgemm_();

namespace lapack_native {
namespace {

template <typename T>
void MultiplyFromRight(int rows, int n, T* v, int ldv, const T* factor) {
  auto* given = static_cast<T*>(Computation::Current()->Take(Index{rows} * n * sizeof(T)));
  for (Index j = 0; j < n; ++j) std::copy_n(v + j * ldv, rows, given + j * rows);
  const T one = 1, zero = 0;
  const std::size_t length = 1;
  Original{std::is_same_v<T, Complex64> ? cgemm_ : zgemm_}.Call(
      "N", "N", &rows, &n, &n, &one, given, &rows, factor, &n, &zero, v, &ldv, length, length);
}

template <typename T, typename... Rest>
void Gesvj(Original original, Argument joba, const char* jobu, const char* jobv, const int* m,
           const int* n, T* a, const int* lda, Argument sva, const int* mv, T* v, const int* ldv,
           Rest... rest) {
  if (*jobu == 'C' && *n == 1) jobu = "U";
  if constexpr (kIsComplex<T>) {
    if (*jobv == 'A' && *mv > 0 && *n > 0) {
      auto* vectors = static_cast<T*>(Computation::Current()->Take(Index{*n} * *n * sizeof(T)));
      original.Call(joba, jobu, "V", m, n, a, lda, sva, mv, vectors, n, rest...);
      return MultiplyFromRight(*mv, *n, v, *ldv, vectors);
    }
  }
  original.Call(joba, jobu, jobv, m, n, a, lda, sva, mv, v, ldv, rest...);
}

const Repair kGesvj("gesvj", CanIntercept);

}  // namespace

INTERCEPT(sgesvj_, 17, Gesvj<float>)
INTERCEPT(dgesvj_, 17, Gesvj<double>)
INTERCEPT(cgesvj_, 19, Gesvj<Complex64>)
INTERCEPT(zgesvj_, 19, Gesvj<Complex128>)

}  // namespace lapack_native
