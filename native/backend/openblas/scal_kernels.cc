// OpenBLAS's SSE kernels for ?scal take a NaN factor for 0 and store zeros. Its own routines call
// them directly: ?gemv, ?syrk and their like with beta, and ?trtri and ?lauum with a diagonal.
#include <algorithm>
#include <cmath>
#include <limits>

#include "backend/backend.h"
#include "backend/openblas/kernel_table.h"
#include "numerics/scalar.h"

namespace lapack_native {
namespace {

// Alpha is one real number or two.
template <typename Real, typename... Alpha>
struct Scal {
  static int Run(Index n, Index unused1, Index unused2, Alpha... alpha, Real* x, Index incx,
                 Real* y, Index incy, Real* z, Index incz) {
    if (!(std::isnan(alpha) || ...))
      return original(n, unused1, unused2, alpha..., x, incx, y, incy, z, incz);
    constexpr Index kParts = sizeof...(Alpha);
    for (Index i = 0; i < n; ++i)
      std::fill_n(x + i * incx * kParts, kParts, std::numeric_limits<Real>::quiet_NaN());
    return 0;
  }
  static inline decltype(&Run) original = nullptr;
};

const Repair kScalKernels("kernel-nan-factor", [] {
  return Patch<Scal<float, float>>("sscal_k") && Patch<Scal<float, float, float>>("cscal_k") &&
         Patch<Scal<double, double, double>>("zscal_k");
});

}  // namespace
}  // namespace lapack_native
