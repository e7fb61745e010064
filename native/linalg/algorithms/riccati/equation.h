// An algebraic Riccati equation, and the three steps that solve it. T is double or Complex128.
//
//   continuous:  A^H X + X A - X B R^-1 B^H X + Q = 0
//   discrete:    A^H X A - X - A^H X B (R + B^H X B)^-1 B^H X A + Q = 0
#pragma once

#include "linalg/engine/task.h"

namespace lapack_native {

// The matrices are finite and lie by columns, and q and r are Hermitian.
template <typename T>
struct RiccatiEquation {
  Matrix<T> a, b, q, r;
  bool discrete;

  Index states() const { return b.rows; }
  Index inputs() const { return b.cols; }
};

// A change of units, as powers of two. It multiplies X(i, j) by 2^(states[i] + states[j]).
struct RiccatiUnits {
  int* states;
  int* inputs;
};

// Units in which no part of the equation is needlessly large.
template <typename T>
RiccatiUnits BalancingUnits(Task& task, const RiccatiEquation<T>& given);

// The equation in these units. A continuous one also gets the unit of time that suits it.
template <typename T>
RiccatiEquation<T> InUnits(Task& task, const RiccatiEquation<T>& given, RiccatiUnits units);

// Writes a first approximation to the stabilising solution, which is huge if there is none because
// the inputs cannot reach a mode. False if not exactly half of the pencil's eigenvalues are stable.
template <typename T>
bool SolveByQz(Task& task, const RiccatiEquation<T>& equation, const Matrix<T>& x);

// The same by the matrix sign function, which is several times faster, but fails on hard equations.
template <typename T>
bool SolveBySign(Task& task, const RiccatiEquation<T>& equation, const Matrix<T>& x);

// Improves x until it is as accurate as the equation allows, and says why it is of no use, if so:
// kNoSolution unless it stabilises despite errors of `epsilon`, or kInaccurate.
template <typename T>
Failure RefineByNewton(Task& task, const RiccatiEquation<T>& equation, RiccatiUnits units,
                       double epsilon, const Matrix<T>& x);

}  // namespace lapack_native
