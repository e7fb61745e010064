// ?larfg guards against tiny vectors only. It subtracts the length of one from its first element,
// which overflows near the threshold and gives tau = Infinity. Such a vector is scaled down first.
#include "backend/intercept.h"
#include "backend/repairs/common/extremes.h"
#include "backend/repairs/common/guard.h"
#include "numerics/reflectors.h"
#include "runtime/computation.h"

namespace lapack_native {
namespace {

const Repair kLarfg("larfg-overflow", CanIntercept);

template <typename T, typename Original>
void Larfg(Original original, const int* n, T* alpha, T* x, const int* incx, T* tau) {
  if (*n <= 0 || *incx <= 0) return original(n, alpha, x, incx, tau);
  if constexpr (!kIsComplex<T>) {
    if (*n <= 64 && Computation::TakesFastPaths() &&
        TryMakeReflector<T>(*n, *alpha, x, *incx, *tau))
      return;
  }
  if (is_guarded) return original(n, alpha, x, incx, tau);
  const int excess =
      ExcessForReflector(*n, std::max(LargestPart(*n - 1, x, *incx), LargerPart(*alpha)));
  if (excess == 0) return original(n, alpha, x, incx, tau);
  ScaleByPowerOfTwo(*n - 1, x, *incx, -excess);
  *alpha = TimesPowerOfTwo(*alpha, -excess);
  original(n, alpha, x, incx, tau);
  *alpha = TimesPowerOfTwo(*alpha, excess);
}

}  // namespace

INTERCEPT(slarfg_, Larfg<float>)
INTERCEPT(dlarfg_, Larfg<double>)
INTERCEPT(clarfg_, Larfg<Complex64>)
INTERCEPT(zlarfg_, Larfg<Complex128>)

}  // namespace lapack_native
