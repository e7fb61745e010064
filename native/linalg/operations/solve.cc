// Dense square systems.
#include "linalg/algorithms/blas.h"
#include "linalg/algorithms/hermitian.h"
#include "linalg/algorithms/inverse.h"

namespace lapack_native {
namespace {

// Both factorizations read the lower triangle of `cells`.
template <typename T>
struct CholeskyMethod {
  Task& task;
  Matrix<T> cells;
  Band band{};

  int Factor() const {
    const int info = FactorCholesky(task, cells);
    if (info != 0) task.Fail(Failure::kNotPositiveDefinite, info, 0);
    return 0;
  }
  RealOf<T> SmallestPivot() const {
    const RealOf<T> root = SmallestOf(cells.Diagonal());
    return root * root;
  }
  void Solve(const Matrix<T>& b, char /*trans*/) const {
    const Triangular<T> lower{cells, true};
    lower.Solve(task, b);
    lower.Adjoint().Solve(task, b);
  }
};

template <typename T>
struct IndefiniteMethod {
  Task& task;
  Matrix<T> cells;
  bool hermitian;
  Band band{};
  int* pivots = task.NewArray<int>(cells.rows);
  T* couplings = task.NewArray<T>(cells.rows);

  int Factor() const {
    return (hermitian ? LAPACK(hetrf_rk) : LAPACK(sytrf_rk))(task, 'L', cells.rows, cells,
                                                             couplings, pivots, Work<T>{});
  }
  // A 2x2 block is about as large as its entry off the diagonal.
  RealOf<T> SmallestPivot() const {
    RealOf<T> least = std::numeric_limits<RealOf<T>>::infinity();
    for (Index k = 0; k<cells.rows; k += pivots[k]> 0 ? 1 : 2)
      least = std::min(least, Magnitude(pivots[k] > 0 ? cells(k, k) : couplings[k]));
    return least;
  }
  void Solve(const Matrix<T>& b, char trans) const {
    // The adjoint of a complex symmetric matrix is its conjugate.
    const auto conjugate = [&] {
      if (trans == 'C' && !hermitian)
        ForEachCell(b, {}, [&](Index i, Index j) { b(i, j) = Conjugate(b(i, j)); });
    };
    conjugate();
    (hermitian ? LAPACK(hetrs_3) : LAPACK(sytrs_3))(task, 'L', b.rows, b.cols, cells, couplings,
                                                    pivots, b);
    conjugate();
  }
};

// A, B -> X; checked, Assumption, Triangle
template <typename T>
void Solve(Task& task) {
  const Matrix<T> b = task.Input<T>(1);
  const RealOf<T> largest_b = task.RequireFinite(1, b);
  const bool checked = task.Option(0) != 0;
  const auto assumption = task.OptionAs<Assumption>(1);
  if (assumption == Assumption::kGeneral || b.rows == 0)
    return SolveGeneral(task, 0, b, largest_b, task.Output<T>(0), checked);

  const bool hermitian = assumption != Assumption::kSymmetric;
  const Matrix<T> a = task.New<T>(b.rows, b.rows);
  Symmetrise(SymmetricInput<T>(task, 0, task.OptionAs<Triangle>(2), hermitian), a, hermitian);
  const System<T> system{a, task.RequireFinite(0, a), b, largest_b, task.Output<T>(0), checked};
  const Matrix<T> cells = task.Clone(a);
  const bool solved = assumption == Assumption::kPositiveDefinite
                          ? TrySolve(task, system, CholeskyMethod<T>{task, cells})
                          : TrySolve(task, system, IndefiniteMethod<T>{task, cells, hermitian});
  if (!solved) SolveEquilibrated(task, system, DenseLu<T>{task, cells});
}

// A -> inverse; checked
template <typename T>
void Inv(Task& task) {
  Invert(task, 0, task.Output<T>(0), task.Option(0) != 0);
}

// A, B -> X; lower, unit, 0 for A or 1 for its transpose or 2 for its adjoint
template <typename T>
void SolveTriangular(Task& task) {
  Triangular<T> a{task.Input<T>(0), task.Option(0) != 0, task.Option(1) != 0};
  const Index edge = a.unit ? -1 : 0;
  task.RequireFinite(0, a.cells, a.lower ? Band{kMaxCount, edge} : Band{edge, kMaxCount});
  const Matrix<T> x = task.Load<T>(1);
  if (const Index info = a.FirstZeroPivot()) task.Fail(Failure::kSingular, info, 0);
  if (task.Option(2) != 0) a = a.Adjoint();
  if (task.Option(2) == 1) a.cells.conjugated = false;
  a.Solve(task, x);
  Copy(x, task.Output<T>(0));
}

LINALG_OPERATION(Solve);
LINALG_OPERATION(Inv);
LINALG_OPERATION(SolveTriangular);

}  // namespace
}  // namespace lapack_native
