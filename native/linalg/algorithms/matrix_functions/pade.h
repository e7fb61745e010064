// The Pade approximant of the exponential, with the degree and scaling of Al-Mohy and Higham, "A
// new scaling and squaring algorithm for the matrix exponential", SIMAX 31(3), 2009.
#pragma once

#include <numeric>
#include <utility>

#include "linalg/algorithms/blas.h"
#include "linalg/algorithms/matrix_functions/similarity.h"
#include "linalg/algorithms/systems.h"
#include "linalg/fast_paths/threaded/products.h"

namespace lapack_native {

struct Approximant {
  int degree;
  // The largest norm for which its backward error is below double precision.
  double reach;
};
inline constexpr Approximant kApproximants[] = {{3, 1.495585217958292e-2},
                                                {5, 2.539398330063230e-1},
                                                {7, 9.504178996162932e-1},
                                                {9, 2.097847961257068},
                                                {13, 4.25}};

// Of x^k in the numerator of the diagonal Pade approximant, whose constant term is 1.
inline double Coefficient(int degree, int k) {
  double value = 1;
  for (int i = 0; i < k; ++i)
    value *= static_cast<double>(degree - i) / ((2 * degree - i) * (i + 1));
  return value;
}

template <typename T>
void AddMultiple(Index count, RealOf<T> weight, const T* __restrict x, T* __restrict sum) {
  for (Index i = 0; i < count; ++i) sum[i] += weight * x[i];
}

template <typename T>
double WeightedSize(Index count, const T* x, const double* weights) {
  double sums[8] = {};
  Index i = 0;
  for (; i + 8 <= count; i += 8) {
    NOT_UNROLLED for (Index k = 0; k < 8; ++k) sums[k] += weights[i + k] * std::abs(x[i + k]);
  }
  NOT_UNROLLED for (; i < count; ++i) sums[0] += weights[i] * std::abs(x[i]);
  return std::accumulate(sums, sums + 8, 0.0);
}

// Calls pass(left, cols) for slabs of a square matrix's columns, which threads share.
template <typename T, typename Pass>
void ShareColumns(Task& task, const Matrix<T>& a, Pass pass) {
  ForEachSlab(task, a.cols, LinesPerSlab(a), [&](Task& /*own*/, Index left, Index cols) {
    pass(left, cols);
    return true;
  });
}

// Overwrites b, by slabs of columns.
template <typename T>
void SolveOnTeam(const DenseLu<T>& lu, const Matrix<T>& b) {
  const Index width = SlabOfProduct(lu.task, lu.cells, b.Transposed());
  ForEachSlab(lu.task, b.cols, width, [&](Task& own, Index left, Index cols) {
    DenseLu<T>{own, lu.cells, {}, lu.pivots}.Solve(b.Block(0, left, b.rows, cols), 'N');
    return true;
  });
}

// Overwrites the odd terms U with (V - U)^-1 (V + U) - I = 2 (V - U)^-1 U, and the even terms V
// with the factors of V - U. Returns their pivots.
template <typename T>
int* DivideParts(Task& task, const Matrix<T>& odd, const Matrix<T>& even) {
  ShareColumns(task, even, [&](Index left, Index cols) {
    Vectorised<AddMultiple<T>>(even.rows * cols, -1, &odd(0, left), &even(0, left));
    ScaleByPowerOfTwo(odd.Block(0, left, odd.rows, cols), 1);
  });
  const DenseLu<T> lu{task, even};
  task.RequireConverged(lu.Factor());
  SolveOnTeam(lu, odd);
  return lu.pivots;
}

template <typename T>
class Exponential {
 public:
  using Real = RealOf<T>;

  // With `imaginary` the matrix is i a, of which only ChooseDegree and Parts may be asked.
  Exponential(Task& task, const Matrix<T>& a, bool imaginary = false)
      : task_(task), a_(a), imaginary_(imaginary) {}

  // Divides the matrix by 2^squarings, and returns its exponential less I. With `entrywise`, tiny
  // entries are to be accurate too.
  Matrix<T> Approximate(int& squarings, bool entrywise) {
    return Evaluate(ChooseDegree(squarings, entrywise));
  }

