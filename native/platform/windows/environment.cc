#include "platform/environment.h"

#include <windows.h>

namespace lapack_native {

// getenv reads a copy, which misses what the host has set since the C library was loaded.
std::string EnvironmentVariable(const char* name) {
  std::string value(GetEnvironmentVariableA(name, nullptr, 0), '\0');
  const DWORD length =
      GetEnvironmentVariableA(name, value.data(), static_cast<DWORD>(value.size()));
  value.resize(length < value.size() ? length : 0);
  return value;
}

}  // namespace lapack_native
