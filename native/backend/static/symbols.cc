#include <cstring>

#include "backend/backend.h"
#include "backend/lapack.h"

// scripts/setup/linking.mjs lists what this archive has. Of an internal, only the address is used.
// An absent routine is one that we intercept and the archive lacks.
#define ROUTINE(name)
#define INTERNAL(name) extern "C" void name();
#define ABSENT(name) \
  extern "C" void original_##name() { lapack_native::StopAsUnavailable(); }
#include "archive_symbols.inc"
#undef ROUTINE
#undef INTERNAL
#undef ABSENT

namespace lapack_native {

FortranFunction FindSymbol(const char* name) {
  struct Entry {
    const char* name;
    FortranFunction function;
  };
  static const Entry kEntries[] = {
#define ROUTINE(name) {#name, reinterpret_cast<FortranFunction>(name)},
#define INTERNAL ROUTINE
#define ABSENT(name)
#include "archive_symbols.inc"
  };
  for (const Entry& entry : kEntries) {
    if (std::strcmp(entry.name, name) == 0) return entry.function;
  }
  return nullptr;
}

}  // namespace lapack_native
