// The operations of linalg.
#include "binding/wasm/parcel.h"
#include "linalg/engine/batch.h"
#include "linalg/engine/plan_call.h"

namespace lapack_native {

void RunPlan(const OpenParcel& parcel) {
  PlanCall call(parcel.At(Parcel::kAttachment), &parcel.arena);
  bool attached = true;
  for (int array = 0; attached && array < call.passed_count(); ++array)
    attached = call.Attach(array, {parcel.Data(array), parcel.Length(array)});
  if (attached && call.UseInPlace()) call.Run(call.PreferredShare());
  call.Report(parcel.frame);
}

// JavaScript has given each operand all the room that it needs.
void RunSmallPlan(const OpenParcel& parcel) {
  int array = 0;
  const Plan plan(
      parcel.frame + kFirstArgumentSlot,
      [&](const OperandRecord& /*operand*/, bool /*is_output*/) { return parcel.Data(array++); });
  const bool solved = TrySolveSmall(plan, parcel.arena);
  parcel.frame[kStatusSlot] = static_cast<double>(solved ? Status::kOk : Status::kCancelled);
}

}  // namespace lapack_native
