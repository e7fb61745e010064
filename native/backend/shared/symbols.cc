#include <cstdlib>

#include "backend/backend.h"
#include "backend/intercept.h"
#include "runtime/computation.h"

#ifdef _WIN32
#include <windows.h>
// Without this, the address of an import is that of a stub inside the addon.
#define IMPORTED __declspec(dllimport)
#else
#include <dlfcn.h>
#define IMPORTED
#endif

// One import from each library keeps a linker from dropping it.
extern "C" IMPORTED void dgetrf_();
extern "C" IMPORTED void dgemm_();

namespace lapack_native {

// NOLINTNEXTLINE(performance-unnecessary-value-param)
void SwitchKernel(std::string /*name*/) {}

FortranFunction FindSymbol(const char* name) {
  const void* const anchors[] = {reinterpret_cast<void*>(&FindSymbol),
                                 reinterpret_cast<void*>(&dgetrf_),
                                 reinterpret_cast<void*>(&dgemm_)};
  for (const void* anchor : anchors) {
#ifdef _WIN32
    HMODULE library = nullptr;
    GetModuleHandleExA(GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS, static_cast<const char*>(anchor),
                       &library);
    const auto symbol = GetProcAddress(library, name);
#else
    Dl_info place;
    void* library =
        dladdr(anchor, &place) != 0 ? dlopen(place.dli_fname, RTLD_LAZY | RTLD_NOLOAD) : nullptr;
    void* symbol = library != nullptr ? dlsym(library, name) : nullptr;
#endif
    if (symbol != nullptr) return reinterpret_cast<FortranFunction>(symbol);
  }
  return nullptr;
}

#ifdef __ELF__
FortranFunction NextSymbol(const char* name) {
  void* symbol = dlsym(RTLD_NEXT, name);
  if (symbol != nullptr) return reinterpret_cast<FortranFunction>(symbol);
  return [] {
    if (Computation* computation = Computation::Current()) computation->Stop(Status::kUnavailable);
    std::abort();
  };
}
#endif

}  // namespace lapack_native
