// What a guard around a routine of the backend needs, given that a Stop can jump out of that
// routine.
#pragma once

#include <cstring>

#include "numerics/scalar.h"
#include "runtime/computation.h"

namespace lapack_native {

// Memory that lasts until the call ends. Null only outside a call.
template <typename T>
T* TakeForCall(Index count) {
  Computation* computation = Computation::Current();
  return computation != nullptr ? static_cast<T*>(computation->Take(count * sizeof(T))) : nullptr;
}

// Runs `call`, and then `finish` even if the call is stopped.
template <typename Call, typename Finish>
void CallThen(Call call, Finish finish) {
  Computation* computation = Computation::Current();
  if (computation == nullptr) return call(), finish();
  const Status status = computation->Attempt([](void* it) { (*static_cast<Call*>(it))(); }, &call);
  finish();
  if (status == Status::kOk) return;
  const char* place = computation->stopped_in();
  computation->Stop(status, place, std::strlen(place), computation->stopped_at());
}

// Set while a guard runs the backend's routine, so that the routines which that calls need not look
// at the same matrix again.
inline thread_local bool is_guarded = false;

template <typename Call>
void CallGuarded(Call call) {
  is_guarded = true;
  CallThen(call, [] { is_guarded = false; });
}

}  // namespace lapack_native
