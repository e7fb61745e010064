// What takes the time of ?getrf, beside its products.
#include <utility>

#include "backend/intercept.h"
#include "backend/repairs/common/recursive_lu.h"
#include "backend/simd/columns.h"
#include "backend/simd/kernel.h"

namespace lapack_native::simd {
namespace {

// The reference goes along rows of 32 columns, which can all fall into one set of the cache.
template <typename T>
bool Laswp(const int* n, T* a, const int* lda, const int* k1, const int* k2, const int* pivots,
           const int* incx) {
  if (*incx != 1) return false;
  const int first = *k1 - 1, end = *k2, stride = *lda;
  InColumnGroups<T>(*n, [=](int left, auto width) {
    T* const columns = a + left * stride;
    NOT_UNROLLED
    for (int i = first; i < end; ++i) {
      const int other = pivots[i] - 1;
      for (int j = 0; j < width; ++j)
        std::swap(columns[j * stride + i], columns[j * stride + other]);
    }
  });
  return true;
}

}  // namespace

KERNEL(slaswp_, Laswp<float>)
KERNEL(dlaswp_, Laswp<double>)
KERNEL(claswp_, Laswp<Complex64>)
KERNEL(zlaswp_, Laswp<Complex128>)

// The reference recurses down to single columns. A repair does the same for complex matrices.
INTERCEPT(sgetrf2_, Getrf2<float>)
INTERCEPT(dgetrf2_, Getrf2<double>)

}  // namespace lapack_native::simd
