// Least squares of least norm, by the singular value decomposition.
#include "linalg/algorithms/blas.h"
#include "linalg/algorithms/squares.h"

namespace lapack_native {
namespace {

template <typename T>
struct Problem {
  Matrix<T> a;
  // Has room for the solution too.
  Matrix<T> b;
};

template <typename T>
Problem<T> LoadWhole(Task& task) {
  const Matrix<T> a = task.Load<T>(lstsq::kA);
  const Matrix<T> given = task.Input<T>(lstsq::kB);
  // LAPACK wants at least one right-hand side.
  const Matrix<T> b = task.New<T>(std::max(a.rows, a.cols), std::max<Index>(1, given.cols));
  Fill(b, T{0});
  Copy(given, b);
  task.RequireFinite(lstsq::kB, b);
  return {a, b};
}

// Shrinks a very tall problem to the triangle of a QR factorization of [A B], a slab of rows at a
// time. Each slab stays in the cache, and A is never copied whole. Fails on extreme scales.
template <typename T>
bool TryLoadReduced(Task& task, Problem<T>& reduced) {
  const Matrix<T> a = task.Input<T>(lstsq::kA);
  const Matrix<T> b = task.Input<T>(lstsq::kB);
  const Index width = a.cols + b.cols;
  const Index height = std::max<Index>(4 * width, (Index{256} << 10) / (width * sizeof(T)));
  if (b.cols == 0 || b.cols > a.cols || a.rows < 2 * height) return false;
  const Index block = std::min<Index>(width, width > 128 ? 32 : 16);
  const Matrix<T> stack = task.New<T>(width + height, width);
  const Matrix<T> reflectors = task.New<T>(block, width);
  T* work = task.NewArray<T>(block * width);
  RealOf<T> heaviest = 0;
  for (Index top = 0; top < a.rows; top += height) {
    const Index rows = std::min(height, a.rows - top);
    const Matrix<T> triangle = stack.Block(0, 0, width, width);
    const Matrix<T> slab = stack.Block(width, 0, rows, width);
    Fill(triangle, T{0}, top == 0 ? Band{} : kBelowDiagonal);
    Copy(a.Block(top, 0, rows, a.cols), slab);
    Copy(b.Block(top, 0, rows, b.cols), slab.Block(0, a.cols, rows, b.cols));
    const RealOf<T> largest_a = Largest(slab.Block(0, 0, rows, a.cols));
    for (const RealOf<T> largest : {largest_a, Largest(slab.Block(0, a.cols, rows, b.cols))}) {
      if (largest != 0 && !IsModerate(largest)) return false;
    }
    // A far heavier row would round away the triangle, which stands for all the rows before it.
    if (heaviest > 0 && largest_a > 1024 * heaviest) return false;
    heaviest = std::max(heaviest, largest_a);
    LAPACK(geqrt)(task, width + rows, width, block, stack, reflectors, work);
  }
  Fill(stack.Block(0, 0, width, width), T{0}, kBelowDiagonal);
  reduced = {stack.Block(0, 0, width, a.cols), stack.Block(0, a.cols, width, b.cols)};
  return true;
}

// The length of a column, which as one number could overflow: fraction x 2^exponent.
struct Length {
  double fraction;
  int exponent;
};

// Brings each column that is not zero to length 1.
template <typename T>
void ScaleColumns(const Matrix<T>& a, Length* lengths) {
  for (Index j = 0; j < a.cols; ++j) {
    const Matrix<T> column = a.Column(j);
    const RealOf<T> largest = Largest(column);
    lengths[j] = {1, 0};
    if (largest == 0) continue;
    const int exponent = std::ilogb(largest);
    ScaleByPowerOfTwo(column, -exponent);
    const auto fraction = static_cast<RealOf<T>>(SquaresOf(column).Root());
    for (Index i = 0; i < a.rows; ++i) column(i) /= fraction;
    lengths[j] = {fraction, exponent};
  }
}

template <typename T>
void Lstsq(Task& task) {
  using Real = RealOf<T>;
  const Matrix<T> x = task.Output<T>(lstsq::kX);
  Real* values = task.Output<Real>(lstsq::kSingularValues).data;
  // Such a problem holds no numbers, however many rows it has.
  if (task.Input<T>(lstsq::kA).IsEmpty() && x.cols == 0)
    return Fill(task.Output<Real>(lstsq::kRank), Real{0});
  // LAPACK takes 0 to mean epsilon.
  const Real rcond =
      std::max(static_cast<Real>(task.Option(lstsq::kRcond)), std::numeric_limits<Real>::min());
  const bool scales = task.Option(lstsq::kScaleColumns);
  auto* lengths = task.NewArray<Length>(scales ? x.rows : 0);
  const int mark = task.Mark();
  Problem<T> problem{};
  if (task.Input<T>(lstsq::kA).IsEmpty() || !task.plan().fast_paths() ||
      !TryLoadReduced(task, problem))
    problem = LoadWhole<T>(task);
  auto& [a, b] = problem;
  if (scales) ScaleColumns(a, lengths);
  const bool moderate = IsModerate(Largest(b));
  int rank = 0;
  if (!a.IsEmpty() &&
      LAPACK(gelsd).Try(task, a.rows, a.cols, b.cols, a, b, values, rcond, &rank, Work<T>{},
                        IfComplex<T>(WorkWithoutLength<Real>{1}), WorkWithoutLength<int>{1}) != 0) {
    task.Release(mark);
    problem = LoadWhole<T>(task);
    if (scales) ScaleColumns(a, lengths);
    task.RequireConverged(
        LAPACK(gelss)(task, a.rows, a.cols, b.cols, a, b, values, rcond, &rank, Work<T>{},
                      IfComplex<T>(task.NewArray<Real>(5 * std::min(a.rows, a.cols)))));
  }
  Copy(b.Block(0, 0, x.rows, x.cols), x);
  if (scales) {
    ForEachCell(x, {}, [&](Index i, Index j) {
      const auto [fraction, exponent] = lengths[i];
      x(i, j) = TimesPowerOfTwo(x(i, j) / static_cast<Real>(fraction), -exponent);
    });
    if (!std::isfinite(Largest(x))) task.Fail(Failure::kOverflow);
  }
  task.Output<Real>(lstsq::kRank)(0) = static_cast<Real>(rank);

  // With full rank the rows below the solution are the residual, turned, unless LAPACK scaled them.
  Matrix<T> residual = b.Block(x.rows, 0, b.rows - x.rows, x.cols);
  if (rank < x.rows || !moderate) {
    residual = task.Clone(task.Input<T>(lstsq::kB));
    Multiply<T>(task, task.Input<T>(lstsq::kA), x, residual, -1, 1);
  }
  for (Index j = 0; j < x.cols; ++j)
    task.Output<Real>(lstsq::kResiduals)(j) =
        static_cast<Real>(SquaresOf(residual.Column(j)).Total());
}

LINALG_OPERATION(Lstsq);

}  // namespace
}  // namespace lapack_native
