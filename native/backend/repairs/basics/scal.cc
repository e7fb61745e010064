// OpenBLAS's ?scal stores zeros when alpha is 0, and on some kernels when it is NaN, so a NaN or
// Infinity is lost. Its own routines, which rely on that for beta = 0, do not come through here.
#include "backend/intercept.h"
#include "backend/repairs/common/extremes.h"

namespace lapack_native {
namespace {

const Repair kScal("scal-nan", CanIntercept);

template <typename T, typename Factor>
void Multiply(Index n, Factor alpha, T* x, Index stride) {
  for (Index i = 0; i < n; ++i) {
    if constexpr (kIsComplex<Factor>) {
      x[i * stride] = Times(x[i * stride], alpha);
    } else {
      x[i * stride] *= alpha;
    }
  }
}

template <typename T, typename Factor, typename Original>
void Scal(Original original, const int* n, const Factor* alpha, T* x, const int* incx) {
  if (*incx <= 0 || (*alpha != Factor{0} && IsFinite(*alpha))) return original(n, alpha, x, incx);
  // ?orgqr scales by -0, which would leave the zeros of Q negative.
  Vectorised<Multiply<T, Factor>>(*n, *alpha == Factor{0} ? Factor{0} : *alpha, x, *incx);
}

}  // namespace

INTERCEPT(sscal_, Scal<float, float>)
INTERCEPT(dscal_, Scal<double, double>)
INTERCEPT(cscal_, Scal<Complex64, Complex64>)
INTERCEPT(zscal_, Scal<Complex128, Complex128>)
INTERCEPT(csscal_, Scal<Complex64, float>)
INTERCEPT(zdscal_, Scal<Complex128, double>)

}  // namespace lapack_native
