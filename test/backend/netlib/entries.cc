// The library that Netlib's programs take for LAPACK. Its functions have the routines' names, so
// the routines themselves are in a second library: see host.cc.
#include "call.h"

// The program's own, which records what it was told.
extern "C" __attribute__((weak)) Xerbla xerbla_;

#define EIGHT(item, n) \
  item(n##0), item(n##1), item(n##2), item(n##3), item(n##4), item(n##5), item(n##6), item(n##7)
#define ALL(item) \
  EIGHT(item, a), EIGHT(item, b), EIGHT(item, c), EIGHT(item, d), EIGHT(item, e), EIGHT(item, f)
#define DECLARE(word) void* word
#define PASS(word) word

#define ROUTINE(index, name, Result)                  \
  extern "C" Result name(ALL(DECLARE)) {              \
    Result result{};                                  \
    RunRoutine(index, {ALL(PASS)}, &result, xerbla_); \
    return result;                                    \
  }
#include "routines.inc"
