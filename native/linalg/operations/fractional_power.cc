// A^t, as a product with a factor for each binary digit of t: squares of A for its whole part, and
// repeated square roots for its fraction. Once a root is near I, a series gives the rest. No
// logarithm is taken, so a singular matrix has a power wherever it has a square root.
#include "linalg/algorithms/matrix_functions/square_root.h"

namespace lapack_native {
namespace {

// left = left right. `spare` is overwritten.
void MultiplyInPlace(Task& task, const ComplexMatrix& left, const ComplexMatrix& right,
                     const ComplexMatrix& spare) {
  Multiply(task, left, right, spare);
  Copy(spare, left);
}

void InvertInPlace(Task& task, const ComplexMatrix& a) {
  const int mark = task.Mark();
  const DenseLu<Complex128> lu{task, task.Clone(a)};
  if (const int info = lu.Factor(); info != 0) task.FailSingular(info);
  SetIdentity(a);
  lu.Solve(a, 'N');
  task.Release(mark);
}

// On the branch of RootOnBranch.
Complex128 PowerOnBranch(Complex128 value, double exponent, bool from_above) {
  if (value == 0.0) return 0;
  const double angle =
      exponent * (from_above ? std::arg(-value) + std::acos(-1.0) : std::arg(value));
  return std::pow(std::abs(value), exponent) * Complex128{std::cos(angle), std::sin(angle)};
}

constexpr double kNear = 1.0 / 16;

// Whether x, the root of `square`, is within kNear of I apart from its null space.
bool IsNearIdentity(const ComplexMatrix& x, const ComplexMatrix& square,
                    const ComplexMatrix& triangle) {
  for (Index j = 0; j < x.cols; ++j) {
    if (triangle(j, j) != 0.0 && Magnitude(triangle(j, j) - 1.0) > kNear) return false;
    double sum = 0;
    for (Index i = 0; i < x.rows; ++i) sum += Magnitude(square(i, j) - x(i, j));
    if (sum > kNear) return false;
  }
  return true;
}

// x^fraction for such an x, as x times the binomial series of x^(fraction - 1). The factor clears
// the null space, on which the series does not converge.
ComplexMatrix PowerBySeries(Task& task, const ComplexMatrix& x, double fraction,
                            const ComplexMatrix& spare) {
  // kNear to this power is below the rounding errors.
  constexpr int kTerms = 14;
  const ComplexMatrix step = task.Clone(x);
  AddToDiagonal(step, -1);
  const ComplexMatrix sum = task.Clone(x);
  for (int k = kTerms; k >= 1; --k) {
    Multiply<Complex128>(task, sum, step, spare, (fraction - k) / k);
    for (Index at = 0; at < x.rows * x.cols; ++at) sum.data[at] = x.data[at] + spare.data[at];
  }
  return sum;
}

// In the coordinates of form.b.
template <typename T>
ComplexMatrix Power(Task& task, const BalancedSchur<T>& form, const SquareRoot<T>& roots,
                    Branches branches, double exponent) {
  const Index n = form.n();
  const bool real = !kIsComplex<T> && !branches.any;
  // If so, every root is refined, and the factors are multiplied outside the Schur basis.
  const bool refined = form.BitsAtRisk() > 0;
  const ComplexMatrix power = task.New<Complex128>(n, n);
  SetIdentity(power);
  if (!refined && Largest(form.t, kAboveDiagonal) == 0) {
    for (Index i = 0; i < n; ++i)
      power(i, i) = PowerOnBranch(form.t(i, i), exponent, branches.from_above[i]);
    FromSchurBasis(task, form, form, power, real);
    return power;
  }

  const ComplexMatrix base = refined ? ConvertedCopy<Complex128>(task, form.b) : task.Clone(form.t);
  const ComplexMatrix triangle = roots.TriangularRoot(branches);
  const ComplexMatrix square = task.Clone(base);
  const ComplexMatrix x = task.New<Complex128>(n, n);
  const ComplexMatrix spare = task.New<Complex128>(n, n);
  bool* const principal = task.NewArray<bool>(n);
  std::fill_n(principal, n, false);
  double whole = 0;
  for (double fraction = std::modf(std::abs(exponent), &whole);;) {
    Copy(triangle, x);
    if (refined) roots.LeaveSchurBasis(square, triangle, x, real);
    RequireNoOverflow(task, x);
    fraction *= 2;
    if (fraction >= 1) {
      MultiplyInPlace(task, power, x, spare);
      --fraction;
    }
    if (fraction == 0) break;
    if (IsNearIdentity(x, square, triangle)) {
      MultiplyInPlace(task, power, PowerBySeries(task, x, fraction, spare), spare);
      break;
    }
    Copy(x, square);
    TakeRoot(task, triangle, principal);
  }
  if (exponent < 0) {
    InvertInPlace(task, power);
    if (whole > 0) InvertInPlace(task, base);
  }
  for (auto rest = static_cast<Index>(whole); rest > 0; rest /= 2) {
    if (rest % 2 == 1) MultiplyInPlace(task, power, base, spare);
    if (rest > 1) MultiplyInPlace(task, base, base, spare);
  }
  if (!refined) FromSchurBasis(task, form, form, power, real);
  return power;
}

template <typename T>
void FractionalPower(Task& task) {
  const double exponent = task.Option(fractional_power::kExponent);
  BalancedSchur<Wide<T>> form = LoadBalanced<T>(task);
  if (exponent < 0) RequireRegular(task, form);
  const SquareRoot<Wide<T>> roots(task, form);
  if (const Index info = Triangular<Complex128>{form.t, false}.FirstZeroPivot();
      info != 0 && exponent < 0)
    task.FailSingular(info);
  // A small exponent lifts eigenvalues that are mere noise.
  if (roots.HasNoisyEigenvalues() && std::pow(form.epsilon, exponent) > 1.0 / 64)
    task.Fail(Failure::kInaccurate);
  const Branches branches = ChooseBranches(task, form);
  const ComplexMatrix power = Power(task, form, roots, branches, exponent);
  // The result lacks the factor 2^(excess t), whose exponent is split exactly.
  const double shift = std::round(form.excess * exponent);
  const double rest = std::exp2(std::fma(form.excess, exponent, -shift));
  if (rest != 1) ForEachCell(power, {}, [&](Index i, Index j) { power(i, j) *= rest; });
  WriteFunction<T>(task, form, power, static_cast<int>(std::clamp(shift, -1e5, 1e5)), branches);
}

LINALG_OPERATION(FractionalPower);

}  // namespace
}  // namespace lapack_native
