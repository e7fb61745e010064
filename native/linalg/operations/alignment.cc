// How the columns of two matrices lie to each other.
#include <numeric>

#include "linalg/algorithms/blas.h"
#include "linalg/algorithms/condition.h"
#include "linalg/algorithms/decompositions.h"

namespace lapack_native {
namespace {

// Divides a by the power of two that it returns, so that sums of products stay in range.
template <typename T>
int Moderate(const Matrix<T>& a) {
  const int excess = ExcessExponent(Largest(a));
  ScaleByPowerOfTwo(a, -excess);
  return excess;
}

// Overwrites a with an orthonormal basis of its columns, unless their independence is in doubt.
template <typename T>
bool TryOrthonormalise(Task& task, const Matrix<T>& a, RealOf<T> cutoff) {
  const Index n = a.cols;
  if (n > a.rows) return false;
  T* const factors = task.NewArray<T>(n);
  LAPACK(geqrf)(task, a.rows, n, a, factors, Work<T>{});
  const Triangular<T> r{a.Block(0, 0, n, n), false};
  if (r.FirstZeroPivot() != 0) return false;
  const auto solve = [&](const Matrix<T>& x, bool adjoint) {
    (adjoint ? r.Adjoint() : r).Solve(task, x);
  };
  // The estimate is in another norm than the singular values, and may be a few times too high.
  if (ReciprocalCondition(OneNorm(task, r.cells, kUpper), EstimateOneNorm<T>(task, n, solve)) <=
      16 * n * cutoff) {
    return false;
  }
  LAPACK(orgqr)(task, a.rows, n, n, a, factors, Work<T>{});
  return true;
}

// An orthonormal basis of the range of an input, of the rank that `orth` finds.
template <typename T>
Matrix<T> RangeOf(Task& task, InputName which) {
  const Matrix<T> a = task.Load<T>(which);
  if (a.IsEmpty()) return a.Block(0, 0, a.rows, 0);
  Moderate(a);
  const RealOf<T> cutoff = std::max(a.rows, a.cols) * kEpsilon<T>;
  if (const Matrix<T> basis = task.Clone(a); TryOrthonormalise(task, basis, cutoff)) return basis;
  const SvdFactors<T> svd = NewSvd(task, which, a, true);
  Index rank = 0;
  while (rank < svd.u.cols && svd.values[rank] > cutoff * svd.values[0]) ++rank;
  return svd.u.Block(0, 0, a.rows, rank);
}

template <typename T>
void SubspaceAngles(Task& task) {
  using Real = RealOf<T>;
  Matrix<T> wider = RangeOf<T>(task, subspace_angles::kA);
  Matrix<T> narrower = RangeOf<T>(task, subspace_angles::kB);
  if (wider.cols < narrower.cols) std::swap(wider, narrower);
  const Index count = narrower.cols;
  const Matrix<Real> angles = task.Output<Real>(subspace_angles::kAngles);
  Fill(angles, Real{0});
  task.Output<int>(subspace_angles::kCount)(0) = static_cast<int>(count);
  if (count == 0) return;
  const Matrix<T> inside = Product(task, wider.Adjoint(), narrower);
  const Real* const cosines = NewSvd(task, subspace_angles::kB, inside, false).values;
  // A cosine near 1 says little about its angle, so the sines are found too.
  const Matrix<T> outside = task.Clone(narrower);
  Multiply<T>(task, wider, inside, outside, -1, 1);
  const Real* const sines = NewSvd(task, subspace_angles::kB, outside, false).values;
  for (Index k = 0; k < count; ++k) angles(k) = std::atan2(sines[k], cosines[count - 1 - k]);
}

template <typename T>
void Procrustes(Task& task) {
  const Matrix<T> a = task.Load<T>(procrustes::kA);
  const Matrix<T> b = task.Load<T>(procrustes::kB);
  const int excess = Moderate(a) + Moderate(b);
  const SvdFactors<T> svd = NewSvd(task, procrustes::kA, Product(task, a.Adjoint(), b), true);
  Multiply(task, svd.u, svd.vh, task.Output<T>(procrustes::kR));
  const double sum = std::accumulate(svd.values, svd.values + a.cols, 0.0);
  task.Output<RealOf<T>>(procrustes::kScale)(0) = static_cast<RealOf<T>>(std::scalbn(sum, excess));
}

LINALG_OPERATION(SubspaceAngles);
LINALG_OPERATION(Procrustes);

}  // namespace
}  // namespace lapack_native
