// A X + X B = Q by Bartels and Stewart's method.
#include "linalg/blas.h"
#include "linalg/decompositions.h"

namespace lapack_native {
namespace {

// Where to halve a Schur form without cutting a 2x2 block.
template <typename T>
Index Middle(const Matrix<T>& t) {
  const Index half = t.rows / 2;
  return t(half, half - 1) == T{0} ? half : half + 1;
}

// Solves a x + x op(b) = c in place for Schur forms. LAPACK's solver is slow on large blocks.
template <typename T>
void SolveReduced(Task& task, const Matrix<T>& a, const Matrix<T>& b, bool adjoint,
                  const Matrix<T>& c) {
  const Index m = c.rows;
  const Index n = c.cols;
  if (std::max(m, n) <= 32) {
    RealOf<T> scale = 1;
    const int info = LAPACK("trsyl")(task, 'N', adjoint ? 'C' : 'N', 1, m, n, a, b, c, &scale);
    if (info != 0 || scale != 1) task.Fail(Failure::kSingular, 1, 0);
  } else if (m >= n) {
    const Index h = Middle(a);
    SolveReduced(task, a.Block(h, h, m - h, m - h), b, adjoint, c.Block(h, 0, m - h, n));
    Multiply<T>(task, a.Block(0, h, h, m - h), c.Block(h, 0, m - h, n), c.Block(0, 0, h, n), -1, 1);
    SolveReduced(task, a.Block(0, 0, h, h), b, adjoint, c.Block(0, 0, h, n));
  } else {
    const Index h = Middle(b);
    const Matrix<T> corner = b.Block(0, h, h, n - h);
    const Matrix<T> blocks[] = {b.Block(0, 0, h, h), b.Block(h, h, n - h, n - h)};
    const Matrix<T> halves[] = {c.Block(0, 0, m, h), c.Block(0, h, m, n - h)};
    const int first = adjoint ? 1 : 0;
    SolveReduced(task, a, blocks[first], adjoint, halves[first]);
    Multiply<T>(task, halves[first], adjoint ? corner.Adjoint() : corner, halves[1 - first], -1, 1);
    SolveReduced(task, a, blocks[1 - first], adjoint, halves[1 - first]);
  }
}

// A, B, Q -> X, or A, Q -> X for Lyapunov's equation, in which B is the adjoint of A
template <typename T>
void Sylvester(Task& task) {
  const bool lyapunov = task.plan().inputs() == 2;
  const Matrix<T> a = task.Load<T>(0);
  const Matrix<T> b = lyapunov ? a : task.Load<T>(1);
  const Matrix<T> q = task.Load<T>(lyapunov ? 1 : 2);
  if (q.IsEmpty()) return;
  const int excess = ExcessExponent(std::max(Largest(a), Largest(b)));
  const int excess_q = ExcessExponent(Largest(q));
  ScaleByPowerOfTwo(a, -excess);
  if (!lyapunov) ScaleByPowerOfTwo(b, -excess);
  ScaleByPowerOfTwo(q, -excess_q);

  const SchurForm<T> left = ReduceToSchurForm(task, a);
  const SchurForm<T> right = lyapunov ? left : ReduceToSchurForm(task, b);
  const Matrix<T> half = Product(task, left.z.Adjoint(), q);
  Multiply(task, half, right.z, q);
  const RealOf<T> largest_q = Largest(q);
  SolveReduced(task, left.t, right.t, lyapunov, q);
  // Rounding can part two eigenvalues that should cancel, but the solution's size gives it away.
  const RealOf<T> rcond = largest_q / ((Largest(left.t) + Largest(right.t)) * Largest(q));
  if (largest_q > 0 && !(rcond >= kEpsilon<T>))
    task.Fail(Failure::kSingular, 1, rcond > 0 ? rcond : 0);
  Multiply(task, left.z, q, half);
  Multiply(task, half, right.z.Adjoint(), task.Output<T>(0));
  ScaleByPowerOfTwo(task.Output<T>(0), excess_q - excess);
}

LINALG_OPERATION(Sylvester);

}  // namespace
}  // namespace lapack_native
