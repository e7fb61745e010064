#include "platform/threads.h"

#include <pthread.h>

#include "platform/pages.h"

namespace lapack_native {

bool StartThread(void (*body)(void*), void* argument, Wait wait) {
  if (!HasRoomFor(kLargeStackBytes)) return false;
  const auto enter = [](void* start) -> void* {
    ThreadStart::RunAndDelete(start);
    return nullptr;
  };
  auto* start = new ThreadStart{body, argument};
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, kLargeStackBytes);
  pthread_t thread{};
  const int error = pthread_create(&thread, &attributes, enter, start);
  pthread_attr_destroy(&attributes);
  if (error != 0) {
    delete start;
  } else if (wait == Wait::kUntilDone) {
    pthread_join(thread, nullptr);
  } else {
    pthread_detach(thread);
  }
  return error == 0;
}

}  // namespace lapack_native