  int ChooseDegree(int& squarings, bool entrywise) {
    if (entrywise) {
      // At this norm elimination swaps no rows, and no long path falls within one factor.
      squarings = std::ilogb(std::max<Real>(1, Largest(a_))) + std::ilogb(a_.rows) + 2;
      ScaleByPowerOfTwo(a_, -squarings);
      return 13;
    }
    // The tenth power must not overflow.
    const int room = std::numeric_limits<Real>::max_exponent / 12;
    squarings =
        std::max(0, std::ilogb(std::max<Real>(1, Largest(a_))) + std::ilogb(a_.rows) - room);
    ScaleByPowerOfTwo(a_, -squarings);
    for (const Approximant& candidate : kApproximants) {
      const int degree = candidate.degree;
      if (degree == 13) break;
      const double size = degree <= 5 ? std::max(Root(4), Root(6)) : std::max(Root(6), Root(8));
      if (size <= candidate.reach && ExtraSquarings(degree, 0) == 0) return degree;
    }
    const double size = std::min(std::max(Root(6), Root(8)), std::max(Root(8), Root(10)));
    int more = size > 4.25 ? static_cast<int>(std::ceil(std::log2(size / 4.25))) : 0;
    more += ExtraSquarings(13, more);
    ShareColumns(task_, a_, [&](Index left, Index cols) {
      ScaleByPowerOfTwo(a_.Block(0, left, a_.rows, cols), -more);
      for (int half = 1; half <= 3; ++half)
        ScaleByPowerOfTwo(powers_[half].Block(0, left, a_.rows, cols), -2 * half * more);
    });
    squarings += more;
    return 13;
  }

  // The odd and the even terms of the numerator. Of an imaginary matrix, the odd ones lack the i.
  std::pair<Matrix<T>, Matrix<T>> Parts(int degree) {
    degree_ = degree;
    odd_over_a_ = Half(degree, 1);
    const Matrix<T> odd = ProductOnTeam(task_, a_, odd_over_a_);
    return {odd, Half(degree, 0)};
  }

  // As Approximate, for when Differentiate follows. The powers of the matrix may vanish where the
  // derivative's error does not, so the choice rests on the norm.
  Matrix<T> ApproximateByNorm(int& squarings) {
    // The derivative of an approximant is exact to double precision over less of its reach.
    constexpr double kShare = 0.7;
    squarings = std::max(0, ExcessExponent(Largest(a_)));
    ScaleByPowerOfTwo(a_, -squarings);
    const double norm = OneNorm(task_, a_);
    for (const Approximant& candidate : kApproximants) {
      if (squarings == 0 && norm <= kShare * candidate.reach) return Evaluate(candidate.degree);
    }
    // Each term of the error has 26 factors A, of which all but two pair up as squares.
    const double size = std::clamp(1.12 * std::sqrt(OneNorm(task_, Power(2))), norm / 4, norm);
    const int more = std::max(0, static_cast<int>(std::ceil(std::log2(size / 4.25))));
    ScaleByPowerOfTwo(Power(2), -2 * more);
    ScaleByPowerOfTwo(a_, -more);
    squarings += more;
    return Evaluate(13);
  }

  // The derivative in the direction e of x, which is the approximation that was returned.
  Matrix<T> Differentiate(const Matrix<T>& e, const Matrix<T>& x) {
    slopes_[1] = SlopeOfProduct(a_, e, a_, e);
    for (int half = 2; half <= (degree_ == 13 ? 3 : degree_ / 2); ++half)
      slopes_[half] = SlopeOfProduct(Power(2 * half - 2), slopes_[half - 1], Power(2), slopes_[1]);
    const Matrix<T> odd = SlopeOfProduct(a_, e, odd_over_a_, SlopeOfHalf(1));
    const Matrix<T> even = SlopeOfHalf(0);
    // (V - U) x = 2 U gives (V - U) dx = 2 dU + (dU - dV) x.
    ForEachCell(even, {}, [&](Index i, Index j) { even(i, j) = odd(i, j) - even(i, j); });
    MultiplyOnTeam<T>(task_, even, x, odd, 1, 2);
    SolveOnTeam(DenseLu<T>{task_, denominator_, {}, pivots_}, odd);
    return odd;
  }

