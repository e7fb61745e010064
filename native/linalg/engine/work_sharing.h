// Shares the steps of one problem among the threads that its task has. A step gets the task of the
// thread that runs it, and may not Fail.
#pragma once

#include "linalg/engine/task.h"

namespace lapack_native {

// A function of a task and two indices, which is not copied.
class Step {
 public:
  template <typename Function>
  Step(const Function& function)  // NOLINT(google-explicit-constructor)
      : function_(&function), call_([](const void* self, Task& task, Index first, Index second) {
          return (*static_cast<const Function*>(self))(task, first, second);
        }) {}

  // False calls off the steps that have not begun.
  bool operator()(Task& task, Index first, Index second) const {
    return call_(function_, task, first, second);
  }

 private:
  const void* function_;
  bool (*call_)(const void*, Task&, Index, Index);
};

// Calls step(task, start, length) for each slab of up to `width` out of `count`, in any order. A
// lone slab keeps all the threads.
void ForEachSlab(Task& task, Index count, Index width, Step step);

// A width for slabs that each read a whole factor: wide enough to repay that, narrow enough to
// share.
Index SolverSlab(const Task& task, Index count);

// Calls step(task, j, k) for each k <= j < count, after (j, k - 1) and (k, k): a factorization by
// blocks, in which (k, k) factors block k and (j, k) applies that to block j.
void EliminateBlocks(Task& task, Index count, Step step);

// The width of those blocks for a matrix of this order. 0 if the backend should have the whole,
// since with few blocks to a thread the threads would mostly wait.
Index EliminationWidth(const Task& task, Index order);

}  // namespace lapack_native
