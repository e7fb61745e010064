#include "runtime/thread_budget.h"

#include <atomic>
#include <mutex>

#include "platform/pages.h"
#include "platform/threads.h"

namespace lapack_native {
namespace {

// The number of running calls, plus kWide while one of them has every thread.
constexpr int kWide = 1 << 30;
std::atomic<int> running{0};
std::atomic<int> budget{1};
std::mutex setting;
void (*tell_backend)(int threads) = nullptr;

// Whoever changes `running` while kWide is set calls this, so the last one leaves it right.
void ApplyThreadCount() {
  const std::lock_guard lock(setting);
  tell_backend(running == kWide + 1 ? budget.load() : 1);
}

}  // namespace

int ThreadBudget() { return budget; }

void SetThreadBudget(int threads) {
  budget = threads;
  ApplyThreadCount();
}

void SetThreadCountReceiver(void (*receiver)(int threads)) { tell_backend = receiver; }

bool HasRoomForHelpers(int helpers) {
  // The address space of two stacks, one of OpenBLAS's buffers and one of malloc's arenas.
  constexpr std::size_t kEach = 2 * kLargeStackBytes + (std::size_t{130 + 64} << 20);
  // The caller's thread, and a helper of another kind, may not have mapped theirs yet.
  return HasRoomFor((helpers + 2) * kEach);
}

bool IsBackendThreaded() { return running.load(std::memory_order_relaxed) >= kWide; }

ThreadClaim::ThreadClaim(bool wants_all) {
  int idle = 0;
  has_all_ = wants_all && budget > 1 && running.compare_exchange_strong(idle, kWide + 1);
  if (has_all_ || running.fetch_add(1) >= kWide) ApplyThreadCount();
}

ThreadClaim::~ThreadClaim() {
  if (has_all_) {
    const std::lock_guard lock(setting);
    tell_backend(1);
    running -= kWide + 1;
  } else if (running.fetch_sub(1) >= kWide) {
    ApplyThreadCount();
  }
}

}  // namespace lapack_native
