// ?rotmg rescales its weights until they are in range, which one that has overflowed or turned
// negative never is. These take its place.
#include <cmath>
#include <utility>

#include "backend/intercept.h"
#include "numerics/scalar.h"

namespace lapack_native {
namespace {

const Repair kRotmg("rotmg-overflow");

// Brings a weight near 1 by powers of 4096^2, and returns what its row of H is multiplied by.
template <typename Real>
Real Rescale(Real& weight) {
  constexpr Real kStep = 4096;
  Real factor = 1;
  while (weight != 0 && std::abs(weight) <= 1 / (kStep * kStep)) {
    weight *= kStep * kStep;
    factor /= kStep;
  }
  while (std::isfinite(weight) && std::abs(weight) >= kStep * kStep) {
    weight /= kStep * kStep;
    factor *= kStep;
  }
  return factor;
}

template <typename Real>
void MakeRotation(Real& d1, Real& d2, Real& x, Real y, Real* param) {
  enum Form { kIdentity = -2, kFull = -1, kUnitDiagonal = 0, kUnitOffDiagonal = 1 };
  const Real weighted_x = d1 * x;
  const Real weighted_y = d2 * y;
  if (d1 >= 0 && weighted_y == 0) {
    param[0] = kIdentity;
    return;
  }
  const bool x_leads = std::abs(weighted_x * x) > std::abs(weighted_y * y);
  // h11, h21, h12, h22
  const Real h[] = {x_leads ? 1 : weighted_x / weighted_y, x_leads ? -y / x : -1,
                    x_leads ? weighted_y / weighted_x : 1, x_leads ? 1 : x / y};
  const Real determinant = h[0] * h[3] - h[1] * h[2];
  if (d1 < 0 || (x_leads ? !(determinant > 0) : weighted_y * y < 0)) {
    d1 = d2 = x = param[1] = param[2] = param[3] = param[4] = 0;
    param[0] = kFull;
    return;
  }
  if (!x_leads) std::swap(d1, d2);
  d1 /= determinant;
  d2 /= determinant;
  const Real row_factors[] = {Rescale(d1), Rescale(d2)};
  x = (x_leads ? x : y) * determinant * row_factors[0];
  const bool full = row_factors[0] != 1 || row_factors[1] != 1;
  param[0] = full ? kFull : x_leads ? kUnitDiagonal : kUnitOffDiagonal;
  for (int at = 0; at < 4; ++at) {
    const bool on_diagonal = at == 0 || at == 3;
    if (full || on_diagonal != x_leads) param[1 + at] = h[at] * row_factors[at % 2];
  }
}

template <typename Real>
void Rotmg(Real* d1, Real* d2, Real* x, const Real* y, Real* param) {
  MakeRotation(*d1, *d2, *x, *y, param);
}

}  // namespace

DEFINE_ROUTINE(srotmg_, Rotmg<float>)
DEFINE_ROUTINE(drotmg_, Rotmg<double>)

}  // namespace lapack_native
