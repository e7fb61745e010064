// The pseudo-inverse of a Hermitian matrix.
#include "linalg/algorithms/blas.h"
#include "linalg/algorithms/hermitian.h"
#include "linalg/algorithms/matrix_functions/similarity.h"
#include "linalg/algorithms/spectrum.h"

namespace lapack_native {
namespace {

template <typename T>
void Pinvh(Task& task) {
  using Real = RealOf<T>;
  const Matrix<T> given = SymmetricInput<T>(task, pinvh::kA, task.Option(pinvh::kTriangle));
  const Index n = given.rows;
  if (n == 0) return;
  const Matrix<T> vectors = task.New<T>(n, n);
  auto* const values = task.NewArray<Real>(n);
  int excess = 0;
  DiagonaliseInPlace(task, vectors, values, true, [&] {
    Symmetrise(given, vectors);
    excess = ExcessExponent(task.RequireFinite(pinvh::kA, vectors));
    ScaleByPowerOfTwo(vectors, -excess);
  });
  const double cutoff = task.Option(pinvh::kRcond) * std::max(-values[0], values[n - 1]);
  const Matrix<T> weighted = task.New<T>(n, n);
  ForEachCell(vectors, {}, [&](Index i, Index j) {
    weighted(i, j) = std::abs(values[j]) > cutoff ? vectors(i, j) / values[j] : 0;
  });
  const Matrix<T> inverse = task.Output<T>(pinvh::kInverse);
  Symmetrise(Product(task, weighted, vectors.Adjoint()), inverse);
  ScaleByPowerOfTwo(inverse, -excess);
  RequireNoOverflow(task, inverse);
}

LINALG_OPERATION(Pinvh);

}  // namespace
}  // namespace lapack_native
