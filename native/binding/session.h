// What one copy of the JavaScript library shares with the addon.
#pragma once

#include <napi.h>

#include <cstdint>
#include <memory>
#include <unordered_map>

#include "routines/call.h"
#include "runtime/job.h"

namespace lapack_native {

struct Session {
  // Arguments and results travel in this Float64Array, which costs far less than Node-API calls.
  double* frame = nullptr;
  Napi::Reference<Napi::Float64Array> frame_array;
  Arena arena;

  // Tells JavaScript the id of a job that asks or has ended.
  napi_threadsafe_function events = nullptr;
  std::unordered_map<std::uint32_t, std::shared_ptr<Job>> jobs;
};

// Finds the memory of each typed array, in the order of the array parameters. No JavaScript can
// run between this and the use of those pointers. `outputs_only` is for a job that has ended.
bool AttachArrays(napi_env env, const napi_value* arrays, Call& call, bool outputs_only);

// bind(symbol, returns, parameters): the function that calls that routine.
Napi::Value Bind(const Napi::CallbackInfo& info);

// solve(...arrays), whose data is the Session.
napi_value SolveDirectly(napi_env env, napi_callback_info info);

// The JavaScript side of jobs.
void StartJob(Session& session, napi_env env, const napi_value* arrays,
              std::shared_ptr<const Signature> signature);
void AddJobMethods(Napi::Object target, Session& session, const Napi::Function& listener);

}  // namespace lapack_native
