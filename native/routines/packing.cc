// Getting arrays into the form that Fortran takes, and results back out of it.
#include "numerics/finite.h"
#include "routines/call.h"

namespace lapack_native {
namespace {

// Negative pivots mark 2x2 blocks, and mean the same row on both sides: ~p is -p - 1.
std::int32_t ToFortran(Conversion conversion, std::int32_t value) {
  if (conversion == Conversion::kLogical) return value != 0 ? 1 : 0;
  return conversion == Conversion::kIndex && value >= 0 && value < kMaxCount ? value + 1 : value;
}

std::int32_t FromFortran(Conversion conversion, std::int32_t value) {
  if (conversion == Conversion::kLetter) return value & 0xff;
  return conversion != Conversion::kLogical && value >= 0 ? value - 1 : value;
}

template <std::int32_t (*Convert)(Conversion, std::int32_t)>
void CopyIntegers(Conversion conversion, const Shape& shape, const View from, const View to) {
  // Integers only come in vectors.
  for (Index i = shape.FirstRow(0), rows = shape.EndRow(0); i < rows; ++i)
    *to.At<std::int32_t>(i) = Convert(conversion, *from.At<std::int32_t>(i));
}

inline void Transfer(const Parameter& parameter, const Operand& array, bool inward) {
  if (array.empty) return;
  const View from = inward ? array.view : array.PackedView();
  const View to = inward ? array.PackedView() : array.view;
  if (parameter.conversion != Conversion::kNone) {
    if (inward) return CopyIntegers<ToFortran>(parameter.conversion, array.shape, from, to);
    CopyIntegers<FromFortran>(parameter.conversion, array.shape, from, to);
  } else if (array.Has(Mode::kUpperByRows) || array.Has(Mode::kLowerByRows)) {
    ReorderPacked(array.shape.rows, array.Has(Mode::kUpperByRows),
                  inward ? PackedMove::kRowsToColumns : PackedMove::kColumnsToRows, from, to,
                  parameter.ElementSize());
  } else {
    CopyRegion(array.shape, from, to, parameter.ElementSize());
  }
}

// The leading dimension or increment with which Fortran can use the caller's memory, or 0.
Index StepInPlace(const Parameter& parameter, const Operand& array) {
  const Shape& shape = array.shape;
  const View& view = array.view;
  if (array.empty || parameter.conversion != Conversion::kNone || parameter.Has(Trait::kInWork) ||
      array.Has(Mode::kCopy) || array.Has(Mode::kUpperByRows) || array.Has(Mode::kLowerByRows)) {
    return 0;
  }
  // Backends disagree on increments below 1: some routines walk backwards, others do nothing.
  if (parameter.Has(Trait::kIncrement)) {
    return view.row_stride > 0 && view.row_stride * shape.rows <= kMaxCount ? view.row_stride : 0;
  }
  if (view.row_stride != 1) return 0;
  if (shape.cols == 1 || view.col_stride == shape.rows) return shape.rows;
  const bool padded = parameter.Has(Trait::kLeadingDimension) && view.col_stride > shape.rows;
  return padded && view.col_stride * shape.cols <= kMaxCount ? view.col_stride : 0;
}

// A large row-major square that is overwritten anyway is quicker to turn than to copy twice.
bool SuitsFlipping(const Parameter& parameter, const Operand& array) {
  const Index order = array.shape.rows;
  return order >= 100 && array.shape.cols == order && array.shape.IsFull() &&
         array.mode == static_cast<int>(Mode::kWritten) &&
         (parameter.traits & ~static_cast<int>(Trait::kFactored)) ==
             static_cast<int>(Trait::kLeadingDimension) &&
         array.view.col_stride == 1 && array.view.row_stride >= order &&
         array.view.row_stride * order <= kMaxCount;
}

}  // namespace

// An input that shares memory with an output is read from a copy. So are outputs that share it.
bool Call::MarkOverlaps() {
  bool found = false;
  const int* const end = signature_.arrays.data() + signature_.arrays.size();
  for (const int* first = signature_.arrays.data(); first != end; ++first) {
    Operand& a = operands_[*first];
    for (const int* second = first + 1; second != end; ++second) {
      Operand& b = operands_[*second];
      if (a.low >= b.high || b.low >= a.high) continue;
      if (b.Has(Mode::kWritten)) a.mode |= static_cast<int>(Mode::kCopy);
      if (a.Has(Mode::kWritten)) b.mode |= static_cast<int>(Mode::kCopy);
      found |= a.Has(Mode::kWritten) || b.Has(Mode::kWritten);
    }
  }
  return found;
}

inline bool Call::PackArray(int index, bool isolate) {
  const Parameter& declared = parameter(index);
  Operand& array = operands_[index];
  const Index rows = std::max<Index>(1, array.shape.rows);
  const bool used = !array.Has(Mode::kUnused);
  // A Fortran loop up to the largest integer overflows its counter, and never ends.
  if (used && std::max(rows, array.shape.cols) >= kMaxCount) return Fail(Status::kTooLarge, index);
  Index step = used && !isolate ? StepInPlace(declared, array) : 0;
  if (step == 0 && SuitsFlipping(declared, array)) {
    any_to_flip_ = array.flipped = true;
    // An async call still copies, but straight, which leaves the slow part to the pool.
    if (!isolate) step = array.view.row_stride;
  }
  if (step != 0) {
    array.value.integer = static_cast<std::int32_t>(step);
    array.data = static_cast<char*>(array.view.base) +
                 array.view.offset * static_cast<Index>(declared.ElementSize());
  } else {
    // Fortran gets one real element even for an array that is empty or unused.
    const Index count = used ? std::max<Index>(1, array.shape.rows * array.shape.cols) : 1;
    array.value.integer =
        declared.Has(Trait::kIncrement) ? 1 : static_cast<std::int32_t>(std::min(rows, kMaxCount));
    array.data =
        scratch_.Take(count * declared.ElementSize(),
                      array.Has(Mode::kWritten) ? Scratch::Use::kResult : Scratch::Use::kWork);
    if (array.data == nullptr) return Fail(Status::kOutOfMemory, index);
    if (!used) return true;
    array.packed = true;
    // Outputs are copied in too: a routine may stop early and leave cells as they were.
    Transfer(declared, array, true);
  }
  return !declared.Has(Trait::kFinite) || CheckFinite(index);
}

// Among the cells that the routine reads.
std::optional<Cell> Call::FindNotFiniteIn(int index) const {
  const Operand& array = operands_[index];
  if (array.shape.IsEmpty()) return std::nullopt;
  const Shape& read = array.read_shape;
  const Index top = array.first_read_row;
  const Shape scanned{std::min(read.rows, array.shape.rows) - top,
                      std::min(read.cols, array.shape.cols),
                      std::max(read.low, array.shape.low) - top,
                      std::min(read.high, array.shape.high) - top, read.skew};
  View view = array.packed ? array.PackedView() : array.view;
  // It is a whole square whose cells are not named in any error, so it is read along its memory.
  if (array.flipped) view = view.Transposed();
  view.offset += top * view.row_stride;
  auto cell = FindNotFinite(parameter(index).element, array.real_diagonal, scanned, view);
  if (cell) cell->row += top;
  return cell;
}

bool Call::CheckFinite(int index) {
  const auto cell = FindNotFiniteIn(index);
  return !cell || Fail(Status::kNotFinite, index, static_cast<double>(cell->row),
                       static_cast<double>(cell->col), cell->value);
}

bool Call::AreFactorsFinite() const {
  return std::none_of(signature_.arrays.begin(), signature_.arrays.end(), [this](int index) {
    return parameter(index).Has(Trait::kFactored) && FindNotFiniteIn(index);
  });
}

bool Call::Pack(bool isolate) {
  if (signature_.function == nullptr) return Fail(Status::kUnavailable, 0);
  if (isolate && !scratch_.Count(sizeof(Call))) return Fail(Status::kOutOfMemory, 0);
  if (!isolate) MarkOverlaps();
  for (const int index : signature_.arrays) {
    if (!PackArray(index, isolate)) return false;
  }
  return true;
}

void Call::Flip() {
  flipped_ = !flipped_;
  for (const int index : signature_.arrays) {
    const Operand& array = operands_[index];
    if (array.flipped)
      TransposeInPlace(array.shape.rows, array.packed ? array.PackedView() : array.view,
                       parameter(index).ElementSize());
  }
}

void Call::Unpack() {
  for (const int index : signature_.arrays) {
    const Operand& array = operands_[index];
    if (array.packed && array.Has(Mode::kWritten)) {
      Transfer(parameter(index), array, false);
    }
  }
}

}  // namespace lapack_native
