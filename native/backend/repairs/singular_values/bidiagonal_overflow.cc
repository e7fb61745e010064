// ?bdsqr does not scale its matrix, and never ends once an element is NaN or has overflowed.
// It also leaves the sign on a singular value of -0. Both are mended in bidiagonal.h, which the
// repair of ?bdsdc uses too.
#include "backend/intercept.h"
#include "backend/repairs/singular_values/bidiagonal.h"

namespace lapack_native {
namespace {

const Repair kOverflow("bidiagonal-overflow", CanIntercept);

template <typename T, typename Original, typename... Rest>
void Bdsqr(Original original, const char* uplo, const int* n, const int* ncvt, const int* nru,
           const int* ncc, RealOf<T>* d, RealOf<T>* e, Rest... rest) {
  const bool is_huge = Index{*n} * *n > kMaxCount / 6 && Computation::Current() != nullptr;
  auto* solve = is_huge && bdsqr_for_huge_orders<T> ? bdsqr_for_huge_orders<T> : original;
  SolveBidiagonal(*n, d, e, [&] { solve(uplo, n, ncvt, nru, ncc, d, e, rest...); });
}

}  // namespace

INTERCEPT(sbdsqr_, Bdsqr<float>)
INTERCEPT(dbdsqr_, Bdsqr<double>)
INTERCEPT(cbdsqr_, Bdsqr<Complex64>)
INTERCEPT(zbdsqr_, Bdsqr<Complex128>)

}  // namespace lapack_native
