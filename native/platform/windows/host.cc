#include "platform/windows/host.h"

#include <windows.h>
// This must come after windows.h.
#include <psapi.h>

#include <algorithm>
#include <vector>

namespace lapack_native {
namespace {

// Our threads may outlive the Worker that loaded the addon, so it must never be unloaded.
bool Pin() {
  HMODULE self = nullptr;
  return GetModuleHandleExA(GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS | GET_MODULE_HANDLE_EX_FLAG_PIN,
                            reinterpret_cast<const char*>(&Pin), &self) != 0;
}

[[maybe_unused]] const bool kIsPinned = Pin();

}  // namespace

void* ExportOf(void* module, const char* name) {
  return reinterpret_cast<void*>(GetProcAddress(static_cast<HMODULE>(module), name));
}

void* ModuleThatExports(const char* name) {
  HMODULE program = GetModuleHandleA(nullptr);
  if (ExportOf(program, name) != nullptr) return program;
  // An embedder may have Node in a library, such as libnode.dll.
  DWORD bytes = 0;
  K32EnumProcessModules(GetCurrentProcess(), nullptr, 0, &bytes);
  std::vector<HMODULE> modules(bytes / sizeof(HMODULE));
  K32EnumProcessModules(GetCurrentProcess(), modules.data(), bytes, &bytes);
  const auto found = std::find_if(modules.begin(), modules.end(), [name](HMODULE module) {
    return module != nullptr && ExportOf(module, name) != nullptr;
  });
  return found == modules.end() ? nullptr : *found;
}

}  // namespace lapack_native
