#include "platform/threads.h"

namespace lapack_native {

bool StartThread(void (* /*body*/)(void*), void* /*argument*/, Wait /*wait*/) { return false; }

}  // namespace lapack_native
