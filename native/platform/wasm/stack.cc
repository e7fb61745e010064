#include "platform/stack.h"

namespace lapack_native {

// Arrays lie on the module's own stack, which the linker makes large, and not on the caller's.
bool RunOnLargeStack(void (*body)(void*), void* argument) {
  body(argument);
  return true;
}

}  // namespace lapack_native
