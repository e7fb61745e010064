#include "platform/libraries.h"

#include <dlfcn.h>

namespace lapack_native {

void* SymbolBeside(const void* anchor, const char* name) {
  Dl_info place;
  void* library =
      dladdr(anchor, &place) != 0 ? dlopen(place.dli_fname, RTLD_LAZY | RTLD_NOLOAD) : nullptr;
  return library != nullptr ? dlsym(library, name) : nullptr;
}

void* NextSymbol(const char* name) { return dlsym(RTLD_NEXT, name); }

}  // namespace lapack_native
