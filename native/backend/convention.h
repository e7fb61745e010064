// Fortran compilers do not agree on how a function returns its result, and a library built for
// another way gives wrong numbers or writes over an argument. Apple's Accelerate is one.
#pragma once

namespace lapack_native {

// How the backend's way of calling differs from gfortran's, found by harmless calls. Null if it
// does not.
const char* ConventionFault();

}  // namespace lapack_native
