// Reflecting a vector takes up to twice its length on the way, so QR and its kin give Infinity for
// a matrix near the overflow threshold whose triangular factor is in range. Such a matrix is scaled
// down, which leaves the reflectors as they are, and the factor is scaled back.
#include <algorithm>

#include "backend/intercept.h"
#include "backend/repairs/common/extremes.h"
#include "backend/repairs/common/guard.h"

namespace lapack_native {
namespace {

const Repair kQrOverflow("qr-overflow", CanIntercept);

enum Form { kQr, kLq, kQl, kRq };

template <Form kForm, typename T, typename Factor>
void FactorInRange(Index m, Index n, T* a, Index lda, Factor factor) {
  if (is_guarded) return factor();
  bool huge = m == lda && HasHugeElement(m * n, a);
  for (Index j = 0; m != lda && j < n; ++j) huge |= HasHugeElement(m, a + j * lda);
  if (!huge) return CallGuarded(factor);
  RealOf<T> largest = 0;
  for (Index j = 0; j < n; ++j) largest = std::max(largest, LargestPart(m, a + j * lda));
  const int excess = ExcessForReflector(std::max(m, n), largest);
  if (excess == 0) return factor();
  for (Index j = 0; j < n; ++j) ScaleByPowerOfTwo(m, a + j * lda, 1, -excess);
  factor();
  for (Index j = 0; j < n; ++j) {
    const bool upper = kForm == kQr || kForm == kRq;
    const Index diagonal = kForm == kQr || kForm == kLq ? j : j + m - n;
    const Index first = upper ? 0 : std::clamp<Index>(diagonal, 0, m);
    const Index end = upper ? std::clamp<Index>(diagonal + 1, 0, m) : m;
    ScaleByPowerOfTwo(end - first, a + j * lda + first, 1, excess);
  }
}

// For the routines that take no workspace query.
template <typename T, Form kForm, typename Original, typename... Rest>
void Unblocked(Original original, const int* m, const int* n, T* a, const int* lda, Rest... rest) {
  FactorInRange<kForm>(*m, *n, a, *lda, [&] { original(m, n, a, lda, rest...); });
}

template <typename T, Form kForm, typename Original>
void Blocked(Original original, const int* m, const int* n, T* a, const int* lda, T* tau, T* work,
             const int* lwork, int* info) {
  const auto factor = [&] { original(m, n, a, lda, tau, work, lwork, info); };
  *lwork == -1 ? factor() : FactorInRange<kForm>(*m, *n, a, *lda, factor);
}

template <typename T, Form kForm, typename Original>
void Compact(Original original, const int* m, const int* n, const int* block, T* a, const int* lda,
             T* t, const int* ldt, T* work, int* info) {
  FactorInRange<kForm>(*m, *n, a, *lda, [&] { original(m, n, block, a, lda, t, ldt, work, info); });
}

template <typename T, Form kForm, typename Original>
void InPanels(Original original, const int* m, const int* n, const int* mb, const int* nb, T* a,
              const int* lda, T* t, const int* ldt, T* work, const int* lwork, int* info) {
  const auto factor = [&] { original(m, n, mb, nb, a, lda, t, ldt, work, lwork, info); };
  *lwork == -1 ? factor() : FactorInRange<kForm>(*m, *n, a, *lda, factor);
}

template <typename T, typename Original, typename... Rest>
void Pivoted(Original original, const int* m, const int* n, T* a, const int* lda, int* jpvt, T* tau,
             T* work, const int* lwork, Rest... rest) {
  const auto factor = [&] { original(m, n, a, lda, jpvt, tau, work, lwork, rest...); };
  *lwork == -1 ? factor() : FactorInRange<kQr>(*m, *n, a, *lda, factor);
}

}  // namespace

INTERCEPT(sgeqrf_, Blocked<float, kQr>)
INTERCEPT(dgeqrf_, Blocked<double, kQr>)
INTERCEPT(cgeqrf_, Blocked<Complex64, kQr>)
INTERCEPT(zgeqrf_, Blocked<Complex128, kQr>)
INTERCEPT(sgeqrfp_, Blocked<float, kQr>)
INTERCEPT(dgeqrfp_, Blocked<double, kQr>)
INTERCEPT(cgeqrfp_, Blocked<Complex64, kQr>)
INTERCEPT(zgeqrfp_, Blocked<Complex128, kQr>)
INTERCEPT(sgelqf_, Blocked<float, kLq>)
INTERCEPT(dgelqf_, Blocked<double, kLq>)
INTERCEPT(cgelqf_, Blocked<Complex64, kLq>)
INTERCEPT(zgelqf_, Blocked<Complex128, kLq>)
INTERCEPT(sgeqlf_, Blocked<float, kQl>)
INTERCEPT(dgeqlf_, Blocked<double, kQl>)
INTERCEPT(cgeqlf_, Blocked<Complex64, kQl>)
INTERCEPT(zgeqlf_, Blocked<Complex128, kQl>)
INTERCEPT(sgerqf_, Blocked<float, kRq>)
INTERCEPT(dgerqf_, Blocked<double, kRq>)
INTERCEPT(cgerqf_, Blocked<Complex64, kRq>)
INTERCEPT(zgerqf_, Blocked<Complex128, kRq>)
INTERCEPT(sgeqr2_, Unblocked<float, kQr>)
INTERCEPT(dgeqr2_, Unblocked<double, kQr>)
INTERCEPT(cgeqr2_, Unblocked<Complex64, kQr>)
INTERCEPT(zgeqr2_, Unblocked<Complex128, kQr>)
INTERCEPT(sgelq2_, Unblocked<float, kLq>)
INTERCEPT(dgelq2_, Unblocked<double, kLq>)
INTERCEPT(cgelq2_, Unblocked<Complex64, kLq>)
INTERCEPT(zgelq2_, Unblocked<Complex128, kLq>)
INTERCEPT(sgeqrt2_, Unblocked<float, kQr>)
INTERCEPT(dgeqrt2_, Unblocked<double, kQr>)
INTERCEPT(cgeqrt2_, Unblocked<Complex64, kQr>)
INTERCEPT(zgeqrt2_, Unblocked<Complex128, kQr>)
INTERCEPT(sgeqrt3_, Unblocked<float, kQr>)
INTERCEPT(dgeqrt3_, Unblocked<double, kQr>)
INTERCEPT(cgeqrt3_, Unblocked<Complex64, kQr>)
INTERCEPT(zgeqrt3_, Unblocked<Complex128, kQr>)
INTERCEPT(sgeqrt_, Compact<float, kQr>)
INTERCEPT(dgeqrt_, Compact<double, kQr>)
INTERCEPT(cgeqrt_, Compact<Complex64, kQr>)
INTERCEPT(zgeqrt_, Compact<Complex128, kQr>)
INTERCEPT(sgelqt_, Compact<float, kLq>)
INTERCEPT(dgelqt_, Compact<double, kLq>)
INTERCEPT(cgelqt_, Compact<Complex64, kLq>)
INTERCEPT(zgelqt_, Compact<Complex128, kLq>)
INTERCEPT(slatsqr_, InPanels<float, kQr>)
INTERCEPT(dlatsqr_, InPanels<double, kQr>)
INTERCEPT(clatsqr_, InPanels<Complex64, kQr>)
INTERCEPT(zlatsqr_, InPanels<Complex128, kQr>)
INTERCEPT(slaswlq_, InPanels<float, kLq>)
INTERCEPT(dlaswlq_, InPanels<double, kLq>)
INTERCEPT(claswlq_, InPanels<Complex64, kLq>)
INTERCEPT(zlaswlq_, InPanels<Complex128, kLq>)
INTERCEPT(sgeqp3_, Pivoted<float>)
INTERCEPT(dgeqp3_, Pivoted<double>)
INTERCEPT(cgeqp3_, Pivoted<Complex64>)
INTERCEPT(zgeqp3_, Pivoted<Complex128>)

}  // namespace lapack_native
