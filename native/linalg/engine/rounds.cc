#include "linalg/engine/rounds.h"

#include <chrono>
#include <utility>

#include "runtime/team.h"

namespace lapack_native {

bool Rounds::TakePart() {
  Index left = untaken_;
  if (left == 0 || !untaken_.compare_exchange_weak(left, left - 1)) return false;
  call_(loop_, left - 1);
  --unfinished_;
  return true;
}

void Rounds::Play(Index parts) {
  unfinished_ = parts;
  untaken_ = parts;
  while (unfinished_ > 0) TakePart();
}

// A helper that waits long is keeping a core from someone, perhaps from the leader.
void Rounds::Help() {
  using Clock = std::chrono::steady_clock;
  constexpr std::chrono::microseconds kLongestWait(300);
  for (auto deadline = Clock::now() + kLongestWait; !is_over_ && Clock::now() < deadline;) {
    if (TakePart()) deadline = Clock::now() + kLongestWait;
  }
}

void Rounds::Hold(Task& task, void (*lead)(const void*, Rounds&), const void* self) {
  struct Meeting {
    Computation& leader;
    void (*lead)(const void*, Rounds&);
    const void* self;
    Rounds rounds;
  } meeting{task.computation(), lead, self, {}};
  const auto attend = [](void* pointer) {
    Meeting& own = *static_cast<Meeting*>(pointer);
    if (Computation::Current() != &own.leader) return own.rounds.Help();
    own.lead(own.self, own.rounds);
    own.rounds.is_over_ = true;
  };
  const int threads = std::exchange(task.threads, 1);
  const Status status = threads > 1 ? RunOnTeam(task.computation(), attend, &meeting)
                                    : task.computation().Attempt(attend, &meeting);
  task.threads = threads;
  if (status != Status::kOk) task.computation().Stop(status);
}

}  // namespace lapack_native