 private:
  Matrix<T> SlopeOfProduct(const Matrix<T>& left, const Matrix<T>& left_slope,
                           const Matrix<T>& right, const Matrix<T>& right_slope) {
    const Matrix<T> slope = ProductOnTeam(task_, left, right_slope);
    MultiplyOnTeam<T>(task_, left_slope, right, slope, 1, 1);
    return slope;
  }

  // Adds the derivative of Terms to `sum`.
  void AddSlopeOfTerms(int first, int last, int shift, const Matrix<T>& sum) const {
    for (int k = last; k >= first && k > shift; k -= 2) {
      const auto weight = static_cast<Real>(Coefficient(degree_, k));
      Vectorised<AddMultiple<T>>(sum.rows * sum.cols, weight, slopes_[(k - shift) / 2].data,
                                 sum.data);
    }
  }

  Matrix<T> SlopeOfHalf(int parity) {
    Matrix<T> sum = task_.New<T>(a_.rows, a_.rows);
    Fill(sum, T{0});
    if (degree_ == 13) {
      AddSlopeOfTerms(8 + parity, 12 + parity, 6 + parity, sum);
      sum =
          SlopeOfProduct(Power(6), slopes_[3], Terms(13, 8 + parity, 12 + parity, 6 + parity), sum);
    }
    AddSlopeOfTerms(parity, (degree_ == 13 ? 6 : degree_ - 1) + parity, parity, sum);
    return sum;
  }

  // For an even exponent up to 8.
  Matrix<T> Power(int exponent) {
    Matrix<T>& power = powers_[exponent / 2];
    if (power.data != nullptr) return power;
    if (exponent > 2) return power = ProductOnTeam(task_, Power(exponent - 2), Power(2));
    power = task_.New<T>(a_.rows, a_.rows);
    MultiplyOnTeam<T>(task_, a_, a_, power, imaginary_ ? -1 : 1);
    return power;
  }

  // The 1-norm of a power, to the reciprocal of its exponent. Powers above 6 are only estimated.
  double Root(int exponent) {
    double& root = roots_[exponent / 2];
    if (root >= 0) return root;
    const Matrix<T> factors[] = {Power(exponent <= 6 ? exponent : 6),
                                 Power(exponent == 10 ? 4 : 2)};
    const auto apply = [&](const Matrix<T>& x, bool adjoint) {
      const int mark = task_.Mark();
      for (const Matrix<T>& factor : factors)
        Multiply(task_, adjoint ? factor.Adjoint() : factor, task_.Clone(x), x);
      task_.Release(mark);
    };
    const Real norm =
        exponent <= 6 ? OneNorm(task_, factors[0]) : EstimateOneNorm<T>(task_, a_.rows, apply);
    return root = std::pow(norm, 1.0 / exponent);
  }

