// OpenBLAS starts a thread per core when it is loaded. Asked for more, it counts each as started
// whether or not the system had room for it or its buffer, and then waits for ever for its work.
#include <pthread.h>

#include <algorithm>
#include <mutex>

#include "backend/backend.h"
#include "backend/intercept.h"
#include "backend/openblas/internals.h"
#include "backend/openblas/static/buffers.h"
#include "platform/pages.h"
#include "platform/threads.h"
#include "runtime/thread_budget.h"

REPLACES(openblas_num_threads_env)
REPLACES(openblas_thread_timeout)
REPLACES(openblas_set_num_threads)
DIVERTS(pthread_create, blas_thread_init)

namespace lapack_native {

// For a link without buffers.cc.
FALLBACK bool ReserveBlasBuffer() { return true; }

namespace {

// A thread that is running before OpenBLAS hears of it, so that OpenBLAS's start cannot fail. It is
// one of ours, because pthread_create gives a stack that is too small, or on Windows committed.
struct Recruit {
  // Held until the body is known. Without one, the thread ends.
  std::mutex gate;
  void* (*body)(void*) = nullptr;
  void* argument = nullptr;
};

thread_local Recruit* waiting = nullptr;

void AwaitBody(void* pointer) {
  auto* recruit = static_cast<Recruit*>(pointer);
  recruit->gate.lock();
  recruit->gate.unlock();
  auto* const body = recruit->body;
  void* const argument = recruit->argument;
  delete recruit;
  if (body != nullptr) body(argument);
}

bool AddBackendThread() {
  if (!HasRoomForHelpers(1)) return false;
  auto* recruit = new Recruit();
  std::unique_lock gate(recruit->gate);
  if (!StartThread(AwaitBody, recruit, Wait::kNo)) {
    gate.unlock();
    delete recruit;
    return false;
  }
  if (ReserveBlasBuffer()) {
    waiting = recruit;
    ORIGINAL(openblas_set_num_threads)(blas_num_threads + 1);
    waiting = nullptr;
  }
  return recruit->body != nullptr;
}

}  // namespace

extern "C" {

int openblas_num_threads_env() { return 1; }

// An idle thread spins for two to the power of this many cycles. OpenBLAS's 28 burns a core for a
// tenth of a second after each call, which the pool and the event loop need.
unsigned openblas_thread_timeout() {
  const unsigned requested = ORIGINAL(openblas_thread_timeout)();
  return requested > 0 ? requested : 23;
}

void openblas_set_num_threads(int threads) {
  // A threaded product calls malloc, and exits if that fails.
  if (threads > 1 && IsOutOfRoom()) threads = 1;
  while (blas_num_threads < threads && AddBackendThread()) continue;
  ORIGINAL(openblas_set_num_threads)(std::min(threads, blas_num_threads));
}

int diverted_pthread_create(pthread_t* thread, const pthread_attr_t* attributes,
                            void* (*body)(void*),
                            void* argument) noexcept(noexcept(pthread_create(thread, attributes,
                                                                             body, argument))) {
  if (waiting == nullptr) return pthread_create(thread, attributes, body, argument);
  waiting->body = body;
  waiting->argument = argument;
  // OpenBLAS needs the handle only to join the thread, which fork_handler.cc prevents.
  return 0;
}

}  // extern "C"

// With more threads than that, OpenBLAS did not ask us how many to start.
const Repair kThreadsOnDemand("threads-on-demand", [] { return blas_num_threads == 1; });

}  // namespace lapack_native
