// Keeps ?gels and ?getsls from scaling, which they do wrongly: see least_squares.h.
#include "backend/intercept.h"
#include "backend/repairs/common/triangle.h"
#include "backend/repairs/orthogonal/least_squares.h"

namespace lapack_native {
namespace {

const Repair kGels("gels-range", CanIntercept);

template <typename T, typename Original>
void Gels(Original original, const char* trans, const int* m, const int* n, const int* nrhs, T* a,
          const int* lda, T* b, const int* ldb, T* work, const int* lwork, int* info,
          std::size_t length) {
  const auto solve = [&] {
    original(trans, m, n, nrhs, a, lda, b, ldb, work, lwork, info, length);
    return *info == 0;
  };
  if (*lwork < 0) return void(solve());
  const Rectangle<T> matrix{a, *m, *n, *lda};
  const bool plain = Is(trans, 'N');
  const int exponent =
      SolveInRange(matrix, {b, plain ? *m : *n, *nrhs, *ldb}, plain ? *n : *m, solve);
  matrix.ScaleTriangle(*m >= *n, std::min(*m, *n), exponent);
}

}  // namespace

INTERCEPT(sgels_, Gels<float>)
INTERCEPT(dgels_, Gels<double>)
INTERCEPT(cgels_, Gels<Complex64>)
INTERCEPT(zgels_, Gels<Complex128>)
INTERCEPT(sgetsls_, Gels<float>)
INTERCEPT(dgetsls_, Gels<double>)
INTERCEPT(cgetsls_, Gels<Complex64>)
INTERCEPT(zgetsls_, Gels<Complex128>)

}  // namespace lapack_native
