// OpenBLAS behaves as if it owned the process. It starts a thread per core when it is loaded, and
// joins them and frees its tables at every fork and at exit, whoever is still computing.
#include <pthread.h>

#include "backend/backend.h"
#include "backend/static/buffers.h"
#include "runtime/thread.h"

extern "C" {
extern int blas_num_threads;
unsigned __real_openblas_thread_timeout();
void __real_goto_set_num_threads(int threads);
int __real_pthread_create(pthread_t*, const pthread_attr_t*, void* (*)(void*), void*);
}

namespace lapack_native {
namespace {

const Repair kFork("fork-handler");
const Repair kExit("exit-while-computing");
const Repair kThreads("threads-on-demand");

// Set while OpenBLAS starts a thread, since it does not look whether that worked.
thread_local int* start_error = nullptr;

bool AddBackendThread() {
  if (!ReserveBlasBuffer()) return false;
  int error = 0;
  start_error = &error;
  __real_goto_set_num_threads(blas_num_threads + 1);
  start_error = nullptr;
  if (error != 0) --blas_num_threads;
  return error == 0;
}

}  // namespace

extern "C" {

// Node's children exec at once, so they need no handler.
int __wrap_pthread_atfork(void (* /*prepare*/)(), void (* /*parent*/)(), void (* /*child*/)()) {
  return 0;
}

int __wrap_blas_thread_shutdown_() { return 0; }

void __wrap_gotoblas_dynamic_quit() {}

int __wrap_openblas_num_threads_env() { return 1; }

// An idle thread spins for two to the power of this many cycles. OpenBLAS's 28 burns a core for a
// tenth of a second after each call, which the pool and the event loop need.
unsigned __wrap_openblas_thread_timeout() {
  const unsigned requested = __real_openblas_thread_timeout();
  return requested > 0 ? requested : 23;
}

void __wrap_goto_set_num_threads(int threads) {
  while (blas_num_threads < threads) {
    const int before = blas_num_threads;
    if (!AddBackendThread() || blas_num_threads == before) threads = before;
  }
  __real_goto_set_num_threads(threads);
}

int __wrap_pthread_create(pthread_t* thread, const pthread_attr_t* attributes, void* (*body)(void*),
                          void* argument) {
  if (start_error == nullptr) return __real_pthread_create(thread, attributes, body, argument);
  // The default stack follows `ulimit -s`, which may be tiny.
  pthread_attr_t large;
  pthread_attr_init(&large);
  pthread_attr_setstacksize(&large, kLargeStackBytes);
  *start_error = __real_pthread_create(thread, &large, body, argument);
  pthread_attr_destroy(&large);
  return *start_error;
}

}  // extern "C"

}  // namespace lapack_native
