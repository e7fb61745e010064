// OpenBLAS's threads wait for each other by yielding. If one is woken on its caller's core, the two
// can take turns there for the whole call while another core idles, which doubles its time.
// So a thread of OpenBLAS's that finds itself beside its caller steps aside.
#include <sched.h>

#include <atomic>

#include "backend/backend.h"
#include "runtime/activity.h"

extern "C" int __real_sched_yield();

namespace lapack_native {
namespace {

const Repair kCoreSharing("core-sharing");

std::atomic<int> callers_core{-1};

// The thread is left free to run wherever it could before.
void LeaveCore(int core) {
  cpu_set_t allowed;
  if (core >= CPU_SETSIZE || sched_getaffinity(0, sizeof allowed, &allowed) != 0) return;
  cpu_set_t others = allowed;
  CPU_CLR(core, &others);
  if (CPU_COUNT(&others) > 0 && sched_setaffinity(0, sizeof others, &others) == 0)
    sched_setaffinity(0, sizeof allowed, &allowed);
}

}  // namespace

extern "C" int __wrap_sched_yield() {
  const int core = sched_getcpu();
  const bool matches = callers_core.load(std::memory_order_relaxed) == core;
  if (Activity::Current() != nullptr) {
    if (!matches) callers_core = core;
  } else if (matches && core >= 0) {
    callers_core = -1;
    LeaveCore(core);
  }
  return __real_sched_yield();
}

}  // namespace lapack_native
