// A = R Q, as the QL factorization of the transpose, whose reflectors lie along columns.
#include "linalg/engine/backend_call.h"

namespace lapack_native {
namespace {

template <typename T>
void Rq(Task& task) {
  const Matrix<T> r = task.Output<T>(rq::kR);
  const Matrix<T> q = task.Output<T>(rq::kQ).Transposed();
  const Matrix<T> a = task.Clone(task.Input<T>(rq::kA).Transposed());
  const int excess = ExponentForReflections(task.RequireFinite(rq::kA, a));
  const Index order = std::min(a.rows, a.cols);
  if (order == 0) return SetIdentity(q);
  ScaleByPowerOfTwo(a, -excess);
  T* const factors = task.NewArray<T>(order);
  LAPACK(geqlf)(task, a.rows, a.cols, a, factors, Work<T>{});
  // The triangle ends in the last corner of R.
  CopyOnly({r.rows - r.cols, kMaxCount}, a.Block(a.rows - r.cols, 0, r.cols, a.cols).Transposed(),
           r);
  ScaleByPowerOfTwo(r, excess);
  const Matrix<T> basis = task.New<T>(q.rows, q.cols);
  Copy(a.Block(0, a.cols - order, a.rows, order), basis.Block(0, q.cols - order, q.rows, order));
  LAPACK(orgql)(task, q.rows, q.cols, order, basis, factors, Work<T>{});
  Copy(basis, q);
}

LINALG_OPERATION(Rq);

}  // namespace
}  // namespace lapack_native
