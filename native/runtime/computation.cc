#include "runtime/computation.h"

#include <algorithm>
#include <optional>
#include <utility>

#include "platform/stack.h"
#include "runtime/thread_budget.h"

namespace lapack_native {
namespace {

thread_local Computation* current = nullptr;

}  // namespace

Computation* Computation::Current() { return current; }

void Computation::Enter(void* self) {
  auto* computation = static_cast<Computation*>(self);
  current = computation;
  computation->status_ = computation->Attempt(computation->body_, computation->argument_);
  current = nullptr;
}

Status Computation::Attempt(void (*body)(void*), void* argument) {
  JumpTarget exit;
  JumpTarget* const outer = std::exchange(exit_, &exit);
  if (SET_JUMP_TARGET(exit) == 0) body(argument);
  exit_ = outer;
  return std::exchange(status_, Status::kOk);
}

Status Computation::Run(Share share, void (*body)(void*), void* argument) {
  body_ = body;
  argument_ = argument;
  std::optional<ThreadClaim> claim;
  if (share != Share::kMoment || IsBackendThreaded())
    threads_ = claim.emplace(share == Share::kAllThreads).threads();
  return RunOnLargeStack(Enter, this) ? status_ : Status::kOutOfMemory;
}

void Computation::Stop(Status status, const char* routine, std::size_t length, int argument) {
  const char* limit = routine + std::min(length, sizeof stopped_in_ - 1);
  const char* end =
      std::find_if(routine, limit, [](char letter) { return letter == ' ' || letter == '\0'; });
  *std::copy(routine, end, stopped_in_) = '\0';
  stopped_at_ = argument;
  status_ = status;
  JumpTo(*exit_);
}

void* Computation::Take(std::uint64_t bytes) {
  void* memory = scratch_.Take(bytes);
  if (memory == nullptr) Stop(Status::kOutOfMemory);
  return memory;
}

bool Computation::Ask(const Oracle::Question& question) {
  const Oracle::Answer answer = oracle == nullptr ? Oracle::Answer::kNone : oracle->Ask(question);
  if (answer == Oracle::Answer::kNone) Stop(Status::kCancelled);
  return answer == Oracle::Answer::kYes;
}

}  // namespace lapack_native
