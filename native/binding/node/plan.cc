// The functions behind linalg. They are hot paths, so they use Node-API's C interface.
#include "binding/node/session.h"
#include "linalg/engine/batch.h"
#include "linalg/engine/plan_call.h"

namespace lapack_native {
namespace {

static_assert(1 + kMaxOperands <= kMaxArrays, "advance() takes the plan and every operand");

// JavaScript has checked the array's type, which unlike its length cannot change.
Numbers NumbersOf(napi_env env, napi_value array) {
  std::size_t length = 0;
  void* data = nullptr;
  napi_get_typedarray_info(env, array, nullptr, &length, &data, nullptr, nullptr);
  return {data, data == nullptr ? 0 : static_cast<Index>(length)};
}

// `arrays` starts with the plan. No JavaScript can run between this and the use of the pointers.
bool AttachArrays(napi_env env, const napi_value* arrays, PlanCall& call, bool outputs_only) {
  for (int index = 0; index < call.passed_count(); ++index) {
    if (outputs_only && !call.IsOutput(index)) continue;
    if (!call.Attach(index, NumbersOf(env, arrays[1 + index]))) return false;
  }
  return true;
}

class PlanWork final : public BoundWork {
 public:
  explicit PlanWork(double* slots) : call_(slots, nullptr) {}

  bool Accept(napi_env env, const napi_value* arrays) override {
    return AttachArrays(env, arrays, call_, false) && call_.CopyInputs();
  }
  void Execute(Computation::Share share) override {
    if (call_.TakeResults()) call_.Run(share);
    call_.ReleaseWork();
  }
  void Deliver(napi_env env, const napi_value* arrays) override {
    if (call_.Succeeded() && AttachArrays(env, arrays, call_, true)) call_.CopyResults();
  }
  void Report(double* frame) const override { call_.Report(frame); }

  Computation& computation() override { return call_.computation(); }
  Computation::Share PreferredShare() const override { return call_.PreferredShare(); }

 private:
  PlanCall call_;
};

// runPlan(plan, ...arrays), for src/linalg/engine/execute.ts.
napi_value RunPlan(napi_env env, napi_callback_info info) {
  napi_value arrays[1 + kMaxOperands];
  std::size_t count = std::size(arrays);
  void* data = nullptr;
  napi_get_cb_info(env, info, &count, arrays, nullptr, &data);
  Session& session = *static_cast<Session*>(data);
  auto* slots = static_cast<double*>(NumbersOf(env, arrays[0]).data);
  if (session.frame[kJobSlot] != 0) {
    StartJob(session, env, arrays, std::make_unique<PlanWork>(slots));
    return nullptr;
  }
  PlanCall call(slots, &session.arena);
  if (AttachArrays(env, arrays, call, false) && call.UseInPlace()) call.Run(call.PreferredShare());
  call.Report(session.frame);
  return nullptr;
}

// runSmallPlan(...arrays), for src/linalg/engine/direct.ts: one small problem, whose plan is in the
// frame and whose operands fill the start of their arrays.
napi_value RunSmallPlan(napi_env env, napi_callback_info info) {
  napi_value arrays[kMaxOperands];
  std::size_t count = kMaxOperands;
  void* data = nullptr;
  napi_get_cb_info(env, info, &count, arrays, nullptr, &data);
  Session& session = *static_cast<Session*>(data);
  const napi_value* next = arrays;
  bool fits = true;
  const Plan plan(session.frame + kFirstArgumentSlot,
                  [&](const OperandRecord& operand, bool /*is_output*/) {
                    const Numbers numbers = NumbersOf(env, *next++);
                    fits &= static_cast<double>(numbers.length) >= operand.rows * operand.cols;
                    return numbers.data;
                  });
  const bool solved = fits && TrySolveSmall(plan, session.arena);
  session.frame[kStatusSlot] = static_cast<double>(solved ? Status::kOk : Status::kCancelled);
  return nullptr;
}

}  // namespace

void AddPlanMethods(Napi::Object target, Session& session) {
  const auto add = [&](const char* name, napi_callback callback) {
    napi_value function = nullptr;
    napi_create_function(target.Env(), name, NAPI_AUTO_LENGTH, callback, &session, &function);
    target[name] = function;
  };
  add("runPlan", RunPlan);
  add("runSmallPlan", RunSmallPlan);
}

}  // namespace lapack_native
