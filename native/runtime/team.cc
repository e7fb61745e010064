#include "runtime/team.h"

#include <utility>

#include "runtime/signal.h"
#include "runtime/thread.h"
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

  Status Run(Activity& activity, void (*body)(void*), void* argument) {
    std::unique_lock lock(mutex_);
    body_ = body;
    argument_ = argument;
    shortcuts_ = activity.shortcuts;
    vacancies_ = activity.threads() - 1;
    const auto serve = [](void* team) { static_cast<Team*>(team)->Serve(); };
    while (helpers_ < vacancies_ && HasRoomForHelpers(helpers_ + 1) &&
           StartThread(serve, this, Wait::kNo)) {
      ++helpers_;
    }
    offered_.Raise();
    lock.unlock();
    const Status own = activity.Attempt(body, argument);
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
    Activity activity(scratch);
    activity.shortcuts = shortcuts_;
    return activity.Run(Activity::Share::kOneThread, body_, argument_);
  }

  std::mutex mutex_;
  Signal offered_, left_;
  void (*body_)(void*) = nullptr;
  void* argument_ = nullptr;
  bool shortcuts_ = false;
  int helpers_ = 0;
  int vacancies_ = 0;
  int working_ = 0;
  Status status_ = Status::kOk;
};

}  // namespace

Status RunOnTeam(Activity& activity, void (*body)(void*), void* argument) {
  if (activity.threads() == 1) return activity.Attempt(body, argument);
  // A second claim keeps the backend to one thread.
  const ThreadClaim company(false);
  return Team::Instance().Run(activity, body, argument);
}

}  // namespace lapack_native
