// A call from one of Netlib's programs, on its way from entries.cc to host.cc.
#pragma once

#include <array>
#include <cstddef>

// More than any routine takes. On x86-64 the surplus is read from the caller's stack and ignored.
using Words = std::array<void*, 48>;

// Between them, these two cover every register that a Fortran function returns in.
struct IntegerOrReal {
  long integer;
  double real;
};
struct DoubleComplex {
  double re, im;
};

using Xerbla = void(const char* routine, const int* argument, std::size_t length);

// `routine` counts the lines of routines.inc, and `result` is of the type that the line names.
extern "C" void RunRoutine(int routine, const Words& words, void* result, Xerbla* xerbla);
