// Aasen's factorization multiplies by the reciprocal of each element beside the diagonal of T,
// which is Infinity for a subnormal one and 0 for a huge complex one. hetrf_aa.cc has the
// Hermitian forms.
#include "backend/backend.h"
#include "backend/repairs/systems/aasen.h"
#include "backend/untyped.h"

namespace lapack_native {

const Repair kAasen("aasen-extreme-pivots", CanIntercept);

INTERCEPT(ssytrf_aa_, 8, Aasen<float, kSymmetric>)
INTERCEPT(dsytrf_aa_, 8, Aasen<double, kSymmetric>)
INTERCEPT(csytrf_aa_, 8, Aasen<Complex64, kSymmetric>)
INTERCEPT(zsytrf_aa_, 8, Aasen<Complex128, kSymmetric>)

}  // namespace lapack_native
