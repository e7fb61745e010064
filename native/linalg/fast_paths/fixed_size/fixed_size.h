// Unrolled kernels for real matrices of order 2 to 4. They take only the plain cases: whatever is
// not finite, is extreme or looks ill-conditioned is left to the operation itself, as is every
// error.
#pragma once

#include "linalg/engine/plan.h"

namespace lapack_native {

// Solves problems from `first` on. Returns the first that it leaves, or `end`.
using FixedSizePath = Index (*)(const Plan& plan, Index first, Index end);

// Null if there is none for this plan.
FixedSizePath FindFixedSizePath(const Plan& plan);

}  // namespace lapack_native
