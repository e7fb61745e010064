// What OpenBLAS offers beyond LAPACK. With another backend, these do nothing or give empty text.
#pragma once

#include <string>

namespace lapack_native::openblas {

std::string Configuration();
std::string KernelName();
void SetThreads(int threads);

}  // namespace lapack_native::openblas
