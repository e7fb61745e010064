#include "platform/threads.h"

#include <memory>

#include "platform/pages.h"

#ifdef _WIN32
#include <windows.h>
#else
#include <pthread.h>
#endif

namespace lapack_native {
namespace {

struct Start {
  void (*body)(void*);
  void* argument;
};

template <typename Result>
Result ThreadMain(void* argument) {
  const std::unique_ptr<Start> start(static_cast<Start*>(argument));
  start->body(start->argument);
  return Result{};
}

bool Launch(Start* start, Wait wait) {
#ifdef _WIN32
  HANDLE thread = CreateThread(nullptr, kLargeStackBytes, ThreadMain<DWORD>, start,
                               STACK_SIZE_PARAM_IS_A_RESERVATION, nullptr);
  if (thread == nullptr) return false;
  if (wait == Wait::kUntilDone) WaitForSingleObject(thread, INFINITE);
  CloseHandle(thread);
#else
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, kLargeStackBytes);
  pthread_t thread{};
  const int error = pthread_create(&thread, &attributes, ThreadMain<void*>, start);
  pthread_attr_destroy(&attributes);
  if (error != 0) return false;
  if (wait == Wait::kUntilDone) {
    pthread_join(thread, nullptr);
  } else {
    pthread_detach(thread);
  }
#endif
  return true;
}

}  // namespace

bool StartThread(void (*body)(void*), void* argument, Wait wait) {
  if (!HasRoomFor(kLargeStackBytes)) return false;
  auto* start = new Start{body, argument};
  if (Launch(start, wait)) return true;
  delete start;
  return false;
}

bool HasRoomForHelpers(int helpers) {
  // The address space of two stacks, one of OpenBLAS's buffers and one of malloc's arenas.
  constexpr std::size_t kEach = 2 * kLargeStackBytes + (std::size_t{130 + 64} << 20);
  // The caller's thread, and a helper of another kind, may not have mapped theirs yet.
  return HasRoomFor((helpers + 2) * kEach);
}

}  // namespace lapack_native
