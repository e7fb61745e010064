// The matrix exponential and its derivative.
#pragma once

#include "linalg/engine/task.h"

namespace lapack_native {

// The derivative of exp(A + t E) at t = 0.
template <typename T>
struct Derivative {
  Matrix<T> direction, result;
};

template <typename T>
struct ExponentialRequest {
  const Derivative<T>* derivative = nullptr;
  // Whether the matrix is known to have no real part, which saves work. Not with a derivative.
  bool imaginary = false;
};

// For a finite a that lies by columns. Fails if a result overflows, unless a is diagonal and no
// derivative is wanted.
template <typename T>
void WriteExponential(Task& task, const Matrix<T>& a, const Matrix<T>& result,
                      const ExponentialRequest<T>& request = {});

// exp(a) - I without cancellation, for a 1-norm up to 1. Overwrites a.
Matrix<Complex128> SmallExponentialLessIdentity(Task& task, const Matrix<Complex128>& a);

}  // namespace lapack_native
