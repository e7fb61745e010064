// A call that runs on another thread, on private copies of its arrays.
#pragma once

#include <condition_variable>
#include <functional>
#include <memory>
#include <mutex>

#include "runtime/computation.h"

namespace lapack_native {

// What a job computes.
class Workload {
 public:
  virtual ~Workload() = default;

  virtual Computation& computation() = 0;
  virtual Computation::Share PreferredShare() const = 0;
  // On the job's thread. Afterwards it holds no memory but that of its results.
  virtual void Execute(Computation::Share share) = 0;
};

class Job final : public Oracle {
 public:
  enum class State { kPending, kAsking, kDone };

  // `notify` runs on the job's thread when it asks or ends, but never once Cancel has returned.
  Job(std::unique_ptr<Workload> workload, std::function<void()> notify);

  // For the owner, before the job starts and once it is done.
  Workload& workload() { return *workload_; }

  void Execute(Computation::Share share);

  // Blocks until the job asks or ends. If it asks, the question is in `question`.
  State Await(Question& question);
  void Reply(bool answer);

  // The backend cannot be interrupted: a running job ends in its own time, unobserved.
  void Cancel();

 private:
  Answer Ask(const Question& question) override;
  void Announce(State state);

  std::unique_ptr<Workload> workload_;
  std::function<void()> notify_;
  std::mutex mutex_;
  std::condition_variable changed_;
  State state_ = State::kPending;
  bool cancelled_ = false;
  Question question_{};
  bool answer_ = false;
};

}  // namespace lapack_native
