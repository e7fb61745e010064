// The LAPACK that we are linked with. static/ and shared/ each implement FindSymbol.
#pragma once

#include <string>
#include <vector>

#include "backend/thunks.h"

namespace lapack_native {

// Our routine of that name if there is one, else the backend's, else null.
FortranFunction FindSymbol(const char* name);

template <typename T>
T* FindSymbolAs(const char* name) {
  return reinterpret_cast<T*>(FindSymbol(name));
}

// For a repair whose routine the backend lacks.
[[noreturn]] void StopAsUnavailable();

struct BackendInfo {
  std::string configuration;  // OpenBLAS's own description; empty for another backend
  std::string lapack_version;
  std::string kernel;
  std::vector<std::string> repairs;
};

BackendInfo DescribeBackend();

// Declared at namespace scope beside a repair, to list it in backend().repairs.
struct Repair {
  // `install` runs once, before the first call, and says whether the repair is in force.
  explicit Repair(const char* name, bool (*install)() = nullptr);
};

void InstallRepairs();

}  // namespace lapack_native
