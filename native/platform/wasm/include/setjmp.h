// Debian's wasi-libc has no setjmp. The compiler turns these two into WebAssembly's exceptions and
// calls of the functions in jumps.cc.
#pragma once

struct JumpTarget {
  // Which activation of which function called setjmp, and at which of its calls.
  void* activation;
  unsigned label;
  // What is thrown. The compiler's code reads it in this order.
  struct {
    JumpTarget* target;
    int value;
  } jump;
};

using jmp_buf = JumpTarget[1];

extern "C" [[gnu::returns_twice]] int setjmp(jmp_buf target);
extern "C" [[noreturn]] void longjmp(jmp_buf target, int value);
