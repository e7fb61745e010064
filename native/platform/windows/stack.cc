#include "platform/stack.h"

#include <windows.h>

#include "platform/threads.h"

namespace lapack_native {

// Without a way to switch stacks, borrow a thread unless the present stack is known to be enough.
bool RunOnLargeStack(void (*body)(void*), void* argument) {
  ULONG_PTR low = 0;
  ULONG_PTR high = 0;
  GetCurrentThreadStackLimits(&low, &high);
  if (reinterpret_cast<ULONG_PTR>(&low) - low <= kLargeStackBytes / 3)
    return StartThread(body, argument, Wait::kUntilDone);
  body(argument);
  return true;
}

}  // namespace lapack_native
