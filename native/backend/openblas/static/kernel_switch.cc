// Moves OpenBLAS to the kernels that src/addon/kernel-choice.ts picked. It only takes a name from
// OPENBLAS_CORETYPE, and setting that would race with other threads and reach child processes.
#include <algorithm>
#include <cctype>
#include <cstdlib>
#include <cstring>
#include <string_view>
#include <utility>

#include "backend/backend.h"
#include "backend/intercept.h"
#include "backend/openblas/internals.h"
#include "platform/cpu.h"

DIVERTS(getenv)

namespace lapack_native {
namespace {

// Empty to let OpenBLAS choose.
thread_local char* wanted = nullptr;

bool IsSameName(std::string_view a, std::string_view b) {
  const auto alike = [](unsigned char x, unsigned char y) {
    return std::tolower(x) == std::tolower(y);
  };
  return std::equal(a.begin(), a.end(), b.begin(), b.end(), alike);
}

// OpenBLAS obeys a name that was set for a newer machine, and dies of an illegal instruction.
bool CpuCanRun(const char* kernel) {
  // On another architecture, OpenBLAS would answer one of these names with its slowest kernels.
  const auto [avx, avx2, fma, fma4, avx512] = DetectCpu();
  const std::pair<const char*, bool> kernels[] = {
      {"Sandybridge", avx}, {"Haswell", avx2},      {"Zen", avx2},
      {"SkylakeX", avx512}, {"Cooperlake", avx512}, {"Bulldozer", fma4},
      {"Piledriver", fma4}, {"Steamroller", fma4},  {"Excavator", fma4},
  };
  for (const auto& [name, runs] : kernels) {
    if (IsSameName(kernel, name)) return runs;
  }
  return true;
}

// False where OPENBLAS_CORETYPE has had its way.
bool IsOursToChoose() {
  const char* requested = getenv("OPENBLAS_CORETYPE");
  return requested == nullptr || !IsSameName(requested, gotoblas_corename());
}

const Repair kKernelChoice("kernel-choice", IsOursToChoose);

}  // namespace

extern "C" char* diverted_getenv(const char* name) noexcept(noexcept(getenv(name))) {
  char* value = getenv(name);
  if (std::strcmp(name, "OPENBLAS_CORETYPE") != 0) return value;
  if (wanted != nullptr) return *wanted != '\0' ? wanted : nullptr;
  return value != nullptr && CpuCanRun(value) ? value : nullptr;
}

void SwitchKernel(std::string name) {
  // On arm64, a name that OpenBLAS does not know gets its slowest kernels.
  const bool fell_back = std::strcmp(gotoblas_corename(), "armv8") == 0 && IsOursToChoose();
  if (name.empty() && !fell_back) return;
  wanted = name.data();
  gotoblas = nullptr;
  gotoblas_dynamic_init();
  wanted = nullptr;
}

}  // namespace lapack_native
