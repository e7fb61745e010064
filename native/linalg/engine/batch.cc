#include "linalg/engine/batch.h"

#include <atomic>
#include <mutex>
#include <utility>

#include "linalg/engine/task.h"
#include "linalg/fast_paths/fixed_size/fixed_size.h"
#include "runtime/team.h"
#include "runtime/thread_budget.h"

namespace lapack_native {
namespace {

Solver::Function solvers[static_cast<int>(Operation::kCount)][4];

Solver::Function SolverOf(const Plan& plan) {
  return solvers[static_cast<int>(plan.operation())]
                [static_cast<int>(plan.element()) - static_cast<int>(Element::kFloat32)];
}

// Problems are handed out in order, so the first to fail is always among those tried.
struct Queue {
  const Plan& plan;
  // How many threads take from it.
  Index takers = 1;
  std::atomic<Index> next{0};

  // Long runs come first, so that threads do not fault in the same huge page, and short ones last,
  // so that they end together.
  std::pair<Index, Index> Take() {
    const Index count = plan.count();
    if (takers == 1) return {next.exchange(count), count};
    const Index length = std::max((count - next) / (2 * takers), count / (32 * takers) + 1);
    const Index first = next.fetch_add(length);
    return {first, std::min(count, first + length)};
  }
};

struct Worker {
  Queue& queue;
  Task task;

  void SolveChunk(Index first, Index end) {
    const Plan& plan = queue.plan;
    const Solver::Function solver = SolverOf(plan);
    const FixedSizePath kernel = plan.fast_paths() ? FindFixedSizePath(plan) : nullptr;
    for (Index item = first; item < end; ++item) {
      if (kernel != nullptr) item = kernel(plan, item, end);
      if (item == end) break;
      task.Select(item);
      solver(task);
    }
  }

  void SolveAll() {
    for (auto run = queue.Take(); run.first < run.second; run = queue.Take())
      SolveChunk(run.first, run.second);
  }
};

Outcome Drain(Queue& queue, Computation& computation, int threads) {
  Worker worker{queue, Task(queue.plan, computation, threads)};
  const Status status =
      computation.Attempt([](void* self) { static_cast<Worker*>(self)->SolveAll(); }, &worker);
  if (status == Status::kOk) return {};
  queue.next = queue.plan.count();
  if (status == Status::kFailed) return {status, worker.task.failure()};
  Outcome outcome{status};
  outcome.failure.item = static_cast<double>(worker.task.item());
  // LAPACK refuses an argument of its own making after an overflow.
  if (status == Status::kRejected || status == Status::kBreakdown) {
    outcome.status = Status::kFailed;
    outcome.failure.failure = static_cast<double>(Failure::kNoConvergence);
  }
  return outcome;
}

Outcome DrainOnTeam(Queue& queue, Computation& computation) {
  struct Shared {
    Queue& queue;
    std::mutex mutex;
    Outcome first;
  } shared{queue, {}, {}};
  const auto contribute = [](void* pointer) {
    auto& [problems, mutex, first] = *static_cast<Shared*>(pointer);
    const Outcome outcome = Drain(problems, *Computation::Current(), 1);
    const std::lock_guard lock(mutex);
    if (outcome.Precedes(first)) first = outcome;
  };
  // Drain catches every Stop, and a helper that could not start has taken nothing.
  RunOnTeam(computation, contribute, &shared);
  return shared.first;
}

}  // namespace

Outcome SolveBatch(const Plan& plan, Computation& computation) {
  computation.fast_paths = plan.fast_paths();
  Queue queue{plan};
  const int threads = computation.threads();
  if (threads == 1) return Drain(queue, computation, 1);
  const Matrix<char> first = plan.FirstInput();
  const bool is_large = first.rows * first.cols >= kFewestElementsToFactorOnThreads;
  if (!is_large && plan.count() >= threads) {
    queue.takers = threads;
    return DrainOnTeam(queue, computation);
  }
  // These can have much to multiply although their first input is small.
  const bool multiplies =
      plan.operation() == Operation::kMatmul || plan.operation() == Operation::kEigBanded;
  if (is_large || multiplies) return Drain(queue, computation, threads);
  // A second claim keeps the backend to one thread, and leaves the others to the team.
  const ThreadClaim company(false);
  return Drain(queue, computation, threads);
}

Solver::Solver(Operation operation, std::array<Function, 4> by_element) {
  std::copy(by_element.begin(), by_element.end(), solvers[static_cast<int>(operation)]);
}

bool TrySolveTiny(const Plan& plan) {
  const FixedSizePath kernel = plan.fast_paths() ? FindFixedSizePath(plan) : nullptr;
  return kernel != nullptr && kernel(plan, 0, 1) == 1;
}

}  // namespace lapack_native
