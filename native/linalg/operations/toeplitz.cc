// Toeplitz systems, always solved in double precision. The fast method is tried first, and an
// answer is accepted only by its residual.
#include "linalg/algorithms/toeplitz/toeplitz.h"

#include <cstdint>

#include "linalg/algorithms/condition.h"
#include "linalg/algorithms/matrix_functions/balanced_schur.h"

namespace lapack_native {
namespace {

template <typename T>
class CheckedSolver {
 public:
  using Method = bool (*)(Task&, const Toeplitz<T>&, const Matrix<T>&);

  // The entries of a, and of each column of b, are at most about 1. The last column of b is free.
  CheckedSolver(Task& task, const Toeplitz<T>& a, const Matrix<T>& b, double epsilon)
      : task_(task),
        a_(a),
        b_(b),
        x_(task.New<T>(b.rows, b.cols)),
        residual_(task.New<T>(b.rows, b.cols)),
        epsilon_(epsilon) {
    double sum = 0;
    for (Index at = 0; at < 2 * a.n - 1; ++at) {
      sum += std::abs(a.diagonals[at]) - (at < a.n ? 0 : std::abs(a.diagonals[at - a.n]));
      norm_ = std::max(norm_, sum);
    }
    // A right-hand side with no pattern shows a singular matrix even where the others are
    // consistent.
    std::uint64_t state = 1;
    for (Index i = 0; i < a.n; ++i) {
      state = state * 6364136223846793005U + 1442695040888963407U;
      b(i, b.cols - 1) = static_cast<double>(state >> 11) * 0x1p-52 - 1;
    }
  }

  Matrix<T> Solve() {
    if (Attempt(SolveByLevinson<T>, false) == Failure::kNone) return x_;
    const Failure failure = Attempt(SolveWithPivoting<T>, true);
    if (failure == Failure::kSingular) task_.FailSingular(a_.n + 1, rcond_);
    if (failure != Failure::kNone) task_.Fail(failure);
    return x_;
  }

 private:
  Failure Attempt(Method method, bool is_last) {
    rcond_ = 0;
    Copy(b_, x_);
    if (!method(task_, a_, x_) || !std::isfinite(Largest(x_))) return Failure::kSingular;
    Measure(b_, x_, residual_);
    // The probe holds about 1 / sqrt(n) of the worst direction, and rarely 10,000 times less.
    const double share = 1e-4 / std::sqrt(static_cast<double>(a_.n));
    const Index probe = b_.cols - 1;
    const bool solved = Largest(residual_.Column(probe)) < share / 1024;
    if (!solved && !is_last) return Failure::kInaccurate;
    const bool plainly_regular = solved && norm_ * Largest(x_.Column(probe)) * epsilon_ < share;
    if (!plainly_regular && !IsRegular(method, x_.Column(probe))) return Failure::kSingular;
    return Refine(method, probe, is_last ? 24 : 3) ? Failure::kNone : Failure::kInaccurate;
  }

  void Measure(const Matrix<T>& b, const Matrix<T>& x, const Matrix<T>& residual) const {
    Copy(b, residual);
    SubtractProduct(a_, x, residual);
  }

  // A step of inverse iteration. The solution for the probe is near the last right singular vector,
  // and reversing and conjugating that gives the left one.
  bool IsRegular(Method method, const Matrix<T>& probed) {
    const Index n = a_.n;
    const Matrix<T> worst = task_.New<T>(n);
    const double size = Largest(probed);
    for (Index i = 0; i < n; ++i) worst(i) = Conjugate(probed(n - 1 - i)) / size;
    const Matrix<T> x = task_.Clone(worst);
    method(task_, a_, x);
    rcond_ = ReciprocalCondition(norm_, OneNorm(task_, x) / OneNorm(task_, worst));
    if (rcond_ < epsilon_) return false;
    // The method's own errors may have made the matrix regular. Refinement then makes no progress.
    const Matrix<T> correction = task_.New<T>(n);
    Measure(worst, x, correction);
    method(task_, a_, correction);
    return Largest(correction) < Largest(x) / 4;
  }

