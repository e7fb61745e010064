#include "linalg/engine/plan_call.h"

#include <algorithm>
#include <cstring>

#include "linalg/engine/batch.h"
#include "platform/pages.h"
#include "runtime/share.h"

namespace lapack_native {
namespace {

// Saturates just above what LAPACK can count, so that no number is undefined behaviour.
Index ToLength(double value) { return static_cast<Index>(std::min(0x1p31, std::max(0.0, value))); }

Index ToStart(double value) {
  return static_cast<Index>(std::min(0x1p53, std::max(-0x1p53, value)));
}

}  // namespace

// Operands stay uninitialised beyond those in use.
// NOLINTNEXTLINE(clang-analyzer-optin.cplusplus.UninitializedObject)
PlanCall::PlanCall(double* slots, Arena* arena)
    : slots_(slots), scratch_(arena), computation_(scratch_) {
  const Plan plan(slots, [this](const OperandRecord& operand, bool is_output) -> void* {
    passed_[passed_count_++] = {ToStart(operand.start),
                                ToLength(operand.length),
                                static_cast<Index>(operand.number_bytes),
                                is_output,
                                nullptr,
                                nullptr};
    return nullptr;
  });
  spares_outputs_ = plan.spares_outputs();
  numbers_ = slot_count_ = plan.length();
  for (int index = 0; index < passed_count_; ++index) numbers_ += passed_[index].length;
}

bool PlanCall::Fail(Status status, Culprit culprit) {
  status_ = status;
  culprit_ = culprit;
  return false;
}

bool PlanCall::Attach(int index, const Numbers& array) {
  Passed& operand = passed_[index];
  if (operand.length >= kMaxCount) return Fail(Status::kTooLarge, Culprit::kOperand);
  if (operand.length == 0) return true;
  if (operand.start < 0 || operand.start + operand.length > array.length)
    return Fail(Status::kOutOfBounds, Culprit::kOperand);
  operand.theirs = static_cast<char*>(array.data) + operand.start * operand.number_bytes;
  return true;
}

// Even an empty operand gets the address of a real number.
bool PlanCall::TakeRoom(Passed& operand) {
  operand.data = scratch_.Take(std::max<Index>(1, operand.length) * operand.number_bytes,
                               operand.is_output ? Scratch::Use::kResult : Scratch::Use::kWork);
  return operand.data != nullptr || Fail(Status::kOutOfMemory, Culprit::kOperand);
}

bool PlanCall::UseInPlace() {
  constexpr std::size_t kFewestBytesToCount = 1 << 18;
  for (int index = 0; index < passed_count_; ++index) {
    Passed& operand = passed_[index];
    operand.data = operand.theirs;
    const bool is_spared = spares_outputs_ && operand.is_output;
    if ((operand.length == 0 || is_spared) && !TakeRoom(operand)) return false;
    if (is_spared || operand.ResultBytes() < kFewestBytesToCount) continue;
    // A new result has had no memory until now.
    if (!scratch_.Count(operand.Bytes())) return Fail(Status::kOutOfMemory, Culprit::kOperand);
    PrepareToWrite(operand.data, operand.Bytes());
  }
  return true;
}

bool PlanCall::CopyInputs() {
  const std::size_t plan_bytes = slot_count_ * sizeof(double);
  void* plan = scratch_.Count(sizeof(PlanCall)) ? scratch_.Take(plan_bytes) : nullptr;
  if (plan == nullptr) return Fail(Status::kOutOfMemory, Culprit::kWorkspace);
  slots_ = static_cast<double*>(std::memcpy(plan, slots_, plan_bytes));
  for (int index = 0; index < passed_count_; ++index) {
    Passed& operand = passed_[index];
    if (operand.ResultBytes() == 0) {
      if (!TakeRoom(operand)) return false;
      if (operand.length > 0) std::memcpy(operand.data, operand.theirs, operand.Bytes());
    } else if (!Account::SeesProcess() && !scratch_.Count(operand.Bytes())) {
      // Where results that have piled up would go unseen, each is counted from the start.
      return Fail(Status::kOutOfMemory, Culprit::kOperand);
    }
  }
  return true;
}

bool PlanCall::TakeResults() {
  std::size_t total = 0;
  for (int index = 0; index < passed_count_; ++index) total += passed_[index].ResultBytes();
  // CopyResults copies them to new arrays, which have no memory until then.
  if (total > 0 && Account::SeesProcess() && !scratch_.CouldTake(2 * total))
    return Fail(Status::kOutOfMemory, Culprit::kWorkspace);
  return std::all_of(passed_, passed_ + passed_count_, [this](Passed& operand) {
    return operand.ResultBytes() == 0 || TakeRoom(operand);
  });
}

Plan PlanCall::LocatedPlan() const {
  const Passed* next = passed_;
  return {slots_,
          [&next](const OperandRecord& /*operand*/, bool /*is_output*/) { return next++->data; }};
}

void PlanCall::Solve() {
  const Outcome outcome = SolveBatch(LocatedPlan(), computation_);
  status_ = outcome.status;
  failure_ = outcome.failure;
}

void PlanCall::RunNow() {
  if (!UseInPlace()) return;
  const Plan plan = LocatedPlan();
  if (plan.count() != 1 || !TrySolveTiny(plan)) Run(PreferredShare());
  if (spares_outputs_ && Succeeded()) CopyResults();
}

void PlanCall::Run(Computation::Share share) {
  const Status stop = computation_.Run(
      share, [](void* call) { static_cast<PlanCall*>(call)->Solve(); }, this);
  if (stop != Status::kOk) status_ = stop;
}

void PlanCall::CopyResults() const {
  for (int index = 0; index < passed_count_; ++index) {
    const Passed& operand = passed_[index];
    if (operand.ResultBytes() > 0) std::memcpy(operand.theirs, operand.data, operand.Bytes());
  }
}

void PlanCall::Report(double* frame) const {
  frame[kStatusSlot] = static_cast<double>(status_);
  frame[kScratchSlot] = static_cast<double>(scratch_.BytesTaken());
  if (status_ == Status::kOk) return;
  frame[kResultSlot] = 0;
  frame[kFailedParameterSlot] = static_cast<double>(culprit_);
  std::memcpy(frame + kFirstArgumentSlot, &failure_, sizeof failure_);
}

Computation::Share PlanCall::PreferredShare() const {
  return ShareFor(numbers_, kFewestElementsToMultiplyOnThreads);
}

}  // namespace lapack_native
