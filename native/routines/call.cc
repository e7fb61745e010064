// Reading the frame, checking bounds and reporting back.
#include "routines/call.h"

#include <cmath>
#include <cstring>

#include "runtime/share.h"

namespace lapack_native {
namespace {

// Saturates, so that no value in the frame is undefined behaviour. NaN becomes the lower limit.
Index ToIndex(double value, double limit) {
  return static_cast<Index>(std::min(limit, std::max(-limit, value)));
}

Index ToCount(double value) { return static_cast<Index>(std::min(0x1p31, std::max(0.0, value))); }

// A stride that is never multiplied by anything but zero may be any number.
Index ToStride(double value, Index count) { return count > 1 ? ToIndex(value, 0x1p53) : 1; }

inline Shape ReadShape(const double* slots, Index skew) {
  return {ToCount(slots[0]), ToCount(slots[1]), ToIndex(slots[2], 0x1p40),
          ToIndex(slots[3], 0x1p40), skew};
}

const double* ReadArray(const Parameter& parameter, const double* slots, Operand& operand) {
  const Index skew = parameter.Has(Trait::kBand) ? 1 : -1;
  operand.shape = ReadShape(slots, skew);
  operand.view = {nullptr, ToIndex(slots[6], 0x1p53), ToStride(slots[4], operand.shape.rows),
                  ToStride(slots[5], operand.shape.cols)};
  operand.mode = static_cast<int>(ToCount(slots[7]));
  operand.empty = operand.shape.IsEmpty();
  operand.low = operand.high = nullptr;
  operand.packed = operand.flipped = false;
  slots += 8;
  if (parameter.Has(Trait::kFinite) || parameter.Has(Trait::kFactored)) {
    operand.read_shape = ReadShape(slots, skew);
    operand.first_read_row = ToCount(slots[4]);
    operand.real_diagonal = static_cast<RealDiagonal>(ToCount(slots[5]));
    slots += 6;
  }
  if (parameter.Has(Trait::kInWork)) operand.work_start = ToCount(*slots++);
  return slots;
}

const double* ReadScalar(const Parameter& parameter, const double* slots, Value& value) {
  if (parameter.element == Element::kInt32) {
    value.integer = static_cast<std::int32_t>(ToIndex(*slots, kMaxCount));
    return slots + 1;
  }
  const int parts = parameter.IsComplex() ? 2 : 1;
  for (int part = 0; part < parts; ++part) {
    if (parameter.IsSingle()) {
      value.float32[part] = static_cast<float>(slots[part]);
    } else {
      value.float64[part] = slots[part];
    }
  }
  return slots + parts;
}

}  // namespace

// Operands stay uninitialised beyond those in use: clearing them would double a small call's cost.
// NOLINTNEXTLINE(clang-analyzer-optin.cplusplus.UninitializedObject)
Call::Call(const Signature& signature, const double* frame, Arena* arena)
    : signature_(signature),
      scratch_(arena),
      computation_(scratch_),
      fast_paths_(frame[kFastPathsSlot] != 0) {
  const double* slots = frame + kFirstArgumentSlot;
  Operand* operand = operands_;
  for (const Parameter& parameter : signature.parameters) {
    switch (parameter.kind) {
      case Kind::kScalar:
      case Kind::kLetter:  // every platform of Node's prebuilds is little-endian
      case Kind::kSelector:
        slots = ReadScalar(parameter, slots, operand->value);
        break;
      case Kind::kArray:
        slots = ReadArray(parameter, slots, *operand);
        break;
      case Kind::kWork:
        operand->shape.rows = std::max<Index>(1, ToCount(*slots++));
        break;
      case Kind::kInfo:
        break;
    }
    ++operand;
  }
}

bool Call::Fail(Status status, int parameter, double first, double second, double third) {
  status_ = status;
  failed_parameter_ = parameter;
  result_[0] = first;
  result_[1] = second;
  result_[2] = third;
  return false;
}

bool Call::Attach(int index, const Buffer& buffer) {
  Operand& array = operands_[index];
  array.view.base = buffer.data;
  if (array.shape.rows * array.shape.cols > kMaxCount) return Fail(Status::kTooLarge, index);
  if (array.empty) return true;

  const auto fits = [&](const Extent& extent) {
    return extent.first >= 0 && extent.last < buffer.length;
  };
  Extent extent = RectangleExtent(array.shape, array.view);
  if (!fits(extent)) {
    extent = ExactExtent(array.shape, array.view);
    if (!fits(extent)) return Fail(Status::kOutOfBounds, index);
    // The backend's kernels may load, and ignore, cells next to the part that they use.
    array.mode |= static_cast<int>(Mode::kCopy);
  }
  if (buffer.shared) array.mode |= static_cast<int>(Mode::kCopy);
  const auto element_size = static_cast<Index>(parameter(index).ElementSize());
  array.low = static_cast<char*>(buffer.data) + extent.first * element_size;
  array.high = static_cast<char*>(buffer.data) + (extent.last + 1) * element_size;
  elements_ += array.shape.rows * array.shape.cols;
  return true;
}

bool Call::TryFastPath() {
  return fast_paths_ && signature_.fast_path != nullptr && !MarkOverlaps() &&
         signature_.fast_path(*this);
}

bool Call::AsksPredicate() const {
  for (int index = 0; index < size(); ++index) {
    if (parameter(index).kind == Kind::kSelector)
      return static_cast<Selection>(operands_[index].value.integer) == Selection::kPredicate;
  }
  return false;
}

Computation::Share Call::PreferredShare() const {
  // A factorization has serial stretches, so it needs more work than a product does.
  return ShareFor(elements_, signature_.returns == Returns::kInfo
                                 ? kFewestElementsToFactorOnThreads
                                 : kFewestElementsToMultiplyOnThreads);
}

void Call::Report(double* frame) const {
  frame[kStatusSlot] = static_cast<double>(status_);
  frame[kResultSlot] = result_[0];
  frame[kResultSlot + 1] = result_[1];
  frame[kScratchSlot] = static_cast<double>(scratch_.BytesTaken());
  if (status_ == Status::kOk) return;
  frame[kResultSlot + 2] = result_[2];
  frame[kFailedParameterSlot] = failed_parameter_;
  const char* name = computation_.stopped_in();
  std::copy(name, name + std::strlen(name) + 1, frame + kFirstArgumentSlot);
}

}  // namespace lapack_native