  // Improves the leading columns, whose residuals are known. Returns whether those became small.
  bool Refine(Method method, Index cols, int steps) const {
    const Index n = a_.n;
    const Matrix<T> x = x_.Block(0, 0, n, cols);
    const Matrix<T> residual = residual_.Block(0, 0, n, cols);
    const double wanted = std::max(2 * kDoubleEpsilon, epsilon_ * 0x1p-16);
    // The residual has rounding errors of its own.
    const double enough = wanted * (2 + std::sqrt(static_cast<double>(n)));
    for (double previous = std::numeric_limits<double>::infinity();; --steps) {
      double error = 0;
      for (Index j = 0; j < cols; ++j) {
        const double left = Largest(residual.Column(j));
        if (!std::isfinite(left)) return false;
        if (left > 0) error = std::max(error, left / (norm_ * Largest(x.Column(j))));
      }
      if (error <= wanted || steps == 0 || (error > previous / 2 && error <= enough))
        return error <= enough;
      previous = error;
      method(task_, a_, residual);
      ForEachCell(x, {}, [&](Index i, Index j) { x(i, j) += residual(i, j); });
      Measure(b_.Block(0, 0, n, cols), x, residual);
    }
  }

  Task& task_;
  Toeplitz<T> a_;
  Matrix<T> b_, x_, residual_;
  // Of the caller's precision.
  double epsilon_;
  // The 1-norm, which is the largest sum of n diagonals in a row.
  double norm_ = 0;
  double rcond_ = 0;
};

// Brings the largest entry near 1, and returns the power of two by which it divided.
template <typename T>
int Normalise(const Matrix<T>& a) {
  const double largest = Largest(a);
  const int exponent = largest > 0 ? std::ilogb(largest) : 0;
  ScaleByPowerOfTwo(a, -exponent);
  return exponent;
}

template <typename Given>
Matrix<Wide<Given>> LoadDiagonals(Task& task) {
  using T = Wide<Given>;
  const Matrix<T> column = LoadWide<Given>(task, solve_toeplitz::kColumn);
  const Index n = column.rows;
  const Matrix<T> diagonals = task.New<T>(2 * n - 1);
  std::reverse_copy(column.data, column.data + n, diagonals.data);
  if (!task.Has(solve_toeplitz::kRow)) {
    std::transform(column.data + 1, column.data + n, diagonals.data + n, Conjugate<T>);
    return diagonals;
  }
  // The row's first element is not read.
  const Matrix<Given> row = task.Input<Given>(solve_toeplitz::kRow);
  for (Index j = 1; j < n; ++j) diagonals(n - 1 + j) = Converted<T>(row(j));
  if (!std::isfinite(Largest(diagonals)))
    task.FailNotFinite(solve_toeplitz::kRow, row, kBelowDiagonal);
  return diagonals;
}

template <typename Given>
void SolveToeplitz(Task& task) {
  using T = Wide<Given>;
  const Matrix<Given> given = task.Input<Given>(solve_toeplitz::kB);
  const Index n = given.rows;
  if (n == 0) return;
  const Matrix<T> diagonals = LoadDiagonals<Given>(task);
  const int exponent = Normalise(diagonals);
  const Matrix<T> b = task.New<T>(n, given.cols + 1);
  Copy(LoadWide<Given>(task, solve_toeplitz::kB), b);
  int* const exponents = task.NewArray<int>(given.cols);
  for (Index j = 0; j < given.cols; ++j) exponents[j] = Normalise(b.Column(j));
  const Matrix<T> x = CheckedSolver<T>(task, {n, diagonals.data}, b, kEpsilon<Given>).Solve();
  for (Index j = 0; j < given.cols; ++j) ScaleByPowerOfTwo(x.Column(j), exponents[j] - exponent);
  WriteConverted(task, x.Block(0, 0, n, given.cols), task.Output<Given>(solve_toeplitz::kX));
}

LINALG_OPERATION(SolveToeplitz);

}  // namespace
}  // namespace lapack_native
