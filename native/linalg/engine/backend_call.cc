#include "linalg/engine/backend_call.h"

#include <string>
#include <utility>

#include "backend/backend.h"
#include "linalg/engine/trampoline.h"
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

BackendRoutine::BackendRoutine(Element element, const char* names) : names_(names) {
  const std::string both = names;
  const std::size_t space = both.find(' ');
  const bool complex = element == Element::kComplex64 || element == Element::kComplex128;
  const std::string stem = complex ? both.substr(space + 1) : both.substr(0, space);
  function_ = FindSymbol(("?sdcz"[static_cast<int>(element)] + stem + "_").c_str());
}

void FortranCall::Invoke() {
  CallWithWords<void>(function_, words_, std::make_index_sequence<kMaxWords>());
}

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
    words_[work.word] = task_.NewArray<char>(static_cast<Index>(count * work.element_size));
    if (work.with_length) std::memcpy(values_[work.word + 1], &count, sizeof count);
  }
}

int FortranCall::Run() {
  if (function_ == nullptr) task_.computation().Stop(Status::kUnavailable);
  // A routine with no info takes its address for the length of a letter, which it does not use.
  Add(&info_);
  std::fill(words_ + count_, words_ + kMaxWords, HiddenLength());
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
