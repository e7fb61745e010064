// std::thread cannot choose its stack size, and aborts when it cannot start.
#pragma once

#include <cstddef>

namespace lapack_native {

// OpenBLAS's threaded LU takes about 500 KB for each level of its recursion.
constexpr std::size_t kLargeStackBytes = std::size_t{16} << 20;

enum class Wait { kUntilDone, kNo };

// Runs `body` on a new thread with a large stack. False if none can be started.
bool StartThread(void (*body)(void*), void* argument, Wait wait);

// Whether this many threads that we could do without leave room for the one that we need.
bool HasRoomForHelpers(int helpers);

}  // namespace lapack_native
