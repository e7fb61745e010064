#include "platform/environment.h"

#include <cstdlib>

namespace lapack_native {

std::string EnvironmentVariable(const char* name) {
  const char* value = std::getenv(name);
  return value == nullptr ? "" : value;
}

}  // namespace lapack_native
