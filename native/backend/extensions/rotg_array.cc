// ?rotg as stdlib has it: the inputs come by value and all four results go to one array.
#include "numerics/scalar.h"
#include "platform/compiler.h"

extern "C" void srotg_(float* a, float* b, float* c, float* s);
extern "C" void drotg_(double* a, double* b, double* c, double* s);

namespace {

template <typename Real>
void RotgToArray(void (*rotg)(Real*, Real*, Real*, Real*), Real a, Real b, Real* out) {
  out[0] = a;
  out[1] = b;
  rotg(out, out + 1, out + 2, out + 3);
}

}  // namespace

FORTRAN_ROUTINE void srotg_array_(const float* a, const float* b, float* out) {
  RotgToArray(srotg_, *a, *b, out);
}

FORTRAN_ROUTINE void drotg_array_(const double* a, const double* b, double* out) {
  RotgToArray(drotg_, *a, *b, out);
}
