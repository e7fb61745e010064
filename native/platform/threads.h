// std::thread cannot choose its stack size, and aborts when it cannot start.
#pragma once

#include <cstddef>

namespace lapack_native {

// OpenBLAS's threaded LU takes about 500 KB for each level of its recursion.
constexpr std::size_t kLargeStackBytes = std::size_t{16} << 20;

enum class Wait { kUntilDone, kNo };

// Runs `body` on a new thread with a large stack. False if none can be started.
bool StartThread(void (*body)(void*), void* argument, Wait wait);

// What StartThread hands to the system.
struct ThreadStart {
  void (*body)(void*);
  void* argument;

  static void RunAndDelete(void* pointer) {
    const ThreadStart start = *static_cast<ThreadStart*>(pointer);
    delete static_cast<ThreadStart*>(pointer);
    start.body(start.argument);
  }
};

}  // namespace lapack_native
