// A kept factorization, as a chain of square factors that are each easy to apply and to invert.
#pragma once

#include "linalg/algorithms/blas.h"
#include "linalg/algorithms/determinant.h"

namespace lapack_native {

template <typename T>
struct SimpleFactor {
  enum class Kind { kTriangular, kUnitary, kBlockDiagonal, kPermutation, kDiagonal };

  Kind kind;
  // A diagonal is a column, and real. A block diagonal is Hermitian.
  Matrix<T> cells{};
  bool lower = false;
  // A permutation takes row rows[i] to row i, or with `lower` the other way.
  const int* rows = nullptr;
  // If it is not empty, a triangle is this lower band, as LAPACK stores it, or else its adjoint.
  Matrix<T> band{};

  void Apply(Task& task, const Matrix<T>& x, bool inverse, bool adjoint) const {
    const int mark = task.Mark();
    if (!band.IsEmpty()) {
      for (Index j = 0; j < x.cols; ++j) {
        (inverse ? LAPACK(tbsv) : LAPACK(tbmv))(task, 'L', lower != adjoint ? 'N' : 'C', 'N',
                                                x.rows, band.rows - 1, band, &x(0, j), 1);
      }
    } else if (kind == Kind::kTriangular) {
      const Triangular<T> itself{cells, lower};
      const Triangular<T> triangle = adjoint ? itself.Adjoint() : itself;
      inverse ? triangle.Solve(task, x) : triangle.Multiply(task, x);
    } else if (kind == Kind::kUnitary) {
      Multiply(task, inverse != adjoint ? cells.Adjoint() : cells, task.Clone(x), x);
    } else if (kind == Kind::kPermutation) {
      const Matrix<T> old = task.Clone(x);
      const bool scatter = lower != (inverse != adjoint);
      ForEachCell(x, {}, [&](Index i, Index j) {
        x(scatter ? rows[i] : i, j) = old(scatter ? i : rows[i], j);
      });
    } else if (kind == Kind::kDiagonal) {
      ForEachCell(x, {}, [&](Index i, Index j) {
        x(i, j) = inverse ? x(i, j) / std::real(cells(i)) : x(i, j) * std::real(cells(i));
      });
    } else {
      for (Index k = 0; k < x.rows; k += BlockAt(k)) ApplyBlock(k, x, inverse);
    }
    task.Release(mark);
  }

  void MultiplyIntoDeterminant(Task& task, Index n, WideProduct<T>& product) const {
    if (kind == Kind::kUnitary) return MultiplyByDeterminant(task, task.Clone(cells), product);
    if (kind == Kind::kPermutation) return product.MultiplyBy(IsOdd(task, n) ? -1 : 1);
    for (Index k = 0; k < n; k += BlockAt(k)) {
      const int mark = task.Mark();
      if (BlockAt(k) == 1) product.MultiplyBy(cells.Get(k, k));
      if (BlockAt(k) == 2)
        MultiplyByDeterminant(task, task.Clone(cells.Block(k, k, 2, 2)), product);
      task.Release(mark);
    }
  }

 private:
  Index BlockAt(Index k) const {
    return kind == Kind::kBlockDiagonal && k + 1 < cells.rows && cells(k + 1, k) != T{0} ? 2 : 1;
  }

  void ApplyBlock(Index k, const Matrix<T>& x, bool inverse) const {
    for (Index j = 0; j < x.cols; ++j) {
      const T first = x(k, j);
      if (BlockAt(k) == 1) {
        x(k, j) = inverse ? first / std::real(cells(k, k)) : first * std::real(cells(k, k));
        continue;
      }
      // Divided by the entry off the diagonal, which pivoting made the largest.
      const RealOf<T> size = std::abs(cells(k + 1, k));
      const T phase = cells(k + 1, k) / size;
      const RealOf<T> a = std::real(cells(k, k)) / size;
      const RealOf<T> d = std::real(cells(k + 1, k + 1)) / size;
      const T second = x(k + 1, j);
      x(k, j) = inverse ? (d * first - Conjugate(phase) * second) / (a * d - 1) / size
                        : (a * first + Conjugate(phase) * second) * size;
      x(k + 1, j) = inverse ? (a * second - phase * first) / (a * d - 1) / size
                            : (phase * first + d * second) * size;
    }
  }

  bool IsOdd(Task& task, Index n) const {
    bool* seen = task.NewArray<bool>(n);
    std::fill_n(seen, n, false);
    Index cycles = 0;
    for (Index start = 0; start < n; ++start) {
      cycles += seen[start] ? 0 : 1;
      for (Index i = start; !seen[i]; i = rows[i]) seen[i] = true;
    }
    return (n - cycles) % 2 == 1;
  }
};

// The product of its factors, from left to right.
template <typename T>
struct FactorProduct {
  Index order;
  int length = 0;
  SimpleFactor<T> factors[6];

  void Append(const SimpleFactor<T>& factor) { factors[length++] = factor; }

  void Apply(Task& task, const Matrix<T>& x, bool inverse, bool adjoint) const {
    for (int step = 0; step < length; ++step)
      factors[inverse != adjoint ? step : length - 1 - step].Apply(task, x, inverse, adjoint);
  }

  RealOf<T> EstimateRcond(Task& task) const {
    const auto norm = [&](bool inverse) {
      return EstimateOneNorm<T>(
          task, order, [&](const Matrix<T>& x, bool adjoint) { Apply(task, x, inverse, adjoint); });
    };
    return order == 0 ? 1 : ReciprocalCondition(norm(false), norm(true));
  }

  // Counted from 1; 0 if there is none.
  Index FirstZeroPivot() const {
    using Kind = typename SimpleFactor<T>::Kind;
    for (int at = 0; at < length; ++at) {
      const Matrix<T>& cells = factors[at].cells;
      if (factors[at].kind != Kind::kTriangular && factors[at].kind != Kind::kBlockDiagonal)
        continue;
      for (Index k = 0; k < order; ++k) {
        const bool in_block =
            factors[at].kind == Kind::kBlockDiagonal &&
            ((k > 0 && cells(k, k - 1) != T{0}) || (k + 1 < order && cells(k + 1, k) != T{0}));
        if (cells(k, k) == T{0} && !in_block) return k + 1;
      }
    }
    return 0;
  }
};

}  // namespace lapack_native
