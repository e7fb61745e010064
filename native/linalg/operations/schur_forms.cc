// The Schur form of a matrix or a pencil, and the order of its eigenvalues.
#include "linalg/algorithms/decompositions.h"

namespace lapack_native {
namespace {

template <typename T>
void WriteEigenvalues(const Matrix<T>& t, const Matrix<ComplexOf<T>>& values) {
  for (Index k = 0; k < t.rows; ++k) values(k) = t(k, k);
  if constexpr (!kIsComplex<T>) {
    // A 2x2 block has equal entries on its diagonal.
    for (Index k = 1; k < t.rows; ++k) {
      if (t(k, k - 1) == 0) continue;
      const T height = std::sqrt(std::abs(t(k, k - 1))) * std::sqrt(std::abs(t(k - 1, k)));
      values(k - 1).imag(height);
      values(k).imag(-height);
    }
  }
}

template <typename T>
void Schur(Task& task) {
  const SchurForm<T> form = ReduceToSchurForm(task, task.Load<T>(schur::kA));
  Copy(form.t, task.Output<T>(schur::kT));
  Copy(form.z, task.Output<T>(schur::kZ));
  if (task.Has(schur::kValues)) WriteEigenvalues(form.t, task.Output<ComplexOf<T>>(schur::kValues));
}

template <typename T>
void Qz(Task& task) {
  const Index n = task.Input<T>(qz::kA).rows;
  const Matrix<T> a = task.Load<T>(qz::kA);
  const Matrix<T> b = task.Load<T>(qz::kB);
  const Matrix<T> q = task.New<T>(n, n);
  const Matrix<T> z = task.New<T>(n, n);
  T* alpha = task.NewArray<T>(2 * n);
  T* beta = alpha + n;
  // The imaginary parts of a real problem's alpha, or a complex one's workspace.
  auto* reals = task.NewArray<RealOf<T>>(8 * n);
  int selected = 0;
  task.RequireConverged(LAPACK(gges)(task, 'V', 'V', 'N', nullptr, n, a, b, &selected, alpha,
                                     IfReal<T>(reals), beta, q, z, Work<T>{}, IfComplex<T>(reals),
                                     task.NewArray<int>(n)));
  Copy(a, task.Output<T>(qz::kAa));
  Copy(b, task.Output<T>(qz::kBb));
  Copy(q, task.Output<T>(qz::kQ));
  Copy(z, task.Output<T>(qz::kZ));
  for (Index k = 0; task.Has(qz::kAlpha) && k < n; ++k) {
    task.Output<ComplexOf<T>>(qz::kAlpha)(k) = {std::real(alpha[k]),
                                                kIsComplex<T> ? std::imag(alpha[k]) : reals[k]};
    task.Output<ComplexOf<T>>(qz::kBeta)(k) = beta[k];
  }
}

template <typename T>
int* FlagsOf(Task& task, InputName which) {
  const Matrix<T> picked = task.Input<T>(which);
  int* flags = task.NewArray<int>(picked.rows);
  for (Index k = 0; k < picked.rows; ++k) flags[k] = picked(k) != T{0} ? 1 : 0;
  return flags;
}

// A triangular factor at a moderate scale, since LAPACK's swaps have absolute thresholds.
template <typename T>
struct Moderated {
  Matrix<T> cells;
  int excess;

  Moderated(Task& task, InputName which) : cells(task.Clone(task.Input<T>(which))) {
    const RealOf<T> largest = Largest(cells);
    if (!std::isfinite(largest)) task.Fail(Failure::kOverflow);
    excess = ExcessExponent(largest);
    ScaleByPowerOfTwo(cells, -excess);
  }

  void CopyTo(const Matrix<T>& output) const {
    ScaleByPowerOfTwo(cells, excess);
    Copy(cells, output);
  }
};

template <typename T>
void ReorderSchur(Task& task) {
  const Moderated<T> t(task, reorder_schur::kGivenT);
  const Matrix<T> z = task.Clone(task.Input<T>(reorder_schur::kGivenZ));
  const Index n = z.rows;
  T* spare = task.NewArray<T>(3 * n);
  RealOf<T> unused[2];
  int count = 0;
  int integer_work = 0;
  if (n > 0 && LAPACK(trsen)(task, 'N', 'V', FlagsOf<T>(task, reorder_schur::kPicked), n, t.cells,
                             z, spare, IfReal<T>(spare + n), &count, &unused[0], &unused[1],
                             spare + 2 * n, n, IfReal<T>(&integer_work), IfReal<T>(1)) != 0)
    task.Fail(Failure::kInaccurate);
  t.CopyTo(task.Output<T>(reorder_schur::kT));
  Copy(z, task.Output<T>(reorder_schur::kZ));
  task.Output<RealOf<T>>(reorder_schur::kCount)(0) = static_cast<RealOf<T>>(count);
}

template <typename T>
void ReorderQz(Task& task) {
  const Moderated<T> a(task, reorder_qz::kGivenA);
  const Moderated<T> b(task, reorder_qz::kGivenB);
  const Matrix<T> q = task.Clone(task.Input<T>(reorder_qz::kGivenQ));
  const Matrix<T> z = task.Clone(task.Input<T>(reorder_qz::kGivenZ));
  const Index n = z.rows;
  const Index work_length = 4 * n + 16;
  T* spare = task.NewArray<T>(3 * n + work_length);
  RealOf<T> unused[4];
  int count = 0;
  int integer_work = 0;
  if (n > 0 &&
      LAPACK(tgsen)(task, 0, 1, 1, FlagsOf<T>(task, reorder_qz::kPicked), n, a.cells, b.cells,
                    spare, IfReal<T>(spare + n), spare + 2 * n, q, z, &count, &unused[0],
                    &unused[1], &unused[2], spare + 3 * n, work_length, &integer_work, 1) != 0)
    task.Fail(Failure::kInaccurate);
  a.CopyTo(task.Output<T>(reorder_qz::kAa));
  b.CopyTo(task.Output<T>(reorder_qz::kBb));
  Copy(q, task.Output<T>(reorder_qz::kQ));
  Copy(z, task.Output<T>(reorder_qz::kZ));
  task.Output<RealOf<T>>(reorder_qz::kCount)(0) = static_cast<RealOf<T>>(count);
}

LINALG_OPERATION(Schur);
LINALG_OPERATION(Qz);
LINALG_OPERATION(ReorderSchur);
LINALG_OPERATION(ReorderQz);

}  // namespace
}  // namespace lapack_native
