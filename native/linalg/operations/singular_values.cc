// The singular value decomposition and what follows from it.
#include "linalg/algorithms/blas.h"
#include "linalg/algorithms/decompositions.h"
#include "linalg/algorithms/hermitian.h"

namespace lapack_native {
namespace {

// A -> S, or A -> S, U, Vh
template <typename T>
void Svd(Task& task) {
  const bool with_vectors = task.plan().outputs() == 3;
  const Matrix<T> none = task.New<T>(0, 0);
  SingularValueDecomposition(task, 0, with_vectors ? task.Output<T>(1) : none,
                             task.Output<RealOf<T>>(0).data,
                             with_vectors ? task.Output<T>(2) : none);
}

// A -> pseudo-inverse; rcond
template <typename T>
void Pinv(Task& task) {
  const auto [u, values, vh] = NewSvd<T>(task, 0, true);
  Index rank = 0;
  for (; rank < vh.rows && values[rank] > task.Option(0) * values[0]; ++rank) {
    for (Index j = 0; j < vh.cols; ++j) vh(rank, j) /= values[rank];
  }
  Multiply(task, vh.Block(0, 0, rank, vh.cols).Adjoint(), u.Block(0, 0, u.rows, rank).Adjoint(),
           task.Output<T>(0));
}

// A -> U, P; whether P stands on the left
template <typename T>
void Polar(Task& task) {
  const SvdFactors<T> svd = NewSvd<T>(task, 0, true);
  Multiply(task, svd.u, svd.vh, task.Output<T>(0));
  const Matrix<T> basis = task.Option(0) != 0 ? svd.u : svd.vh.Adjoint();
  const Matrix<T> weighted = task.Clone(basis);
  ForEachCell(weighted, {}, [&](Index i, Index j) { weighted(i, j) *= svd.values[j]; });
  Symmetrise(Product(task, weighted, basis.Adjoint()), task.Output<T>(1));
}

LINALG_OPERATION(Svd);
LINALG_OPERATION(Pinv);
LINALG_OPERATION(Polar);

}  // namespace
}  // namespace lapack_native
