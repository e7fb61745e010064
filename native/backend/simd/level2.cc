// The BLAS of a matrix and vectors.
#include <cstddef>

#include "backend/simd/columns.h"
#include "backend/simd/kernel.h"

namespace lapack_native::simd {
namespace {

// With a negative stride, BLAS is given the last element.
template <typename T>
T* FirstOf(T* x, int count, int stride) {
  return stride < 0 ? x - (count - 1) * stride : x;
}

template <typename T>
bool Gemv(const char* trans, const int* m, const int* n, const T* alpha, const T* a, const int* lda,
          const T* x, const int* incx, const T* beta, T* y, const int* incy, std::size_t) {
  if (!IsOneOf(trans, {'N', 'T', 'C'}) || !IsMatrix(*m, *n, *lda) || *incx == 0 || *incy == 0 ||
      *alpha == T{0})
    return false;
  const bool plain = Letter(trans) == 'N';
  x = FirstOf(x, plain ? *n : *m, *incx);
  y = FirstOf(y, plain ? *m : *n, *incy);
  Rescale(plain ? *m : *n, *beta, y, *incy);
  if (plain) {
    AddColumns(*m, *n, *alpha, a, *lda, x, *incx, y, *incy);
  } else {
    AddProjections(*m, *n, *alpha, a, *lda, Letter(trans) == 'C', x, *incx, y, *incy);
  }
  return true;
}

// ?symv of a real matrix, and ?hemv of a complex one. Each stored element is loaded once.
template <typename T>
bool Hemv(const char* uplo, const int* n, const T* alpha, const T* a, const int* lda, const T* x,
          const int* incx, const T* beta, T* y, const int* incy, std::size_t) {
  if (!IsOneOf(uplo, {'U', 'L'}) || !IsMatrix(*n, *n, *lda) || *incx != 1 || *incy != 1 ||
      *alpha == T{0})
    return false;
  const bool lower = Letter(uplo) == 'L';
  Rescale(*n, *beta, y);
  InColumnGroups<T>(*n, [&](int first, auto width) {
    T weights[width()], sums[width()];
    for (int j = 0; j < width; ++j) weights[j] = Times(*alpha, x[first + j]);
    const T* columns = a + first * *lda;
    const int top = lower ? first + width : 0;
    PassOverColumns<width(), kCombine | kProject>(lower ? *n - top : first, columns + top, *lda,
                                                  weights, y + top, x + top, true, sums);
    for (int j = 0; j < width; ++j) {
      const T* column = columns + j * *lda + first;
      for (int i = lower ? j + 1 : 0; i < (lower ? width : j); ++i) {
        y[first + i] += Times(weights[j], column[i]);
        sums[j] += Times(Conjugate(column[i]), x[first + i]);
      }
      y[first + j] += weights[j] * std::real(column[j]) + Times(*alpha, sums[j]);
    }
  });
  return true;
}

template <typename T, bool kConjugate = false>
bool Ger(const int* m, const int* n, const T* alpha, const T* x, const int* incx, const T* y,
         const int* incy, T* a, const int* lda) {
  if (!IsMatrix(*m, *n, *lda) || *incx != 1 || *incy == 0 || *alpha == T{0}) return false;
  y = FirstOf(y, *n, *incy);
  for (int j = 0; j < *n; ++j) {
    const T weight = Times(*alpha, ConjugateIf(kConjugate, y[j * *incy]));
    const Factor<T> factor(weight);
    T* column = a + j * *lda;
    Sweep<T>(
        *m, [&](int i) { Store(column + i, Load(column + i) + factor * Load(x + i)); },
        [&](int i) { column[i] += Times(weight, x[i]); });
  }
  return true;
}

}  // namespace

KERNEL(sgemv_, Gemv<float>)
KERNEL(dgemv_, Gemv<double>)
KERNEL(cgemv_, Gemv<Complex64>)
KERNEL(zgemv_, Gemv<Complex128>)
KERNEL(ssymv_, Hemv<float>)
KERNEL(dsymv_, Hemv<double>)
KERNEL(chemv_, Hemv<Complex64>)
KERNEL(zhemv_, Hemv<Complex128>)
KERNEL(sger_, Ger<float>)
KERNEL(dger_, Ger<double>)
KERNEL(cgeru_, Ger<Complex64>)
KERNEL(zgeru_, Ger<Complex128>)
KERNEL(cgerc_, Ger<Complex64, true>)
KERNEL(zgerc_, Ger<Complex128, true>)

}  // namespace lapack_native::simd
