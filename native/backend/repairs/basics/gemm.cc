// With alpha 0, ?gemm must not read A or B, and with K = 0 it must not use alpha. OpenBLAS's
// AVX-512 kernels for small real matrices do both, so a NaN there would reach C on those CPUs
// alone.
#include "backend/intercept.h"

namespace lapack_native {
namespace {

const Repair kGemm("gemm-zero-alpha", CanIntercept);

template <typename Real, typename Original, typename... Lengths>
void Gemm(Original original, const char* transa, const char* transb, const int* m, const int* n,
          const int* k, const Real* alpha, const Real* a, const int* lda, const Real* b,
          const int* ldb, const Real* beta, Real* c, const int* ldc, Lengths... lengths) {
  static constexpr int kNoTerms = 0;
  static constexpr Real kZero = 0;
  const bool empty = *k == 0 || *alpha == 0;
  original(transa, transb, m, n, empty ? &kNoTerms : k, empty ? &kZero : alpha, a, lda, b, ldb,
           beta, c, ldc, lengths...);
}

}  // namespace

INTERCEPT(sgemm_, Gemm<float>)
INTERCEPT(dgemm_, Gemm<double>)

}  // namespace lapack_native
