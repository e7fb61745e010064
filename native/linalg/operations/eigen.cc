// Eigenvalues of general matrices, and the reductions on the way to them.
#include "linalg/algorithms/decompositions.h"
#include "linalg/algorithms/squares.h"

namespace lapack_native {
namespace {

// Scales each vector to length 1. In real storage a complex pair shares two columns.
template <typename T>
void WriteVectors(const Matrix<T>& packed, const RealOf<T>* imaginary_parts,
                  const Matrix<ComplexOf<T>>& vectors, bool normalise) {
  ForEachCell(vectors, {}, [&](Index i, Index j) {
    vectors(i, j) = packed(i, j);
    if constexpr (!kIsComplex<T>) {
      if (imaginary_parts[j] > 0 && j + 1 < packed.cols) vectors(i, j).imag(packed(i, j + 1));
      if (imaginary_parts[j] < 0 && j > 0) vectors(i, j) = {packed(i, j - 1), -packed(i, j)};
    }
  });
  for (Index j = 0; normalise && j < vectors.cols; ++j) {
    const auto length = static_cast<RealOf<T>>(SquaresOf(vectors.Column(j)).Root());
    for (Index i = 0; length > 0 && i < vectors.rows; ++i) vectors(i, j) /= length;
  }
}

// A, [B] -> values, [right vectors], [left vectors]
template <typename T>
void Eig(Task& task) {
  using Real = RealOf<T>;
  using Complex = ComplexOf<T>;
  const Matrix<T> a = task.Load<T>(0);
  const Index n = a.rows;
  const bool generalized = task.plan().inputs() == 2;
  const int sides = task.plan().outputs() - 1;
  const Matrix<T> right = task.New<T>(sides > 0 ? n : 1, sides > 0 ? n : 1);
  const Matrix<T> left = task.New<T>(sides > 1 ? n : 1, sides > 1 ? n : 1);
  const char job_right = sides > 0 ? 'V' : 'N';
  const char job_left = sides > 1 ? 'V' : 'N';
  T* alpha = task.NewArray<T>(2 * n);
  T* beta = alpha + n;
  // The imaginary parts of a real problem's alpha, or a complex one's workspace.
  auto* reals = task.NewArray<Real>(8 * n);
  task.RequireConverged(generalized
                            ? LAPACK(ggev)(task, job_left, job_right, n, a, task.Load<T>(1), alpha,
                                           IfReal<T>(reals), beta, left, right, Work<T>{},
                                           IfComplex<T>(reals))
                            : LAPACK(geev)(task, job_left, job_right, n, a, alpha, IfReal<T>(reals),
                                           left, right, Work<T>{}, IfComplex<T>(reals)));
  for (Index i = 0; i < n; ++i) {
    Complex value(std::real(alpha[i]), kIsComplex<T> ? std::imag(alpha[i]) : reals[i]);
    if (generalized && beta[i] != T{0}) {
      value = Divide(value, Complex(beta[i]));
    } else if (generalized) {
      using Limits = std::numeric_limits<Real>;
      value = value == Complex{0} ? Limits::quiet_NaN() : Limits::infinity();
    }
    task.Output<Complex>(0)(i) = value;
  }
  for (int side = 0; side < sides; ++side)
    WriteVectors(side == 0 ? right : left, reals, task.Output<Complex>(1 + side), generalized);
}

// A -> T, Z
template <typename T>
void Schur(Task& task) {
  const SchurForm<T> form = ReduceToSchurForm(task, task.Load<T>(0));
  Copy(form.t, task.Output<T>(0));
  Copy(form.z, task.Output<T>(1));
}

// A, B -> AA, BB, Q, Z
template <typename T>
void Qz(Task& task) {
  const Index n = task.Input<T>(0).rows;
  const Matrix<T> factors[] = {task.Load<T>(0), task.Load<T>(1), task.New<T>(n, n),
                               task.New<T>(n, n)};
  auto* reals = task.NewArray<RealOf<T>>(8 * n);
  int selected = 0;
  task.RequireConverged(LAPACK(gges)(task, 'V', 'V', 'N', nullptr, n, factors[0], factors[1],
                                     &selected, task.NewArray<T>(n), IfReal<T>(reals),
                                     task.NewArray<T>(n), factors[2], factors[3], Work<T>{},
                                     IfComplex<T>(reals), task.NewArray<int>(n)));
  for (int which = 0; which < 4; ++which) Copy(factors[which], task.Output<T>(which));
}

// A -> H, Q
template <typename T>
void Hessenberg(Task& task) {
  const Matrix<T> a = task.Load<T>(0);
  const Index n = a.rows;
  if (n == 0) return;
  const int excess = ExponentForReflections(Largest(a));
  ScaleByPowerOfTwo(a, -excess);
  T* scales = task.NewArray<T>(n);
  const Work<T> work{static_cast<double>(n)};
  LAPACK(gehrd)(task, n, 1, n, a, scales, work);
  CopyOnly({1, kMaxCount}, a, task.Output<T>(0));
  ScaleByPowerOfTwo(task.Output<T>(0), excess);
  LAPACK(orghr)(task, n, 1, n, a, scales, work);
  Copy(a, task.Output<T>(1));
}

LINALG_OPERATION(Eig);
LINALG_OPERATION(Schur);
LINALG_OPERATION(Qz);
LINALG_OPERATION(Hessenberg);

}  // namespace
}  // namespace lapack_native
