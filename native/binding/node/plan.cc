// The functions behind linalg. They are hot paths, so they use Node-API's C interface.
#include "binding/node/session.h"
#include "linalg/engine/plan_call.h"

namespace lapack_native {
namespace {

static_assert(kMaxOperands <= kMaxArrays, "advance() takes every operand");

// JavaScript has checked the array's type, which unlike its length cannot change.
Numbers NumbersOf(napi_env env, napi_value array) {
  std::size_t length = 0;
  void* data = nullptr;
  napi_get_typedarray_info(env, array, nullptr, &length, &data, nullptr, nullptr);
  return {data, data == nullptr ? 0 : static_cast<Index>(length)};
}

// No JavaScript can run between this and the use of the pointers.
bool AttachArrays(napi_env env, const napi_value* arrays, PlanCall& call, bool outputs_only) {
  for (int index = 0; index < call.passed_count(); ++index) {
    if (outputs_only && !call.IsOutput(index)) continue;
    if (!call.Attach(index, NumbersOf(env, arrays[index]))) return false;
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

// What bindPlan returns. It takes the arrays that are not staged in the plan.
napi_value RunPlan(napi_env env, napi_callback_info info) {
  napi_value arrays[kMaxOperands];
  std::size_t count = kMaxOperands;
  void* data = nullptr;
  napi_get_cb_info(env, info, &count, arrays, nullptr, &data);
  Session& session = *static_cast<Session*>(data);
  if (session.frame[kJobSlot] != 0) {
    StartJob(session, env, arrays, std::make_unique<PlanWork>(session.plan));
    return nullptr;
  }
  PlanCall call(session.plan, &session.arena);
  if (AttachArrays(env, arrays, call, false)) call.RunNow();
  call.Report(session.frame);
  return nullptr;
}

}  // namespace

Napi::Value BindPlan(const Napi::CallbackInfo& info) {
  Session& session = *static_cast<Session*>(info.Data());
  auto plan = info[0].As<Napi::Float64Array>();
  session.plan = plan.Data();
  session.plan_array = Napi::Persistent(plan);
  napi_value function = nullptr;
  napi_create_function(info.Env(), "runPlan", NAPI_AUTO_LENGTH, RunPlan, &session, &function);
  return {info.Env(), function};
}

}  // namespace lapack_native
