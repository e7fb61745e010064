// The build includes this before every file. An instance of the module has one thread, and its C++
// library leaves out the locks, which here have nothing to do.
#pragma once

namespace std {

struct mutex {
  void lock() {}
  void unlock() {}
};

template <typename Mutex>
struct unique_lock {
  explicit unique_lock(Mutex& /*mutex*/) {}
  void lock() {}
  void unlock() {}
};

struct condition_variable {
  void notify_one() {}
  void notify_all() {}

  // No other thread could ever make it hold.
  template <typename Condition>
  void wait(unique_lock<mutex>& /*lock*/, Condition holds) {
    if (!holds()) __builtin_trap();
  }
};

}  // namespace std
