// ?sterf carries the squares of its cosines and pivots, and divides one by another. On a graded or
// tiny matrix they turn subnormal, the quotient has no correct digit, and nor have the eigenvalues.
// That cannot be told from outside, so this is the same iteration (Pal, Walker and Kahan's) on
// blocks that fill the number range, with a subnormal square taken for zero.
#include <algorithm>
#include <cmath>
#include <limits>

#include "backend/intercept.h"
#include "backend/repairs/eigenvalues/tridiagonal.h"

namespace lapack_native {
namespace {

const Repair kSterf("sterf-underflow", CanIntercept);

template <typename Real>
constexpr Real kRoundoff = std::numeric_limits<Real>::epsilon() / 2;

template <typename Real>
constexpr Real kLeastNormal = std::numeric_limits<Real>::min();

// The eigenvalue of the leading 2 by 2 block that is nearer to d[0].
template <typename Real>
Real WilkinsonShift(const Real* d, Real coupling) {
  const Real slope = (d[1] - d[0]) / (2 * coupling);
  return d[0] - coupling / (slope + std::copysign(std::hypot(slope, Real{1}), slope));
}

// One QL step on rows 0 to `last`. `squares` is the squared off-diagonal.
template <typename Real>
void Sweep(int last, Real* d, Real* squares) {
  const Real shift = WilkinsonShift(d, std::sqrt(squares[0]));
  Real shifted = d[last] - shift;
  Real pivot2 = shifted * shifted;
  Real cosine2 = 1, sine2 = 0;
  for (int i = last - 1; i >= 0; --i) {
    const Real coupling2 = squares[i];
    const Real length2 = pivot2 + coupling2;
    if (i + 1 < last) squares[i + 1] = sine2 * length2;
    const Real earlier_cosine2 = cosine2, earlier_shifted = shifted;
    cosine2 = pivot2 / length2;
    if (cosine2 >= kLeastNormal<Real> && pivot2 >= kLeastNormal<Real>) {
      sine2 = coupling2 / length2;
      shifted = cosine2 * (d[i] - shift) - sine2 * earlier_shifted;
      pivot2 = shifted * (shifted / cosine2);
    } else {
      cosine2 = 0;
      sine2 = 1;
      shifted = -earlier_shifted;
      pivot2 = earlier_cosine2 * coupling2;
    }
    d[i + 1] = earlier_shifted + (d[i] - shifted);
  }
  squares[0] = sine2 * pivot2;
  d[0] = shift + shifted;
}

// Returns how many rows are left when the sweeps run out.
template <typename Real>
int Deflate(int n, Real* d, Real* squares) {
  const auto is_coupled = [&](int i) {
    const Real negligible = kRoundoff<Real> * kRoundoff<Real> * std::abs(d[i] * d[i + 1]);
    return squares[i] > std::max(negligible, kLeastNormal<Real>);
  };
  constexpr Index kSweepsPerRow = 30;
  for (Index sweeps_left = kSweepsPerRow * n; n > 1 && sweeps_left > 0;) {
    int last = 0;
    while (last + 1 < n && is_coupled(last)) ++last;
    if (last + 1 < n) squares[last] = 0;
    if (last > 1) {
      Sweep(last, d, squares);
      --sweeps_left;
      continue;
    }
    if (last == 1) {
      const Real block[] = {d[0], std::sqrt(squares[0]), d[1]};
      lapack::lae2<Real>(block, block + 1, block + 2, d, d + 1);
    }
    n -= last + 1;
    d += last + 1;
    squares += last + 1;
  }
  return n > 1 ? n : 0;
}

template <typename Real>
int SolveBlock(int n, Real* d, Real* e) {
  // No pivot is above six times the largest element, so its square is finite.
  constexpr int kExponent = std::numeric_limits<Real>::max_exponent / 2 - 5;
  const int shift = ShiftInto(TridiagonalNormOrStop(n, d, e), kExponent, kExponent);
  Shift(d, n, shift);
  Shift(e, n - 1, shift);
  std::transform(e, e + n - 1, e, [](Real value) { return value * value; });
  // A graded matrix keeps its small eigenvalues if they are found first.
  if (std::abs(d[n - 1]) < std::abs(d[0])) {
    std::reverse(d, d + n);
    std::reverse(e, e + n - 1);
  }
  const int unsolved = Deflate(n, d, e);
  Shift(d, n, -shift);
  return unsolved;
}

template <typename Real, typename Original>
void Sterf(Original original, const int* n, Real* d, Real* e, int* info) {
  if (Computation::Current() == nullptr) return original(n, d, e, info);
  TridiagonalNormOrStop(*n, d, e);
  const auto is_coupled = [&](int i) {
    return std::abs(e[i]) >
           std::sqrt(std::abs(d[i])) * std::sqrt(std::abs(d[i + 1])) * kRoundoff<Real>;
  };
  *info = 0;
  for (int first = 0, last = 0; first < *n; first = ++last) {
    while (last + 1 < *n && is_coupled(last)) ++last;
    if (last > first) *info += SolveBlock(last - first + 1, d + first, e + first);
  }
  if (*info != 0 || *n == 0) return;
  std::fill_n(e, *n - 1, Real{0});
  std::sort(d, d + *n);
}

}  // namespace

INTERCEPT(ssterf_, Sterf<float>)
INTERCEPT(dsterf_, Sterf<double>)

}  // namespace lapack_native
