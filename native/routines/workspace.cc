// The one place where work arrays get their sizes.
#include "routines/workspace.h"

#include <cmath>
#include <cstring>

#include "routines/call.h"

namespace lapack_native {

double AnswerToQuery(Element element, const void* data) {
  if (element == Element::kInt32) return *static_cast<const std::int32_t*>(data);
  const bool single = element == Element::kFloat32 || element == Element::kComplex64;
  const double answer =
      single ? *static_cast<const float*>(data) : *static_cast<const double*>(data);
  // Even some double-precision routines pass the answer through a float, which may round it down.
  return std::ceil(answer < 0x1p24 ? answer : answer * (1 + 0x1p-23));
}

bool Call::AllocateWork(bool queried) {
  for (int index = 0; index < size(); ++index) {
    const Parameter& declared = parameter(index);
    if (declared.kind != Kind::kWork || declared.Has(Trait::kQueried) != queried) continue;
    Operand& work = operands_[index];
    if (work.shape.rows > kMaxCount)
      return Fail(Status::kTooLarge, index, static_cast<double>(work.shape.rows));
    work.value.integer = static_cast<std::int32_t>(work.shape.rows);
    work.data = scratch_.Take(work.shape.rows * declared.ElementSize());
    if (work.data == nullptr) return Fail(Status::kOutOfMemory, index);
  }
  return true;
}

bool Call::SizeWork() {
  if (!AllocateWork(false)) return false;
  const auto is_queried = [&](int index) { return parameter(index).Has(Trait::kQueried); };
  bool any_queried = false;
  for (int index = 0; index < size(); ++index) {
    if (!is_queried(index)) continue;
    any_queried = true;
    Operand& work = operands_[index];
    work.value.integer = -1;
    work.data = scratch_.Take(kQueryBytes);
    if (work.data == nullptr) return Fail(Status::kOutOfMemory, index);
    std::memset(work.data, 0, kQueryBytes);
  }
  if (!any_queried) return true;
  if (!Invoke()) return false;
  for (int index = 0; index < size(); ++index) {
    if (!is_queried(index)) continue;
    Operand& work = operands_[index];
    const double answer = AnswerToQuery(parameter(index).element, work.data);
    if (answer > kMaxCount) return Fail(Status::kTooLarge, index, answer);
    // An answer that overflowed inside LAPACK is small or negative; the minimum still holds.
    if (answer > static_cast<double>(work.shape.rows)) work.shape.rows = static_cast<Index>(answer);
  }
  return AllocateWork(true);
}

// Some routines take a setting from a work array, or leave a result there.
void Call::ExchangeWithWork(bool into_work) {
  for (int index = 0; index < size(); ++index) {
    if (!parameter(index).Has(Trait::kInWork) || !IsUsedArray(index)) continue;
    const Operand& array = operands_[index];
    const Operand& work = operands_[parameter(index).work];
    const std::size_t element_size = parameter(index).ElementSize();
    const std::size_t available = work.shape.rows * parameter(parameter(index).work).ElementSize();
    const std::size_t start = std::min<std::size_t>(array.work_start * element_size, available);
    const std::size_t bytes =
        std::min<std::size_t>(array.shape.rows * element_size, available - start);
    void* inside = static_cast<char*>(work.data) + start;
    std::memcpy(into_work ? inside : array.data, into_work ? array.data : inside, bytes);
  }
}

}  // namespace lapack_native
