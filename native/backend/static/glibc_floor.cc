// The static C++ run-time library of a newer system calls glibc 2.35, and we promise 2.34.
#include <dlfcn.h>

// Only the unwinder asks. No exception is ever caught here, so without it the process just aborts
// with a shorter message.
// NOLINTNEXTLINE(bugprone-reserved-identifier)
extern "C" int __wrap__dl_find_object(void* address, void* result) {
  auto* find = reinterpret_cast<int (*)(void*, void*)>(dlsym(RTLD_DEFAULT, "_dl_find_object"));
  return find == nullptr ? -1 : find(address, result);
}
