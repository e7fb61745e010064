// Shares loops that take only microseconds each. The helpers stay at hand from one to the next,
// where ForEachSlab would call them in and dismiss them every time.
#pragma once

#include <atomic>

#include "linalg/engine/task.h"

namespace lapack_native {

class Rounds {
 public:
  // Calls lead(rounds) on this thread, as the task's only one.
  template <typename Lead>
  static void Hold(Task& task, const Lead& lead) {
    Hold(
        task, [](const void* self, Rounds& rounds) { (*static_cast<const Lead*>(self))(rounds); },
        &lead);
  }

  // Calls loop(part) for each part below `parts`, on any thread. It must not call the backend.
  template <typename Loop>
  void Share(Index parts, const Loop& loop) {
    loop_ = &loop;
    call_ = [](const void* self, Index part) { (*static_cast<const Loop*>(self))(part); };
    Play(parts);
  }

 private:
  static void Hold(Task& task, void (*lead)(const void*, Rounds&), const void* self);
  void Play(Index parts);
  bool TakePart();
  void Help();

  const void* loop_ = nullptr;
  void (*call_)(const void*, Index) = nullptr;
  std::atomic<Index> untaken_{0};
  std::atomic<Index> unfinished_{0};
  std::atomic<bool> is_over_{false};
};

}  // namespace lapack_native
