#include <cstring>

#include "backend/backend.h"

// Weak, so that an older archive still links; generated/symbols.rsp makes the linker pull them in.
#define SYMBOL(name) extern "C" __attribute__((weak)) void name();
#include "generated/symbols.inc"
#undef SYMBOL

namespace lapack_native {

// For a link without kernel_switch.cc.
// NOLINTNEXTLINE(performance-unnecessary-value-param)
__attribute__((weak)) void SwitchKernel(std::string /*name*/) {}

FortranFunction FindSymbol(const char* name) {
  struct Entry {
    const char* name;
    FortranFunction function;
  };
  static constexpr Entry kEntries[] = {
#define SYMBOL(name) {#name, name},
#include "generated/symbols.inc"
  };
  for (const Entry& entry : kEntries) {
    if (std::strcmp(entry.name, name) == 0) return entry.function;
  }
  return nullptr;
}

}  // namespace lapack_native
