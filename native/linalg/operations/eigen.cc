// Eigenvalues of general matrices, and the reduction on the way to them.
#include "linalg/algorithms/squares.h"
#include "linalg/engine/backend_call.h"
#include "linalg/fast_paths/threaded/copies.h"

namespace lapack_native {
namespace {

// In real storage a complex pair shares two columns.
template <typename T>
void Unpack(const Matrix<T>& packed, const RealOf<T>* imaginary_parts,
            const Matrix<ComplexOf<T>>& vectors) {
  ForEachCell(vectors, {}, [&](Index i, Index j) {
    vectors(i, j) = packed(i, j);
    if constexpr (!kIsComplex<T>) {
      if (imaginary_parts[j] > 0 && j + 1 < packed.cols) vectors(i, j).imag(packed(i, j + 1));
      if (imaginary_parts[j] < 0 && j > 0) vectors(i, j) = {packed(i, j - 1), -packed(i, j)};
    }
  });
}

// With `normalise`, scales each vector to length 1.
template <typename T>
void WriteVectors(Task& task, const Matrix<T>& packed, const RealOf<T>* imaginary_parts,
                  const Matrix<ComplexOf<T>>& vectors, bool normalise) {
  const Index n = packed.cols;
  ForEachSlab(task, n, LinesPerSlab(packed), [&](Task& /*own*/, Index top, Index rows) {
    Unpack(packed.Block(top, 0, rows, n), imaginary_parts, vectors.Block(top, 0, rows, n));
    return true;
  });
  for (Index j = 0; normalise && j < vectors.cols; ++j) {
    const auto length = static_cast<RealOf<T>>(SquaresOf(vectors.Column(j)).Root());
    for (Index i = 0; length > 0 && i < vectors.rows; ++i) vectors(i, j) /= length;
  }
}

template <typename T>
void Eig(Task& task) {
  using Real = RealOf<T>;
  using Complex = ComplexOf<T>;
  const Matrix<T> a = task.Load<T>(eig::kA);
  const Index n = a.rows;
  const bool generalized = task.Has(eig::kB);
  const bool with_right = task.Has(eig::kVectors);
  const bool with_left = task.Has(eig::kLeftVectors);
  const Matrix<T> right = task.New<T>(with_right ? n : 1, with_right ? n : 1);
  const Matrix<T> left = task.New<T>(with_left ? n : 1, with_left ? n : 1);
  const char job_right = with_right ? 'V' : 'N';
  const char job_left = with_left ? 'V' : 'N';
  T* alpha = task.NewArray<T>(2 * n);
  T* beta = alpha + n;
  // The imaginary parts of a real problem's alpha, or a complex one's workspace.
  auto* reals = task.NewArray<Real>(8 * n);
  task.RequireConverged(generalized
                            ? LAPACK(ggev)(task, job_left, job_right, n, a, task.Load<T>(eig::kB),
                                           alpha, IfReal<T>(reals), beta, left, right, Work<T>{},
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
    task.Output<Complex>(eig::kValues)(i) = value;
  }
  if (with_right)
    WriteVectors(task, right, reals, task.Output<Complex>(eig::kVectors), generalized);
  if (with_left)
    WriteVectors(task, left, reals, task.Output<Complex>(eig::kLeftVectors), generalized);
}

template <typename T>
void Hessenberg(Task& task) {
  const Matrix<T> a = task.Load<T>(hessenberg::kA);
  const Index n = a.rows;
  if (n == 0) return;
  const int excess = ExponentForReflections(Largest(a));
  ScaleByPowerOfTwo(a, -excess);
  T* scales = task.NewArray<T>(n);
  const Work<T> work{static_cast<double>(n)};
  LAPACK(gehrd)(task, n, 1, n, a, scales, work);
  CopyOnly({1, kMaxCount}, a, task.Output<T>(hessenberg::kH));
  ScaleByPowerOfTwo(task.Output<T>(hessenberg::kH), excess);
  LAPACK(orghr)(task, n, 1, n, a, scales, work);
  Copy(a, task.Output<T>(hessenberg::kQ));
}

LINALG_OPERATION(Eig);
LINALG_OPERATION(Hessenberg);

}  // namespace
}  // namespace lapack_native
