#include "runtime/pool.h"

#include <algorithm>
#include <condition_variable>
#include <deque>
#include <mutex>
#include <utility>

#include "platform/pages.h"
#include "platform/threads.h"
#include "runtime/thread_budget.h"

namespace lapack_native {
namespace {

class Pool {
 public:
  // Never destroyed: its threads may still be running when the process exits.
  static Pool& Instance() {
    static auto* pool = new Pool();
    return *pool;
  }

  bool Enqueue(std::shared_ptr<Job> job) {
    const std::lock_guard lock(mutex_);
    const bool all_taken = threads_ <= running_ + static_cast<int>(queue_.size());
    if (all_taken && threads_ < ThreadBudget() && HasRoomForThread() &&
        StartThread([](void* pool) { static_cast<Pool*>(pool)->Serve(); }, this, Wait::kNo)) {
      ++threads_;
    }
    if (threads_ == 0) return false;
    queue_.push_back(std::move(job));
    ready_.notify_one();
    return true;
  }

  void Dequeue(const Job* job) {
    const std::lock_guard lock(mutex_);
    const auto found = std::find_if(queue_.begin(), queue_.end(),
                                    [job](const auto& queued) { return queued.get() == job; });
    if (found != queue_.end()) queue_.erase(found);
  }

 private:
  // A thread has its own stack, and maps another for its calls.
  bool HasRoomForThread() const {
    return threads_ == 0 ? HasRoomFor(2 * kLargeStackBytes) : HasRoomForHelpers(threads_);
  }

  [[noreturn]] void Serve() {
    std::unique_lock lock(mutex_);
    for (;;) {
      ready_.wait(lock,
                  [this] { return !queue_.empty() && !exclusive_ && running_ < ThreadBudget(); });
      std::shared_ptr<Job> job = std::move(queue_.front());
      queue_.pop_front();
      // A large job with no company gets every core, and the next one waits for it.
      const bool alone = queue_.empty() && running_ == 0 &&
                         job->workload().PreferredShare() == Computation::Share::kAllThreads;
      exclusive_ = alone;
      ++running_;
      lock.unlock();
      job->Execute(alone ? Computation::Share::kAllThreads : Computation::Share::kOneThread);
      job.reset();
      lock.lock();
      --running_;
      if (alone) {
        exclusive_ = false;
        ready_.notify_all();
      }
    }
  }

  std::mutex mutex_;
  std::condition_variable ready_;
  std::deque<std::shared_ptr<Job>> queue_;
  int threads_ = 0;
  int running_ = 0;
  bool exclusive_ = false;
};

}  // namespace

bool EnqueueJob(std::shared_ptr<Job> job) { return Pool::Instance().Enqueue(std::move(job)); }

void DequeueJob(const Job* job) { Pool::Instance().Dequeue(job); }

bool RunJobOnOwnThread(std::shared_ptr<Job> job) {
  const auto body = [](void* argument) {
    const std::unique_ptr<std::shared_ptr<Job>> owned(static_cast<std::shared_ptr<Job>*>(argument));
    (*owned)->Execute((*owned)->workload().PreferredShare());
  };
  auto* argument = new std::shared_ptr<Job>(std::move(job));
  if (StartThread(body, argument, Wait::kNo)) return true;
  delete argument;
  return false;
}

}  // namespace lapack_native
