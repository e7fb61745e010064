// The entry point of linalg: runs one operation on every problem of a batch, on several threads
// if that pays, and reports the first that fails.
#include <atomic>
#include <condition_variable>
#include <mutex>

#include "linalg/task.h"
#include "linalg/tiny/tiny.h"
#include "runtime/thread.h"
#include "runtime/thread_budget.h"

namespace lapack_native {
namespace {

Solver::Function solvers[static_cast<int>(Operation::kCount)][4];

struct Outcome {
  Status status = Status::kOk;
  std::array<double, 6> failure{};

  bool Precedes(const Outcome& other) const {
    return status != Status::kOk && (other.status == Status::kOk || failure[1] < other.failure[1]);
  }
};

// Problems are handed out in order, so the first to fail is always among those tried.
struct Queue {
  const Plan& plan;
  Index chunk;
  std::atomic<Index> next{0};
};

struct Worker {
  Queue& queue;
  Task task;

  void SolveChunk(Index first, Index end) {
    const Plan& plan = queue.plan;
    const auto solver =
        solvers[static_cast<int>(plan.operation())]
               [static_cast<int>(plan.element()) - static_cast<int>(Element::kFloat32)];
    const TinyKernel kernel = plan.fast_paths() ? FindTinyKernel(plan) : nullptr;
    for (Index item = first; item < end; ++item) {
      if (kernel != nullptr) item = kernel(plan, item, end);
      if (item == end) break;
      task.Select(item);
      solver(task);
    }
  }

  void SolveAll() {
    const Index count = queue.plan.count();
    if (queue.chunk >= count) return SolveChunk(0, count);
    for (Index first = 0; (first = queue.next.fetch_add(queue.chunk)) < count;)
      SolveChunk(first, std::min(count, first + queue.chunk));
  }
};

Outcome Drain(Queue& queue, Activity& activity) {
  activity.shortcuts = queue.plan.fast_paths();
  Worker worker{queue, Task(queue.plan, activity)};
  const Status status =
      activity.Attempt([](void* self) { static_cast<Worker*>(self)->SolveAll(); }, &worker);
  if (status == Status::kOk) return {};
  queue.next = queue.plan.count();
  if (status == Status::kCancelled) return {status, worker.task.failure()};
  // LAPACK refuses an argument of its own making after an overflow.
  const bool broke_down = status == Status::kRejected || status == Status::kBreakdown;
  return {status,
          {static_cast<double>(broke_down ? Failure::kNoConvergence : Failure::kNone),
           static_cast<double>(worker.task.item())}};
}

class Crew {
 public:
  explicit Crew(Queue& queue) : queue_(queue) {}

  Outcome Run(Activity& activity) {
    std::unique_lock lock(mutex_);
    while (helpers_ + 1 < activity.threads() && StartThread(Help, this, Wait::kNo)) ++helpers_;
    lock.unlock();
    const Outcome own = Drain(queue_, activity);
    lock.lock();
    left_.wait(lock, [this] { return helpers_ == 0; });
    return own.Precedes(outcome_) ? own : outcome_;
  }

 private:
  static void Help(void* self) {
    auto& crew = *static_cast<Crew*>(self);
    Scratch scratch(nullptr);
    // While this runs beside the caller's, the backend keeps to one thread.
    Activity(scratch).Run(Activity::Share::kOneThread, Contribute, self);
    const std::lock_guard lock(crew.mutex_);
    --crew.helpers_;
    crew.left_.notify_one();
  }

  static void Contribute(void* self) {
    auto& crew = *static_cast<Crew*>(self);
    const Outcome outcome = Drain(crew.queue_, *Activity::Current());
    const std::lock_guard lock(crew.mutex_);
    if (outcome.Precedes(crew.outcome_)) crew.outcome_ = outcome;
  }

  Queue& queue_;
  std::mutex mutex_;
  std::condition_variable left_;
  int helpers_ = 0;
  Outcome outcome_;
};

Outcome SolveBatch(const Plan& plan, Activity& activity) {
  Queue queue{plan, plan.count()};
  if (activity.threads() == 1) return Drain(queue, activity);
  const Matrix<char> first = plan.Input<char>(0, 0);
  const bool is_large = first.rows * first.cols >= kFewestElementsToFactorOnThreads;
  if (!is_large && plan.count() >= activity.threads()) {
    queue.chunk = std::max<Index>(1, plan.count() / (Index{16} * activity.threads()));
    return Crew(queue).Run(activity);
  }
  if (is_large || plan.operation() == Operation::kMatmul) return Drain(queue, activity);
  // A second claim keeps the backend to one thread.
  const ThreadClaim company(false);
  return Drain(queue, activity);
}

}  // namespace

Solver::Solver(Operation operation, std::array<Function, 4> by_element) {
  std::copy(by_element.begin(), by_element.end(), solvers[static_cast<int>(operation)]);
}

FORTRAN_ROUTINE void linalg_(double* slots, void* a, void* b, void* c, void* d, void* e, void* f,
                             void* g, void* h, void* i) {
  void* const arrays[kMaxOperands] = {a, b, c, d, e, f, g, h, i};
  Activity& activity = *Activity::Current();
  const Outcome outcome = SolveBatch(Plan(slots, arrays), activity);
  std::copy(outcome.failure.begin(), outcome.failure.end(), slots + kPlanFailure);
  if (outcome.status != Status::kOk && outcome.failure[0] == 0) activity.Stop(outcome.status);
}

}  // namespace lapack_native
