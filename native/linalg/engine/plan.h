// Reads the plan that src/linalg/engine/protocol.ts describes.
#pragma once

#include "generated/protocol.h"
#include "linalg/engine/matrix.h"

namespace lapack_native {

class Plan {
 public:
  // `locate(which, cells)` gives the array of each operand that is not staged, inputs first.
  template <typename Locate>
  Plan(double* slots, Locate locate) : slots_(slots) {
    for (Index axis = 0; axis < rank(); ++axis) count_ *= At(kPlanShape + axis);
    const double* next = slots + kPlanShape + rank();
    for (int which = 0; which < inputs() + outputs(); ++which) {
      const bool is_input = which < inputs();
      const auto stage = static_cast<Index>(next[is_input ? 5 : 2]);
      operands_[which] = {stage == 0 ? locate(which, next[0] * next[1]) : slots + stage, next};
      next += is_input ? 6 + rank() : 3;
    }
  }

  Operation operation() const { return static_cast<Operation>(At(kPlanOperation)); }
  Element element() const { return static_cast<Element>(At(kPlanElement)); }
  bool fast_paths() const { return slots_[kPlanFastPaths] != 0; }
  Index rank() const { return At(kPlanRank); }
  int inputs() const { return static_cast<int>(At(kPlanInputs)); }
  int outputs() const { return static_cast<int>(At(kPlanOutputs)); }
  Index count() const { return count_; }
  double Option(int which) const { return slots_[kPlanOptions + which]; }

  // How far input `which` moves with each step along the last axis of the batch.
  Index InnerStride(int which) const {
    return rank() == 0 ? 0 : static_cast<Index>(operands_[which].layout[5 + rank()]);
  }
  // The first problem after `item` at which that axis starts again.
  Index EndOfRun(Index item) const {
    const Index length = rank() <= 1 ? 0 : At(kPlanShape + rank() - 1);
    return length == 0 ? count_ : (item / length + 1) * length;
  }

  template <typename T>
  Matrix<T> Input(int which, Index item) const {
    const double* layout = operands_[which].layout;
    const auto field = [layout](Index at) { return static_cast<Index>(layout[at]); };
    Index offset = field(4);
    for (Index axis = rank() - 1; axis > 0; --axis) {
      offset += item % At(kPlanShape + axis) * field(6 + axis);
      item /= At(kPlanShape + axis);
    }
    if (rank() > 0) offset += item * field(6);
    return {static_cast<T*>(operands_[which].data) + offset, field(0), field(1), field(2),
            field(3)};
  }

  template <typename T>
  Matrix<T> Output(int which, Index item) const {
    const Operand& operand = operands_[inputs() + which];
    const auto rows = static_cast<Index>(operand.layout[0]);
    const auto cols = static_cast<Index>(operand.layout[1]);
    return {static_cast<T*>(operand.data) + item * rows * cols, rows, cols,
            std::max<Index>(1, cols), 1};
  }

 private:
  struct Operand {
    void* data;
    const double* layout;
  };

  Index At(Index slot) const { return static_cast<Index>(slots_[slot]); }

  double* slots_;
  Index count_ = 1;
  Operand operands_[kMaxOperands];
};

}  // namespace lapack_native
