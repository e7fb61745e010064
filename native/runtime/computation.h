// A stretch of backend code running on one thread, and the way out of it.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

#include "generated/protocol.h"
#include "platform/jump.h"
#include "runtime/scratch.h"

namespace lapack_native {

// Answers a selector's question from JavaScript. Nothing means that the call is to stop.
class Oracle {
 public:
  using Question = std::array<double, 4>;
  enum class Answer { kNo, kYes, kNone };

  virtual Answer Ask(const Question& question) = 0;

 protected:
  ~Oracle() = default;
};

class Computation {
 public:
  // kAllThreads is a wish: it is granted only while nothing else runs.
  // kMoment is for a call that ends too soon to be worth counting.
  enum class Share { kMoment, kOneThread, kAllThreads };

  explicit Computation(Scratch& scratch) : scratch_(scratch) {}

  // Runs `body` on a stack that is large enough. Returns what Stop was given, or kOk.
  Status Run(Share share, void (*body)(void*), void* argument);

  // Inside Run: runs `body`, and catches a Stop from it.
  Status Attempt(void (*body)(void*), void* argument);

  // Inside Run: how many threads it was granted.
  int threads() const { return threads_; }

  // Null on a thread that is not inside Run, such as one of the backend's own.
  static Computation* Current();

  static bool TakesFastPaths() {
    const Computation* computation = Current();
    return computation != nullptr && computation->fast_paths;
  }

  // Jumps back to Run or Attempt. No frame in between may have a destructor to run.
  [[noreturn]] void Stop(Status status, const char* routine = "", std::size_t length = 0,
                         int argument = 0);

  // Memory that lasts until the call ends. Stops the call if there is none.
  void* Take(std::uint64_t bytes);

  bool Ask(const Oracle::Question& question);

  const char* stopped_in() const { return stopped_in_; }
  int stopped_at() const { return stopped_at_; }

  // Whether kernels of ours may stand in for the backend's inside its own routines.
  bool fast_paths = false;
  // Whether the team is at work for it already.
  bool leads_team = false;
  Selection selection = Selection::kNone;
  Oracle* oracle = nullptr;

 private:
  static void Enter(void* self);

  Scratch& scratch_;
  void (*body_)(void*) = nullptr;
  void* argument_ = nullptr;
  JumpTarget* exit_ = nullptr;
  Status status_ = Status::kOk;
  int threads_ = 1;
  int stopped_at_ = 0;
  char stopped_in_[32] = "";
};

}  // namespace lapack_native
