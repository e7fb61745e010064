// ?hseqr does not scale its matrix. After an overflow its nested iterations all run to their limits
// on NaN, which takes seconds at order 100 and grows steeply. Every round passes through ?lahqr.
#include <complex>
#include <string_view>

#include "backend/intercept.h"
#include "numerics/scalar.h"
#include "runtime/computation.h"

namespace lapack_native {
namespace {

const Repair kOverflow("hessenberg-overflow", CanIntercept);

template <typename T, typename Original, typename... Rest>
void Lahqr(Original original, const int* wantt, const int* wantz, const int* n, const int* ilo,
           const int* ihi, T* h, const int* ldh, Rest... rest) {
  constexpr std::string_view kPlace = "hseqr";
  Computation* computation = Computation::Current();
  for (Index j = *ilo - 1; computation != nullptr && j < *ihi; ++j) {
    for (Index i = *ilo - 1; i <= j + 1 && i < *ihi; ++i) {
      const T element = h[i + j * *ldh];
      if (element != element) computation->Stop(Status::kBreakdown, kPlace.data(), kPlace.size());
    }
  }
  original(wantt, wantz, n, ilo, ihi, h, ldh, rest...);
}

}  // namespace

INTERCEPT(slahqr_, Lahqr<float>)
INTERCEPT(dlahqr_, Lahqr<double>)
INTERCEPT(clahqr_, Lahqr<Complex64>)
INTERCEPT(zlahqr_, Lahqr<Complex128>)

}  // namespace lapack_native
