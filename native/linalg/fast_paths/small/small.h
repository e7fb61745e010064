// Real problems with sides up to 64, on which LAPACK spends more on its calls than on arithmetic.
// Each function returns false if the problem is not for it, or is in any way unusual. It has then
// written no output, and the general way gives the result or the error.
#pragma once

#include "linalg/engine/task.h"

namespace lapack_native::small {

// Outputs are row-major. An empty one is not wanted.
template <typename Real>
struct Solvers {
  // Without b, x is the inverse.
  static bool TrySolve(Task& task, const Matrix<Real>& a, const Matrix<Real>* b,
                       const Matrix<Real>& x);
  // This and TryEigh read the lower triangle.
  static bool TryCholesky(Task& task, const Matrix<Real>& a, const Matrix<Real>& lower);
  static bool TryQr(Task& task, const Matrix<Real>& a, const Matrix<Real>& q,
                    const Matrix<Real>& r);
  static bool TryEigh(Task& task, const Matrix<Real>& a, Real* values, const Matrix<Real>& vectors);
  static bool TrySvd(Task& task, const Matrix<Real>& a, const Matrix<Real>& u, Real* values,
                     const Matrix<Real>& vh);
};

}  // namespace lapack_native::small
