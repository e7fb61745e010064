// A Toeplitz matrix, and two ways to solve with it in O(n^2) time and O(n) memory for each column.
// Neither is backward stable, so their answers have to be checked. T is double or Complex128.
#pragma once

#include "linalg/engine/task.h"

namespace lapack_native {

template <typename T>
struct Toeplitz {
  Index n;
  // From the lower left corner to the upper right one.
  const T* diagonals;

  const T* Row(Index i) const { return diagonals + (n - 1 - i); }
};

// b = b - a x. Both lie by columns, here and below.
template <typename T>
void SubtractProduct(const Toeplitz<T>& a, const Matrix<T>& x, const Matrix<T>& b);

// Overwrites b with the solution, or returns false. It is fast, but inaccurate or helpless if a
// leading minor is nearly singular.
template <typename T>
bool SolveByLevinson(Task& task, const Toeplitz<T>& a, const Matrix<T>& b);

// The same, whatever the minors are. It returns false only for a pivot that is 0.
template <typename T>
bool SolveWithPivoting(Task& task, const Toeplitz<T>& a, const Matrix<T>& b);

}  // namespace lapack_native
