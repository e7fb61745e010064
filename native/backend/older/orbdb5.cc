// ?orbdb5 and ?unbdb5, behind ?orcsd2by1, make a vector orthogonal to some columns. They take it to
// have unit length, which it need not, and are content with one projection that leaves a hundredth
// of it. The factors then lose up to three digits. So they run twice, each time on a unit vector.
#include <algorithm>
#include <cmath>
#include <limits>

#include "backend/older/older.h"
#include "numerics/scalar.h"

namespace lapack_native {
namespace {

const Repair kOrbdb5("orbdb5-projection", InterceptsOlderBackend);

template <typename T, typename Original, typename... Rest>
void Orbdb5(Original original, const int* m1, const int* m2, const int* n, T* x1, const int* incx1,
            T* x2, const int* incx2, Rest... rest) {
  using Real = RealOf<T>;
  const auto for_each = [&](auto visit) {
    for (Index i = 0; i < *m1; ++i) visit(x1[i * *incx1]);
    for (Index i = 0; i < *m2; ++i) visit(x2[i * *incx2]);
  };
  for (int pass = 0; pass < 2; ++pass) {
    Real sum = 0;
    for_each([&](T element) { sum += std::norm(element); });
    // Rounding errors alone have no direction worth keeping; for zero it finds one of its own.
    const Real length = std::sqrt(sum);
    const bool is_noise = pass == 0 && length <= std::numeric_limits<Real>::epsilon();
    for_each([&](T& element) { element = is_noise || length == 0 ? T() : element / length; });
    original(m1, m2, n, x1, incx1, x2, incx2, rest...);
  }
}

}  // namespace

INTERCEPT_IF_OLDER(sorbdb5_, Orbdb5<float>)
INTERCEPT_IF_OLDER(dorbdb5_, Orbdb5<double>)
INTERCEPT_IF_OLDER(cunbdb5_, Orbdb5<Complex64>)
INTERCEPT_IF_OLDER(zunbdb5_, Orbdb5<Complex128>)

}  // namespace lapack_native
