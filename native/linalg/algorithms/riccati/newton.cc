// Newton's method for a Riccati equation. Each step solves a Lyapunov equation of the closed loop
// A - B K, where K is the gain that x gives. The same equation tells how far rounding errors could
// move x, and so whether it is a stabilising solution or only the noise around a marginal one.
#include "linalg/algorithms/matrix_functions/schur_equation.h"
#include "linalg/algorithms/riccati/equation.h"
#include "linalg/algorithms/systems.h"

namespace lapack_native {
namespace {

// The equation, linearised at x.
template <typename T>
class ClosedLoop {
 public:
  ClosedLoop(Task& task, const RiccatiEquation<T>& equation, const Matrix<T>& x)
      : task_(task),
        equation_(equation),
        x_(x),
        weight_{task, task.Clone(equation.r)},
        seen_(Product(task, equation.b.Adjoint(), x)),
        loop_(task.Clone(equation.a)) {}

  // To be called first. False unless the gain exists and makes the loop stable.
  bool Close() {
    const auto& [a, b, q, r, discrete] = equation_;
    if (discrete) {
      Multiply<T>(task_, seen_, b, weight_.cells, 1, 1);
      seen_ = Product(task_, seen_, a);
    }
    gain_ = task_.Clone(seen_);
    if (b.cols > 0) {
      if (!std::isfinite(Largest(weight_.cells)) || weight_.Factor() != 0) return false;
      weight_.Solve(gain_, 'N');
      Multiply<T>(task_, b, gain_, loop_, -1, 1);
    }
    if (!(Largest(loop_) < 0x1p400)) return false;
    lyapunov_ = LyapunovEquation(task_, task_.Clone(loop_.Adjoint()), kDoubleEpsilon, discrete);
    const BalancedSchur<T>& form = lyapunov_.left;
    for (Index i = 0; i < form.n(); ++i) {
      const double margin = discrete ? 1 - std::abs(form.t(i, i)) : -form.t(i, i).real();
      if (!(margin > form.noise[i])) return false;
    }
    return true;
  }

  Matrix<T> Correction() const {
    const auto& [a, b, q, r, discrete] = equation_;
    const Matrix<T> residual = task_.Clone(q);
    const int mark = task_.Mark();
    if (PrefersLoop()) {
      Multiply<T>(task_, gain_.Adjoint(), Product(task_, r, gain_), residual, 1, 1);
    } else {
      Multiply<T>(task_, seen_.Adjoint(), gain_, residual, -1, 1);
    }
    if (discrete) {
      const Matrix<T> f = PrefersLoop() ? loop_ : a;
      ForEachCell(x_, {}, [&](Index i, Index j) { residual(i, j) -= x_(i, j); });
      Multiply<T>(task_, f.Adjoint(), Product(task_, x_, f), residual, 1, 1);
    } else {
      Multiply<T>(task_, x_, a, residual, 2, 1);
    }
    task_.Release(mark);
    MakeHermitian(residual);
    return Respond(residual);
  }

  // How far x moves if each term of the equation is wrong by `share` of its size. The response to a
  // positive definite change bounds that to any smaller one, so a diagonal change stands for all.
  Matrix<T> Uncertainty(double share) const {
    const Index n = x_.rows;
    const Matrix<T> change = task_.New<T>(n, n);
    const int mark = task_.Mark();
    const Matrix<double> terms = Sizes(task_, equation_.q.Diagonal());
    const auto add_diagonal = [&](const Matrix<double>& left, const Matrix<double>& right) {
      ForEachCell(left, {}, [&](Index i, Index j) { terms(j) += left(i, j) * right(i, j); });
    };
    const Matrix<double> x = Sizes(task_, x_);
    const Matrix<double> gain = Sizes(task_, gain_);
    add_diagonal(gain, Product(task_, Sizes(task_, equation_.r), gain));
    if (equation_.discrete) {
      const Matrix<double> f = Sizes(task_, PrefersLoop() ? loop_ : equation_.a);
      add_diagonal(f, Product(task_, x, f));
      for (Index i = 0; i < n; ++i) terms(i) += x(i, i);
    } else {
      add_diagonal(Sizes(task_, equation_.a), x);
    }
    // An entry that should be 0 has no terms, and is never reached.
    const double least = kDoubleEpsilon * Largest(terms);
    Fill(change, T{0});
    for (Index i = 0; i < n; ++i) change(i, i) = share * (terms(i) + least);
    task_.Release(mark);
    return Respond(change);
  }

  // By what share of itself such a move is answered through the equation's quadratic term. That is
  // a quarter for a move to the point where the stabilising solution meets another and vanishes.
  double Feedback(const Matrix<T>& move) const {
    const double size = Largest(move);
    if (equation_.inputs() == 0 || size == 0) return 0;
    // Its square could underflow.
    const Matrix<T> unit = task_.Clone(move);
    ScaleByPowerOfTwo(unit, -std::ilogb(size));
    Matrix<T> seen = Product(task_, equation_.b.Adjoint(), unit);
    if (equation_.discrete) seen = Product(task_, seen, loop_);
    const Matrix<T> gain = task_.Clone(seen);
    weight_.Solve(gain, 'N');
    const Matrix<T> answer = Respond(Product(task_, seen.Adjoint(), gain));
    if (!std::isfinite(Largest(answer))) return std::numeric_limits<double>::infinity();
    double most = 0;
    for (Index i = 0; i < move.rows; ++i)
      most = std::max(most, Magnitude(answer(i, i)) / (Magnitude(unit(i, i)) + kDoubleEpsilon));
    return std::scalbn(most, std::ilogb(size));
  }

