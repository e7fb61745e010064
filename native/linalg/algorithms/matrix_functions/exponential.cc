// The matrix exponential: balances the matrix, squares its Pade approximant, and undoes the
// balancing.
#include "linalg/algorithms/matrix_functions/exponential.h"

#include <climits>
#include <utility>

#include "linalg/algorithms/matrix_functions/pade.h"
#include "linalg/algorithms/matrix_functions/similarity.h"
#include "linalg/fast_paths/threaded/products.h"

namespace lapack_native {
namespace {

// For an upper triangular a, sets the two leading diagonals of x to those of exp(a / 2^halvings).
template <typename T>
void SetKnownDiagonals(const Matrix<T>& a, int halvings, const Matrix<T>& x) {
  const auto at = [&](Index i, Index j) { return TimesPowerOfTwo(a(i, j), -halvings); };
  for (Index i = 0; i < a.rows; ++i) x(i, i) = std::exp(at(i, i));
  for (Index i = 0; i + 1 < a.rows; ++i) {
    const T half_gap = at(i + 1, i + 1) / RealOf<T>{2} - at(i, i) / RealOf<T>{2};
    T slope = x(i, i);
    if (std::abs(half_gap) > 1) {
      slope = (x(i + 1, i + 1) - x(i, i)) / half_gap / RealOf<T>{2};
    } else if (half_gap != T{0}) {
      slope = std::exp(at(i, i) + half_gap) * (std::sinh(half_gap) / half_gap);
    }
    if (a(i, i + 1) == T{0}) {
      x(i, i + 1) = 0;
    } else if (Magnitude(slope) >= std::numeric_limits<RealOf<T>>::min()) {
      x(i, i + 1) = at(i, i + 1) * slope;
    }
  }
}

// Takes the derivative `slope` of x + diag(apart), if there is one, to half that of its square.
template <typename T>
void SquareSlope(Task& task, const Matrix<T>& x, const RealOf<T>* apart, const Matrix<T>& slope,
                 const Matrix<T>& spare) {
  if (slope.IsEmpty()) return;
  MultiplyOnTeam<T>(task, x, slope, spare);
  MultiplyOnTeam<T>(task, slope, x, spare, 1, 1);
  ForEachCell(x, {}, [&](Index i, Index j) {
    const RealOf<T> ones = apart == nullptr ? 0 : apart[i] + apart[j];
    slope(i, j) = (spare(i, j) + ones * slope(i, j)) * RealOf<T>{0.5};
  });
}

// Squares I + x for an upper triangular a. `prepare(x, left)` is called before each squaring.
template <typename T, typename Prepare>
Matrix<T> SquareTriangular(Task& task, const Matrix<T>& a, Matrix<T> x, const Matrix<T>& slope,
                           int squarings, Prepare prepare) {
  Matrix<T> spare = task.New<T>(x.rows, x.rows);
  for (;; --squarings) {
    SetKnownDiagonals(a, squarings, x);
    if (squarings == 0) return x;
    prepare(x, squarings);
    SquareSlope<T>(task, x, nullptr, slope, spare);
    MultiplyOnTeam(task, x, x, spare);
    std::swap(x, spare);
  }
}

// Squares I + x. Each 1 of the diagonal is kept apart for as long as its entry stays near it, or
// the scaling that a fast mode needs would round a slow one away.
template <typename T, typename Prepare>
Matrix<T> Square(Task& task, Matrix<T> x, const Matrix<T>& slope, int squarings, Prepare prepare) {
  using Real = RealOf<T>;
  const Index n = x.rows;
  Matrix<T> spare = task.New<T>(n, n);
  auto* const apart = task.NewArray<Real>(n);
  int* const doublings = task.NewArray<int>(n);
  std::fill_n(apart, n, Real{1});
  std::fill_n(doublings, n, 0);
  for (; squarings > 0; --squarings) {
    prepare(x, squarings);
    for (Index i = 0; i < n; ++i) {
      if (apart[i] != 0 && Magnitude(x(i, i)) > Real{0.25}) x(i, i) += std::exchange(apart[i], 0);
      // From then on each squaring doubles the entry's relative error, until it has decayed.
      if (apart[i] == 0 && Magnitude(x(i, i)) > std::sqrt(kEpsilon<T>) &&
          ++doublings[i] > std::numeric_limits<Real>::digits - 6) {
        task.Fail(std::isfinite(Largest(x)) ? Failure::kInaccurate : Failure::kOverflow);
      }
    }
    SquareSlope(task, x, apart, slope, spare);
    MultiplyOnTeam(task, x, x, spare);
    ShareColumns(task, x, [&](Index left, Index cols) {
      for (Index j = left; j < left + cols; ++j) {
        for (Index i = 0; i < n; ++i) spare(i, j) += (apart[i] + apart[j]) * x(i, j);
      }
    });
    std::swap(x, spare);
  }
  for (Index i = 0; i < n; ++i) x(i, i) += apart[i];
  return x;
}

// The exponent of the largest entry that e has under the similarity.
template <typename T>
int ExponentOfDirection(Task& task, const Matrix<T>& e, const Similarity& similarity) {
  const int* const exponents = similarity.exponents;
  const auto [least, most] = std::minmax_element(exponents, exponents + e.rows);
  // Unlike the matrix, e need not follow the scaling, so that entries of one size could underflow.
  if (*most - *least > 450) task.Fail(Failure::kInaccurate);
  if (Largest(e) == 0) return 0;
  if (*most == *least) return std::ilogb(Largest(e));
  int top = INT_MIN;
  ForEachCell(e, {}, [&](Index i, Index j) {
    const double size = LargerPart(e(similarity.order[i], similarity.order[j]));
    if (size > 0) top = std::max(top, std::ilogb(size) + exponents[j] - exponents[i]);
  });
  return top;
}

// Computes in the precision of T.
template <typename T, typename Given>
void Exponentiate(Task& task, const Matrix<Given>& given, const Similarity& similarity,
                  const Matrix<Given>& result, const ExponentialRequest<Given>& request) {
  const Derivative<Given>* const derivative = request.derivative;
  const Index n = given.rows;
  const Matrix<T> a = task.New<T>(n, n);
  Apply(similarity, similarity, given, a);
  if (similarity.spread > 0) RequireNoOverflow(task, a);
  const bool triangular = similarity.blocks == n;
  int squarings = 0;
  Exponential<T> exponential(task, triangular ? task.Clone(a) : a);
  const Matrix<T> x = [&] {
    if constexpr (std::is_same_v<T, Complex128>) {
      if (request.imaginary) return ApproximateImaginary(task, a, squarings, similarity.Scales());
    }
    return derivative != nullptr && !similarity.Scales()
               ? exponential.ApproximateByNorm(squarings)
               : exponential.Approximate(squarings, similarity.Scales());
  }();
  Matrix<T> slope{};
  int excess = 0;
  if (derivative != nullptr) {
    excess = ExponentOfDirection(task, derivative->direction, similarity);
    const Matrix<T> e = task.New<T>(n, n);
    Apply(similarity, similarity, derivative->direction, e, -excess);
    slope = exponential.Differentiate(e, x);
  }
  // Products do not mind the scaling, but in the last ones it could make a large entry underflow.
  const int unscaled = std::min(squarings, std::ilogb(n) + 16);
  // From then on the derivative is divided only by the size of the direction as it was given.
  const int kept = derivative == nullptr || !similarity.Scales()
                       ? excess
                       : ExcessExponent<double>(Largest(derivative->direction));
  const auto prepare = [&](const Matrix<T>& power, int left) {
    if (left != unscaled || !similarity.Scales()) return;
    ForEachCell(power, {}, [&](Index i, Index j) {
      const int shift = similarity.exponents[i] - similarity.exponents[j];
      power(i, j) = Shifted(power(i, j), shift);
      if (derivative != nullptr) slope(i, j) = Shifted(slope(i, j), shift + excess - kept);
      if (triangular) a(i, j) = Converted<T>(given(similarity.order[i], similarity.order[j]));
    });
  };
  const Matrix<T> power = triangular ? SquareTriangular(task, a, x, slope, squarings, prepare)
                                     : Square(task, x, slope, squarings, prepare);
  ShareColumns(task, power, [&](Index left, Index cols) {
    for (Index i = 0; i < n; ++i) {
      for (Index j = left; j < left + cols; ++j)
        result(similarity.order[i], similarity.order[j]) = Converted<Given>(power(i, j));
    }
  });
  RequireNoOverflow(task, result);
  if (derivative == nullptr) return;
  ForEachCell(slope, {}, [&](Index i, Index j) {
    derivative->result(similarity.order[i], similarity.order[j]) =
        Converted<Given>(Shifted(slope(i, j), kept));
  });
  RequireNoOverflow(task, derivative->result);
}

}  // namespace

template <typename T>
void WriteExponential(Task& task, const Matrix<T>& a, const Matrix<T>& result,
                      const ExponentialRequest<T>& request) {
  if (request.derivative == nullptr && Largest(a, kBelowDiagonal) == 0 &&
      Largest(a, kAboveDiagonal) == 0) {
    Fill(result, T{0});
    return SetKnownDiagonals(a, 0, result);
  }
  // Entries up to 1 cost no squarings.
  const Similarity similarity = FindSimilarity(task, Sizes(task, a), {1});
  // Single precision has neither the range for the one case nor the digits for the other.
  if (similarity.Scales() || Largest(a) > 256 || request.derivative != nullptr)
    return Exponentiate<Wide<T>>(task, a, similarity, result, request);
  Exponentiate<T>(task, a, similarity, result, request);
}

Matrix<Complex128> SmallExponentialLessIdentity(Task& task, const Matrix<Complex128>& a) {
  int squarings = 0;
  return Exponential<Complex128>(task, a).ApproximateByNorm(squarings);
}

#define INSTANTIATE(T)                                                      \
  template void WriteExponential(Task&, const Matrix<T>&, const Matrix<T>&, \
                                 const ExponentialRequest<T>&)
INSTANTIATE(float);
INSTANTIATE(double);
INSTANTIATE(Complex64);
INSTANTIATE(Complex128);

}  // namespace lapack_native
