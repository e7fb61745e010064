#include "platform/threads.h"

#include <windows.h>

namespace lapack_native {
namespace {

DWORD WINAPI Enter(void* start) {
  ThreadStart::RunAndDelete(start);
  return 0;
}

}  // namespace

bool StartThread(void (*body)(void*), void* argument, Wait wait) {
  auto* start = new ThreadStart{body, argument};
  HANDLE thread = CreateThread(nullptr, kLargeStackBytes, Enter, start,
                               STACK_SIZE_PARAM_IS_A_RESERVATION, nullptr);
  if (thread == nullptr) {
    delete start;
    return false;
  }
  if (wait == Wait::kUntilDone) WaitForSingleObject(thread, INFINITE);
  CloseHandle(thread);
  return true;
}

}  // namespace lapack_native
