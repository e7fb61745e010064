// One call, as src/addon/wasm/ lays it out in the module's memory: see Parcel in protocol.ts.
#pragma once

#include <cstddef>

#include "generated/protocol.h"
#include "runtime/computation.h"
#include "runtime/scratch.h"

namespace lapack_native {

struct OpenParcel {
  double* frame;
  Arena& arena;
  Oracle& oracle;
  // For tests: whether each array is to get a block of its own, between guard pages.
  bool isolates;

  double* At(Parcel slot) const { return frame + static_cast<int>(slot); }
  void* Data(int array) const {
    return reinterpret_cast<char*>(frame) + static_cast<std::size_t>(Entry(array)[0]);
  }
  // In elements for a routine, and in numbers for a plan.
  std::ptrdiff_t Length(int array) const { return static_cast<std::ptrdiff_t>(Entry(array)[1]); }

 private:
  const double* Entry(std::ptrdiff_t array) const { return At(Parcel::kArrays) + 2 * array; }
};

static_assert(static_cast<int>(Parcel::kErrand) == kFrameLength);
static_assert(static_cast<int>(Parcel::kAttachment) ==
              static_cast<int>(Parcel::kArrays) + 2 * kMaxArrays);

// Each leaves its outcome in the parcel's frame.
void RunRoutine(const OpenParcel& parcel);
void RunPlan(const OpenParcel& parcel);

}  // namespace lapack_native
