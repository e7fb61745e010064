// What OpenBLAS does not offer to its users, and our repairs of it need.
#pragma once

#include "numerics/scalar.h"
#include "platform/compiler.h"

namespace lapack_native {

// The start of OpenBLAS's blas_arg_t.
struct BlasArguments {
  void *a, *b, *pivots, *d, *alpha, *beta;
  Index m, n, k, lda;
};

// The unblocked LU of a range of columns. Returns info.
template <typename Real>
using PanelKernel = int(BlasArguments* given, Index* rows, Index* columns, Real* sa, Real* sb,
                        Index thread);

}  // namespace lapack_native

// A shared OpenBLAS has to find ours by name.
FORTRAN_ROUTINE lapack_native::PanelKernel<float> sgetf2_k, cgetf2_k;
FORTRAN_ROUTINE lapack_native::PanelKernel<double> dgetf2_k, zgetf2_k;

extern "C" {

// The table of kernels in use.
extern void* gotoblas;
void gotoblas_dynamic_init();
void gotoblas_dynamic_quit();
char* gotoblas_corename();

// How many threads it has started, its caller's included.
extern int blas_num_threads;
int blas_thread_shutdown_();
int openblas_num_threads_env();
unsigned openblas_thread_timeout();
void openblas_set_num_threads(int threads);

void* blas_memory_alloc(int position);
void blas_memory_free(void* buffer);

}  // extern "C"
