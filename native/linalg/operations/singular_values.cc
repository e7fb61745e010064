// The singular value decomposition and what follows from it.
#include "linalg/algorithms/blas.h"
#include "linalg/algorithms/decompositions.h"
#include "linalg/algorithms/hermitian.h"

namespace lapack_native {
namespace {

template <typename T>
void Svd(Task& task) {
  const bool with_vectors = task.Has(svd::kU);
  const Matrix<T> none = task.New<T>(0, 0);
  SingularValueDecomposition(task, svd::kA, with_vectors ? task.Output<T>(svd::kU) : none,
                             task.Output<RealOf<T>>(svd::kValues).data,
                             with_vectors ? task.Output<T>(svd::kVh) : none);
}

template <typename T>
void Pinv(Task& task) {
  const auto [u, values, vh] = NewSvd<T>(task, pinv::kA, true);
  Index rank = 0;
  for (; rank < vh.rows && values[rank] > task.Option(pinv::kRcond) * values[0]; ++rank) {
    for (Index j = 0; j < vh.cols; ++j) vh(rank, j) /= values[rank];
  }
  Multiply(task, vh.Block(0, 0, rank, vh.cols).Adjoint(), u.Block(0, 0, u.rows, rank).Adjoint(),
           task.Output<T>(pinv::kInverse));
}

template <typename T>
void Polar(Task& task) {
  const SvdFactors<T> svd = NewSvd<T>(task, polar::kA, true);
  Multiply(task, svd.u, svd.vh, task.Output<T>(polar::kU));
  const Matrix<T> basis = task.Option(polar::kOnTheLeft) ? svd.u : svd.vh.Adjoint();
  const Matrix<T> weighted = task.Clone(basis);
  ForEachCell(weighted, {}, [&](Index i, Index j) { weighted(i, j) *= svd.values[j]; });
  Symmetrise(Product(task, weighted, basis.Adjoint()), task.Output<T>(polar::kP));
}

LINALG_OPERATION(Svd);
LINALG_OPERATION(Pinv);
LINALG_OPERATION(Polar);

}  // namespace
}  // namespace lapack_native
