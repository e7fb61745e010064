// With alpha 0, ?gemm must not read A or B, and with K = 0 it must not use alpha. OpenBLAS's
// AVX-512 kernels for small real matrices do both, so a NaN there would reach C on those CPUs
// alone.
#include "backend/backend.h"
#include "backend/untyped.h"

namespace lapack_native {
namespace {

const Repair kGemm("gemm-zero-alpha", CanIntercept);

template <typename Real>
void Gemm(Original original, Argument transa, Argument transb, Argument m, Argument n, const int* k,
          const Real* alpha, Argument a, Argument lda, Argument b, Argument ldb, Argument beta,
          Argument c, Argument ldc) {
  static constexpr int kNoTerms = 0;
  static constexpr Real kZero = 0;
  const bool empty = *k == 0 || *alpha == 0;
  original.Call(transa, transb, m, n, empty ? &kNoTerms : k, empty ? &kZero : alpha, a, lda, b, ldb,
                beta, c, ldc, kLetter, kLetter);
}

}  // namespace

INTERCEPT(sgemm_, 13, Gemm<float>)
INTERCEPT(dgemm_, 13, Gemm<double>)

}  // namespace lapack_native
