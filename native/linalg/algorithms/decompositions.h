// The decompositions on which several operations rest.
#pragma once

#include "linalg/engine/backend_call.h"
#include "linalg/fast_paths/small/small.h"
#include "linalg/fast_paths/threaded/singular_values.h"

namespace lapack_native {

// Of `given`, which is input `which` unless it is known to be finite. U and Vh are row-major; they
// are empty if only the values are wanted.
template <typename T>
void SingularValueDecomposition(Task& task, InputName which, const Matrix<T>& given,
                                const Matrix<T>& u, RealOf<T>* values, const Matrix<T>& vh) {
  // The transpose lies by columns, and its factors are ours, transposed, in the other order.
  const Matrix<T> a = given.Transposed();
  if (a.IsEmpty()) {
    SetIdentity(u);
    return SetIdentity(vh);
  }
  if constexpr (!kIsComplex<T>) {
    if (small::Solvers<T>::TrySvd(task, given, u, values, vh)) return;
    if (TryDecomposeOnTeam(task, given, u, values, vh)) return;
  }
  const Index order = std::min(a.rows, a.cols);
  const auto least = static_cast<double>(order);
  const auto most = static_cast<double>(std::max(a.rows, a.cols));
  const char job = u.IsEmpty() ? 'N' : u.cols == order && vh.rows == order ? 'S' : 'A';
  const int mark = task.Mark();
  const Matrix<T> copy = task.Clone(a);
  task.RequireFinite(which, copy);
  const double real_work = !kIsComplex<T> ? 0
                           : job == 'N'   ? 7 * least
                                        : least * std::max(5 * least + 7, 2 * most + 2 * least + 1);
  if (real_work > kMaxCount) task.computation().Stop(Status::kTooLarge);
  auto* reals = task.NewArray<RealOf<T>>(static_cast<Index>(real_work));
  const Work<T> work{job == 'N' ? 1 : (kIsComplex<T> ? 1 : 3) * least * least};
  if (LAPACK(gesdd).Try(task, job, a.rows, a.cols, copy, values, vh.Transposed(), u.Transposed(),
                        work, IfComplex<T>(reals), task.NewArray<int>(8 * order)) != 0) {
    Copy(a, copy);
    task.RequireFinite(which, copy);
    task.RequireConverged(LAPACK(gesvd)(task, job, job, a.rows, a.cols, copy, values,
                                        vh.Transposed(), u.Transposed(), Work<T>{},
                                        IfComplex<T>(reals)));
  }
  task.Release(mark);
}

// Of input `which`.
template <typename T>
void SingularValueDecomposition(Task& task, InputName which, const Matrix<T>& u, RealOf<T>* values,
                                const Matrix<T>& vh) {
  SingularValueDecomposition(task, which, task.Input<T>(which), u, values, vh);
}

template <typename T>
struct SvdFactors {
  Matrix<T> u;
  RealOf<T>* values;
  Matrix<T> vh;
};

// The economy decomposition, or its values alone.
template <typename T>
SvdFactors<T> NewSvd(Task& task, InputName which, const Matrix<T>& a, bool with_vectors) {
  const Index order = std::min(a.rows, a.cols);
  const SvdFactors<T> svd{task.NewByRows<T>(with_vectors ? a.rows : 0, with_vectors ? order : 0),
                          task.NewArray<RealOf<T>>(order),
                          task.NewByRows<T>(with_vectors ? order : 0, with_vectors ? a.cols : 0)};
  SingularValueDecomposition(task, which, a, svd.u, svd.values, svd.vh);
  return svd;
}

template <typename T>
SvdFactors<T> NewSvd(Task& task, InputName which, bool with_vectors) {
  return NewSvd(task, which, task.Input<T>(which), with_vectors);
}

// a = z t z^H. For a real a, t has a 2x2 block for each pair of complex eigenvalues.
template <typename T>
struct SchurForm {
  Matrix<T> t, z;
};

// Overwrites the finite, column-major a with t.
template <typename T>
SchurForm<T> ReduceToSchurForm(Task& task, const Matrix<T>& a) {
  const Index n = a.rows;
  const Matrix<T> z = task.New<T>(n, n);
  // LAPACK scales a matrix before it looks, which could flush an exact eigenvalue to 0.
  const bool upper = Largest(a, kBelowDiagonal) == 0;
  if (upper || Largest(a, kAboveDiagonal) == 0) {
    ForEachCell(z, {}, [&](Index i, Index j) { z(i, j) = i == (upper ? j : n - 1 - j) ? 1 : 0; });
    if (!upper) std::reverse(a.data, a.data + n * n);
    return {a, z};
  }
  int selected = 0;
  const int mark = task.Mark();
  auto* reals = task.NewArray<RealOf<T>>(n);
  task.RequireConverged(LAPACK(gees)(task, 'V', 'N', nullptr, n, a, &selected, task.NewArray<T>(n),
                                     IfReal<T>(reals), z, Work<T>{}, IfComplex<T>(reals),
                                     task.NewArray<int>(n)));
  task.Release(mark);
  return {a, z};
}

}  // namespace lapack_native
