// The methods of a kept factorization.
#include "linalg/algorithms/band.h"
#include "linalg/algorithms/factor_product.h"

namespace lapack_native {
namespace {

// The factors are the user's to change, so nothing about them is trusted.
const int* CheckedPermutation(Task& task, Index n) {
  const Matrix<int> given = task.Input<int>(kept_factors::kPermutation);
  if (given.rows != n) task.Fail(Failure::kSpoiltFactors);
  const int* rows = task.Clone(given).data;
  bool* seen = task.NewArray<bool>(n);
  std::fill_n(seen, n, false);
  for (Index i = 0; i < n; ++i) {
    if (rows[i] < 0 || rows[i] >= n || seen[rows[i]]) task.Fail(Failure::kSpoiltFactors);
    seen[rows[i]] = true;
  }
  return rows;
}

// Divides each column of the upper triangle r by its size. That changes neither what a
// Cholesky or QR factorization computes nor how accurately.
template <typename T>
SimpleFactor<T> InverseColumnScales(Task& task, const Matrix<T>& r, Index above = kMaxCount) {
  const Matrix<T> scales = task.New<T>(r.cols);
  for (Index j = 0; j < r.cols; ++j) {
    const Index top = std::max<Index>(0, j - above);
    const RealOf<T> size = Largest(r.Block(top, j, j + 1 - top, 1));
    scales(j) = 1 / std::max(size, std::numeric_limits<RealOf<T>>::min());
  }
  return {SimpleFactor<T>::Kind::kDiagonal, scales};
}

// The same done to a copy, since the inverse of r itself may overflow.
template <typename T>
Matrix<T> WithColumnsScaled(Task& task, const Matrix<T>& r) {
  const Matrix<T> scales = InverseColumnScales(task, r).cells;
  const Matrix<T> copy =
      r.LiesByRows() ? task.NewByRows<T>(r.cols, r.cols) : task.New<T>(r.cols, r.cols);
  ForEachCell(r, kUpper, [&](Index i, Index j) { copy(i, j) = r(i, j) * std::real(scales(j)); });
  return copy;
}

template <typename T>
FactorProduct<T> ReadBandChain(Task& task, bool scaled) {
  using Kind = typename SimpleFactor<T>::Kind;
  const Matrix<T> band = task.Clone(task.Input<T>(kept_factors::kFirst));
  if (band.rows == 0) task.Fail(Failure::kSpoiltFactors);
  const Matrix<T> l = Unskewed(band, 0);
  FactorProduct<T> factored{band.cols, 0, {}};
  if (scaled) factored.Append(InverseColumnScales(task, l.Transposed(), band.rows - 1));
  factored.Append({Kind::kTriangular, l, true, nullptr, band});
  factored.Append({Kind::kTriangular, l.Adjoint(), false, nullptr, band});
  if (scaled) factored.Append(factored.factors[0]);
  return factored;
}

// For a tall QR factorization Q is left out. `scaled` only applies to Cholesky and QR.
template <typename T>
FactorProduct<T> ReadChain(Task& task, bool scaled) {
  using Kind = typename SimpleFactor<T>::Kind;
  const auto factoring = task.Option(kept_factors::kFactoring);
  if (factoring == Factoring::kBandCholesky) return ReadBandChain<T>(task, scaled);
  const Matrix<T> first = task.Input<T>(kept_factors::kFirst);
  const Matrix<T> second = task.Input<T>(kept_factors::kSecond);
  const Index n = second.cols;
  const bool fit = factoring == Factoring::kQr
                       ? first.cols == second.rows && second.rows >= n && first.rows >= n
                       : first.rows == n && first.cols == n && second.rows == n;
  if (!fit) task.Fail(Failure::kSpoiltFactors);
  const SimpleFactor<T> gather{Kind::kPermutation, {}, false, CheckedPermutation(task, n)};
  const SimpleFactor<T> scatter{Kind::kPermutation, {}, true, gather.rows};

  FactorProduct<T> factored{n, 0, {}};
  if (factoring == Factoring::kQr) {
    if (first.rows == n) factored.Append({Kind::kUnitary, first.Block(0, 0, n, n)});
    const Matrix<T> r = second.Block(0, 0, n, n);
    factored.Append({Kind::kTriangular, scaled ? WithColumnsScaled(task, r) : r, false});
    factored.Append(gather);
  } else if (factoring == Factoring::kCholesky) {
    if (scaled) factored.Append(InverseColumnScales(task, first.Transposed()));
    factored.Append({Kind::kTriangular, first, true});
    factored.Append({Kind::kTriangular, first.Adjoint(), false});
    if (scaled) factored.Append(factored.factors[0]);
  } else {
    factored.Append(scatter);
    factored.Append({Kind::kTriangular, first, true});
    factored.Append(
        {factoring == Factoring::kLu ? Kind::kTriangular : Kind::kBlockDiagonal, second});
    if (factoring == Factoring::kLdl) {
      factored.Append({Kind::kTriangular, first.Adjoint(), false});
      factored.Append(gather);
    }
  }
  return factored;
}

template <typename T>
void FactoredSolve(Task& task) {
  const FactorProduct<T> factored = ReadChain<T>(task, false);
  const Matrix<T> first = task.Input<T>(kept_factors::kFirst);
  const Matrix<T> b = task.Input<T>(factored_solve::kB);
  const Matrix<T> solution = task.Output<T>(factored_solve::kX);
  const Transposition transposition = task.Option(factored_solve::kTransposition);
  const bool adjoint = transposition != Transposition::kNone;
  const Index n = factored.order;
  const Index rows = task.Option(kept_factors::kFactoring) == Factoring::kQr ? first.rows : n;
  if (b.rows != (adjoint ? n : rows) || solution.rows != (adjoint ? rows : n))
    task.Fail(Failure::kSpoiltFactors);
  const RealOf<T> largest_b = task.RequireFinite(factored_solve::kB, b);
  const Index info = factored.FirstZeroPivot();
  const bool checked = task.Option(factored_solve::kChecked);
  const RealOf<T> rcond = info != 0 ? 0
                          : checked ? ReadChain<T>(task, true).EstimateRcond(task)
                                    : 1;
  task.Output<int>(factored_solve::kTrusted)(0) =
      rcond >= task.Option(factored_solve::kEpsilon) ? 1 : 0;
  if (rcond < task.Option(factored_solve::kEpsilon)) {
    // Bad scaling misleads pivoting, so only the matrix itself can tell it from singularity.
    if (checked && task.Has(factored_solve::kOriginal))
      return SolveGeneral(task, factored_solve::kOriginal, b, largest_b, solution, true);
    task.FailSingular(info != 0 ? info : factored.order + 1, rcond);
  }
  // The transpose solves for the conjugate of x where the adjoint does for x.
  const auto mirrored = [&](Matrix<T> a) {
    a.conjugated = kIsComplex<T> && transposition == Transposition::kTranspose;
    return a;
  };
  // The chain of a tall QR factorization lacks this.
  const Matrix<T> q = first.Block(0, 0, rows, n);
  const Matrix<T> x = b.rows == n ? task.Clone(mirrored(b)) : Product(task, q.Adjoint(), b);
  factored.Apply(task, x, true, adjoint);
  Copy(mirrored(solution.rows == n ? x : Product(task, q, x)), solution);
}

template <typename T>
void FactoredDet(Task& task) {
  const FactorProduct<T> factored = ReadChain<T>(task, false);
  WideProduct<T> product;
  for (int at = 0; at < factored.length; ++at)
    factored.factors[at].MultiplyIntoDeterminant(task, factored.order, product);
  const auto factoring = task.Option(kept_factors::kFactoring);
  if (factoring != Factoring::kLu && factoring != Factoring::kQr)
    product.value = std::real(product.value);
  if (task.Has(factored_det::kValue)) {
    task.Output<T>(factored_det::kValue)(0) = product.Narrowed();
    return;
  }
  task.Output<T>(factored_det::kSign)(0) = product.Sign();
  task.Output<RealOf<T>>(factored_det::kLogarithm)(0) = product.Logarithm();
}

template <typename T>
void FactoredRcond(Task& task) {
  const FactorProduct<T> factored = ReadChain<T>(task, false);
  task.Output<RealOf<T>>(factored_rcond::kValue)(0) =
      factored.FirstZeroPivot() != 0 ? 0 : factored.EstimateRcond(task);
}

LINALG_OPERATION(FactoredSolve);
LINALG_OPERATION(FactoredDet);
LINALG_OPERATION(FactoredRcond);

}  // namespace
}  // namespace lapack_native
