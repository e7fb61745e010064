#include "linalg/engine/backend_call.h"

#include "routines/workspace.h"

namespace lapack_native {
namespace {

// A query costs a small problem as much as its solution, so recent answers are kept.
struct Answers {
  std::uint64_t key;
  double lengths[FortranCall::kMaxWorks];
};
thread_local Answers recent[16];

}  // namespace

void FortranCall::AllocateWork() {
  Answers& answers = recent[key_ >> 60];
  if (answers.key != key_) {
    double replies[kMaxWorks][kQueryBytes / sizeof(double)] = {};
    for (int at = 0; at < work_count_; ++at) words_[works_[at].word] = replies[at];
    Invoke();
    answers.key = key_;
    for (int at = 0; at < work_count_; ++at)
      answers.lengths[at] = AnswerToQuery(works_[at].element, replies[at]);
  }
  for (int at = 0; at < work_count_; ++at) {
    const WorkArray& work = works_[at];
    const double length = std::max({1.0, work.least, answers.lengths[at]});
    if (length > kMaxCount) task_.computation().Stop(Status::kTooLarge);
    const auto count = static_cast<int>(length);
    words_[work.word] = task_.NewArray<char>(count * static_cast<Index>(work.element_size));
    if (work.with_length) std::memcpy(values_[work.word + 1], &count, sizeof count);
  }
}

int FortranCall::Run() {
  const int mark = task_.Mark();
  if (work_count_ > 0) AllocateWork();
  Invoke();
  task_.Release(mark);
  return info_;
}

int FortranCall::TryRun() {
  Computation& computation = task_.computation();
  const Status status =
      computation.Attempt([](void* self) { static_cast<FortranCall*>(self)->Run(); }, this);
  if (status == Status::kOk) return info_;
  if (status != Status::kRejected && status != Status::kBreakdown) computation.Stop(status);
  return -1;
}

}  // namespace lapack_native
