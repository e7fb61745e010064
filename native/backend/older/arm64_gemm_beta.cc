// On arm64, the kernel that multiplies a complex C by beta does one column when told to do none. A
// threaded product tells it so if the last strip of a wide C leaves a thread without columns, and
// the column after the end of C is then written.
#include "backend/older/older.h"
#include "backend/openblas/kernel_table.h"
#include "numerics/scalar.h"

namespace lapack_native {
namespace {

template <typename Real>
struct Beta {
  static int Run(Index m, Index n, Index k, Real re, Real im, Real* a, Index lda, Real* b,
                 Index ldb, Real* c, Index ldc) {
    return n > 0 ? original(m, n, k, re, im, a, lda, b, ldb, c, ldc) : 0;
  }
  static inline decltype(&Run) original = nullptr;
};

const Repair kGemmBeta("arm64-gemm-beta", [] {
  return IsOlderBackend() && Patch<Beta<float>>("cgemm_beta", "ARMV8") &&
         Patch<Beta<double>>("zgemm_beta", "ARMV8");
});

}  // namespace
}  // namespace lapack_native
