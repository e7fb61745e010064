// Our sweep (extensions/multishift_sweep.cc) is cheaper than LAPACK's, and threads share it, while
// early deflation is no cheaper. So in linalg's real QR algorithm there are more and smaller
// sweeps.
#include <algorithm>
#include <cstddef>
#include <string_view>

#include "backend/intercept.h"
#include "runtime/computation.h"

// Only the Fortran calls it, so spec/ has no prototype.
extern "C" int iparmq_(const int* setting, const char* routine, const char* options, const int* n,
                       const int* ilo, const int* ihi, const int* lwork, std::size_t routine_length,
                       std::size_t options_length);

REPLACES(iparmq_)

int iparmq_(const int* setting, const char* routine, const char* options, const int* n,
            const int* ilo, const int* ihi, const int* lwork, std::size_t routine_length,
            std::size_t options_length) {
  enum Setting { kDeflationWindow = 13, kPercentToSkipSweep = 14, kShifts = 15 };
  // From here on LAPACK takes twice as many shifts, and nothing else was measured.
  constexpr int kLargestOrder = 2999;
  const int usual = ORIGINAL(iparmq_)(setting, routine, options, n, ilo, ihi, lwork, routine_length,
                                      options_length);
  const std::string_view name(routine, routine_length);
  if (!lapack_native::Computation::TakesFastPaths() || (name != "SLAQR0" && name != "DLAQR0") ||
      *ihi - *ilo >= kLargestOrder)
    return usual;
  if (*setting == kPercentToSkipSweep) return 30;
  if (*setting == kShifts) return std::min(usual, 48);
  return *setting == kDeflationWindow ? std::min(usual, 72) : usual;
}
