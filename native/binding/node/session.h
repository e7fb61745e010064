// What one copy of the JavaScript library shares with the addon.
#pragma once

#include <napi.h>

#include <cstdint>
#include <memory>
#include <unordered_map>

#include "runtime/job.h"

namespace lapack_native {

struct Session {
  // Arguments and results travel in this Float64Array, which costs far less than Node-API calls.
  double* frame = nullptr;
  Napi::Reference<Napi::Float64Array> frame_array;
  // The same for linalg's calls.
  double* plan = nullptr;
  Napi::Reference<Napi::Float64Array> plan_array;
  Arena arena;

  // Tells JavaScript the id of a job that asks or has ended.
  napi_threadsafe_function events = nullptr;
  std::unordered_map<std::uint32_t, std::shared_ptr<Job>> jobs;
};

// The work of a job, with the steps that run on JavaScript's thread. It keeps no JavaScript value.
class BoundWork : public Workload {
 public:
  // Copies the inputs. If that fails, Report says why.
  virtual bool Accept(napi_env env, const napi_value* arrays) = 0;
  // Once the job has ended: writes the outputs, if it succeeded and they are still long enough.
  virtual void Deliver(napi_env env, const napi_value* arrays) = 0;
  virtual void Report(double* frame) const = 0;
  virtual bool AsksPredicate() const { return false; }
};

// bind(symbol, returns, parameters): the function that calls that routine.
Napi::Value Bind(const Napi::CallbackInfo& info);

// bindPlan(plan): the function that runs the operation of linalg which that plan describes then.
Napi::Value BindPlan(const Napi::CallbackInfo& info);

// The JavaScript side of jobs.
void StartJob(Session& session, napi_env env, const napi_value* arrays,
              std::unique_ptr<BoundWork> work);
void AddJobMethods(Napi::Object target, Session& session, const Napi::Function& listener);

}  // namespace lapack_native
