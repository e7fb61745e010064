// The factorizations that users keep.
#include "linalg/algorithms/hermitian.h"
#include "linalg/algorithms/systems.h"
#include "linalg/fast_paths/small/small.h"
#include "linalg/fast_paths/threaded/householder.h"

namespace lapack_native {
namespace {

template <typename T>
void WriteUnitLower(const Matrix<T>& factors, const Matrix<T>& lower) {
  CopyOnly(kBelowDiagonal, factors.Block(0, 0, lower.rows, lower.cols), lower);
  Fill(lower.Diagonal(), T{1});
}

// A badly scaled matrix nearly always shows it so.
template <typename Real>
int IsUneven(Real largest, Real smallest_pivot) {
  return largest > 0 && !LooksWellConditioned<Real>(largest, smallest_pivot, 0, 0) ? 1 : 0;
}

template <typename T>
void Lu(Task& task) {
  const DenseLu<T> lu{task, task.Clone(task.Input<T>(lu::kA))};
  const RealOf<T> largest = task.RequireFinite(lu::kA, lu.cells);
  if (task.Has(lu::kOriginal)) Copy(lu.cells, task.Output<T>(lu::kOriginal));
  if (!lu.cells.IsEmpty()) lu.Factor();
  task.Output<int>(lu::kUneven)(0) = IsUneven(largest, lu.SmallestPivot());
  const Matrix<T> upper = task.Output<T>(lu::kU);
  WriteUnitLower(lu.cells, task.Output<T>(lu::kL));
  CopyOnly(kUpper, lu.cells.Block(0, 0, upper.rows, upper.cols), upper);
  WritePermutation(lu.pivots, upper.rows, task.Output<int>(lu::kPermutation));
}

template <typename T>
void Cholesky(Task& task) {
  const Matrix<T> lower = task.Output<T>(cholesky::kL);
  const Matrix<T> a = SymmetricInput<T>(task, cholesky::kA, task.Option(cholesky::kTriangle));
  if constexpr (!kIsComplex<T>) {
    if (small::Solvers<T>::TryCholesky(task, a, lower)) return;
  }
  CopyByRows(task, 0, a, lower);
  const int info = lower.IsEmpty() ? 0 : FactorCholesky(task, lower);
  if (info != 0) task.FailNotPositiveDefinite(cholesky::kA, info);
  // OpenBLAS takes a pivot that has overflowed to NaN for positive.
  for (Index i = 0; i < lower.rows; ++i) {
    if (std::isnan(std::real(lower(i, i)))) task.FailNotPositiveDefinite(cholesky::kA, i + 1);
  }
}

template <typename T>
void Ldl(Task& task) {
  const Matrix<T> whole = task.Output<T>(ldl::kOriginal);
  Symmetrise(SymmetricInput<T>(task, ldl::kA, task.Option(ldl::kTriangle)), whole);
  const Index n = whole.rows;
  task.Output<int>(ldl::kUneven)(0) = 0;
  if (n == 0) return;
  const Matrix<T> a = task.Clone(whole);
  const RealOf<T> largest = task.RequireFinite(ldl::kA, a);
  int* pivots = task.NewArray<int>(n);
  T* couplings = task.NewArray<T>(n);
  LAPACK(hetrf_rk)(task, 'L', n, a, couplings, pivots, Work<T>{});
  WriteUnitLower(a, task.Output<T>(ldl::kL));
  const Matrix<T> d = task.Output<T>(ldl::kD);
  CopyOnly({0, 0}, a, d);
  RealOf<T> smallest = largest;
  for (Index k = 0; k<n; k += pivots[k]> 0 ? 1 : 2) {
    smallest = std::min(smallest, Magnitude(pivots[k] > 0 ? a(k, k) : couplings[k]));
    if (pivots[k] > 0 || k + 1 == n) continue;
    d(k + 1, k) = couplings[k];
    d(k, k + 1) = Conjugate(couplings[k]);
  }
  task.Output<int>(ldl::kUneven)(0) = IsUneven(largest, smallest);
  WritePermutation(pivots, n, task.Output<int>(ldl::kPermutation));
}

// Blocks of reflectors mix the rounding errors of large rows into small ones, where single
// reflectors often do not.
template <typename T>
bool HasEvenRows(Task& task, const Matrix<T>& a) {
  using Real = RealOf<T>;
  Real* sizes = task.NewArray<Real>(a.rows);
  std::fill_n(sizes, a.rows, 0);
  for (Index j = 0; j < a.cols; ++j) {
    const T* column = &a(0, j);
    for (Index i = 0; i < a.rows; ++i) sizes[i] += Magnitude(column[i]);
  }
  const Real least = *std::max_element(sizes, sizes + a.rows) * Real{0x1p-8};
  return std::all_of(sizes, sizes + a.rows,
                     [least](Real size) { return size == 0 || size >= least; });
}

template <typename T>
void Qr(Task& task) {
  constexpr Index kFewestForBlocks = 48;
  const Matrix<T> r = task.Output<T>(qr::kR);
  const bool with_q = task.Has(qr::kQ);
  const bool pivoting = task.Has(qr::kPermutation);
  if constexpr (!kIsComplex<T>) {
    const Matrix<T> q = with_q ? task.Output<T>(qr::kQ) : Matrix<T>{};
    if (!pivoting && small::Solvers<T>::TryQr(task, task.Input<T>(qr::kA), q, r)) return;
  }
  const Matrix<T> a = task.Clone(task.Input<T>(qr::kA));
  const int excess = ExponentForReflections(task.RequireFinite(qr::kA, a));
  ScaleByPowerOfTwo(a, -excess);
  const Matrix<T> q = task.New<T>(a.rows, with_q ? r.rows : 0);
  const Index order = std::min(a.rows, a.cols);
  if (pivoting) WritePermutation(nullptr, 0, task.Output<int>(qr::kPermutation));
  if (order == 0) return with_q ? SetIdentity(task.Output<T>(qr::kQ)) : void();

  if (!pivoting && order >= kFewestForBlocks && task.plan().fast_paths() && HasEvenRows(task, a)) {
    FactorByBlocks(task, a, q);
  } else {
    T* scales = task.NewArray<T>(order);
    if (pivoting) {
      int* columns = task.Output<int>(qr::kPermutation).data;
      std::fill_n(columns, a.cols, 0);
      LAPACK(geqp3)
      (task, a.rows, a.cols, a, columns, scales, Work<T>{},
       IfComplex<T>(task.NewArray<RealOf<T>>(2 * a.cols)));
      for (Index j = 0; j < a.cols; ++j) --columns[j];
    } else {
      LAPACK(geqrf)(task, a.rows, a.cols, a, scales, Work<T>{});
    }
    if (with_q) {
      Copy(a.Block(0, 0, a.rows, order), q);
      LAPACK(orgqr)(task, q.rows, q.cols, order, q, scales, Work<T>{});
    }
  }
  if (with_q) CopyByRows(task, q.cols, q, task.Output<T>(qr::kQ));
  ForEachSlab(task, r.rows, LinesPerSlab(r), [&](Task& /*own*/, Index top, Index rows) {
    CopyOnly({-top, kMaxCount}, a.Block(top, 0, rows, r.cols), r.Block(top, 0, rows, r.cols));
    return true;
  });
  ScaleByPowerOfTwo(r, excess);
}

LINALG_OPERATION(Lu);
LINALG_OPERATION(Cholesky);
LINALG_OPERATION(Ldl);
LINALG_OPERATION(Qr);

}  // namespace
}  // namespace lapack_native
