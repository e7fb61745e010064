// How many threads a call wishes for. They only pay on large problems.
#pragma once

#include <cstdint>

#include "runtime/computation.h"
#include "runtime/thread_budget.h"

namespace lapack_native {

constexpr int kFewestElementsToMultiplyOnThreads = 20000;

// `elements` counts those of all the call's arrays.
inline Computation::Share ShareFor(std::int64_t elements, int fewest_for_threads) {
  constexpr int kFewestWorthCounting = 1000;
  if (elements < kFewestWorthCounting) return Computation::Share::kMoment;
  return elements >= fewest_for_threads ? Computation::Share::kAllThreads
                                        : Computation::Share::kOneThread;
}

}  // namespace lapack_native
