// Checks eigenpairs of a symmetric tridiagonal matrix in O(n) time each, and finds vectors anew.
#pragma once

#include <algorithm>
#include <cmath>
#include <complex>
#include <limits>

#include "backend/intercept.h"
#include "backend/repairs/eigenvalues/tridiagonal.h"

namespace lapack_native {

// Values in W, and their vectors, which are real whatever T is, in the columns of Z.
template <typename T>
struct Eigenpairs {
  int count;
  const RealOf<T>* w;
  T* z;
  Index ldz;

  T* Vector(Index j) const { return z + j * ldz; }

  // With its largest element positive, as ?stein has it.
  void SetVector(Index j, const double* x, int n) const {
    const auto [least, most] = std::minmax_element(x, x + n);
    const double sign = -*least > *most ? -1 : 1;
    std::transform(x, x + n, Vector(j),
                   [sign](double value) { return static_cast<RealOf<T>>(sign * value); });
  }
};

// A view of the matrix or of a diagonal block. Distances are fractions of the whole one's norm.
template <typename Real>
class Tridiagonal {
 public:
  Tridiagonal(int n, const Real* d, const Real* e)
      : n_(n),
        d_(d),
        e_(e),
        scale_(
            std::ldexp(1.0, -std::ilogb(std::max(TridiagonalNormOrStop(n, d, e), Limits::min())))),
        tolerance_(std::min(32.0 * n * Limits::epsilon(), 1.0 / 64)) {}

  int order() const { return n_; }
  double Distance(Real low, Real high) const { return high * scale_ - low * scale_; }

  // The error that a sound solver stays within.
  double tolerance() const { return tolerance_; }

  // Calls visit(block, its pairs, the place of the first of them) for blocks as ?stebz gives them.
  template <typename T, typename Visit>
  void ForEachBlock(const Eigenpairs<T>& pairs, const int* iblock, const int* isplit,
                    Visit visit) const {
    for (int first = 0, end = 0; first < pairs.count; first = end) {
      const int number = iblock[first];
      while (end < pairs.count && iblock[end] == number) ++end;
      const int top = number == 1 ? 0 : isplit[number - 2];
      Tridiagonal block = *this;
      block.n_ = isplit[number - 1] - top;
      block.d_ += top;
      block.e_ += top;
      visit(block,
            Eigenpairs<T>{end - first, pairs.w + first, pairs.Vector(first) + top, pairs.ldz},
            first);
    }
  }

  // The number of eigenvalues up to value + offset, from the signs of the pivots.
  int CountUpTo(Real value, double offset) const {
    constexpr double kLeastPivot = 8 * std::numeric_limits<double>::min();
    const double shift = value * scale_ + offset;
    double pivot = 1;
    int count = 0;
    for (int i = 0; i < n_; ++i) {
      const double coupling = i == 0 ? 0 : e_[i - 1] * scale_;
      pivot = d_[i] * scale_ - shift - coupling * coupling / pivot;
      if (std::abs(pivot) < kLeastPivot) pivot = -kLeastPivot;
      count += pivot < 0;
    }
    return count;
  }

  // `work` has 2 n elements.
  template <typename T>
  bool Has(const Eigenpairs<T>& pairs, double tolerance, Real* work) const {
    for (int j = 0; j < pairs.count; ++j) {
      if (!(Residual(pairs.w[j], pairs.Vector(j)) <= tolerance)) return false;
    }
    return AreOrthonormal(pairs, tolerance, work);
  }

  // Gives each of the ascending values the place of an eigenvalue of its own, and returns a bound
  // on the distance to it, which is infinite if they are nowhere near.
  double Match(const Real* w, int count, int* places) const {
    constexpr double kSpectrumWidth = 12;
    for (double radius = 2 * Limits::epsilon(); radius < kSpectrumWidth; radius *= 2) {
      int j = 0;
      for (; j < count; ++j) {
        places[j] = std::max(j == 0 ? 0 : places[j - 1] + 1, CountUpTo(w[j], -radius));
        if (places[j] >= CountUpTo(w[j], radius)) break;
      }
      if (j == count) return radius;
    }
    return std::numeric_limits<double>::infinity();
  }

