#include "backend/older/older.h"

#include <array>
#include <cstdlib>
#include <string>

namespace lapack_native {
namespace {

using Version = std::array<long, 3>;

// The first three numbers in a text such as "OpenBLAS 0.3.21 DYNAMIC_ARCH".
Version VersionIn(const std::string& text) {
  Version version{};
  std::size_t at = 0;
  for (long& part : version) {
    at = text.find_first_of("0123456789", at);
    if (at == std::string::npos) break;
    char* end = nullptr;
    part = std::strtol(text.c_str() + at, &end, 10);
    at = end - text.c_str();
  }
  return version;
}

}  // namespace

bool IsOlderBackend() {
  static const bool kIsOlder = [] {
    const BackendInfo backend = DescribeBackend();
    // OpenBLAS takes LAPACK's corrections without always changing the version that it reports.
    return backend.configuration.empty() ? VersionIn(backend.lapack_version) < Version{3, 12, 1}
                                         : VersionIn(backend.configuration) < Version{0, 3, 29};
  }();
  return kIsOlder;
}

}  // namespace lapack_native
