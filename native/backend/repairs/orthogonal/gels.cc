// Keeps ?gels and ?getsls from scaling, which they do wrongly: see least_squares.h.
#include "backend/backend.h"
#include "backend/repairs/common/triangle.h"
#include "backend/repairs/orthogonal/least_squares.h"
#include "backend/untyped.h"

namespace lapack_native {
namespace {

const Repair kGels("gels-range", CanIntercept);

template <typename T>
void Gels(Original original, const char* trans, const int* m, const int* n, const int* nrhs, T* a,
          const int* lda, T* b, const int* ldb, T* work, const int* lwork, int* info) {
  const auto solve = [&] {
    original.Call(trans, m, n, nrhs, a, lda, b, ldb, work, lwork, info, kLetter);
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

INTERCEPT(sgels_, 11, Gels<float>)
INTERCEPT(dgels_, 11, Gels<double>)
INTERCEPT(cgels_, 11, Gels<Complex64>)
INTERCEPT(zgels_, 11, Gels<Complex128>)
INTERCEPT(sgetsls_, 11, Gels<float>)
INTERCEPT(dgetsls_, 11, Gels<double>)
INTERCEPT(cgetsls_, 11, Gels<Complex64>)
INTERCEPT(zgetsls_, 11, Gels<Complex128>)

}  // namespace lapack_native
