// One thread's view of one problem of a batch: its operands, its memory and its way of failing.
#pragma once

#include <array>
#include <cstdint>

#include "generated/protocol.h"
#include "linalg/engine/matrix.h"
#include "linalg/engine/plan.h"
#include "runtime/computation.h"

namespace lapack_native {

// Operations leave by Fail, which jumps, so they hold nothing that has a destructor.
class Task {
 public:
  Task(const Plan& plan, Computation& computation, int granted)
      : threads(granted), plan_(plan), computation_(computation) {}

  const Plan& plan() const { return plan_; }
  Computation& computation() const { return computation_; }

  // The names come from spec/linalg/operations.ts, such as eigh::kVectors.
  bool Has(InputName input) const { return plan_.Has(input); }
  bool Has(OutputName output) const { return plan_.Has(output); }
  template <typename Value>
  Value Option(OptionName<Value> option) const {
    return plan_.Option(option);
  }

  // Turns to another problem, and takes back all memory.
  void Select(Index item) {
    item_ = item;
    used_ = 0;
  }

  template <typename T>
  Matrix<T> Input(InputName which) const {
    return plan_.Input<T>(which, item_);
  }
  template <typename T>
  Matrix<T> Output(OutputName which) const {
    return plan_.Output<T>(which, item_);
  }

  // Uninitialised.
  template <typename T>
  T* NewArray(Index count) {
    return static_cast<T*>(Take(std::max<Index>(1, count) * sizeof(T)));
  }
  template <typename T>
  Matrix<T> New(Index rows, Index cols = 1) {
    if (rows * cols > kMaxCount) computation_.Stop(Status::kTooLarge);
    return {NewArray<T>(rows * cols), rows, cols, 1, std::max<Index>(1, rows)};
  }
  template <typename T>
  Matrix<T> NewByRows(Index rows, Index cols) {
    return New<T>(cols, rows).Transposed();
  }
  template <typename T>
  Matrix<T> Clone(const Matrix<T>& from) {
    const Matrix<T> copy = New<T>(from.rows, from.cols);
    Copy(from, copy);
    return copy;
  }

  // Release(Mark()) takes back what was allocated in between.
  int Mark() const { return used_; }
  void Release(int mark) { used_ = mark; }

  // The largest magnitude in `cells`, which hold input `which` in some form. Fails, naming an
  // element within `band` of that input, if it is not finite.
  template <typename T>
  RealOf<T> RequireFinite(InputName which, const Matrix<T>& cells, Band band = {}) {
    const RealOf<T> largest = Largest(cells, band);
    if (!std::isfinite(largest)) FailNotFinite(which, Input<T>(which), band);
    return largest;
  }
  template <typename T>
  [[noreturn]] void FailNotFinite(InputName which, const Matrix<T>& a, Band band) {
    for (Index i = 0; i < a.rows; ++i) {
      for (Index j = std::max<Index>(0, i - band.below); j < a.cols && j <= i + band.above; ++j) {
        for (const double part : {std::real(a(i, j)), std::imag(a(i, j))}) {
          if (!std::isfinite(part)) FailNotFinite(which, i, j, part);
        }
      }
    }
    // Another thread has changed the input meanwhile.
    FailNotFinite(which, 0, 0, std::numeric_limits<double>::quiet_NaN());
  }

  // A finite, column-major copy of an input.
  template <typename T>
  Matrix<T> Load(InputName which) {
    const Matrix<T> copy = Clone(Input<T>(which));
    RequireFinite(which, copy);
    return copy;
  }

  // For a failure that has no details.
  [[noreturn]] void Fail(Failure failure) {
    failure_.failure = static_cast<double>(failure);
    failure_.item = static_cast<double>(item_);
    computation_.Stop(Status::kFailed);
  }
  [[noreturn]] void FailNotFinite(InputName which, Index row, Index col, double value) {
    failure_.value = value;
    FailAtCell(Failure::kNotFinite, which, row, col);
  }
  [[noreturn]] void FailNotSymmetric(InputName which, Index row, Index col) {
    FailAtCell(Failure::kNotSymmetric, which, row, col);
  }
  // `info` is as LAPACK's, here and below.
  [[noreturn]] void FailSingular(Index info, double rcond = 0) {
    failure_.info = static_cast<double>(info);
    failure_.rcond = rcond;
    Fail(Failure::kSingular);
  }
  [[noreturn]] void FailNotPositiveDefinite(InputName which, Index info) {
    failure_.input = which.index;
    failure_.info = static_cast<double>(info);
    Fail(Failure::kNotPositiveDefinite);
  }
  void RequireConverged(int info) {
    if (info == 0) return;
    failure_.info = info;
    Fail(Failure::kNoConvergence);
  }

  Index item() const { return item_; }
  const FailureRecord& failure() const { return failure_; }

  // How many threads this problem may use just now.
  int threads;

 private:
  [[noreturn]] void FailAtCell(Failure failure, InputName which, Index row, Index col) {
    failure_.input = which.index;
    failure_.row = static_cast<double>(row);
    failure_.col = static_cast<double>(col);
    Fail(failure);
  }

  // Every problem of a batch asks for the same blocks in the same order, so they are kept.
  void* Take(std::uint64_t bytes) {
    if (used_ == kMaxBlocks) computation_.Stop(Status::kOutOfMemory);
    if (used_ == kept_) blocks_[kept_++] = {nullptr, 0};
    Block& block = blocks_[used_++];
    if (block.bytes < bytes) block = {computation_.Take(bytes), bytes};
    return block.start;
  }

  struct Block {
    void* start;
    std::uint64_t bytes;
  };
  static constexpr int kMaxBlocks = 64;

  const Plan& plan_;
  Computation& computation_;
  Index item_ = 0;
  int used_ = 0;
  int kept_ = 0;
  FailureRecord failure_{};
  Block blocks_[kMaxBlocks];
};

// Solves the task's problem. Declared at namespace scope, by LINALG_OPERATION.
struct Solver {
  using Function = void (*)(Task&);
  Solver(Operation operation, std::array<Function, 4> by_element);
};

#define LINALG_OPERATION(name)                     \
  const Solver k##name##Solver(Operation::k##name, \
                               {name<float>, name<double>, name<Complex64>, name<Complex128>})

}  // namespace lapack_native
