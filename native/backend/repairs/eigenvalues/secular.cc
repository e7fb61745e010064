// ?laed4 and ?lasd4 find one root of the secular equation for divide and conquer, with its distance
// from each pole. They update those distances step by step, so after a step that overshoots, the
// small ones disagree with each other and the vectors made from them are not orthogonal. Here all
// are measured from the nearest pole. They can also fail to converge, and then bisection takes
// over.
#include <cmath>
#include <limits>
#include <optional>

#include "backend/intercept.h"
#include "numerics/secular_root.h"
#include "platform/cpu.h"
#include "runtime/computation.h"
#include "runtime/probe.h"

namespace lapack_native {
namespace {

const Repair kSecular("secular-equation", CanIntercept);

using Root = SecularRoot;

// For linalg in double precision, our own iteration comes first.
template <typename Real, bool kSquared>
std::optional<Root> TryFastPath(SecularEquation<Real, kSquared> equation, int i) {
  constexpr int kFewestPoles = 16;
  if (sizeof(Real) < sizeof(double) || equation.n < kFewestPoles || i + 1 == equation.n ||
      !Computation::TakesFastPaths()) {
    return {};
  }
  const std::optional<Root> root = Vectorised<SecularEquation<Real, kSquared>::Solve>(equation, i);
  if (root && i == 0) Probe::Note("secular-root");
  return root;
}

template <typename Equation>
std::optional<Root> Bisect(Equation equation, int i) {
  const int n = equation.n;
  const auto* z = equation.z;
  const double rho = equation.rho;
  const auto value = [&](Root x) {
    double sum = 1 / rho;
    for (int j = 0; j < n; ++j) sum += z[j] * (z[j] / (equation.Gap(j, x.pole) - x.offset));
    return sum;
  };
  // The last root is within rho of its pole, since z has unit length.
  double outer = i + 1 < n ? equation.Gap(i + 1, i) / 2 : 2 * rho;
  double inner = std::numeric_limits<double>::min();
  const bool is_upper = i + 1 < n && value({i, outer}) < 0;
  const auto at = [&](double distance) {
    return is_upper ? Root{i + 1, -distance} : Root{i, distance};
  };
  const auto falls_short = [&](double distance) {
    return is_upper ? value(at(distance)) > 0 : value(at(distance)) < 0;
  };
  if (!(inner < outer) || !std::isfinite(value(at(outer))) || !falls_short(inner)) return {};
  if (i + 1 == n && falls_short(outer)) return {};
  // Each step halves the logarithm of their ratio.
  constexpr int kSteps = 66;
  for (int step = 0; step < kSteps; ++step) {
    const double middle = std::sqrt(inner) * std::sqrt(outer);
    (falls_short(middle) ? inner : outer) = middle;
  }
  return at(outer);
}

template <typename Real>
Root FromNearestPole(int n, int i, const Real* distances) {
  const int pole = i + 1 < n && std::abs(distances[i + 1]) < std::abs(distances[i]) ? i + 1 : i;
  return {pole, -distances[pole]};
}

template <typename Real>
void Measure(Root root, int n, const Real* d, Real* distances) {
  const Real pole = d[root.pole], offset = static_cast<Real>(root.offset);
  for (int j = 0; j < n; ++j) distances[j] = (d[j] - pole) - offset;
}

template <typename Real, typename Original>
void Laed4(Original original, const int* n, const int* i, const Real* d, const Real* z, Real* delta,
           const Real* rho, Real* eigenvalue, int* info) {
  const SecularEquation<Real, false> equation{*n, d, z, *rho};
  std::optional<Root> root = TryFastPath(equation, *i - 1);
  if (!root) {
    original(n, i, d, z, delta, rho, eigenvalue, info);
    // Below order 3, DELTA is the eigenvector.
    if (*n < 3) return;
    if (*info == 0) return Measure(FromNearestPole(*n, *i - 1, delta), *n, d, delta);
    if (!(root = Bisect(equation, *i - 1))) return;
  }
  Measure(*root, *n, d, delta);
  *eigenvalue = static_cast<Real>(d[root->pole] + root->offset);
  *info = 0;
}

// Its poles and root are the squares of D and sigma.
template <typename Real, typename Original>
void Lasd4(Original original, const int* n, const int* i, const Real* d, const Real* z, Real* delta,
           const Real* rho, Real* sigma, Real* sums, int* info) {
  const SecularEquation<Real, true> equation{*n, d, z, *rho};
  std::optional<Root> root = TryFastPath(equation, *i - 1);
  if (!root) {
    original(n, i, d, z, delta, rho, sigma, sums, info);
    if (*n < 3 || (*info != 0 && !(root = Bisect(equation, *i - 1)))) return;
  }
  if (!root) {
    root = FromNearestPole(*n, *i - 1, delta);
  } else {
    const double pole = d[root->pole];
    root->offset /= pole + std::sqrt(pole * pole + root->offset);
    *sigma = static_cast<Real>(pole + root->offset);
    *info = 0;
  }
  Measure(*root, *n, d, delta);
  const Real pole = d[root->pole], offset = static_cast<Real>(root->offset);
  for (int j = 0; j < *n; ++j) sums[j] = (d[j] + pole) + offset;
}

}  // namespace

INTERCEPT(slaed4_, Laed4<float>)
INTERCEPT(dlaed4_, Laed4<double>)
INTERCEPT(slasd4_, Lasd4<float>)
INTERCEPT(dlasd4_, Lasd4<double>)

}  // namespace lapack_native
