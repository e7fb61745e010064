// The function behind each routine: the hot path, so it uses Node-API's C interface.
#include <utility>

#include "binding/node/session.h"
#include "routines/call.h"

namespace lapack_native {
namespace {

struct BoundRoutine {
  Session& session;
  std::shared_ptr<const Signature> signature;
};

// The wrapper has checked the array's type, which unlike its length cannot change. Asking Node-API
// for it again would add a tenth to a small call.
Buffer BufferOf(napi_env env, napi_value array, const Parameter& parameter) {
  std::size_t length = 0;
  void* data = nullptr;
  napi_value storage = nullptr;
  const bool check_sharing = parameter.Has(Trait::kPrivateIfShared);
  napi_get_typedarray_info(env, array, nullptr, &length, &data, check_sharing ? &storage : nullptr,
                           nullptr);
  if (data == nullptr) return {nullptr, 0, false};
  bool unshared = true;
  if (check_sharing) napi_is_arraybuffer(env, storage, &unshared);
  return {data, static_cast<Index>(parameter.IsComplex() ? length / 2 : length), !unshared};
}

// Finds the memory of each typed array, in the order of the array parameters. No JavaScript can
// run between this and the use of those pointers. `outputs_only` is for a job that has ended.
bool AttachArrays(napi_env env, const napi_value* arrays, Call& call, bool outputs_only) {
  for (const int index : call.signature().arrays) {
    napi_value array = *arrays++;
    if (call.operand(index).Has(Mode::kUnused) ||
        (outputs_only && !call.operand(index).Has(Mode::kWritten)))
      continue;
    if (!call.Attach(index, BufferOf(env, array, call.parameter(index)))) return false;
  }
  return true;
}

class RoutineWork final : public BoundWork {
 public:
  RoutineWork(std::shared_ptr<const Signature> signature, const double* frame)
      : signature_(std::move(signature)), call_(*signature_, frame, nullptr) {}

  bool Accept(napi_env env, const napi_value* arrays) override {
    return AttachArrays(env, arrays, call_, false) && call_.Pack(true);
  }
  void Execute(Computation::Share share) override {
    call_.Run(share);
    call_.ReleaseWork();
  }
  void Deliver(napi_env env, const napi_value* arrays) override {
    if (call_.Succeeded() && AttachArrays(env, arrays, call_, true)) call_.Unpack();
  }
  void Report(double* frame) const override { call_.Report(frame); }

  Computation& computation() override { return call_.computation(); }
  Computation::Share PreferredShare() const override { return call_.PreferredShare(); }
  bool AsksPredicate() const override { return call_.AsksPredicate(); }

 private:
  std::shared_ptr<const Signature> signature_;
  Call call_;
};

template <std::size_t kArrays>
napi_value CallRoutine(napi_env env, napi_callback_info info) {
  napi_value arrays[kArrays];
  std::size_t count = kArrays;
  void* data = nullptr;
  napi_get_cb_info(env, info, &count, arrays, nullptr, &data);
  const auto& [session, signature] = *static_cast<BoundRoutine*>(data);
  if (session.frame[kJobSlot] != 0) {
    StartJob(session, env, arrays, std::make_unique<RoutineWork>(signature, session.frame));
    return nullptr;
  }
  Call call(*signature, session.frame, &session.arena);
  if (AttachArrays(env, arrays, call, false) && !call.TryFastPath() && call.Pack(false) &&
      call.Run(call.PreferredShare())) {
    call.Unpack();
  }
  call.Report(session.frame);
  return nullptr;
}

std::shared_ptr<Signature> ReadSignature(const Napi::CallbackInfo& info) {
  const auto returns = static_cast<Returns>(info[1].As<Napi::Number>().Int32Value());
  const auto fields = info[2].As<Napi::Int32Array>();
  return std::make_shared<Signature>(info[0].As<Napi::String>(), returns, fields.Data(),
                                     fields.ElementLength());
}

}  // namespace

Napi::Value Bind(const Napi::CallbackInfo& info) {
  const Napi::Env env = info.Env();
  const std::shared_ptr<Signature> signature = ReadSignature(info);
  const std::size_t arrays = signature->arrays.size();
  auto* routine = new BoundRoutine{*static_cast<Session*>(info.Data()), signature};
  napi_value function = nullptr;
  napi_create_function(env, signature->symbol.c_str(), NAPI_AUTO_LENGTH,
                       arrays <= 3 ? CallRoutine<3> : CallRoutine<kMaxArrays>, routine, &function);
  napi_add_finalizer(
      env, function, routine,
      [](napi_env /*env*/, void* bound, void* /*hint*/) {
        delete static_cast<BoundRoutine*>(bound);
      },
      nullptr, nullptr);
  return {env, function};
}

}  // namespace lapack_native
