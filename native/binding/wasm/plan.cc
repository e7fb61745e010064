// The operations of linalg.
#include "binding/wasm/parcel.h"
#include "linalg/engine/plan_call.h"

namespace lapack_native {

void RunPlan(const OpenParcel& parcel) {
  PlanCall call(parcel.At(Parcel::kAttachment), &parcel.arena);
  bool attached = true;
  for (int array = 0; attached && array < call.passed_count(); ++array)
    attached = call.Attach(array, {parcel.Data(array), parcel.Length(array)});
  if (attached) call.RunNow();
  call.Report(parcel.frame);
}

}  // namespace lapack_native
