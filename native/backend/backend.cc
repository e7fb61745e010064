#include "backend/backend.h"

#include <cstdio>
#include <map>

namespace lapack_native {
namespace {

// By name, with the installer of each.
std::map<std::string, bool (*)()>& Repairs() {
  static auto* repairs = new std::map<std::string, bool (*)()>();
  return *repairs;
}

std::string TextFrom(const char* symbol) {
  auto* function = FindSymbolAs<const char*()>(symbol);
  return function == nullptr ? "" : function();
}

std::string LapackVersion() {
  int major = 0;
  int minor = 0;
  int patch = 0;
  auto* ilaver = FindSymbolAs<void(int*, int*, int*)>("ilaver_");
  if (ilaver != nullptr) ilaver(&major, &minor, &patch);
  char text[48];
  std::snprintf(text, sizeof text, "%d.%d.%d", major, minor, patch);
  return text;
}

const char* VectorSupport() {
#if defined(__x86_64__) && defined(__GNUC__)
  if (__builtin_cpu_supports("avx512vl") && __builtin_cpu_supports("avx512bw") &&
      __builtin_cpu_supports("avx512dq")) {
    return "avx512";
  }
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) return "avx2";
  if (__builtin_cpu_supports("avx")) return "avx";
#endif
  return "none";
}

}  // namespace

Repair::Repair(const char* name, bool (*install)()) { Repairs().emplace(name, install); }

void InstallRepairs() {
  SetBackendThreads(1);
  for (auto repair = Repairs().begin(); repair != Repairs().end();) {
    repair =
        repair->second == nullptr || repair->second() ? std::next(repair) : Repairs().erase(repair);
  }
}

void SetBackendThreads(int threads) {
  static auto* const set = FindSymbolAs<void(int)>("openblas_set_num_threads");
  if (set != nullptr) set(threads);
}

BackendInfo DescribeBackend() {
  BackendInfo info{TextFrom("openblas_get_config"),
                   LapackVersion(),
                   TextFrom("openblas_get_corename"),
                   VectorSupport(),
                   {}};
  for (const auto& repair : Repairs()) info.repairs.push_back(repair.first);
  return info;
}

}  // namespace lapack_native
