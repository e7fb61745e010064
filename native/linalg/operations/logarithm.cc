// The principal logarithm, by inverse scaling and squaring: roots until the matrix is near I, then
// a Pade approximant.
#include "linalg/algorithms/matrix_functions/null_space.h"
#include "linalg/algorithms/matrix_functions/principal_root.h"
#include "numerics/complex_logarithms.h"

namespace lapack_native {
namespace {

// On the branch of RootOnBranch.
Complex128 LogOnBranch(Complex128 value, bool from_above) {
  return from_above ? ComplexLog(-value) + Complex128{0, std::acos(-1.0)} : ComplexLog(value);
}

// (log b - log a) / (b - a), without cancellation.
Complex128 SlopeOfLog(Complex128 a, Complex128 b, Complex128 difference_of_logs) {
  if (a == b) return 1.0 / a;
  if (std::abs(b - a) > std::abs(b + a) / 2) return difference_of_logs / (b - a);
  const Complex128 close = 2.0 * SmallAtanh((b - a) / (b + a));
  // The two differ by a whole turn when a and b lie on either side of the cut.
  const bool across = std::abs(difference_of_logs.imag() - close.imag()) > 3;
  return (across ? difference_of_logs : close) / (b - a);
}

// Entry (0, 1) of the logarithm of [a, coupling; 0, b]. The slope alone could overflow.
Complex128 CouplingOfLog(Complex128 a, Complex128 coupling, Complex128 b, Complex128 rise) {
  if (coupling == 0.0) return 0;
  const int excess = ExcessExponent(std::max(LargerPart(a), LargerPart(b)));
  const int own = ExcessExponent(LargerPart(coupling));
  const Complex128 slope = SlopeOfLog(Shifted(a, -excess), Shifted(b, -excess), rise);
  return Shifted(Shifted(coupling, -own) * slope, own - excess);
}

// Whether the approximant is exact to double precision for a, which took this many roots.
bool IsNearIdentity(Task& task, const ComplexMatrix& a, int roots) {
  double distance = 0;
  for (Index j = 0; j < a.cols; ++j) {
    double sum = 0;
    for (Index i = 0; i < a.rows; ++i) sum += std::sqrt(std::norm(a(i, j) - (i == j ? 1.0 : 0.0)));
    distance = std::max(distance, sum);
  }
  RequireNoOverflow(task, a);
  // Each root at least halves the distance in the end.
  task.RequireConverged(roots < 2000 ? 0 : 1);
  return distance <= 0.3;
}

// Overwrites X with 2^roots log(I + X), as the 8-point Gauss-Legendre sum for the integral of
// (I + s X)^-1 X over s from 0 to 1.
void ApproximateLog(Task& task, const ComplexMatrix& a, int roots, bool triangular) {
  constexpr double kNodes[] = {0.1834346424956498, 0.5255324099163290, 0.7966664774136267,
                               0.9602898564975363};
  constexpr double kWeights[] = {0.3626837833783620, 0.3137066458778873, 0.2223810344533745,
                                 0.1012285362903763};
  const Index n = a.rows;
  const int mark = task.Mark();
  const ComplexMatrix x = task.Clone(a);
  Fill(a, Complex128{0});
  const DenseLu<Complex128> shifted{task, task.New<Complex128>(n, n)};
  const ComplexMatrix term = task.New<Complex128>(n, n);
  for (int point = 0; point < 8; ++point) {
    const double node = (1 + (point < 4 ? -1 : 1) * kNodes[point % 4]) / 2;
    ForEachCell(x, {}, [&](Index i, Index j) {
      shifted.cells(i, j) = node * x(i, j) + (i == j ? 1.0 : 0.0);
    });
    Copy(x, term);
    if (triangular) {
      // The columns of x end at the diagonal, and so do those of the solution.
      for (Index left = 0; left < n; left += 32) {
        const Index end = std::min(n, left + 32);
        Triangular<Complex128>{shifted.cells.Block(0, 0, end, end), false}.Solve(
            task, term.Block(0, left, end, end - left));
      }
    } else {
      task.RequireConverged(shifted.Factor());
      shifted.Solve(term, 'N');
    }
    ForEachCell(a, {}, [&](Index i, Index j) { a(i, j) += kWeights[point % 4] / 2 * term(i, j); });
  }
  ScaleByPowerOfTwo(a, roots);
  task.Release(mark);
}

ComplexMatrix TriangularLog(Task& task, const ComplexMatrix& t, const bool* from_above) {
  const ComplexMatrix log = task.Clone(t);
  if (t.rows > 2 && Largest(t, kAboveDiagonal) != 0) {
    int roots = 0;
    for (; !IsNearIdentity(task, log, roots); ++roots)
      TakeRegularRoot(task, log, roots == 0 ? from_above : nullptr);
    AddToDiagonal(log, -1);
    ApproximateLog(task, log, roots, true);
  }
  // Subtracting I cost the leading diagonals their accuracy, but they have formulas.
  for (Index i = 0; i < t.rows; ++i) {
    log(i, i) = LogOnBranch(t(i, i), from_above[i]);
    if (i == 0) continue;
    const Complex128 rise = log(i, i) - log(i - 1, i - 1);
    log(i - 1, i) = CouplingOfLog(t(i - 1, i - 1), t(i - 1, i), t(i, i), rise);
  }
  return log;
}

// For a badly scaled matrix. Each root is refined, and the approximant needs no Schur vectors.
template <typename T>
ComplexMatrix RefinedLog(Task& task, const BalancedSchur<T>& form, Branches branches, bool real) {
  const ComplexMatrix x = ConvertedCopy<Complex128>(task, form.b);
  const ComplexMatrix less_identity = task.Clone(x);
  const DenseLu<Complex128> spare{task, task.Clone(x)};
  const ComplexMatrix root = task.Clone(form.t);
  int roots = 0;
  // The approximant's error is small in norm. A few more roots make it so in every entry.
  for (; roots < 3 || !IsNearIdentity(task, x, roots); ++roots) {
    TakeRegularRoot(task, root, roots == 0 ? branches.from_above : nullptr);
    Copy(x, spare.cells);
    Copy(root, x);
    FromSchurBasis(task, form, form, x, real);
    RefineRoot(task, form, spare.cells, root, x, real);
    if (roots == 0) {
      Copy(x, less_identity);
      AddToDiagonal(less_identity, -1);
      continue;
    }
    // x - I = (x + I)^-1 (x^2 - I), which does not cancel as x nears I.
    Copy(x, spare.cells);
    AddToDiagonal(spare.cells, 1);
    if (spare.Factor() != 0) task.Fail(Failure::kInaccurate);
    spare.Solve(less_identity, 'N');
  }
  ApproximateLog(task, less_identity, roots, false);
  return less_identity;
}

template <typename T>
void Logm(Task& task) {
  BalancedSchur<Wide<T>> form = LoadBalanced<T>(task);
  RequireRegular(task, form);
  Triangularise(task, form);
  RequireResolved(task, form);
  if (const Index info = Triangular<Complex128>{form.t, false}.FirstZeroPivot())
    task.FailSingular(info);
  const Branches branches = ChooseBranches(task, form);
  const bool real = !kIsComplex<T> && !branches.any;
  const bool refined = form.BitsAtRisk() > 0;
  const ComplexMatrix log = refined ? RefinedLog(task, form, branches, real)
                                    : TriangularLog(task, form.t, branches.from_above);
  if (!refined) FromSchurBasis(task, form, form, log, real);
  AddToDiagonal(log, form.excess * std::log(2.0));
  WriteFunction<T>(task, form, log, 0, branches);
}

LINALG_OPERATION(Logm);

}  // namespace
}  // namespace lapack_native