  // How many more halvings keep the leading error term small, for a matrix far from normal.
  int ExtraSquarings(int degree, int halvings) {
    const Index n = a_.rows;
    // The term's coefficient is m!^2 / ((2m)! (2m + 1)!).
    const double log_share = 2 * std::log2(Coefficient(degree, degree)) -
                             std::log2(2 * degree + 1.0) - 2.0 * degree * halvings -
                             std::log2(kEpsilon<T> / 2);
    const int mark = task_.Mark();
    // The norm of a power of |A| is the largest entry of a row of ones times that power.
    auto* row = task_.NewArray<double>(2 * n);
    double* next = row + n;
    std::fill_n(row, n, 1.0);
    double log_growth = 0, extra = 0;
    for (int left = 2 * degree; left >= 0; --left) {
      for (Index j = 0; j < n; ++j) next[j] = Vectorised<WeightedSize<T>>(n, &a_(0, j), row);
      const double largest = *std::max_element(next, next + n);
      if (!std::isfinite(std::log2(largest))) break;
      if (left < 2 * degree) log_growth += std::log2(largest);
      // Each step that is left multiplies by no less than the least of these ratios, and by no more
      // than the greatest, which often settles the answer early.
      double least = std::numeric_limits<double>::max(), most = 0;
      for (Index j = 0; j < n; ++j) {
        if (row[j] > 0) least = std::min(least, next[j] / row[j]);
        if (next[j] > 0) most = std::max(most, next[j] / row[j]);
        row[j] = next[j] / largest;
      }
      const auto needed = [&](double ratio) {
        const double excess = log_share + log_growth + (left > 0 ? left * std::log2(ratio) : 0);
        return std::max(0.0, std::ceil(excess / (2 * degree)));
      };
      if (needed(least) != needed(most)) continue;
      extra = needed(most);
      break;
    }
    task_.Release(mark);
    return static_cast<int>(extra);
  }

  // The terms of the numerator of degree first, first + 2, ... last, each divided by A^shift.
  Matrix<T> Terms(int degree, int first, int last, int shift) {
    Real weights[5] = {};
    for (int k = first; k <= last; k += 2) {
      if (k > shift) Power(k - shift);
      weights[(k - shift) / 2] = static_cast<Real>(Coefficient(degree, k));
    }
    const Index n = a_.rows;
    const Matrix<T> sum = task_.New<T>(n, n);
    ShareColumns(task_, sum, [&](Index left, Index cols) {
      T* const cells = &sum(0, left);
      std::fill_n(cells, n * cols, T{0});
      for (int half = (last - shift) / 2; half > 0; --half)
        Vectorised<AddMultiple<T>>(n * cols, weights[half], &powers_[half](0, left), cells);
      for (Index j = left; j < left + cols; ++j) sum(j, j) += weights[0];
    });
    return sum;
  }

  // The odd terms over A (parity 1), or the even ones.
  Matrix<T> Half(int degree, int parity) {
    if (degree < 13) return Terms(degree, parity, degree - 1 + parity, parity);
    const Matrix<T> sum = Terms(degree, parity, 6 + parity, parity);
    const int mark = task_.Mark();
    MultiplyOnTeam<T>(task_, Power(6), Terms(degree, 8 + parity, 12 + parity, 6 + parity), sum, 1,
                      1);
    task_.Release(mark);
    return sum;
  }

  Matrix<T> Evaluate(int degree) {
    const auto [odd, even] = Parts(degree);
    denominator_ = even;
    pivots_ = DivideParts(task_, odd, even);
    return odd;
  }

  Task& task_;
  Matrix<T> a_;
  bool imaginary_;
  Matrix<T> powers_[5] = {};
  double roots_[6] = {-1, -1, -1, -1, -1, -1};
  // What Evaluate leaves for Differentiate, and the derivatives of the powers.
  int degree_ = 0;
  Matrix<T> odd_over_a_{}, denominator_{};
  int* pivots_ = nullptr;
  Matrix<T> slopes_[5] = {};
};

// As Exponential::Approximate, for i a with a real. Its powers are real or imaginary, so they take
// a quarter of the work.
inline Matrix<Complex128> ApproximateImaginary(Task& task, const Matrix<Complex128>& given,
                                               int& squarings, bool entrywise) {
  const Index n = given.rows;
  const Matrix<double> a = task.New<double>(n, n);
  ForEachCell(a, {}, [&](Index i, Index j) { a(i, j) = given(i, j).imag(); });
  Exponential<double> exponential(task, a, true);
  const auto parts = exponential.Parts(exponential.ChooseDegree(squarings, entrywise));
  const Matrix<Complex128> odd = task.New<Complex128>(n, n);
  ForEachCell(odd, {}, [&](Index i, Index j) { odd(i, j) = {0, parts.first(i, j)}; });
  DivideParts(task, odd, ConvertedCopy<Complex128>(task, parts.second));
  return odd;
}

}  // namespace lapack_native
