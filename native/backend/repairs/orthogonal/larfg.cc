// ?larfg guards against tiny vectors only. It subtracts the length of one from its first element,
// which overflows near the threshold and gives tau = Infinity. Such a vector is scaled down first.
#include "backend/backend.h"
#include "backend/repairs/common/extremes.h"
#include "backend/repairs/common/guard.h"
#include "backend/untyped.h"
#include "numerics/reflectors.h"
#include "runtime/computation.h"

namespace lapack_native {
namespace {

const Repair kLarfg("larfg-overflow", CanIntercept);

template <typename T>
void Larfg(Original original, const int* n, T* alpha, T* x, const int* incx, T* tau) {
  if (*n <= 0 || *incx <= 0) return original.Call(n, alpha, x, incx, tau);
  if constexpr (!kIsComplex<T>) {
    if (*n <= 64 && Computation::TakesFastPaths() &&
        TryMakeReflector<T>(*n, *alpha, x, *incx, *tau))
      return;
  }
  if (is_guarded) return original.Call(n, alpha, x, incx, tau);
  const int excess =
      ExcessForReflector(*n, std::max(LargestPart(*n - 1, x, *incx), LargerPart(*alpha)));
  if (excess == 0) return original.Call(n, alpha, x, incx, tau);
  ScaleByPowerOfTwo(*n - 1, x, *incx, -excess);
  *alpha = TimesPowerOfTwo(*alpha, -excess);
  original.Call(n, alpha, x, incx, tau);
  *alpha = TimesPowerOfTwo(*alpha, excess);
}

}  // namespace

INTERCEPT(slarfg_, 5, Larfg<float>)
INTERCEPT(dlarfg_, 5, Larfg<double>)
INTERCEPT(clarfg_, 5, Larfg<Complex64>)
INTERCEPT(zlarfg_, 5, Larfg<Complex128>)

}  // namespace lapack_native
