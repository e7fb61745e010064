// The rank-revealing least-squares drivers leave outputs unset when they exit early. With no
// equations they never write the solution, which is zero. And whenever ?gelsy does not factor A, it
// leaves the caller's marks where it promises a permutation. They also scale wrongly, as
// least_squares.h explains.
#include "backend/repairs/orthogonal/least_squares.h"

#include <algorithm>
#include <numeric>
#include <type_traits>

#include "backend/intercept.h"

namespace lapack_native {
namespace {

const Repair kLeastSquares("least-squares-early-exit", CanIntercept);

// `Detail` is the singular values or the permutation; `rest` is what follows LWORK.
template <typename T, typename Detail, typename Original, typename... Rest>
void Solve(Original original, const int* m, const int* n, const int* nrhs, T* a, const int* lda,
           T* b, const int* ldb, Detail* detail, const RealOf<T>* rcond, int* rank, T* work,
           const int* lwork, Rest... rest) {
  const auto solve = [&] {
    original(m, n, nrhs, a, lda, b, ldb, detail, rcond, rank, work, lwork, rest...);
    return true;
  };
  if (*lwork < 0 || *n == 0) return void(solve());
  const Rectangle<T> matrix{a, *m, *n, *lda};
  const int exponent = SolveInRange(matrix, {b, *m, *nrhs, *ldb}, *n, solve);
  if constexpr (std::is_same_v<Detail, int>) {
    matrix.ScaleTriangle(true, *rank, exponent);
  } else {
    Rectangle<Detail>{detail, std::min(*m, *n), 1, 0}.Scale(exponent);
  }
  for (Index j = 0; *m == 0 && j < *nrhs; ++j) std::fill_n(b + j * *ldb, *n, T{});
}

template <typename T>
bool IsZero(Index rows, Index cols, const T* a, Index lda) {
  for (Index j = 0; j < cols; ++j) {
    const T* column = a + j * lda;
    if (std::any_of(column, column + rows, [](T element) { return element != T{}; })) return false;
  }
  return true;
}

template <typename T, typename Original, typename... Rest>
void Gelsy(Original original, const int* m, const int* n, const int* nrhs, T* a, const int* lda,
           T* b, const int* ldb, int* jpvt, const RealOf<T>* rcond, int* rank, T* work,
           const int* lwork, Rest... rest) {
  if (*lwork >= 0 && (*nrhs == 0 || IsZero(*m, *n, a, *lda))) std::iota(jpvt, jpvt + *n, 1);
  Solve<T, int>(original, m, n, nrhs, a, lda, b, ldb, jpvt, rcond, rank, work, lwork, rest...);
}

}  // namespace

INTERCEPT(sgelsd_, Solve<float, float>)
INTERCEPT(dgelsd_, Solve<double, double>)
INTERCEPT(cgelsd_, Solve<Complex64, float>)
INTERCEPT(zgelsd_, Solve<Complex128, double>)
INTERCEPT(sgelss_, Solve<float, float>)
INTERCEPT(dgelss_, Solve<double, double>)
INTERCEPT(cgelss_, Solve<Complex64, float>)
INTERCEPT(zgelss_, Solve<Complex128, double>)
INTERCEPT(sgelsy_, Gelsy<float>)
INTERCEPT(dgelsy_, Gelsy<double>)
INTERCEPT(cgelsy_, Gelsy<Complex64>)
INTERCEPT(zgelsy_, Gelsy<Complex128>)

}  // namespace lapack_native
