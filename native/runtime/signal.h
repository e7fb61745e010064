// A condition variable for waits that are usually shorter than it takes to wake a thread.
#pragma once

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <mutex>

namespace lapack_native {

class Signal {
 public:
  // With the lock held.
  void Raise() {
    ++changes_;
    raised_.notify_all();
  }

  template <typename Condition>
  void Await(std::unique_lock<std::mutex>& lock, Condition holds) {
    using Clock = std::chrono::steady_clock;
    constexpr std::chrono::microseconds kLongestSpin(100);
    if (holds()) return;
    for (const auto deadline = Clock::now() + kLongestSpin; Clock::now() < deadline;) {
      const unsigned seen = changes_;
      lock.unlock();
      while (changes_ == seen && Clock::now() < deadline) continue;
      lock.lock();
      if (holds()) return;
    }
    raised_.wait(lock, holds);
  }

 private:
  std::atomic<unsigned> changes_{0};
  std::condition_variable raised_;
};

}  // namespace lapack_native
