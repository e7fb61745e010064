#include "runtime/team.h"

#include <utility>

#include "platform/threads.h"
#include "runtime/signal.h"
#include "runtime/thread_budget.h"

namespace lapack_native {
namespace {

class Team {
 public:
  // Never destroyed: its threads may still be running when the process exits.
  static Team& Instance() {
    static auto* team = new Team();
    return *team;
  }

  Status Run(Computation& computation, void (*body)(void*), void* argument) {
    std::unique_lock lock(mutex_);
    body_ = body;
    argument_ = argument;
    fast_paths_ = computation.fast_paths;
    vacancies_ = computation.threads() - 1;
    const auto serve = [](void* team) { static_cast<Team*>(team)->Serve(); };
    while (helpers_ < vacancies_ && HasRoomForHelpers(helpers_ + 1) &&
           StartThread(serve, this, Wait::kNo)) {
      ++helpers_;
    }
    offered_.Raise();
    lock.unlock();
    const Status own = computation.Attempt(body, argument);
    lock.lock();
    vacancies_ = 0;
    left_.Await(lock, [this] { return working_ == 0; });
    const Status others = std::exchange(status_, Status::kOk);
    return own != Status::kOk ? own : others;
  }

 private:
  [[noreturn]] void Serve() {
    std::unique_lock lock(mutex_);
    for (;;) {
      offered_.Await(lock, [this] { return vacancies_ > 0; });
      --vacancies_;
      ++working_;
      lock.unlock();
      const Status status = Contribute();
      lock.lock();
      if (status != Status::kOk) status_ = status;
      // A body returns only when there is nothing left to take.
      vacancies_ = 0;
      if (--working_ == 0) left_.Raise();
    }
  }

  Status Contribute() const {
    Scratch scratch(nullptr);
    scratch.account().CountAsAlone();
    Computation computation(scratch);
    computation.fast_paths = fast_paths_;
    return computation.Run(Computation::Share::kOneThread, body_, argument_);
  }

  std::mutex mutex_;
  Signal offered_, left_;
  void (*body_)(void*) = nullptr;
  void* argument_ = nullptr;
  bool fast_paths_ = false;
  int helpers_ = 0;
  int vacancies_ = 0;
  int working_ = 0;
  Status status_ = Status::kOk;
};

}  // namespace

Status RunOnTeam(Computation& computation, void (*body)(void*), void* argument) {
  if (computation.threads() == 1 || computation.leads_team)
    return computation.Attempt(body, argument);
  // A second claim keeps the backend to one thread.
  const ThreadClaim company(false);
  computation.leads_team = true;
  const Status status = Team::Instance().Run(computation, body, argument);
  computation.leads_team = false;
  return status;
}

}  // namespace lapack_native