  // Multiplies x by the imaginary part of 1 / (T - value - i width), which favours the eigenvectors
  // within `width` of the value about equally. `work` has 4 n elements.
  void Filter(Real value, double width, double* x, Complex128* work) const {
    Complex128 *below = work, *main = below + n_, *above = main + n_, *solution = above + n_;
    for (int i = 0; i < n_; ++i) {
      main[i] = {d_[i] * scale_ - value * scale_, -width};
      below[i] = above[i] = i + 1 < n_ ? e_[i] * scale_ : 0;
      solution[i] = x[i];
    }
    const int one = 1;
    int info = 0;
    lapack::gtsv<Complex128>(&n_, &one, below, main, above, solution, &n_, &info);
    for (int i = 0; i < n_; ++i) x[i] = solution[i].imag();
  }

  // FindVectors finds them all, which a few of a huge matrix's do not justify.
  bool AffordsVectors(int count) const {
    constexpr int kModestOrder = 4096;
    const Index n = n_;
    return n <= kModestOrder || (n <= 8 * Index{count} && n * (n + 5) <= kMaxCount);
  }

  // By divide and conquer, which clusters do not trouble.
  template <typename T>
  bool FindVectors(const int* places, const Eigenpairs<T>& pairs) const {
    const double* all = AllVectors();
    for (int j = 0; all != nullptr && j < pairs.count; ++j) {
      pairs.SetVector(j, all + Index{places[j]} * n_, n_);
    }
    return all != nullptr;
  }

 private:
  using Limits = std::numeric_limits<Real>;

  template <typename T>
  double Residual(Real value, const T* z) const {
    const double shift = value * scale_;
    double sum = 0;
    for (int i = 0; i < n_; ++i) {
      double row = (d_[i] * scale_ - shift) * std::real(z[i]);
      if (i > 0) row += e_[i - 1] * scale_ * std::real(z[i - 1]);
      if (i + 1 < n_) row += e_[i] * scale_ * std::real(z[i + 1]);
      sum += row * row;
    }
    return std::sqrt(sum);
  }

  // Z^T Z would take n^3 steps, so it is tried on one complex vector without a pattern.
  template <typename T>
  bool AreOrthonormal(const Eigenpairs<T>& pairs, double tolerance, Real* work) const {
    constexpr std::complex<double> kTurn(0.28, 0.96);
    auto* image = reinterpret_cast<std::complex<Real>*>(work);
    std::fill_n(image, n_, Real{0});
    const auto for_each_vector = [&](auto visit) {
      std::complex<double> probe = 1, step = 1;
      for (int j = 0; j < pairs.count; ++j, step *= kTurn, probe *= step)
        visit(pairs.Vector(j), std::complex<Real>(probe));
    };
    for_each_vector([&](const T* z, std::complex<Real> probe) {
      for (int i = 0; i < n_; ++i) image[i] += probe * std::real(z[i]);
    });
    bool is_close = true;
    for_each_vector([&](const T* z, std::complex<Real> probe) {
      std::complex<Real> back = 0;
      for (int i = 0; i < n_; ++i) back += image[i] * std::real(z[i]);
      is_close = is_close && std::norm(back - probe) <= tolerance * tolerance;
    });
    return is_close;
  }

  const double* AllVectors() const {
    const int lwork = n_ * (n_ + 4) + 1, liwork = 5 * n_ + 3;
    auto* vectors = TakeForCall<double>(Index{n_} * n_);
    auto* work = TakeForCall<double>(lwork);
    auto* d = TakeForCall<double>(2 * Index{n_});
    double* e = d + n_;
    const auto load = [&] {
      const auto scaled = [&](Real value) { return value * scale_; };
      std::transform(d_, d_ + n_, d, scaled);
      std::transform(e_, e_ + n_ - 1, e, scaled);
    };
    int info = 0;
    load();
    lapack::stedc<double>("I", &n_, d, e, vectors, &n_, work, &lwork, TakeForCall<int>(liwork),
                          &liwork, &info, kLetter);
    if (info == 0) return vectors;
    load();
    lapack::steqr<double>("I", &n_, d, e, vectors, &n_, work, &info, kLetter);
    return info == 0 ? vectors : nullptr;
  }

  int n_;
  const Real *d_, *e_;
  double scale_, tolerance_;
};

}  // namespace lapack_native
