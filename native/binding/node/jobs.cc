// Starting, answering and finishing jobs from JavaScript. A job holds no JavaScript value: its
// arrays are passed again, and checked again, when the results are due.
#include <algorithm>
#include <cmath>
#include <utility>

#include "binding/node/session.h"
#include "runtime/pool.h"

namespace lapack_native {
namespace {

Session& SessionOf(const Napi::CallbackInfo& info) { return *static_cast<Session*>(info.Data()); }

Job* JobOf(const Napi::CallbackInfo& info) {
  const auto& jobs = SessionOf(info).jobs;
  const auto found = jobs.find(info[0].As<Napi::Number>().Uint32Value());
  return found == jobs.end() ? nullptr : found->second.get();
}

// StartJob makes every job.
BoundWork& WorkOf(Job& job) { return static_cast<BoundWork&>(job.workload()); }

void Withdraw(Job& job) {
  DequeueJob(&job);
  job.Cancel();
}

// Only unfinished jobs keep the event loop alive.
void Forget(const Napi::CallbackInfo& info) {
  Session& session = SessionOf(info);
  session.jobs.erase(info[0].As<Napi::Number>().Uint32Value());
  if (session.jobs.empty() && session.events != nullptr)
    napi_unref_threadsafe_function(info.Env(), session.events);
}

// advance(id, ...arrays): waits for the job, then puts its question or its outcome in the frame.
void Advance(const Napi::CallbackInfo& info) {
  double* frame = SessionOf(info).frame;
  Job* job = JobOf(info);
  frame[kStatusSlot] = static_cast<double>(Status::kCancelled);
  if (job == nullptr) return;
  Oracle::Question question;
  if (job->Await(question) == Job::State::kAsking) {
    frame[kStatusSlot] = static_cast<double>(Status::kAsking);
    std::copy(question.begin(), question.end(), frame + kFirstArgumentSlot);
    return;
  }
  napi_value arrays[kMaxArrays];
  for (int index = 0; index < kMaxArrays; ++index) arrays[index] = info[index + 1];
  WorkOf(*job).Deliver(info.Env(), arrays);
  WorkOf(*job).Report(frame);
  Forget(info);
}

// reply(id, answer)
void Reply(const Napi::CallbackInfo& info) {
  if (Job* job = JobOf(info)) job->Reply(info[1].As<Napi::Boolean>());
}

// cancel(id)
void Cancel(const Napi::CallbackInfo& info) {
  if (Job* job = JobOf(info)) Withdraw(*job);
  Forget(info);
}

bool Launch(const std::shared_ptr<Job>& job, bool blocking) {
  if (blocking ? RunJobOnOwnThread(job) : EnqueueJob(job)) return true;
  // With no room for a thread this one does the work, unless it is needed to answer questions.
  if (WorkOf(*job).AsksPredicate()) return false;
  job->Execute(job->workload().PreferredShare());
  return true;
}

void Refuse(double* frame, Status status, Shortage detail = Shortage::kWorkspace) {
  frame[kStatusSlot] = static_cast<double>(status);
  frame[kResultSlot] = static_cast<double>(detail);
  frame[kFailedParameterSlot] = 0;
}

void DeliverEvent(napi_env env, napi_value listener, void* /*context*/, void* id) {
  napi_value argument = nullptr;
  napi_value receiver = nullptr;
  if (env == nullptr || napi_get_undefined(env, &receiver) != napi_ok) return;
  napi_create_uint32(env, static_cast<std::uint32_t>(reinterpret_cast<std::uintptr_t>(id)),
                     &argument);
  napi_call_function(env, receiver, listener, 1, &argument, nullptr);
}

}  // namespace

void StartJob(Session& session, napi_env env, const napi_value* arrays,
              std::unique_ptr<BoundWork> work) {
  // A negative id marks a job that its caller blocks on.
  const double slot = std::exchange(session.frame[kJobSlot], 0);
  const bool blocking = slot < 0;
  const auto id = static_cast<std::uint32_t>(std::abs(slot));
  const auto notify = [events = session.events, id] {
    // NOLINTNEXTLINE(performance-no-int-to-ptr)
    napi_call_threadsafe_function(events, reinterpret_cast<void*>(std::uintptr_t{id}),
                                  napi_tsfn_nonblocking);
  };
  if (session.events == nullptr) return Refuse(session.frame, Status::kCancelled);
  if (!work->Accept(env, arrays)) return work->Report(session.frame);
  const auto job =
      std::make_shared<Job>(std::move(work), blocking ? std::function<void()>() : notify);
  if (!Launch(job, blocking)) return Refuse(session.frame, Status::kOutOfMemory, Shortage::kThread);
  session.frame[kStatusSlot] = static_cast<double>(Status::kOk);
  session.jobs.emplace(id, job);
  napi_ref_threadsafe_function(env, session.events);
}

void AddJobMethods(Napi::Object target, Session& session, const Napi::Function& listener) {
  Napi::Env env = target.Env();
  napi_create_threadsafe_function(env, listener, nullptr, Napi::String::New(env, "lapack-native"),
                                  0, 1, nullptr, nullptr, nullptr, DeliverEvent, &session.events);
  napi_unref_threadsafe_function(env, session.events);
  // Hooks run newest first, so no job is left to call `events` by the time Node destroys it.
  env.AddCleanupHook([&session] {
    for (const auto& [id, job] : session.jobs) Withdraw(*job);
    session.jobs.clear();
    session.events = nullptr;
  });
  target["advance"] = Napi::Function::New<Advance>(env, "advance", &session);
  target["reply"] = Napi::Function::New<Reply>(env, "reply", &session);
  target["cancel"] = Napi::Function::New<Cancel>(env, "cancel", &session);
}

}  // namespace lapack_native
