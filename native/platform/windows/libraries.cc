#include "platform/libraries.h"

#include <windows.h>

namespace lapack_native {

void* SymbolBeside(const void* anchor, const char* name) {
  HMODULE library = nullptr;
  GetModuleHandleExA(GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS, static_cast<const char*>(anchor),
                     &library);
  return reinterpret_cast<void*>(GetProcAddress(library, name));
}

void* NextSymbol(const char* /*name*/) { return nullptr; }

}  // namespace lapack_native
