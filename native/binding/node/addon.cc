// The addon's exports. src/addon/addon.ts declares them for TypeScript.
#include <napi.h>

#include <mutex>
#include <string>

#include "backend/backend.h"
#include "backend/convention.h"
#include "binding/node/probe_methods.h"
#include "binding/node/session.h"
#include "generated/version.h"
#include "runtime/account.h"
#include "runtime/thread_budget.h"

namespace lapack_native {
namespace {

// Workers may start at once, and one must not read what another is setting up.
std::mutex& SetUpLock() {
  static auto* lock = new std::mutex();
  return *lock;
}

// open(frame, listener, defaultThreads, memoryLimit)
Napi::Value Open(const Napi::CallbackInfo& info) {
  Napi::Env env = info.Env();
  static std::once_flag defaults;
  std::call_once(defaults, [&] {
    const std::lock_guard lock(SetUpLock());
    InstallRepairs();
    SetThreadBudget(info[2].As<Napi::Number>());
    Account::SetLimit(info[3].As<Napi::Number>().Int64Value());
  });

  auto* session = new Session();
  env.AddCleanupHook([session] { delete session; });
  auto frame = info[0].As<Napi::Float64Array>();
  session->frame = frame.Data();
  session->frame_array = Napi::Persistent(frame);

  auto methods = Napi::Object::New(env);
  methods["bind"] = Napi::Function::New<Bind>(env, "bind", session);
  methods["bindPlan"] = Napi::Function::New<BindPlan>(env, "bindPlan", session);
  AddJobMethods(methods, *session, info[1].As<Napi::Function>());
  return methods;
}

Napi::Value Describe(const Napi::CallbackInfo& info) {
  const std::lock_guard lock(SetUpLock());
  const BackendInfo backend = DescribeBackend();
  auto repairs = Napi::Array::New(info.Env());
  for (const std::string& name : backend.repairs) repairs[repairs.Length()] = name;
  auto description = Napi::Object::New(info.Env());
  description["configuration"] = backend.configuration;
  description["lapackVersion"] = backend.lapack_version;
  description["kernel"] = backend.kernel;
  description["threads"] = ThreadBudget();
  description["repairs"] = repairs;
  return description;
}

void SetThreads(const Napi::CallbackInfo& info) { SetThreadBudget(info[0].As<Napi::Number>()); }

void SetGuardPage(const Napi::CallbackInfo& info) {
  Scratch::SetGuardPage(static_cast<GuardPage>(info[0].As<Napi::Number>().Int32Value()));
}

Napi::Object Initialise(Napi::Env env, Napi::Object exports) {
  if (const char* fault = ConventionFault()) {
    Napi::Error::New(env, std::string("its LAPACK ") + fault +
                              ". Build it against one with gfortran's calling convention and "
                              "32-bit integers, such as OpenBLAS")
        .ThrowAsJavaScriptException();
    return exports;
  }
  exports["version"] = LAPACK_NATIVE_VERSION;
  exports["open"] = Napi::Function::New<Open>(env, "open");
  exports["describe"] = Napi::Function::New<Describe>(env, "describe");
  exports["setThreads"] = Napi::Function::New<SetThreads>(env, "setThreads");
  exports["setGuardPage"] = Napi::Function::New<SetGuardPage>(env, "setGuardPage");
  AddProbeMethods(exports);
  return exports;
}

}  // namespace
}  // namespace lapack_native

using lapack_native::Initialise;
NODE_API_MODULE(lapack_native, Initialise)
