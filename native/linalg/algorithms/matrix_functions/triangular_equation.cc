#include "linalg/algorithms/matrix_functions/triangular_equation.h"

#include <cstdint>

#include "linalg/algorithms/blas.h"

namespace lapack_native {
namespace {

// Larger equations are halved, which leaves most of their work to products.
constexpr Index kLargestToSubstitute = 12;

void Substitute(const ComplexMatrix& a, const ComplexMatrix& b, const ComplexMatrix& c) {
  for (Index j = 0; j < c.cols; ++j) {
    for (Index k = 0; k < j; ++k) SubtractMultiple(c.rows, &c(0, k), b(k, j), &c(0, j));
    for (Index i = c.rows - 1; i >= 0; --i) {
      const Complex128 sum = a(i, i) + b(j, j);
      c(i, j) = sum == 0.0 ? 0 : Quotient(c(i, j), sum);
      SubtractMultiple(i, &a(0, i), c(i, j), &c(0, j));
    }
  }
}

// Solves x - a (x b + y) = c, and adds x b to y.
void SolveStein(Task& task, const ComplexMatrix& a, const ComplexMatrix& b, const ComplexMatrix& c,
                const ComplexMatrix& y) {
  const Index m = c.rows;
  const Index n = c.cols;
  if (std::max(m, n) <= kLargestToSubstitute) {
    for (Index j = 0; j < n; ++j) {
      for (Index k = 0; k < j; ++k) SubtractMultiple(m, &c(0, k), -b(k, j), &y(0, j));
      for (Index i = m - 1; i >= 0; --i) {
        c(i, j) = Quotient(c(i, j) + Times(a(i, i), y(i, j)), 1.0 - Times(a(i, i), b(j, j)));
        y(i, j) += Times(c(i, j), b(j, j));
        SubtractMultiple(i, &a(0, i), -y(i, j), &c(0, j));
      }
    }
  } else if (m >= n) {
    const Index h = m / 2;
    const ComplexMatrix top = c.Block(0, 0, h, n);
    const ComplexMatrix below = y.Block(h, 0, m - h, n);
    SolveStein(task, a.Block(h, h, m - h, m - h), b, c.Block(h, 0, m - h, n), below);
    Multiply<Complex128>(task, a.Block(0, h, h, m - h), below, top, 1, 1);
    SolveStein(task, a.Block(0, 0, h, h), b, top, y.Block(0, 0, h, n));
  } else {
    const Index h = n / 2;
    const ComplexMatrix left = c.Block(0, 0, m, h);
    const ComplexMatrix beside = y.Block(0, h, m, n - h);
    SolveStein(task, a, b.Block(0, 0, h, h), left, y.Block(0, 0, m, h));
    Multiply<Complex128>(task, left, b.Block(0, h, h, n - h), beside, 1, 1);
    SolveStein(task, a, b.Block(h, h, n - h, n - h), c.Block(0, h, m, n - h), beside);
  }
}

using TriangularSolver = decltype(&SolveTriangularEquation);

// How much the inverse of the operator, in units of the noise, lengthens x, which has length 1.
// Leaves the image in x, with length 1.
double Growth(Task& task, TriangularSolver solve, const Uncertain& a, const Uncertain& b,
              const ComplexMatrix& x) {
  const auto weigh = [&] {
    ForEachCell(x, {}, [&](Index i, Index j) { x(i, j) *= std::sqrt(a.noise[i] + b.noise[j]); });
  };
  weigh();
  solve(task, a.t, b.t, x);
  weigh();
  double squares = 0;
  ForEachCell(x, {}, [&](Index i, Index j) { squares += std::norm(x(i, j)); });
  const double length = std::sqrt(squares);
  ForEachCell(x, {}, [&](Index i, Index j) { x(i, j) *= 1 / length; });
  return length;
}

// Whether the operator that `solve` inverts has a singular value within the noise, although its
// eigenvalues are not.
bool HidesSingularity(Task& task, TriangularSolver solve, const Uncertain& a, const Uncertain& b) {
  const Index m = a.t.rows;
  const Index n = b.t.rows;
  const auto is_diagonal = [](const ComplexMatrix& t) {
    return t.rows == 1 || (t(0, 1) == 0.0 && Largest(t, kAboveDiagonal) == 0);
  };
  if (is_diagonal(a.t) && is_diagonal(b.t)) return false;

  // Inverse iteration, from a fixed start with no pattern that a matrix might share.
  const int mark = task.Mark();
  const ComplexMatrix x = task.New<Complex128>(m, n);
  const double root = std::sqrt(static_cast<double>(m * n));
  std::uint64_t state = 1;
  const auto draw = [&] {
    state = state * 6364136223846793005U + 1442695040888963407U;
    return (static_cast<double>(state >> 40) * 0x1p-23 - 1) * 1.2 / root;
  };
  ForEachCell(x, {}, [&](Index i, Index j) { x(i, j) = Complex128{draw(), draw()}; });
  double growth = Growth(task, solve, a, b, x);
  // The start holds about 1 / root of the worst direction, and once in a million 1000 times less.
  if (growth < 1 && growth * root > 1e-3)
    growth = Growth(task, solve, b, a, task.Clone(x.Adjoint()));
  task.Release(mark);
  return !(growth < 1);
}

// Whether x -> a x + x b has a singular value within the noise.
bool IsNearlySingular(Task& task, const Uncertain& a, const Uncertain& b) {
  for (Index j = 0; j < b.t.rows; ++j) {
    for (Index i = 0; i < a.t.rows; ++i) {
      if (Magnitude(a.t(i, i) + b.t(j, j)) <= a.noise[i] + b.noise[j]) return true;
    }
  }
  return HidesSingularity(task, SolveTriangularEquation, a, b);
}

// The noise that a brings to a product with `other`.
Uncertain InProductWith(Task& task, const Uncertain& a, const ComplexMatrix& other) {
  auto* const noise = task.NewArray<double>(a.t.rows);
  const double size = 2 * Largest(other, kUpper);
  for (Index i = 0; i < a.t.rows; ++i) noise[i] = a.noise[i] * size;
  return {a.t, noise};
}

}  // namespace

void SolveTriangularEquation(Task& task, const ComplexMatrix& a, const ComplexMatrix& b,
                             const ComplexMatrix& c) {
  const Index m = c.rows;
  const Index n = c.cols;
  if (std::max(m, n) <= kLargestToSubstitute) return Substitute(a, b, c);
  if (m >= n) {
    const Index h = m / 2;
    const ComplexMatrix top = c.Block(0, 0, h, n);
    const ComplexMatrix bottom = c.Block(h, 0, m - h, n);
    SolveTriangularEquation(task, a.Block(h, h, m - h, m - h), b, bottom);
    Multiply<Complex128>(task, a.Block(0, h, h, m - h), bottom, top, -1, 1);
    SolveTriangularEquation(task, a.Block(0, 0, h, h), b, top);
  } else {
    const Index h = n / 2;
    const ComplexMatrix left = c.Block(0, 0, m, h);
    const ComplexMatrix right = c.Block(0, h, m, n - h);
    SolveTriangularEquation(task, a, b.Block(0, 0, h, h), left);
    Multiply<Complex128>(task, left, b.Block(0, h, h, n - h), right, -1, 1);
    SolveTriangularEquation(task, a, b.Block(h, h, n - h, n - h), right);
  }
}

void SolveTriangularStein(Task& task, const ComplexMatrix& a, const ComplexMatrix& b,
                          const ComplexMatrix& c) {
  const int mark = task.Mark();
  const ComplexMatrix y = task.New<Complex128>(c.rows, c.cols);
  Fill(y, Complex128{0});
  SolveStein(task, a, b, c, y);
  task.Release(mark);
}

bool CouldCancel(Task& task, const Uncertain& a, const Uncertain& b) {
  if (!IsNearlySingular(task, a, b)) return false;
  if (a.t.rows == 1 || b.t.rows == 1) return true;
  // Far from normality that overstates the danger, as the noise is in a and b and not in the
  // operator at large. So ask whether either could take on an eigenvalue of the other.
  const auto meets = [&](const Uncertain& whole, const Uncertain& other) {
    for (Index i = 0; i < other.t.rows; ++i) {
      if (IsNearlySingular(task, whole, {other.t.Block(i, i, 1, 1), other.noise + i})) return true;
    }
    return false;
  };
  return meets(a, b) || meets(b, a);
}

bool CouldBeReciprocal(Task& task, const Uncertain& a, const Uncertain& b) {
  for (Index j = 0; j < b.t.rows; ++j) {
    for (Index i = 0; i < a.t.rows; ++i) {
      const double noise = a.noise[i] * Magnitude(b.t(j, j)) + b.noise[j] * Magnitude(a.t(i, i));
      if (Magnitude(1.0 - Times(a.t(i, i), b.t(j, j))) <= noise) return true;
    }
  }
  const int mark = task.Mark();
  const bool doubtful = HidesSingularity(task, SolveTriangularStein, InProductWith(task, a, b.t),
                                         InProductWith(task, b, a.t));
  task.Release(mark);
  // That overstates the danger as it does for CouldCancel, so the same question follows.
  const auto meets = [&](const Uncertain& whole, const Uncertain& other) {
    for (Index i = 0; i < other.t.rows; ++i) {
      // An eigenvalue that may be 0 has no reciprocal to speak of.
      const Complex128 value = other.t(i, i);
      if (Magnitude(value) <= 16 * other.noise[i] || HasPoorReciprocal(value)) continue;
      const double noise = other.noise[i] / Magnitude(value) / Magnitude(value);
      if (CouldBeEigenvalue(task, whole, Reciprocal(value), noise)) return true;
    }
    return false;
  };
  return doubtful && (meets(a, b) || meets(b, a));
}

}  // namespace lapack_native
