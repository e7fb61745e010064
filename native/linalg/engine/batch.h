// Runs one operation on every problem of a batch, on several threads if that pays.
#pragma once

#include "linalg/engine/plan.h"
#include "runtime/computation.h"
#include "runtime/scratch.h"

namespace lapack_native {

struct Outcome {
  Status status = Status::kOk;
  // All of it with Status::kFailed; else only the item.
  FailureRecord failure{};

  bool Precedes(const Outcome& other) const {
    return status != Status::kOk &&
           (other.status == Status::kOk || failure.item < other.failure.item);
  }
};

// Inside the computation's Run. Reports the first problem that fails.
Outcome SolveBatch(const Plan& plan, Computation& computation);

// Solves one small problem on this thread. False if it failed in any way; it does not say which.
bool TrySolveSmall(const Plan& plan, Arena& arena);

}  // namespace lapack_native
