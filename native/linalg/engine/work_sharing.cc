#include "linalg/engine/work_sharing.h"

#include <atomic>
#include <optional>
#include <utility>

#include "runtime/signal.h"
#include "runtime/team.h"
#include "runtime/thread_budget.h"

namespace lapack_native {
namespace {

struct Move {
  Index first, second;
};

class Slabs {
 public:
  Slabs(Index count, Index width) : count_(count), width_(width) {}

  std::optional<Move> Take() {
    const Index start = next_.fetch_add(width_);
    if (start >= count_) return std::nullopt;
    return Move{start, std::min(width_, count_ - start)};
  }
  void Finish(Move /*move*/) {}
  void CallOff() { next_ = count_; }

 private:
  Index count_, width_;
  std::atomic<Index> next_{0};
};

class Elimination {
 public:
  // `progress` has room for `count` numbers.
  Elimination(Index count, Index* progress) : count_(count), progress_(progress) {
    std::fill_n(progress, count, 0);
  }

  std::optional<Move> Take() {
    std::unique_lock lock(mutex_);
    Index block = 0;
    changed_.Await(lock, [&] { return factored_ == count_ || (block = Choose()) < count_; });
    if (factored_ == count_) return std::nullopt;
    return Move{block, std::exchange(progress_[block], kBusy)};
  }

  void Finish(Move move) {
    const std::lock_guard lock(mutex_);
    progress_[move.first] = move.second + 1;
    if (move.first == move.second) factored_ = std::max(factored_, move.first + 1);
    changed_.Raise();
  }

  void CallOff() {
    const std::lock_guard lock(mutex_);
    factored_ = count_;
    changed_.Raise();
  }

 private:
  static constexpr Index kBusy = kMaxCount;

  // The first block that can move on, since all later ones will wait for it; else the count.
  Index Choose() const {
    if (progress_[factored_] != kBusy) return factored_;
    return std::find_if(progress_ + factored_, progress_ + count_,
                        [this](Index next) { return next < factored_; }) -
           progress_;
  }

  Index count_;
  // The next k of each block.
  Index* progress_;
  Index factored_ = 0;
  std::mutex mutex_;
  Signal changed_;
};

template <typename Schedule>
struct Work {
  Task& leader;
  Step step;
  Schedule schedule;

  void TakeSteps(Task& task) {
    const int mark = task.Mark();
    while (const std::optional<Move> move = schedule.Take()) {
      step(task, move->first, move->second) ? schedule.Finish(*move) : schedule.CallOff();
      task.Release(mark);
    }
  }

  void Contribute() {
    Computation& computation = *Computation::Current();
    Task own(leader.plan(), computation, 1);
    std::pair<Work*, Task*> member{this, &computation == &leader.computation() ? &leader : &own};
    const auto take_steps = [](void* pointer) {
      const auto [work, task] = *static_cast<decltype(member)*>(pointer);
      work->TakeSteps(*task);
    };
    const Status status = computation.Attempt(take_steps, &member);
    if (status == Status::kOk) return;
    // Others may be waiting for the step that stopped.
    schedule.CallOff();
    computation.Stop(status);
  }
};

template <typename Schedule, typename... Arguments>
Status TryToShare(Task& task, Step step, Arguments... arguments) {
  Work<Schedule> work{task, step, Schedule(arguments...)};
  const auto contribute = [](void* self) { static_cast<Work<Schedule>*>(self)->Contribute(); };
  const int threads = std::exchange(task.threads, 1);
  const Status status = threads > 1 ? RunOnTeam(task.computation(), contribute, &work)
                                    : task.computation().Attempt(contribute, &work);
  task.threads = threads;
  return status;
}

// Apart from TryToShare, whose schedule has a destructor that Stop would skip.
template <typename Schedule, typename... Arguments>
void Share(Task& task, Step step, Arguments... arguments) {
  const Status status = TryToShare<Schedule>(task, step, arguments...);
  if (status != Status::kOk) task.computation().Stop(status);
}

}  // namespace

void ForEachSlab(Task& task, Index count, Index width, Step step) {
  if (count > width) return Share<Slabs>(task, step, count, width);
  if (count > 0) step(task, 0, count);
}

void EliminateBlocks(Task& task, Index count, Step step) {
  const int mark = task.Mark();
  Share<Elimination>(task, step, count, task.NewArray<Index>(count));
  task.Release(mark);
}

Index SolverSlab(const Task& task, Index count) {
  constexpr Index kSlabsEach = 3;
  const Index slabs = kSlabsEach * task.threads;
  return std::clamp<Index>(((count + slabs - 1) / slabs + 7) / 8 * 8, 32, 256);
}

Index EliminationWidth(const Task& task, Index order) {
  constexpr Index kFewestBlocksEach = 3;
  // Beyond it nearly all the time is in products, which the backend shares out as well as we do.
  constexpr Index kLargestOrder = 2000;
  const Index width = order / 10 / 16 * 16;
  const bool pays = task.threads > 1 && order <= kLargestOrder &&
                    order * order >= kFewestElementsToFactorOnThreads &&
                    order >= kFewestBlocksEach * task.threads * width;
  return pays && task.plan().fast_paths() ? width : 0;
}

}  // namespace lapack_native
