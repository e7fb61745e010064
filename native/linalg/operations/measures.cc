// Numbers that describe a matrix.
#include "linalg/algorithms/decompositions.h"
#include "linalg/algorithms/determinant.h"
#include "linalg/algorithms/inverse.h"
#include "linalg/algorithms/squares.h"
#include "numerics/compensated_sum.h"

namespace lapack_native {
namespace {

template <typename T>
void Det(Task& task) {
  const Index n = task.Input<T>(det::kA).rows;
  const Matrix<T> a = task.New<T>(n, n);
  CopyForLu(task, det::kA, a);
  WideProduct<T> product;
  MultiplyByDeterminant(task, a, product);
  if (task.Has(det::kDeterminant)) {
    task.Output<T>(det::kDeterminant)(0) = product.Narrowed();
    return;
  }
  task.Output<T>(det::kSign)(0) = product.Sign();
  task.Output<RealOf<T>>(det::kLogarithm)(0) = product.Logarithm();
}

// The largest or smallest of some magnitudes. NaN wins.
template <typename Magnitudes>
double Extreme(Index count, bool largest, Magnitudes magnitude) {
  double extreme = 0;
  for (Index i = 0; i < count; ++i) {
    const double next = magnitude(i);
    if (i == 0 || std::isnan(next) || (largest ? next > extreme : next < extreme)) extreme = next;
  }
  return extreme;
}

template <typename T>
double VectorNorm(const Matrix<T>& x, double order) {
  if (order == 2) return SquaresOf(x).Root();
  const auto magnitude = [&](Index i) { return std::abs(x(i)); };
  const double unit = order == 0 || order == 1 ? 1 : Extreme(x.rows, order > 0, magnitude);
  if (std::isinf(order) || unit == 0 || !std::isfinite(unit)) return unit;
  if (order == 0) return SumOf(x.rows, [&](Index i) { return x(i) != T{0} ? 1.0 : 0.0; });
  if (order == 1) return SumOf(x.rows, magnitude);
  const auto power = [&](Index i) { return std::pow(magnitude(i) / unit, order); };
  return unit * std::pow(SumOf(x.rows, power), 1 / order);
}

// The norms that need no decomposition.
template <typename T>
double EntryNorm(Task& task, Matrix<T> a, NormKind kind, double order) {
  if (kind == NormKind::kVector) return VectorNorm(a, order);
  if (kind == NormKind::kFrobenius) return SquaresOf(a).Root();
  if (std::isinf(order)) a = a.Transposed();
  const RealOf<T>* sums = ColumnSums(task, a);
  return Extreme(a.cols, order > 0, [sums](Index j) { return sums[j]; });
}

bool NeedsSingularValues(NormKind kind) {
  return kind == NormKind::kSingularValues || kind == NormKind::kNuclear;
}

template <typename T>
void Norm(Task& task) {
  const Matrix<T> a = task.Input<T>(norm::kA);
  const auto kind = task.Option(norm::kKind);
  RealOf<T>& norm = task.Output<RealOf<T>>(norm::kValue)(0);
  norm = 0;
  if (a.IsEmpty()) return;
  if (!NeedsSingularValues(kind)) {
    norm = EntryNorm(task, a, kind, task.Option(norm::kOrder));
    return;
  }
  const Index count = std::min(a.rows, a.cols);
  const RealOf<T>* values = NewSvd<T>(task, norm::kA, false).values;
  if (kind == NormKind::kSingularValues)
    norm = values[task.Option(norm::kOrder) > 0 ? 0 : count - 1];
  if (kind == NormKind::kNuclear) norm = SumOf(count, [values](Index i) { return values[i]; });
}

template <typename T>
double ConditionNumber(Task& task) {
  constexpr double kInfinity = std::numeric_limits<double>::infinity();
  const Matrix<T> given = task.Input<T>(cond::kA);
  const auto kind = task.Option(cond::kKind);
  const double order = task.Option(cond::kOrder);
  if (given.IsEmpty()) return 1;
  if (NeedsSingularValues(kind)) {
    const Index count = std::min(given.rows, given.cols);
    const RealOf<T>* values = NewSvd<T>(task, cond::kA, false).values;
    if (values[0] == 0) return kInfinity;
    if (kind == NormKind::kSingularValues)
      return std::pow(values[0] / values[count - 1], order / 2);
    double sum = 0;
    double inverse_sum = 0;
    for (Index i = 0; i < count; ++i) {
      sum += values[i] / values[0];
      inverse_sum += values[0] / values[i];
    }
    return sum * inverse_sum;
  }
  const DenseLu<T> lu{task, task.Load<T>(cond::kA)};
  ScaleByPowerOfTwo(lu.cells, -ExcessExponent(Largest(lu.cells)));
  const double norm = EntryNorm(task, lu.cells, kind, order);
  if (lu.Factor() != 0) return kInfinity;
  const Matrix<T> inverse = task.New<T>(lu.cells.rows, lu.cells.rows);
  InvertFactors(task, lu, inverse);
  const double condition = norm * EntryNorm(task, inverse, kind, order);
  return std::isnan(condition) ? kInfinity : condition;
}

template <typename T>
void Cond(Task& task) {
  task.Output<RealOf<T>>(cond::kValue)(0) = ConditionNumber<T>(task);
}

LINALG_OPERATION(Det);
LINALG_OPERATION(Norm);
LINALG_OPERATION(Cond);

}  // namespace
}  // namespace lapack_native
