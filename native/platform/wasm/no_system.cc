// Takes the place of the library's functions that would need WASI, so that the module imports none.
#include <__verbose_abort>
#include <ctime>

extern "C" {

// Only a wait for another thread looks at the clock.
int clock_gettime(clockid_t /*clock*/, timespec* /*time*/) { __builtin_trap(); }

// The last words of libc++abi.
[[noreturn]] void abort_message(const char* /*format*/, ...) { __builtin_trap(); }

}  // extern "C"

// And those of libc++.
void std::__libcpp_verbose_abort(const char* /*format*/, ...) { __builtin_trap(); }
