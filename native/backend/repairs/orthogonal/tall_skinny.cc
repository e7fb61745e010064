// Two faults of ?geqr, ?gelq and the routines that apply their Q. Both need a very long matrix.
#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>

#include "backend/intercept.h"
#include "numerics/scalar.h"

namespace lapack_native {
namespace {

const Repair kTallSkinny("tall-skinny-qr", CanIntercept);

// Lengths are kept in T and in the work array as floats, which may round one above 2^24 down. A
// single panel then reads as two, and ?getsls allots itself too little.
template <typename T>
void RoundUp(T& stored, int exact) {
  const float rounded = static_cast<float>(exact);
  if (std::real(stored) == rounded && static_cast<double>(rounded) < exact) {
    stored = std::nextafter(rounded, std::numeric_limits<float>::infinity());
  }
}

template <typename T, typename Original>
void Factor(Original original, const int* m, const int* n, T* a, const int* lda, T* t,
            const int* tsize, T* work, const int* lwork, int* info) {
  original(m, n, a, lda, t, tsize, work, lwork, info);
  if (*info != 0) return;
  for (const int length : {*m, *n}) {
    if (length <= kMaxCount - 5) RoundUp(t[0], length + 5);
    for (T* stored : {t + 1, t + 2, work}) RoundUp(*stored, length);
  }
}

// ?lamtsqr refuses a C with fewer rows than there are reflectors, even from the right, where that
// is no fault. Then the panels are applied here.
template <typename T, typename Original, typename... Lengths>
void Lamtsqr(Original original, const char* side, const char* trans, const int* m, const int* n,
             const int* k, const int* mb, const int* nb, const T* a, const int* lda, const T* t,
             const int* ldt, T* c, const int* ldc, T* work, const int* lwork, int* info,
             Lengths... lengths) {
  if (*side != 'R' || *m >= *k || *lwork < 0 || *mb <= *k || *mb >= *n) {
    return original(side, trans, m, n, k, mb, nb, a, lda, t, ldt, c, ldc, work, lwork, info,
                    lengths...);
  }
  const Index step = *mb - *k;
  const Index panels = (*n - *k + step - 1) / step;
  for (Index done = 0; done < panels; ++done) {
    const Index panel = *trans == 'N' ? done : panels - 1 - done;
    if (panel == 0) {
      lapack::gemqrt<T>(side, trans, m, mb, k, nb, a, lda, t, ldt, c, ldc, work, info, kLetter,
                        kLetter);
      continue;
    }
    const Index first = *k + panel * step;
    const auto length = static_cast<int>(std::min(step, *n - first));
    const int no_triangle = 0;
    lapack::tpmqrt<T>(side, trans, m, &length, k, &no_triangle, nb, a + first, lda,
                      t + panel * *k * *ldt, ldt, c, ldc, c + first * *ldc, ldc, work, info,
                      kLetter, kLetter);
  }
}

}  // namespace

INTERCEPT(sgeqr_, Factor<float>)
INTERCEPT(cgeqr_, Factor<Complex64>)
INTERCEPT(sgelq_, Factor<float>)
INTERCEPT(cgelq_, Factor<Complex64>)

INTERCEPT(slamtsqr_, Lamtsqr<float>)
INTERCEPT(dlamtsqr_, Lamtsqr<double>)
INTERCEPT(clamtsqr_, Lamtsqr<Complex64>)
INTERCEPT(zlamtsqr_, Lamtsqr<Complex128>)

}  // namespace lapack_native
