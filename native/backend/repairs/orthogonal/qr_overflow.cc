// Reflecting a vector takes up to twice its length on the way, so QR and its kin give Infinity for
// a matrix near the overflow threshold whose triangular factor is in range. Such a matrix is scaled
// down, which leaves the reflectors as they are, and the factor is scaled back.
#include <algorithm>

#include "backend/backend.h"
#include "backend/repairs/common/extremes.h"
#include "backend/repairs/common/guard.h"
#include "backend/untyped.h"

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
template <typename T, Form kForm, typename... Rest>
void Unblocked(Original original, const int* m, const int* n, T* a, const int* lda, Rest... rest) {
  FactorInRange<kForm>(*m, *n, a, *lda, [&] { original.Call(m, n, a, lda, rest.word...); });
}

template <typename T, Form kForm>
void Blocked(Original original, const int* m, const int* n, T* a, const int* lda, T* tau, T* work,
             const int* lwork, int* info) {
  const auto factor = [&] { original.Call(m, n, a, lda, tau, work, lwork, info); };
  *lwork == -1 ? factor() : FactorInRange<kForm>(*m, *n, a, *lda, factor);
}

template <typename T, Form kForm>
void Compact(Original original, const int* m, const int* n, const int* block, T* a, const int* lda,
             T* t, const int* ldt, T* work, int* info) {
  FactorInRange<kForm>(*m, *n, a, *lda,
                       [&] { original.Call(m, n, block, a, lda, t, ldt, work, info); });
}

template <typename T, Form kForm>
void InPanels(Original original, const int* m, const int* n, const int* mb, const int* nb, T* a,
              const int* lda, T* t, const int* ldt, T* work, const int* lwork, int* info) {
  const auto factor = [&] { original.Call(m, n, mb, nb, a, lda, t, ldt, work, lwork, info); };
  *lwork == -1 ? factor() : FactorInRange<kForm>(*m, *n, a, *lda, factor);
}

template <typename T, typename... Rest>
void Pivoted(Original original, const int* m, const int* n, T* a, const int* lda, int* jpvt, T* tau,
             T* work, const int* lwork, Rest... rest) {
  const auto factor = [&] { original.Call(m, n, a, lda, jpvt, tau, work, lwork, rest.word...); };
  *lwork == -1 ? factor() : FactorInRange<kQr>(*m, *n, a, *lda, factor);
}

}  // namespace

INTERCEPT(sgeqrf_, 8, Blocked<float, kQr>)
INTERCEPT(dgeqrf_, 8, Blocked<double, kQr>)
INTERCEPT(cgeqrf_, 8, Blocked<Complex64, kQr>)
INTERCEPT(zgeqrf_, 8, Blocked<Complex128, kQr>)
INTERCEPT(sgeqrfp_, 8, Blocked<float, kQr>)
INTERCEPT(dgeqrfp_, 8, Blocked<double, kQr>)
INTERCEPT(cgeqrfp_, 8, Blocked<Complex64, kQr>)
INTERCEPT(zgeqrfp_, 8, Blocked<Complex128, kQr>)
INTERCEPT(sgelqf_, 8, Blocked<float, kLq>)
INTERCEPT(dgelqf_, 8, Blocked<double, kLq>)
INTERCEPT(cgelqf_, 8, Blocked<Complex64, kLq>)
INTERCEPT(zgelqf_, 8, Blocked<Complex128, kLq>)
INTERCEPT(sgeqlf_, 8, Blocked<float, kQl>)
INTERCEPT(dgeqlf_, 8, Blocked<double, kQl>)
INTERCEPT(cgeqlf_, 8, Blocked<Complex64, kQl>)
INTERCEPT(zgeqlf_, 8, Blocked<Complex128, kQl>)
INTERCEPT(sgerqf_, 8, Blocked<float, kRq>)
INTERCEPT(dgerqf_, 8, Blocked<double, kRq>)
INTERCEPT(cgerqf_, 8, Blocked<Complex64, kRq>)
INTERCEPT(zgerqf_, 8, Blocked<Complex128, kRq>)
INTERCEPT(sgeqr2_, 7, Unblocked<float, kQr>)
INTERCEPT(dgeqr2_, 7, Unblocked<double, kQr>)
INTERCEPT(cgeqr2_, 7, Unblocked<Complex64, kQr>)
INTERCEPT(zgeqr2_, 7, Unblocked<Complex128, kQr>)
INTERCEPT(sgelq2_, 7, Unblocked<float, kLq>)
INTERCEPT(dgelq2_, 7, Unblocked<double, kLq>)
INTERCEPT(cgelq2_, 7, Unblocked<Complex64, kLq>)
INTERCEPT(zgelq2_, 7, Unblocked<Complex128, kLq>)
INTERCEPT(sgeqrt2_, 7, Unblocked<float, kQr>)
INTERCEPT(dgeqrt2_, 7, Unblocked<double, kQr>)
INTERCEPT(cgeqrt2_, 7, Unblocked<Complex64, kQr>)
INTERCEPT(zgeqrt2_, 7, Unblocked<Complex128, kQr>)
INTERCEPT(sgeqrt3_, 7, Unblocked<float, kQr>)
INTERCEPT(dgeqrt3_, 7, Unblocked<double, kQr>)
INTERCEPT(cgeqrt3_, 7, Unblocked<Complex64, kQr>)
INTERCEPT(zgeqrt3_, 7, Unblocked<Complex128, kQr>)
INTERCEPT(sgeqrt_, 9, Compact<float, kQr>)
INTERCEPT(dgeqrt_, 9, Compact<double, kQr>)
INTERCEPT(cgeqrt_, 9, Compact<Complex64, kQr>)
INTERCEPT(zgeqrt_, 9, Compact<Complex128, kQr>)
INTERCEPT(sgelqt_, 9, Compact<float, kLq>)
INTERCEPT(dgelqt_, 9, Compact<double, kLq>)
INTERCEPT(cgelqt_, 9, Compact<Complex64, kLq>)
INTERCEPT(zgelqt_, 9, Compact<Complex128, kLq>)
INTERCEPT(slatsqr_, 11, InPanels<float, kQr>)
INTERCEPT(dlatsqr_, 11, InPanels<double, kQr>)
INTERCEPT(clatsqr_, 11, InPanels<Complex64, kQr>)
INTERCEPT(zlatsqr_, 11, InPanels<Complex128, kQr>)
INTERCEPT(slaswlq_, 11, InPanels<float, kLq>)
INTERCEPT(dlaswlq_, 11, InPanels<double, kLq>)
INTERCEPT(claswlq_, 11, InPanels<Complex64, kLq>)
INTERCEPT(zlaswlq_, 11, InPanels<Complex128, kLq>)
INTERCEPT(sgeqp3_, 9, Pivoted<float>)
INTERCEPT(dgeqp3_, 9, Pivoted<double>)
INTERCEPT(cgeqp3_, 10, Pivoted<Complex64>)
INTERCEPT(zgeqp3_, 10, Pivoted<Complex128>)

}  // namespace lapack_native
