// Aasen's factorization multiplies by the reciprocal of each element beside the diagonal of T,
// which is Infinity for a subnormal one and 0 for a huge complex one. hetrf_aa.cc has the
// Hermitian forms.
#include "backend/intercept.h"
#include "backend/repairs/systems/aasen.h"

namespace lapack_native {

const Repair kAasen("aasen-extreme-pivots", CanIntercept);

INTERCEPT(ssytrf_aa_, Aasen<float, kSymmetric>)
INTERCEPT(dsytrf_aa_, Aasen<double, kSymmetric>)
INTERCEPT(csytrf_aa_, Aasen<Complex64, kSymmetric>)
INTERCEPT(zsytrf_aa_, Aasen<Complex128, kSymmetric>)

}  // namespace lapack_native
