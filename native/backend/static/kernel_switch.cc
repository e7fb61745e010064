// Moves OpenBLAS to the kernels that src/core/kernel-choice.ts picked. It only takes a name from
// OPENBLAS_CORETYPE, and setting that would race with other threads and reach child processes.
#include <cstring>

#include "backend/backend.h"

extern "C" {
extern void* gotoblas;
void gotoblas_dynamic_init();
char* __real_getenv(const char* name);
}

namespace lapack_native {
namespace {

thread_local char* wanted = nullptr;

}  // namespace

extern "C" char* __wrap_getenv(const char* name) {
  const bool is_ours = wanted != nullptr && std::strcmp(name, "OPENBLAS_CORETYPE") == 0;
  return is_ours ? wanted : __real_getenv(name);
}

void SwitchKernel(std::string name) {
  static const Repair kKernelChoice("kernel-choice");
  if (name.empty()) return;
  wanted = name.data();
  gotoblas = nullptr;
  gotoblas_dynamic_init();
  wanted = nullptr;
}

}  // namespace lapack_native
