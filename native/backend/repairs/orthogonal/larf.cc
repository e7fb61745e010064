// ?larf trims the zeros at the end of v. If there is nothing else it reads before v, and before C.
#include <cctype>
#include <cstddef>
#include <cstdlib>

#include "backend/intercept.h"
#include "numerics/reflectors.h"
#include "platform/cpu.h"
#include "runtime/computation.h"

namespace lapack_native {
namespace {

const Repair kLarf("larf-zero-vector", CanIntercept);

template <typename T, typename Original>
void Larf(Original original, const char* side, const int* m, const int* n, const T* v,
          const int* incv, const T* tau, T* c, const int* ldc, T* work, std::size_t length) {
  if (*m <= 0 || *n <= 0 || *tau == T{0}) return;
  const bool left = std::toupper(*side) == 'L';
  if constexpr (!kIsComplex<T>) {
    if (std::max(*m, *n) <= kLongestSmallReflector && *incv > 0 && Computation::TakesFastPaths())
      return Vectorised<ApplySmallReflector<T>>(left, *m, *n, v, *incv, *tau, c, *ldc);
  }
  for (Index i = 0; i < (left ? *m : *n); ++i) {
    if (v[i * std::abs(*incv)] != T{0})
      return original(side, m, n, v, incv, tau, c, ldc, work, length);
  }
}

}  // namespace

INTERCEPT(slarf_, Larf<float>)
INTERCEPT(dlarf_, Larf<double>)
INTERCEPT(clarf_, Larf<Complex64>)
INTERCEPT(zlarf_, Larf<Complex128>)

}  // namespace lapack_native
