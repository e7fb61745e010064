// The backend has one thread count for the whole process. It is above 1 only while a single large
// call runs alone, so concurrent calls neither oversubscribe the cores nor wait for each other.
#pragma once

namespace lapack_native {

constexpr int kFewestElementsToFactorOnThreads = 200000;

// The number of threads that may compute at once.
int ThreadBudget();
void SetThreadBudget(int threads);

// Before the first call: how to tell the backend its number of threads.
void SetThreadCountReceiver(void (*receiver)(int threads));

// Whether this many threads that we could do without leave room for the one that we need.
bool HasRoomForHelpers(int helpers);

// Whether a call has every thread just now.
bool IsBackendThreaded();

// Held for the length of a call into the backend.
class ThreadClaim {
 public:
  explicit ThreadClaim(bool wants_all);
  ThreadClaim(const ThreadClaim&) = delete;
  ThreadClaim& operator=(const ThreadClaim&) = delete;
  ~ThreadClaim();

  int threads() const { return has_all_ ? ThreadBudget() : 1; }

 private:
  bool has_all_ = false;
};

}  // namespace lapack_native
