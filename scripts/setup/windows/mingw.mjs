// The compilers for Windows.
export const MINGW = 'x86_64-w64-mingw32-';

/** The variant with POSIX threads, which std::mutex needs. @param {'gcc' | 'g++' | 'gfortran'} name */
export const mingwCompiler = (name) => `${MINGW}${name}-posix`;

/** GCC spills AVX registers with aligned moves, to a stack that Windows does not align for them. */
export const UNALIGNED_SPILLS = '-Wa,-muse-unaligned-vector-move';
