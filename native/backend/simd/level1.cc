// The BLAS of contiguous vectors.
#include <cmath>
#include <utility>

#include "backend/intercept.h"
#include "backend/simd/kernel.h"
#include "backend/simd/vector.h"

namespace lapack_native::simd {
namespace {

template <typename T>
bool Axpy(const int* n, const T* alpha, const T* x, const int* incx, T* y, const int* incy) {
  if (*incx != 1 || *incy != 1 || *alpha == T{0}) return false;
  const T scalar = *alpha;
  const Factor<T> factor(scalar);
  Sweep<T>(
      *n, [&](int i) { Store(y + i, Load(y + i) + factor * Load(x + i)); },
      [&](int i) { y[i] += Times(scalar, x[i]); });
  return true;
}

template <typename T>
bool Scal(const int* n, const T* alpha, T* x, const int* incx) {
  if (*incx != 1) return false;
  const T scalar = *alpha;
  const Factor<T> factor(scalar);
  Sweep<T>(
      *n, [&](int i) { Store(x + i, factor * Load(x + i)); },
      [&](int i) { x[i] = Times(scalar, x[i]); });
  return true;
}

template <typename T>
bool Copy(const int* n, const T* x, const int* incx, T* y, const int* incy) {
  if (*incx != 1 || *incy != 1) return false;
  Sweep<T>(
      *n, [&](int i) { Store(y + i, Load(x + i)); }, [&](int i) { y[i] = x[i]; });
  return true;
}

template <typename T>
bool Swap(const int* n, T* x, const int* incx, T* y, const int* incy) {
  if (*incx != 1 || *incy != 1) return false;
  const auto swap_vectors = [&](int i) {
    const Vector<T> first = Load(x + i);
    Store(x + i, Load(y + i));
    Store(y + i, first);
  };
  Sweep<T>(*n, swap_vectors, [&](int i) { std::swap(x[i], y[i]); });
  return true;
}

template <typename T>
bool Rot(const int* n, T* x, const int* incx, T* y, const int* incy, const RealOf<T>* cosine,
         const RealOf<T>* sine) {
  if (*incx != 1 || *incy != 1) return false;
  const RealOf<T> c = *cosine;
  const RealOf<T> s = *sine;
  const auto rotate_vectors = [&](int i) {
    const Vector<T> first = Load(x + i);
    const Vector<T> second = Load(y + i);
    Store(y + i, c * second - s * first);
    Store(x + i, c * first + s * second);
  };
  Sweep<T>(*n, rotate_vectors, [&](int i) {
    const T first = c * x[i] + s * y[i];
    y[i] = c * y[i] - s * x[i];
    x[i] = first;
  });
  return true;
}

// Several sums at once, so that an addition need not wait for the last.
constexpr int kSums = 4;

template <typename T, bool kConjugate = false, typename Reference>
auto Dot(Reference reference, const int* n, const T* x, const int* incx, const T* y,
         const int* incy) -> decltype(reference(n, x, incx, y, incy)) {
  if (*incx != 1 || *incy != 1) return reference(n, x, incx, y, incy);
  ProductSum<T> sums[kSums];
  int i = 0;
  while (i <= *n - kSums * kLanes<T>) {
    for (ProductSum<T>& sum : sums) {
      sum.Add(Load(x + i), Load(y + i));
      i += kLanes<T>;
    }
  }
  T total = 0;
  for (const ProductSum<T>& sum : sums) total += sum.Total(kConjugate);
  for (; i < *n; ++i) total += Times(ConjugateIf(kConjugate, x[i]), y[i]);
  if constexpr (kIsComplex<T>) {
    return {total.real(), total.imag()};
  } else {
    return total;
  }
}

// The plain sum of squares is right unless it is so large or small that some were lost.
template <typename T, typename Reference>
RealOf<T> Nrm2(Reference reference, const int* n, const T* x, const int* incx) {
  using Limits = std::numeric_limits<RealOf<T>>;
  if (*incx != 1 || *n <= 0) return reference(n, x, incx);
  const int parts = *n * (kIsComplex<T> ? 2 : 1);
  const auto* reals = reinterpret_cast<const RealOf<T>*>(x);
  const auto squares = lapack::dot<RealOf<T>>(&parts, reals, incx, reals, incx);
  const auto least = static_cast<RealOf<T>>(parts) * (Limits::min() / Limits::epsilon());
  return squares >= least && squares <= Limits::max() ? std::sqrt(squares) : reference(n, x, incx);
}

}  // namespace

KERNEL(saxpy_, Axpy<float>)
KERNEL(daxpy_, Axpy<double>)
KERNEL(caxpy_, Axpy<Complex64>)
KERNEL(zaxpy_, Axpy<Complex128>)
KERNEL(sscal_, Scal<float>)
KERNEL(dscal_, Scal<double>)
KERNEL(cscal_, Scal<Complex64>)
KERNEL(zscal_, Scal<Complex128>)
KERNEL(scopy_, Copy<float>)
KERNEL(dcopy_, Copy<double>)
KERNEL(sswap_, Swap<float>)
KERNEL(dswap_, Swap<double>)
KERNEL(srot_, Rot<float>)
KERNEL(drot_, Rot<double>)
KERNEL(csrot_, Rot<Complex64>)
KERNEL(zdrot_, Rot<Complex128>)
INTERCEPT(sdot_, Dot<float>)
INTERCEPT(ddot_, Dot<double>)
INTERCEPT(cdotu_, Dot<Complex64>)
INTERCEPT(zdotu_, Dot<Complex128>)
INTERCEPT(cdotc_, Dot<Complex64, true>)
INTERCEPT(zdotc_, Dot<Complex128, true>)
INTERCEPT(snrm2_, Nrm2<float>)
INTERCEPT(dnrm2_, Nrm2<double>)
INTERCEPT(scnrm2_, Nrm2<Complex64>)
INTERCEPT(dznrm2_, Nrm2<Complex128>)

}  // namespace lapack_native::simd
