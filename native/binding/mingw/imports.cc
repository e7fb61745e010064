// A DLL names the file that each import comes from, but Node-API is in node.exe, in electron.exe or
// in an app of any name. So these take the place of the import table's slots, and are filled at
// load.
#include <cstdlib>

#include "platform/windows/host.h"

// scripts/setup/linking.mjs lists the functions.
#define NODE_API(name) void* __imp_##name = nullptr;
extern "C" {
#include "node_api_functions.inc"
}
#undef NODE_API

// winpthreads imports longjmp for pthread_exit, which nothing here calls. With this slot filled, a
// binary that still imports it has a real use of it, and is refused: see platform/jump.h.
extern "C" {
void (*__imp_longjmp)() = std::abort;
}

namespace lapack_native {
namespace {

bool ImportNodeApi() {
  void* host = ModuleThatExports("napi_create_function");
#define NODE_API(name) __imp_##name = ExportOf(host, #name);
#include "node_api_functions.inc"
  return host != nullptr;
}

[[maybe_unused]] const bool kIsImported = ImportNodeApi();

}  // namespace
}  // namespace lapack_native
