// One binary loads on glibc and on musl. These are what Debian's OpenBLAS and libstdc++ take from
// glibc and musl lacks. They are not exported, so the rest of the process keeps its own.
// scripts/package/linux-checks.mjs refuses a binary that needs any other.
#include <dlfcn.h>
#include <sched.h>
#include <sys/auxv.h>

#include <cstdarg>
#include <cstdio>
#include <cstdlib>
#include <cstring>

// NOLINTBEGIN(bugprone-reserved-identifier)
extern "C" {

char __libc_single_threaded = 0;

unsigned long __getauxval(unsigned long type) { return getauxval(type); }

cpu_set_t* __sched_cpualloc(std::size_t count) noexcept {
  return static_cast<cpu_set_t*>(std::malloc(CPU_ALLOC_SIZE(count)));
}

void __sched_cpufree(cpu_set_t* set) noexcept { std::free(set); }

// glibc's pthread_atfork is linked statically, and calls this.
int __register_atfork(void (*before)(), void (*parent)(), void (*child)(), void* library) {
  void* glibcs = dlsym(RTLD_DEFAULT, "__register_atfork");
  void* found = glibcs != nullptr ? glibcs : dlsym(RTLD_DEFAULT, "pthread_atfork");
  return reinterpret_cast<decltype(&__register_atfork)>(found)(before, parent, child, library);
}

// What _FORTIFY_SOURCE makes of the functions of these names. `room` is the size of the target.

void* __memset_chk(void* target, int byte, std::size_t count, std::size_t room) noexcept {
  if (count > room) std::abort();
  return std::memset(target, byte, count);
}

char* __strcat_chk(char* target, const char* tail, std::size_t room) noexcept {
  const std::size_t used = std::strlen(target);
  const std::size_t added = std::strlen(tail) + 1;
  if (used + added > room) std::abort();
  std::memcpy(target + used, tail, added);
  return target;
}

#define WITH_ARGUMENTS(call)    \
  std::va_list arguments;       \
  va_start(arguments, format);  \
  const int length = std::call; \
  va_end(arguments);            \
  return length

int __printf_chk(int /*level*/, const char* format, ...) {
  WITH_ARGUMENTS(vprintf(format, arguments));
}

int __fprintf_chk(std::FILE* file, int /*level*/, const char* format, ...) {
  WITH_ARGUMENTS(vfprintf(file, format, arguments));
}

int __sprintf_chk(char* target, int /*level*/, std::size_t room, const char* format, ...) noexcept {
  constexpr std::size_t kMostInMusl = 0x7fffffff;
  WITH_ARGUMENTS(vsnprintf(target, room < kMostInMusl ? room : kMostInMusl, format, arguments));
}

int __snprintf_chk(char* target, std::size_t limit, int /*level*/, std::size_t room,
                   const char* format, ...) noexcept {
  if (limit > room) std::abort();
  WITH_ARGUMENTS(vsnprintf(target, limit, format, arguments));
}

}  // extern "C"
// NOLINTEND(bugprone-reserved-identifier)
