// ?larf trims the zeros at the end of v. If there is nothing else it reads before v, and before C.
#include <cctype>
#include <cstddef>
#include <cstdlib>

#include "backend/backend.h"
#include "backend/untyped.h"
#include "numerics/reflectors.h"
#include "platform/cpu.h"
#include "runtime/computation.h"

namespace lapack_native {
namespace {

const Repair kLarf("larf-zero-vector", CanIntercept);

template <typename T>
void Larf(Original original, const char* side, const int* m, const int* n, const T* v,
          const int* incv, const T* tau, T* c, const int* ldc, T* work) {
  if (*m <= 0 || *n <= 0 || *tau == T{0}) return;
  const bool left = std::toupper(*side) == 'L';
  if constexpr (!kIsComplex<T>) {
    if (std::max(*m, *n) <= kLongestSmallReflector && *incv > 0 && Computation::TakesFastPaths())
      return Vectorised<ApplySmallReflector<T>>(left, *m, *n, v, *incv, *tau, c, *ldc);
  }
  for (Index i = 0; i < (left ? *m : *n); ++i) {
    if (v[i * std::abs(*incv)] != T{0})
      return original.Call(side, m, n, v, incv, tau, c, ldc, work, std::size_t{1});
  }
}

}  // namespace

INTERCEPT(slarf_, 9, Larf<float>)
INTERCEPT(dlarf_, 9, Larf<double>)
INTERCEPT(clarf_, 9, Larf<Complex64>)
INTERCEPT(zlarf_, 9, Larf<Complex128>)

}  // namespace lapack_native
