// a x + x b = c and x - a x b = c, for upper triangular a and b. ?trsyl will not do: it perturbs
// every eigenvalue that is small beside the largest entry.
#pragma once

#include "linalg/engine/task.h"

namespace lapack_native {

using ComplexMatrix = Matrix<Complex128>;

// Exact where the divisor is real and the quotient representable.
inline Complex128 Quotient(Complex128 a, Complex128 b) {
  if (b.imag() == 0) return a / b.real();
  return HasPoorReciprocal(b) ? Divide(a, b) : Times(a, Reciprocal(b));
}

inline void SubtractMultiple(Index count, const Complex128* from, Complex128 factor,
                             Complex128* to) {
  for (Index i = 0; i < count; ++i) to[i] -= Times(from[i], factor);
}

// Overwrites c with x. An entry of x whose two eigenvalues cancel exactly becomes 0.
void SolveTriangularEquation(Task& task, const ComplexMatrix& a, const ComplexMatrix& b,
                             const ComplexMatrix& c);

// The same for x - a x b = c, where no two eigenvalues have the product 1.
void SolveTriangularStein(Task& task, const ComplexMatrix& a, const ComplexMatrix& b,
                          const ComplexMatrix& c);

// A triangular matrix whose rows and columns i and j meet in an entry that is uncertain by about
// sqrt(noise[i] noise[j]).
struct Uncertain {
  ComplexMatrix t;
  const double* noise;
};

// Whether changes of that size could give a and -b an eigenvalue in common. The eigenvalues alone
// cannot tell, since rounding moves a defective one by a root of the noise.
bool CouldCancel(Task& task, const Uncertain& a, const Uncertain& b);

// Whether they could make an eigenvalue of a the reciprocal of one of b.
bool CouldBeReciprocal(Task& task, const Uncertain& a, const Uncertain& b);

// Whether they could make this point an eigenvalue of a.
inline bool CouldBeEigenvalue(Task& task, const Uncertain& a, Complex128 point, double noise = 0) {
  Complex128 opposite = -point;
  return CouldCancel(task, a, {{&opposite, 1, 1, 1, 1}, &noise});
}

}  // namespace lapack_native