 private:
  // The discrete equation is also F^H X F - X + K^H R K + Q = 0 for the loop F. Less cancels in
  // that form if F is smaller than A.
  bool PrefersLoop() const { return equation_.discrete && Largest(loop_) < Largest(equation_.a); }

  // Overwrites a Hermitian change of Q with the change of X that it causes.
  Matrix<T> Respond(const Matrix<T>& change) const {
    if (!std::isfinite(Largest(change))) return change;
    const int mark = task_.Mark();
    const ComplexMatrix solution = ConvertedCopy<Complex128>(task_, change);
    lyapunov_.Solve(task_, solution);
    const double sign = equation_.discrete ? 1 : -1;
    ForEachCell(change, {},
                [&](Index i, Index j) { change(i, j) = sign * Converted<T>(solution(i, j)); });
    task_.Release(mark);
    MakeHermitian(change);
    return change;
  }

  Task& task_;
  const RiccatiEquation<T>& equation_;
  Matrix<T> x_;
  // R, or R + B^H X B.
  DenseLu<T> weight_;
  // The weight times the gain.
  Matrix<T> seen_;
  Matrix<T> gain_{};
  Matrix<T> loop_;
  SchurEquation<T> lyapunov_{};
};

// How many times the correction exceeds the uncertainty, in the entry where it does so most.
template <typename T>
double Excess(const Matrix<T>& correction, const Matrix<T>& uncertainty) {
  // A Lyapunov equation is itself solved only to the precision of its largest entry.
  const double least = kDoubleEpsilon * Largest(uncertainty) + std::numeric_limits<double>::min();
  const auto root = [&](Index i) { return std::sqrt(Magnitude(uncertainty(i, i)) + least); };
  double most = 0;
  ForEachCell(correction, kLower, [&](Index i, Index j) {
    most = std::max(most, Magnitude(correction(i, j)) / (root(i) * root(j)));
  });
  return most;
}

// The base-2 logarithm of the largest entry, in the caller's units.
template <typename T>
double LogOfLargest(const Matrix<T>& x, RiccatiUnits units) {
  double most = std::numeric_limits<double>::lowest();
  ForEachCell(x, kLower, [&](Index i, Index j) {
    most = std::max(most, std::logb(LargerPart(x(i, j))) - units.states[i] - units.states[j]);
  });
  return most;
}

}  // namespace

template <typename T>
Failure RefineByNewton(Task& task, const RiccatiEquation<T>& equation, RiccatiUnits units,
                       double epsilon, const Matrix<T>& x) {
  // Near a marginal solution each step only halves the error.
  constexpr int kMostSteps = 64;
  const double rounding = 2 * std::sqrt(static_cast<double>(x.rows)) * kDoubleEpsilon;
  const int mark = task.Mark();
  double previous = std::numeric_limits<double>::infinity();
  for (int step = 0; step < kMostSteps; ++step) {
    task.Release(mark);
    ClosedLoop<T> loop(task, equation, x);
    if (!loop.Close()) break;
    const Matrix<T> correction = loop.Correction();
    const Matrix<T> uncertainty = loop.Uncertainty(rounding);
    const double size = Largest(correction);
    if (!std::isfinite(size + Largest(uncertainty))) break;
    ForEachCell(x, {}, [&](Index i, Index j) { x(i, j) += correction(i, j); });
    const double excess = Excess(correction, uncertainty);
    // The first step may overshoot. Later ones shrink until they consist of rounding errors.
    const bool stalled = step > 1 && size >= previous;
    previous = size;
    if (excess > 1 && !stalled) continue;
    // The caller's precision, or the errors that were seen, may be many times the assumed ones.
    const double given = std::max(1.0, epsilon / rounding);
    const double doubt = std::max(given, excess);
    const double bits_to_spare =
        Largest(uncertainty) == 0 ? std::numeric_limits<double>::infinity()
                                  : LogOfLargest(x, units) - LogOfLargest(uncertainty, units) - 3;
    // A stabilising solution vanishes by meeting another, or by growing without bound.
    if (!(doubt * loop.Feedback(uncertainty) < 1.0 / 16) || std::log2(given) > bits_to_spare) break;
    task.Release(mark);
    return std::log2(doubt) > bits_to_spare ? Failure::kInaccurate : Failure::kNone;
  }
  task.Release(mark);
  return Failure::kNoSolution;
}

template Failure RefineByNewton(Task&, const RiccatiEquation<double>&, RiccatiUnits, double,
                                const Matrix<double>&);
template Failure RefineByNewton(Task&, const RiccatiEquation<Complex128>&, RiccatiUnits, double,
                                const ComplexMatrix&);

}  // namespace lapack_native
