// Debian 12 would bind these to glibc 2.35, and Debian 13's OpenBLAS to 2.38. We promise 2.34.
#include <dlfcn.h>

#include <cstdarg>

#ifdef __x86_64__
#define FIRST_GLIBC "GLIBC_2.2.5"
#else
#define FIRST_GLIBC "GLIBC_2.17"
#endif

// The older versions differ only in how they report a range error.
asm(".symver first_hypot, hypot@" FIRST_GLIBC);
asm(".symver first_hypotf, hypotf@" FIRST_GLIBC);
// The newer versions differ only in reading binary numbers.
#ifdef __SANITIZE_ADDRESS__
// The sanitizer has its own, without versions, and the linker cannot mix the two kinds.
asm(".set first_strtol, strtol");
asm(".set first_strtoul, strtoul");
asm(".set first_vsscanf, vsscanf");
#else
asm(".symver first_strtol, strtol@" FIRST_GLIBC);
asm(".symver first_strtoul, strtoul@" FIRST_GLIBC);
asm(".symver first_vsscanf, vsscanf@" FIRST_GLIBC);
#endif

// NOLINTBEGIN(bugprone-reserved-identifier)
extern "C" {

double first_hypot(double x, double y);
float first_hypotf(float x, float y);
long first_strtol(const char* text, char** end, int base);
unsigned long first_strtoul(const char* text, char** end, int base);
int first_vsscanf(const char* text, const char* format, std::va_list targets);

double __wrap_hypot(double x, double y) { return first_hypot(x, y); }

float __wrap_hypotf(float x, float y) { return first_hypotf(x, y); }

long __isoc23_strtol(const char* text, char** end, int base) {
  return first_strtol(text, end, base);
}

unsigned long __isoc23_strtoul(const char* text, char** end, int base) {
  return first_strtoul(text, end, base);
}

int __isoc23_sscanf(const char* text, const char* format, ...) {
  std::va_list targets;
  va_start(targets, format);
  const int count = first_vsscanf(text, format, targets);
  va_end(targets);
  return count;
}

// Only the unwinder asks. No exception is ever caught here, so without it the process just aborts
// with a shorter message.
int __wrap__dl_find_object(void* address, void* result) {
  auto* find = reinterpret_cast<int (*)(void*, void*)>(dlsym(RTLD_DEFAULT, "_dl_find_object"));
  return find == nullptr ? -1 : find(address, result);
}

}  // extern "C"
// NOLINTEND(bugprone-reserved-identifier)
