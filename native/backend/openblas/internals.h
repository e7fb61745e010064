// What OpenBLAS 0.3.21 does not offer to its users, and our repairs of it need.
#pragma once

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
