// Reads the plan that spec/linalg/plan.ts describes.
#pragma once

#include <type_traits>

#include "generated/linalg.h"
#include "generated/protocol.h"
#include "linalg/engine/matrix.h"

namespace lapack_native {

constexpr int kMaxOperands = kMaxInputs + kMaxOutputs;

class Plan {
 public:
  // `locate(record, is_output)` gives the array of each operand that is not staged, in order.
  template <typename Locate>
  Plan(double* slots, Locate locate) : header_(reinterpret_cast<const PlanHeader*>(slots)) {
    for (Index axis = 0; axis < rank(); ++axis) count_ *= Length(axis);
    const double* next = shape() + rank();
    const auto read = [&](bool is_output) {
      const auto* record = reinterpret_cast<const OperandRecord*>(next);
      const auto stage = static_cast<Index>(record->stage);
      const Operand operand{stage == 0 ? locate(*record, is_output) : slots + stage, record};
      next = is_output ? EndOf(record) : operand.batch_strides() + rank();
      return operand;
    };
    for (int index = 0; given_inputs_ >> index != 0; ++index) {
      if (Has(InputName{index})) inputs_[index] = read(false);
    }
    for (int index = 0; given_outputs_ >> index != 0; ++index) {
      if (Has(OutputName{index})) outputs_[index] = read(true);
    }
  }

  Operation operation() const { return As<Operation>(header_->operation); }
  Element element() const { return As<Element>(header_->element); }
  bool fast_paths() const { return header_->fast_paths != 0; }
  bool spares_outputs() const { return header_->spares_outputs != 0; }
  Index rank() const { return As<Index>(header_->rank); }
  // In slots.
  Index length() const { return As<Index>(header_->length); }
  // Of the problems in the batch.
  Index count() const { return count_; }

  bool Has(InputName input) const { return (given_inputs_ >> input.index & 1) != 0; }
  bool Has(OutputName output) const { return (given_outputs_ >> output.index & 1) != 0; }

  template <typename Value>
  Value Option(OptionName<Value> option) const {
    return As<Value>(EndOf(header_)[option.index]);
  }

  // The shape of the first input, which every operation has. Its cells are not for reading.
  Matrix<char> FirstInput() const { return Input<char>(InputName{0}, 0); }

  // How far the input moves with each step along the last axis of the batch.
  Index InnerStride(InputName input) const {
    return rank() == 0 ? 0 : As<Index>(inputs_[input.index].batch_strides()[rank() - 1]);
  }
  // The first problem after `item` at which that axis starts again.
  Index EndOfRun(Index item) const {
    const Index length = rank() <= 1 ? 0 : Length(rank() - 1);
    return length == 0 ? count_ : (item / length + 1) * length;
  }

  template <typename T>
  Matrix<T> Input(InputName input, Index item) const {
    const Operand& operand = inputs_[input.index];
    const StrideRecord& strides = *operand.strides();
    auto offset = As<Index>(strides.offset);
    for (Index axis = rank() - 1; axis > 0; --axis) {
      offset += item % Length(axis) * As<Index>(operand.batch_strides()[axis]);
      item /= Length(axis);
    }
    if (rank() > 0) offset += item * As<Index>(operand.batch_strides()[0]);
    return {static_cast<T*>(operand.data) + offset, As<Index>(operand.record->rows),
            As<Index>(operand.record->cols), As<Index>(strides.row_stride),
            As<Index>(strides.col_stride)};
  }

  template <typename T>
  Matrix<T> Output(OutputName output, Index item) const {
    const Operand& operand = outputs_[output.index];
    const auto rows = As<Index>(operand.record->rows);
    const auto cols = As<Index>(operand.record->cols);
    return {static_cast<T*>(operand.data) + item * rows * cols, rows, cols,
            std::max<Index>(1, cols), 1};
  }

 private:
  template <typename Value>
  static Value As(double slot) {
    if constexpr (std::is_same_v<Value, double>) {
      return slot;
    } else {
      return static_cast<Value>(static_cast<Index>(slot));
    }
  }

  template <typename Record>
  static const double* EndOf(const Record* record) {
    return reinterpret_cast<const double*>(record + 1);
  }

  struct Operand {
    void* data;
    const OperandRecord* record;

    // Only an input has these.
    const StrideRecord* strides() const {
      return reinterpret_cast<const StrideRecord*>(record + 1);
    }
    const double* batch_strides() const { return EndOf(strides()); }
  };

  const double* shape() const { return EndOf(header_) + kMaxOptions; }
  Index Length(Index axis) const { return As<Index>(shape()[axis]); }

  const PlanHeader* header_;
  int given_inputs_ = As<int>(header_->inputs);
  int given_outputs_ = As<int>(header_->outputs);
  Index count_ = 1;
  Operand inputs_[kMaxInputs] = {};
  Operand outputs_[kMaxOutputs] = {};
};

}  // namespace lapack_native
