// A way out of nested calls that runs no code of the frames in between.
#pragma once

#ifndef __MINGW32__
#include <csetjmp>
#endif

namespace lapack_native {

#ifdef __MINGW32__

// Microsoft's longjmp unwinds each frame, and OpenBLAS's kernels have no tables for that. Told not
// to unwind, it ends a process that has Control Flow Guard, as Electron does. The compiler's own
// jump involves no library.
struct JumpTarget {
  void* words[5];
};

#define SET_JUMP_TARGET(target) __builtin_setjmp((target).words)

[[noreturn, gnu::noinline]] inline void JumpTo(JumpTarget& target) {
  __builtin_longjmp(target.words, 1);
}

#else

struct JumpTarget {
  std::jmp_buf state;
};

// Gives 0, and then 1 when JumpTo has returned here.
#define SET_JUMP_TARGET(target) setjmp((target).state)

[[noreturn]] inline void JumpTo(JumpTarget& target) { std::longjmp(target.state, 1); }

#endif

}  // namespace lapack_native
