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
    if (info != 0) task.FailNotPositiveDefinite(solve::kA, info);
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

template <typename T>
void Solve(Task& task) {
  const Matrix<T> b = task.Input<T>(solve::kB);
  const RealOf<T> largest_b = task.RequireFinite(solve::kB, b);
  const bool checked = task.Option(solve::kChecked);
  const auto assumption = task.Option(solve::kAssumption);
  if (assumption == Assumption::kGeneral || b.rows == 0)
    return SolveGeneral(task, solve::kA, b, largest_b, task.Output<T>(solve::kX), checked);

  const bool hermitian = assumption != Assumption::kSymmetric;
  const Matrix<T> a = task.New<T>(b.rows, b.rows);
  Symmetrise(SymmetricInput<T>(task, solve::kA, task.Option(solve::kTriangle), hermitian), a,
             hermitian);
  const System<T> system{a,         task.RequireFinite(solve::kA, a), b,
                         largest_b, task.Output<T>(solve::kX),        checked};
  const Matrix<T> cells = task.Clone(a);
  const bool is_definite = assumption == Assumption::kPositiveDefinite;
  const bool solved = is_definite
                          ? TrySolve(task, system, CholeskyMethod<T>{task, cells})
                          : TrySolve(task, system, IndefiniteMethod<T>{task, cells, hermitian});
  if (!solved) SolveEquilibrated(task, system, DenseLu<T>{task, cells}, is_definite);
}

template <typename T>
void Inv(Task& task) {
  Invert(task, inv::kA, task.Output<T>(inv::kInverse), task.Option(inv::kChecked));
}

template <typename T>
void SolveTriangular(Task& task) {
  Triangular<T> a{task.Input<T>(solve_triangular::kA), task.Option(solve_triangular::kLower),
                  task.Option(solve_triangular::kUnitDiagonal)};
  const Index edge = a.unit ? -1 : 0;
  task.RequireFinite(solve_triangular::kA, a.cells,
                     a.lower ? Band{kMaxCount, edge} : Band{edge, kMaxCount});
  const Matrix<T> x = task.Load<T>(solve_triangular::kB);
  if (const Index info = a.FirstZeroPivot()) task.FailSingular(info);
  const Transposition transposition = task.Option(solve_triangular::kTransposition);
  if (transposition != Transposition::kNone) a = a.Adjoint();
  if (transposition == Transposition::kTranspose) a.cells.conjugated = false;
  a.Solve(task, x);
  Copy(x, task.Output<T>(solve_triangular::kX));
}

LINALG_OPERATION(Solve);
LINALG_OPERATION(Inv);
LINALG_OPERATION(SolveTriangular);

}  // namespace
}  // namespace lapack_native
