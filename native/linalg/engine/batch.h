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

// Solves a lone tiny problem by a kernel that needs no Computation. False if there is none for it,
// or if the problem needs more care.
bool TrySolveTiny(const Plan& plan);

}  // namespace lapack_native
