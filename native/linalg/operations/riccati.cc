// The stabilising solution of an algebraic Riccati equation, always computed in double precision.
#include "linalg/algorithms/hermitian.h"
#include "linalg/algorithms/matrix_functions/balanced_schur.h"
#include "linalg/algorithms/riccati/equation.h"
#include "linalg/algorithms/systems.h"

namespace lapack_native {
namespace {

template <typename T>
void RequireRegularWeight(Task& task, const Matrix<T>& r, double epsilon) {
  if (r.IsEmpty()) return;
  const int mark = task.Mark();
  const DenseLu<T> lu{task, task.Clone(r)};
  Equilibrate(task, lu.cells);
  const double norm = OneNorm(task, lu.cells);
  if (const int info = lu.Factor(); info != 0) task.FailSingular(info);
  const double rcond = EstimateRcond<T>(task, lu, norm);
  if (rcond < epsilon) task.FailSingular(r.rows + 1, rcond);
  task.Release(mark);
}

// A subspace gives X to about epsilon times its square, so a huge X is worth another attempt in
// units that bring it near 1. Returns whether they changed much.
template <typename T>
bool ShrinkLargeStates(const Matrix<T>& x, RiccatiUnits units) {
  int most = 0;
  for (Index i = 0; i < x.rows; ++i) {
    const int change = std::ilogb(std::max(1.0, LargerPart(x(i, i)))) / 2;
    units.states[i] -= change;
    most = std::max(most, change);
  }
  return most > 4;
}

template <typename T>
bool TryShortcuts(Task& task, const RiccatiEquation<T>& equation, RiccatiUnits units,
                  double epsilon, const Matrix<T>& x) {
  const auto refines = [&] {
    return RefineByNewton(task, equation, units, epsilon, x) == Failure::kNone;
  };
  // Newton's method would never quite reach the solution 0 of a stable system that costs nothing.
  Fill(x, T{0});
  if (Largest(equation.q) == 0 && refines()) return true;
  return task.plan().fast_paths() && SolveBySign(task, equation, x) && refines();
}

// Writes the solution in the units that it returns.
template <typename T>
RiccatiUnits Stabilise(Task& task, const RiccatiEquation<T>& given, double epsilon,
                       const Matrix<T>& x) {
  constexpr int kMostAttempts = 4;
  if (!given.discrete) RequireRegularWeight(task, given.r, epsilon);
  const RiccatiUnits units = BalancingUnits(task, given);
  const Matrix<T> first = task.New<T>(x.rows, x.cols);
  const int mark = task.Mark();
  Failure failure = Failure::kNoSolution;
  for (int attempt = 0; attempt < kMostAttempts; ++attempt) {
    task.Release(mark);
    const RiccatiEquation<T> equation = InUnits(task, given, units);
    if (attempt == 0 && TryShortcuts(task, equation, units, epsilon, x)) return units;
    if (!SolveByQz(task, equation, first)) break;
    Copy(first, x);
    failure = RefineByNewton(task, equation, units, epsilon, x);
    if (failure == Failure::kNone) return units;
    if (!ShrinkLargeStates(first, units)) break;
  }
  task.Fail(failure);
}

template <typename T>
Matrix<Wide<T>> LoadHermitian(Task& task, InputName which) {
  SymmetricInput<T>(task, which, Triangle::kBoth);
  const Matrix<Wide<T>> a = LoadWide<T>(task, which);
  MakeHermitian(a);
  return a;
}

template <typename Given>
void Riccati(Task& task) {
  using T = Wide<Given>;
  const RiccatiEquation<T> given{
      LoadWide<Given>(task, riccati::kA), LoadWide<Given>(task, riccati::kB),
      LoadHermitian<Given>(task, riccati::kQ), LoadHermitian<Given>(task, riccati::kR),
      task.Option(riccati::kDiscrete)};
  if (given.states() == 0) return;
  const Matrix<T> x = task.New<T>(given.states(), given.states());
  const int* const exponents = Stabilise(task, given, kEpsilon<Given>, x).states;
  ForEachCell(x, {},
              [&](Index i, Index j) { x(i, j) = Shifted(x(i, j), -exponents[i] - exponents[j]); });
  WriteConverted(task, x, task.Output<Given>(riccati::kX));
}

LINALG_OPERATION(Riccati);

}  // namespace
}  // namespace lapack_native
