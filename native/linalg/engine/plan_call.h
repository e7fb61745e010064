// One call of an operation, from the plan that JavaScript wrote to the results.
#pragma once

#include <cstddef>

#include "linalg/engine/plan.h"
#include "runtime/computation.h"
#include "runtime/scratch.h"

namespace lapack_native {

// The contents of a typed array.
struct Numbers {
  void* data;
  Index length;
};

// A sync call takes Attach and RunNow. An async one takes Attach and CopyInputs; on its
// own thread TakeResults, Run and ReleaseWork; and then Attach again and CopyResults. A step that
// returns false leaves the reason for Report.
class PlanCall {
 public:
  // Without an arena the call may outlive its caller's turn.
  PlanCall(double* slots, Arena* arena);

  // The operands that are not staged in the plan, in the order in which their arrays are passed.
  int passed_count() const { return passed_count_; }
  bool IsOutput(int index) const { return passed_[index].is_output; }

  // Points an operand at its array, if that is long enough.
  bool Attach(int index, const Numbers& array);
  void RunNow();
  // The plan is copied too.
  bool CopyInputs();
  // Room for the outputs, which a queue of calls does not need while it waits.
  bool TakeResults();
  void Run(Computation::Share share);
  void ReleaseWork() { scratch_.ReleaseWork(); }
  void CopyResults() const;

  // Writes the status, and any FailureRecord, to the frame.
  void Report(double* frame) const;

  bool Succeeded() const { return status_ == Status::kOk; }
  Computation& computation() { return computation_; }
  Computation::Share PreferredShare() const;

 private:
  struct Passed {
    Index start, length, number_bytes;
    bool is_output;
    // Its first number in the caller's memory, and the one that the operation gets.
    void* theirs;
    void* data;

    std::size_t Bytes() const { return length * number_bytes; }
    std::size_t ResultBytes() const { return is_output ? Bytes() : 0; }
  };

  // JavaScript names one or the other in its error.
  enum class Culprit { kWorkspace, kOperand };

  bool Fail(Status status, Culprit culprit);
  bool TakeRoom(Passed& operand);
  bool UseInPlace();
  Plan LocatedPlan() const;
  void Solve();

  double* slots_;
  Index slot_count_;
  Scratch scratch_;
  Computation computation_;
  Index numbers_;
  bool spares_outputs_;
  Status status_ = Status::kOk;
  Culprit culprit_ = Culprit::kWorkspace;
  FailureRecord failure_{};
  int passed_count_ = 0;
  Passed passed_[kMaxOperands];
};

}  // namespace lapack_native
