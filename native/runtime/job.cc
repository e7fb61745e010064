#include "runtime/job.h"

#include <utility>

namespace lapack_native {

Job::Job(std::unique_ptr<Workload> workload, std::function<void()> notify)
    : workload_(std::move(workload)), notify_(std::move(notify)) {
  workload_->computation().oracle = this;
}

void Job::Execute(Computation::Share share) {
  workload_->Execute(share);
  const std::lock_guard lock(mutex_);
  Announce(State::kDone);
}

void Job::Announce(State state) {
  state_ = state;
  changed_.notify_all();
  if (!cancelled_ && notify_) notify_();
}

Oracle::Answer Job::Ask(const Question& question) {
  std::unique_lock lock(mutex_);
  question_ = question;
  Announce(State::kAsking);
  changed_.wait(lock, [this] { return cancelled_ || state_ != State::kAsking; });
  if (cancelled_) return Answer::kNone;
  return answer_ ? Answer::kYes : Answer::kNo;
}

Job::State Job::Await(Question& question) {
  std::unique_lock lock(mutex_);
  changed_.wait(lock, [this] { return state_ != State::kPending; });
  question = question_;
  return state_;
}

void Job::Reply(bool answer) {
  const std::lock_guard lock(mutex_);
  if (state_ != State::kAsking) return;
  answer_ = answer;
  state_ = State::kPending;
  changed_.notify_all();
}

void Job::Cancel() {
  const std::lock_guard lock(mutex_);
  cancelled_ = true;
  changed_.notify_all();
}

}  // namespace lapack_native
