// LAPACK's defaults assume matrix products several times faster than vectors of 128 bits give.
#include <cstddef>
#include <string_view>

#include "backend/intercept.h"

// Only the Fortran calls it, so spec/ has no prototype.
extern "C" int iparmq_(const int* setting, const char* routine, const char* options, const int* n,
                       const int* ilo, const int* ihi, const int* lwork, std::size_t routine_length,
                       std::size_t options_length);

REPLACES(iparmq_)

// The QR iteration skips a sweep when early deflation has found this percentage of its window.
// Each deflation costs matrix products, so sweeping more often than LAPACK's 14 pays.
int iparmq_(const int* setting, const char* routine, const char* options, const int* n,
            const int* ilo, const int* ihi, const int* lwork, std::size_t routine_length,
            std::size_t options_length) {
  constexpr int kSkippingSetting = 14;
  constexpr int kPercentToSkip = 50;
  const bool is_qr = std::string_view(routine, routine_length).find("LAQR") == 1;
  if (*setting == kSkippingSetting && is_qr) return kPercentToSkip;
  return ORIGINAL(iparmq_)(setting, routine, options, n, ilo, ihi, lwork, routine_length,
                           options_length);
}
