// The nonsymmetric drivers scale a very large or very small matrix to a fixed norm, and the results
// back, with ?lascl. The complex ones make two mistakes in that, and are known here by that norm.
#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "backend/intercept.h"
#include "numerics/scalar.h"
#include "runtime/computation.h"

namespace lapack_native {
namespace {

const Repair kScaling("eigenvalue-scaling", CanIntercept);

template <typename Real>
bool IsFixedNorm(Real norm) {
  using Limits = std::numeric_limits<Real>;
  const Real smallest = std::sqrt(Limits::min()) / Limits::epsilon();
  return norm == smallest || norm == 1 / smallest;
}

bool IsSorting() {
  const Computation* computation = Computation::Current();
  return computation != nullptr && computation->selection != Selection::kNone;
}

template <typename Real, typename Original, typename... Rest>
void Lascl(Original original, const char* type, const int* kl, const int* ku, const Real* cfrom,
           const Real* cto, const int* rows, const int* cols, Rest... rest) {
  Real from = *cfrom;
  Real to = *cto;
  // A modulus can overflow though its parts are finite, and all results would be NaN.
  if (IsFixedNorm(to)) from = std::min(from, std::numeric_limits<Real>::max());
  if (IsFixedNorm(from)) to = std::min(to, std::numeric_limits<Real>::max());
  // ?gges and ?gges3 scale the eigenvalues again, instead of back, before they ask which to select.
  if (IsFixedNorm(to) && *cols == 1 && *rows > 1 && IsSorting()) std::swap(from, to);
  original(type, kl, ku, &from, &to, rows, cols, rest...);
}

}  // namespace

INTERCEPT(slascl_, Lascl<float>)
INTERCEPT(dlascl_, Lascl<double>)
INTERCEPT(clascl_, Lascl<float>)
INTERCEPT(zlascl_, Lascl<double>)

}  // namespace lapack_native
