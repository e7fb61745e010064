// The steps of ?gesdd for a real matrix that is about square, each shared among threads.
#pragma once

#include "linalg/engine/task.h"

namespace lapack_native {

// As SingularValueDecomposition. False if the backend should have the problem.
template <typename Real>
bool TryDecomposeOnTeam(Task& task, const Matrix<Real>& given, const Matrix<Real>& u, Real* values,
                        const Matrix<Real>& vh);

}  // namespace lapack_native
