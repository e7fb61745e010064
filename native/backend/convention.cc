#include "backend/convention.h"

#include "backend/backend.h"
#include "backend/lapack.h"

namespace lapack_native {
namespace {

// Two by three, through a count whose second half is only read as part of a 64-bit integer.
bool MultipliesWith(int second_half) {
  auto* dot = FindSymbolAs<decltype(sdot_)>("sdot_");
  int count[] = {1, second_half};
  int step[] = {1, 0};
  float x = 2;
  float y = 3;
  return dot == nullptr || dot(count, &x, step, &y, step) == 6;
}

// The other way is through an added first argument. These arguments are an empty product in both.
template <typename Real>
bool ReturnsComplexByValue(const char* name) {
  auto* dot = FindSymbolAs<ComplexResult<Real>(void*, void*, void*, void*, void*, void*)>(name);
  constexpr int kUntouched = -1;
  alignas(16) int count_or_result[] = {0, kUntouched, kUntouched, kUntouched};
  alignas(16) int zeros[4] = {};
  if (dot != nullptr) dot(count_or_result, zeros, zeros, zeros, zeros, zeros);
  return count_or_result[1] == kUntouched;
}

}  // namespace

const char* ConventionFault() {
  if (!MultipliesWith(0)) return "returns a float as a double, as Accelerate and f2c do";
  if (!MultipliesWith(-1)) return "takes 64-bit integers";
  if (!ReturnsComplexByValue<float>("cdotu_") || !ReturnsComplexByValue<double>("zdotu_"))
    return "returns a complex number through an argument";
  return nullptr;
}

}  // namespace lapack_native
