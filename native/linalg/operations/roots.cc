// The principal square root and logarithm, through the complex Schur form.
// A -> result, which is complex, and for a real A whether it has an imaginary part
#include "linalg/blas.h"
#include "linalg/condition.h"
#include "linalg/decompositions.h"

namespace lapack_native {
namespace {

template <typename Real>
using ComplexMatrix = Matrix<std::complex<Real>>;

template <typename Real>
ComplexMatrix<Real> Promoted(Task& task, const Matrix<Real>& a) {
  const auto copy = task.New<std::complex<Real>>(a.rows, a.cols);
  ForEachCell(a, {}, [&](Index i, Index j) { copy(i, j) = a(i, j); });
  return copy;
}

// Splits each 2x2 block of a real Schur form, so that real eigenvalues stay exactly real.
template <typename Real>
SchurForm<std::complex<Real>> SplitBlocks(Task& task, const SchurForm<Real>& form) {
  using Complex = std::complex<Real>;
  const ComplexMatrix<Real> t = Promoted(task, form.t);
  const ComplexMatrix<Real> z = Promoted(task, form.z);
  for (Index k = 0; k + 1 < t.rows; ++k) {
    const Real below = form.t(k + 1, k);
    if (below == 0) continue;
    // LAPACK leaves the block's diagonal equal, so (i sqrt(-b c), c) is an eigenvector.
    const Real imaginary = std::sqrt(std::abs(form.t(k, k + 1))) * std::sqrt(std::abs(below));
    const Real length = std::hypot(imaginary, below);
    const Complex c(0, imaginary / length);
    const Real s = below / length;
    const auto rotate = [s](const ComplexMatrix<Real>& a, Index k, Complex c) {
      for (Index i = 0; i < a.rows; ++i) {
        const Complex first = a(i, k);
        a(i, k) = Times(first, c) + a(i, k + 1) * s;
        a(i, k + 1) = Times(a(i, k + 1), std::conj(c)) - first * s;
      }
    };
    rotate(t, k, c);
    rotate(t.Transposed(), k, std::conj(c));
    rotate(z, k, c);
    t(k, k) = {form.t(k, k), imaginary};
    t(k + 1, k + 1) = std::conj(t(k, k));
    t(k + 1, k) = 0;
  }
  return {t, z};
}

// Overwrites the upper triangle with its square root, a column at a time.
// Where two eigenvalues are 0, their coupling must be no more than `noise`.
template <typename Real>
void TakeRoot(Task& task, const ComplexMatrix<Real>& t, Real noise) {
  for (Index j = 0; j < t.cols; ++j) {
    t(j, j) = std::sqrt(t(j, j));
    for (Index k = j - 1; k >= 0; --k) {
      const std::complex<Real> sum = t(k, k) + t(j, j);
      const bool both_zero = sum == std::complex<Real>{0};
      if (both_zero && std::abs(t(k, j)) > noise) task.Fail(Failure::kSingular, j + 1, 0);
      const std::complex<Real> entry = t(k, j) = both_zero ? 0 : t(k, j) / sum;
      const std::complex<Real>* from = &t(0, k);
      std::complex<Real>* to = &t(0, j);
      for (Index i = 0; i < k; ++i) to[i] -= Times(from[i], entry);
    }
  }
}

// (log b - log a) / (b - a), without cancellation.
template <typename Real>
std::complex<Real> SlopeOfLog(std::complex<Real> a, std::complex<Real> b) {
  if (a == b) return Real{1} / a;
  const std::complex<Real> plain = std::log(b) - std::log(a);
  if (std::abs(b - a) > std::abs(b + a) / 2) return plain / (b - a);
  const std::complex<Real> close = Real{2} * std::atanh((b - a) / (b + a));
  // The two differ by a whole turn when a and b lie on either side of the cut.
  return (std::abs(plain.imag() - close.imag()) > 3 ? plain : close) / (b - a);
}

// Inverse scaling and squaring: roots until t is near I, then a Pade approximant of log(I + X) as
// the 8-point Gauss-Legendre sum for the integral of X (I + s X)^-1 over s from 0 to 1.
template <typename Real>
void TakeLogarithm(Task& task, const ComplexMatrix<Real>& t) {
  using Complex = std::complex<Real>;
  constexpr double kNodes[] = {0.1834346424956498, 0.5255324099163290, 0.7966664774136267,
                               0.9602898564975363};
  constexpr double kWeights[] = {0.3626837833783620, 0.3137066458778873, 0.2223810344533745,
                                 0.1012285362903763};
  constexpr Real kReach = 0.3;
  const Index n = t.rows;
  if (const Index info = Triangular<Complex>{t, false}.FirstZeroPivot())
    task.Fail(Failure::kSingular, info, 0);
  const ComplexMatrix<Real> original = task.Clone(t);
  const ComplexMatrix<Real> x = task.New<Complex>(n, n);
  int roots = 0;
  for (;; ++roots) {
    Copy(t, x);
    for (Index i = 0; i < n; ++i) x(i, i) -= 1;
    const Real distance = OneNorm(task, x);
    if (distance <= kReach) break;
    // Each root at least halves the distance in the end.
    task.RequireConverged(std::isfinite(distance) && roots < 2000 ? 0 : 1);
    TakeRoot(task, t, Real{0});
  }
  Fill(t, Complex{0});
  const ComplexMatrix<Real> shifted = task.New<Complex>(n, n);
  const ComplexMatrix<Real> term = task.New<Complex>(n, n);
  for (int point = 0; point < 8; ++point) {
    const auto node = static_cast<Real>((1 + (point < 4 ? -1 : 1) * kNodes[point % 4]) / 2);
    ForEachCell(x, {}, [&](Index i, Index j) { shifted(i, j) = node * x(i, j) + Real(i == j); });
    Copy(x, term);
    Triangular<Complex>{shifted, false}.Solve(task, term);
    ForEachCell(t, kUpper, [&](Index i, Index j) {
      t(i, j) += static_cast<Real>(kWeights[point % 4] / 2) * term(i, j);
    });
  }
  ScaleByPowerOfTwo(t, roots);
  // Subtracting I cost the leading diagonals their accuracy, but they have formulas.
  for (Index i = 0; i < n; ++i) {
    t(i, i) = std::log(original(i, i));
    if (i > 0)
      t(i - 1, i) = original(i - 1, i) * SlopeOfLog(original(i - 1, i - 1), original(i, i));
  }
}

template <typename T>
void ApplyToSchurForm(Task& task, bool logarithm) {
  using Real = RealOf<T>;
  using Complex = ComplexOf<T>;
  const Matrix<T> a = task.Load<T>(0);
  const Index n = a.rows;
  const bool triangular = Largest(a, kBelowDiagonal) == 0 || Largest(a, kAboveDiagonal) == 0;
  const int excess = triangular ? 0 : ExcessExponent(Largest(a)) / 2 * 2;
  ScaleByPowerOfTwo(a, -excess);
  SchurForm<Complex> form;
  if constexpr (kIsComplex<T>) {
    form = ReduceToSchurForm(task, a);
  } else {
    form = SplitBlocks(task, ReduceToSchurForm(task, a));
  }
  const auto& [t, z] = form;

  // The eigenvalues of a triangular matrix are exact. Others have errors of about this size, which
  // must neither push a zero one onto the cut nor choose the side of one that lies on it.
  const Real noise = triangular ? 0 : n * kEpsilon<T> * Largest(t);
  bool on_cut = false;
  for (Index i = 0; i < n; ++i) {
    if (!logarithm && std::abs(t(i, i)) <= noise) t(i, i) = 0;
    if (t(i, i).real() < 0 && std::abs(t(i, i).imag()) <= noise) {
      t(i, i) = t(i, i).real();
      on_cut = true;
    }
  }
  if (logarithm) {
    TakeLogarithm(task, t);
    for (Index i = 0; i < n; ++i) t(i, i) += static_cast<Real>(excess * std::log(2.0));
  } else {
    TakeRoot(task, t, 4 * noise);
    ScaleByPowerOfTwo(t, excess / 2);
  }
  Multiply(task, Product(task, z, t), z.Adjoint(), task.Output<Complex>(0));
  task.Output<int>(1)(0) = on_cut ? 1 : 0;
}

template <typename T>
void Sqrtm(Task& task) {
  ApplyToSchurForm<T>(task, false);
}

template <typename T>
void Logm(Task& task) {
  ApplyToSchurForm<T>(task, true);
}

LINALG_OPERATION(Sqrtm);
LINALG_OPERATION(Logm);

}  // namespace
}  // namespace lapack_native
