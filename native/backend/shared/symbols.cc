#include "backend/backend.h"
#include "platform/libraries.h"

// One import from each library keeps a linker from dropping it. Only their addresses are used.
extern "C" IMPORTED void dgetrf_();
extern "C" IMPORTED void dgemv_();

namespace lapack_native {

FortranFunction FindSymbol(const char* name) {
  const void* const anchors[] = {reinterpret_cast<void*>(&FindSymbol),
                                 reinterpret_cast<void*>(&dgetrf_),
                                 reinterpret_cast<void*>(&dgemv_)};
  for (const void* anchor : anchors) {
    if (void* symbol = SymbolBeside(anchor, name)) return reinterpret_cast<FortranFunction>(symbol);
  }
  return nullptr;
}

}  // namespace lapack_native
