// Debian's libgfortran.a cannot go into a shared object, and the archive needs only this from it.
#include <algorithm>
#include <cstddef>

#include "platform/compiler.h"

// Fortran's `target = left // right`, which cuts or pads with blanks.
// NOLINTNEXTLINE(bugprone-reserved-identifier)
extern "C" RUNTIME_STAND_IN void _gfortran_concat_string(std::size_t length, char* target,
                                                         std::size_t left_length, const char* left,
                                                         std::size_t right_length,
                                                         const char* right) {
  char* end = target + length;
  target = std::copy_n(left, std::min(left_length, length), target);
  target = std::copy_n(right, std::min<std::size_t>(right_length, end - target), target);
  std::fill(target, end, ' ');
}
