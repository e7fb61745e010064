// The function behind src/linalg/engine/direct.ts: one small problem, whose plan is in the frame
// and whose arrays are contiguous, needs none of the packing that a Call is there for.
#include "binding/session.h"
#include "linalg/engine/batch.h"

namespace lapack_native {

napi_value SolveDirectly(napi_env env, napi_callback_info info) {
  napi_value arrays[kMaxOperands];
  std::size_t count = kMaxOperands;
  void* data = nullptr;
  napi_get_cb_info(env, info, &count, arrays, nullptr, &data);
  Session& session = *static_cast<Session*>(data);
  bool fits = true;
  const Plan plan(session.frame + kFirstArgumentSlot, [&](int which, double cells) {
    std::size_t length = 0;
    void* start = nullptr;
    napi_get_typedarray_info(env, arrays[which], nullptr, &length, &start, nullptr, nullptr);
    fits &= static_cast<double>(length) >= cells;
    return start;
  });
  const bool solved = fits && TrySolveSmall(plan, session.arena);
  session.frame[kStatusSlot] = static_cast<double>(solved ? Status::kOk : Status::kCancelled);
  return nullptr;
}

}  // namespace lapack_native
