#include "backend/backend.h"

#include <cstdlib>
#include <map>

#include "backend/lapack.h"
#include "backend/openblas/services.h"
#include "runtime/computation.h"
#include "runtime/thread_budget.h"

namespace lapack_native {
namespace {

// By name, with the installer of each.
std::map<std::string, bool (*)()>& Repairs() {
  static auto* repairs = new std::map<std::string, bool (*)()>();
  return *repairs;
}

std::string LapackVersion() {
  int major = 0;
  int minor = 0;
  int patch = 0;
  auto* ilaver = FindSymbolAs<decltype(ilaver_)>("ilaver_");
  if (ilaver != nullptr) ilaver(&major, &minor, &patch);
  // LAPACK 3.12.1 still calls itself 3.12.0, and is the first to have this routine.
  if (major == 3 && minor == 12 && patch == 0 && FindSymbol("clarf1l_") != nullptr) patch = 1;
  return std::to_string(major) + '.' + std::to_string(minor) + '.' + std::to_string(patch);
}

}  // namespace

Repair::Repair(const char* name, bool (*install)()) { Repairs().emplace(name, install); }

void StopAsUnavailable() {
  if (Computation* computation = Computation::Current()) computation->Stop(Status::kUnavailable);
  std::abort();
}

void InstallRepairs() {
  SetThreadCountReceiver(openblas::SetThreads);
  openblas::SetThreads(1);
  for (auto repair = Repairs().begin(); repair != Repairs().end();) {
    repair =
        repair->second == nullptr || repair->second() ? std::next(repair) : Repairs().erase(repair);
  }
}

BackendInfo DescribeBackend() {
  BackendInfo info{openblas::Configuration(), LapackVersion(), openblas::KernelName(), {}};
  for (const auto& repair : Repairs()) info.repairs.push_back(repair.first);
  return info;
}

}  // namespace lapack_native
