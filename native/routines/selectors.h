// The callbacks through which ?gees and ?gges ask which eigenvalues go first.
#pragma once

namespace lapack_native {

// `precision` is the routine's first letter.
void* SelectorFor(char precision, bool generalized);

}  // namespace lapack_native
