// a x + x b = c for upper triangular a and b. ?trsyl will not do: it perturbs every eigenvalue that
// is small beside the largest entry.
#pragma once

#include "linalg/engine/task.h"

namespace lapack_native {

using ComplexMatrix = Matrix<Complex128>;

// Exact where the divisor is real and the quotient representable.
inline Complex128 Quotient(Complex128 a, Complex128 b) {
  if (b.imag() == 0) return a / b.real();
  return HasPoorReciprocal(b) ? Divide(a, b) : Times(a, Reciprocal(b));
}

// Overwrites c with x. An entry of x whose two eigenvalues cancel exactly becomes 0.
void SolveTriangularEquation(Task& task, const ComplexMatrix& a, const ComplexMatrix& b,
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

}  // namespace lapack_native
