#pragma once

#include "linalg/engine/plan.h"
#include "runtime/scratch.h"

namespace lapack_native {

// Solves one small problem on this thread. False if it failed in any way; it does not say which.
bool TrySolveSmall(const Plan& plan, Arena& arena);

}  // namespace lapack_native
