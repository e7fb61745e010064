// The eigenpairs of a symmetric tridiagonal matrix. ?stedc halves it and takes the halves in turn;
// here each goes to a thread, and ?laed1 joins them as it would there.
#pragma once

#include <atomic>
#include <numeric>

#include "linalg/engine/backend_call.h"
#include "linalg/engine/work_sharing.h"

namespace lapack_native {

// Overwrites `main` with the ascending eigenvalues, and spoils `beside`. False if it fails.
template <typename T>
bool SolveTridiagonalWhole(Task& task, T* main, T* beside, const Matrix<T>& vectors) {
  const Index n = vectors.rows;
  return LAPACK(stedc).Try(task, 'I', n, main, beside, vectors, Work<T>{1.0 * n * n},
                           Work<int>{}) == 0;
}

// ?stedc scales each part of a matrix that falls apart by itself, which keeps small ones accurate.
// In a graded matrix, which small eigenvalues keep their digits depends on the scale too.
template <typename T>
bool IsEvenAndUnreduced(Index n, const T* main, const T* beside) {
  T least = std::numeric_limits<T>::max();
  T most = 0;
  for (Index i = 0; i + 1 < n; ++i) {
    const T mean = std::sqrt(std::abs(main[i])) * std::sqrt(std::abs(main[i + 1]));
    if (std::abs(beside[i]) <= kEpsilon<T> * mean) return false;
    const T size = std::abs(main[i]) + std::abs(beside[i]) + std::abs(main[i + 1]);
    least = std::min(least, size);
    most = std::max(most, size);
  }
  return least > most * T{0x1p-12};
}

// As SolveTridiagonalWhole, but eigenvalue i is main[order[i] - 1], and so for the vectors.
template <typename T>
bool SolveTridiagonalByHalves(Task& task, T* main, T* beside, const Matrix<T>& vectors,
                              int* order) {
  const Index n = vectors.rows;
  std::iota(order, order + n, 1);
  if (!IsEvenAndUnreduced(n, main, beside))
    return SolveTridiagonalWhole(task, main, beside, vectors);
  // ?laed1's tolerances take the norm to be about 1.
  const Matrix<T> diagonals[] = {{main, n, 1, 1, n}, {beside, n - 1, 1, 1, n}};
  const int exponent = std::ilogb(std::max(Largest(diagonals[0]), Largest(diagonals[1])));
  for (const Matrix<T>& diagonal : diagonals) ScaleByPowerOfTwo(diagonal, -exponent);
  const Index cut = n / 2;
  T coupling = beside[cut - 1];
  main[cut - 1] -= std::abs(coupling);
  main[cut] -= std::abs(coupling);
  std::iota(order + cut, order + n, 1);
  std::atomic<bool> solved{true};
  ForEachSlab(task, 2, 1, [&](Task& own, Index half, Index /*count*/) {
    const Index start = half * cut;
    const Index length = half == 0 ? cut : n - cut;
    std::fill_n(&vectors(0, start), n * length, 0);
    if (!SolveTridiagonalWhole(own, main + start, beside + start,
                               vectors.Block(start, start, length, length))) {
      solved = false;
    }
    return true;
  });
  if (!solved || LAPACK(laed1).Try(task, n, main, vectors, order, &coupling, cut,
                                   task.New<T>(n, n + 4).data, task.NewArray<int>(4 * n)) != 0) {
    return false;
  }
  ScaleByPowerOfTwo(diagonals[0], exponent);
  return true;
}

}  // namespace lapack_native
