// What every call of a bidiagonal solver needs: see bidiagonal_overflow.cc.
#pragma once

#include <cmath>
#include <limits>
#include <type_traits>

#include "backend/lapack.h"
#include "backend/repairs/eigenvalues/tridiagonal.h"

namespace lapack_native {

// If set, it takes the place of ?bdsqr where 6 N^2 overflows: see older/complex_bdsqr.cc.
template <typename T>
inline std::remove_const_t<decltype(lapack::bdsqr<T>.function)> bdsqr_for_huge_orders = nullptr;

// `solve` turns d into singular values.
template <typename Real, typename Solve>
void SolveBidiagonal(int n, Real* d, Real* e, Solve solve) {
  // No singular value is above twice the largest element; shifts add a few such terms.
  constexpr int kRoom = 6;
  const Real norm = TridiagonalNormOrStop(n, d, e, "bidiagonalization");
  const int shift = norm > std::numeric_limits<Real>::max() / (1 << kRoom) ? -kRoom : 0;
  Shift(d, n, shift);
  Shift(e, n - 1, shift);
  solve();
  Shift(d, n, -shift);
  Shift(e, n - 1, -shift);
  for (int i = 0; i < n; ++i) d[i] = d[i] == 0 ? 0 : d[i];
}

}  // namespace lapack_native
