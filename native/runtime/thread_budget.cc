#include "runtime/thread_budget.h"

#include <atomic>
#include <mutex>

#include "backend/backend.h"

namespace lapack_native {
namespace {

// The number of running calls, plus kWide while one of them has every thread.
constexpr int kWide = 1 << 30;
std::atomic<int> running{0};
std::atomic<int> budget{1};
std::mutex setting;

// Whoever changes `running` while kWide is set calls this, so the last one leaves it right.
void ApplyThreadCount() {
  const std::lock_guard lock(setting);
  SetBackendThreads(running == kWide + 1 ? budget.load() : 1);
}

}  // namespace

int ThreadBudget() { return budget; }

void SetThreadBudget(int threads) {
  budget = threads;
  ApplyThreadCount();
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
    SetBackendThreads(1);
    running -= kWide + 1;
  } else if (running.fetch_sub(1) >= kWide) {
    ApplyThreadCount();
  }
}

}  // namespace lapack_native
