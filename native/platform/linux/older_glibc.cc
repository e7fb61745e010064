// Linking on Debian 12 would bind these to glibc 2.35, and we promise 2.34.
#include <dlfcn.h>

#ifdef __x86_64__
#define FIRST_GLIBC "GLIBC_2.2.5"
#else
#define FIRST_GLIBC "GLIBC_2.17"
#endif

// The older versions differ only in how they report a range error.
asm(".symver first_hypot, hypot@" FIRST_GLIBC);
asm(".symver first_hypotf, hypotf@" FIRST_GLIBC);

// NOLINTBEGIN(bugprone-reserved-identifier)
extern "C" {

double first_hypot(double x, double y);
float first_hypotf(float x, float y);

double __wrap_hypot(double x, double y) { return first_hypot(x, y); }

float __wrap_hypotf(float x, float y) { return first_hypotf(x, y); }

// Only the unwinder asks. No exception is ever caught here, so without it the process just aborts
// with a shorter message.
int __wrap__dl_find_object(void* address, void* result) {
  auto* find = reinterpret_cast<int (*)(void*, void*)>(dlsym(RTLD_DEFAULT, "_dl_find_object"));
  return find == nullptr ? -1 : find(address, result);
}

}  // extern "C"
// NOLINTEND(bugprone-reserved-identifier)
