// Moves OpenBLAS to the kernels that src/addon/kernel-choice.ts picked. It only takes a name from
// OPENBLAS_CORETYPE, and setting that would race with other threads and reach child processes.
#include <strings.h>

#include <cstring>
#include <utility>

#include "backend/backend.h"

extern "C" {
extern void* gotoblas;
void gotoblas_dynamic_init();
char* gotoblas_corename();
char* __real_getenv(const char* name);
}

namespace lapack_native {
namespace {

// Empty to let OpenBLAS choose.
thread_local char* wanted = nullptr;

// OpenBLAS obeys a name that was set for a newer machine, and dies of an illegal instruction.
bool CpuCanRun(const char* kernel) {
#ifdef __x86_64__
  // This may run before the constructor that would do it.
  __builtin_cpu_init();
  const bool avx = __builtin_cpu_supports("avx");
  const bool avx2 = __builtin_cpu_supports("avx2");
  const bool avx512 = __builtin_cpu_supports("avx512vl");
  const bool fma4 = __builtin_cpu_supports("fma4");
#else
  // Given one of these names, OpenBLAS would settle for its slowest kernels.
  constexpr bool avx = false, avx2 = false, avx512 = false, fma4 = false;
#endif
  const std::pair<const char*, bool> kernels[] = {
      {"Sandybridge", avx}, {"Haswell", avx2},      {"Zen", avx2},
      {"SkylakeX", avx512}, {"Cooperlake", avx512}, {"Bulldozer", fma4},
      {"Piledriver", fma4}, {"Steamroller", fma4},  {"Excavator", fma4},
  };
  for (const auto& [name, runs] : kernels) {
    if (strcasecmp(kernel, name) == 0) return runs;
  }
  return true;
}

// False where OPENBLAS_CORETYPE has had its way.
bool IsOursToChoose() {
  const char* requested = __real_getenv("OPENBLAS_CORETYPE");
  return requested == nullptr || strcasecmp(requested, gotoblas_corename()) != 0;
}

const Repair kKernelChoice("kernel-choice", IsOursToChoose);

}  // namespace

extern "C" char* __wrap_getenv(const char* name) {
  char* value = __real_getenv(name);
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
