// The call of a routine.
#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "binding/wasm/parcel.h"
#include "routines/call.h"

namespace lapack_native {
namespace {

// Every parcel describes its routine, so any instance can run it. That is read only once.
const Signature& SignatureOf(const std::int32_t* record) {
  static auto* by_id = new std::vector<std::unique_ptr<Signature>>();
  const auto field = [record](RoutineRecord which) { return record[static_cast<int>(which)]; };
  const auto id = static_cast<std::size_t>(field(RoutineRecord::kId));
  if (id >= by_id->size()) by_id->resize(id + 1);
  std::unique_ptr<Signature>& signature = (*by_id)[id];
  if (signature == nullptr) {
    const std::int32_t* letters = record + static_cast<int>(RoutineRecord::kSize);
    const std::int32_t* fields = letters + field(RoutineRecord::kLetters);
    signature = std::make_unique<Signature>(std::string(letters, fields),
                                            static_cast<Returns>(field(RoutineRecord::kReturns)),
                                            fields, field(RoutineRecord::kFields));
  }
  return *signature;
}

bool AttachArrays(const OpenParcel& parcel, Call& call) {
  int array = 0;
  for (const int index : call.signature().arrays) {
    if (call.IsUsedArray(index) &&
        !call.Attach(index, {parcel.Data(array), parcel.Length(array), false}))
      return false;
    ++array;
  }
  return true;
}

}  // namespace

void RunRoutine(const OpenParcel& parcel) {
  const auto* record = reinterpret_cast<const std::int32_t*>(parcel.At(Parcel::kAttachment));
  Call call(SignatureOf(record), parcel.frame, &parcel.arena);
  call.computation().oracle = &parcel.oracle;
  if (AttachArrays(parcel, call) && !call.TryFastPath() && call.Pack(parcel.isolates) &&
      call.Run(call.PreferredShare())) {
    call.Unpack();
  }
  call.Report(parcel.frame);
}

}  // namespace lapack_native
