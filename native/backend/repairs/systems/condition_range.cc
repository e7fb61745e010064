// The condition estimators solve with vectors of size 1. For a matrix that is tiny, however well
// conditioned, the solutions overflow, and rcond is 0 or NaN. Here the vectors are scaled to match
// the matrix. The search also drops a NaN that it meets in the factors, and may then answer 1.
#include <cmath>
#include <limits>
#include <tuple>
#include <utility>

#include "backend/intercept.h"
#include "backend/repairs/common/extremes.h"
#include "backend/repairs/common/guard.h"
#include "backend/repairs/common/triangle.h"

namespace lapack_native {
namespace {

const Repair kCondition("condition-range", CanIntercept);

// What an estimator and the ?lacn2 that it calls tell each other.
struct Search {
  bool active = false, met_nan = false;
  int exponent = 0;
};
thread_local Search search;

// 0 for a size that needs no scaling.
template <typename Real>
int ExtremeExponent(Real size) {
  return std::isfinite(size) && HasExtremePart(1, &size) ? std::ilogb(size) : 0;
}

template <typename T, typename Step>
void WatchStep(Index n, T* x, const int* request, Step step) {
  Search& state = search;
  if (state.active && *request != 0 && std::isnan(LargestPart(n, x))) state.met_nan = true;
  step();
  if (state.exponent != 0 && *request != 0) ScaleByPowerOfTwo(n, x, 1, state.exponent);
}

template <typename T, typename Original>
void RealStep(Original original, const int* n, T* v, T* x, int* signs, T* estimate, int* request,
              int* saved) {
  WatchStep(*n, x, request, [&] { original(n, v, x, signs, estimate, request, saved); });
}

template <typename T, typename Original>
void ComplexStep(Original original, const int* n, T* v, T* x, RealOf<T>* estimate, int* request,
                 int* saved) {
  WatchStep(*n, x, request, [&] { original(n, v, x, estimate, request, saved); });
}

// Argument kNorm, counted from 0, is the norm of the matrix, and rcond follows it.
template <typename Real, int kNorm, typename Original, typename... Arguments>
void Estimate(Original original, Arguments... arguments) {
  std::tuple<Arguments...> list(arguments...);
  const Real* norm = std::get<kNorm>(list);
  Real* rcond = std::get<kNorm + 1>(list);
  // Half way, so that neither the vectors nor the solutions are near an end of the range.
  const int exponent = ExtremeExponent(*norm) / 2;
  const Real scaled_norm = exponent == 0 ? *norm : TimesPowerOfTwo(*norm, -exponent);
  std::get<kNorm>(list) = &scaled_norm;
  search = {true, false, exponent};
  bool met_nan = false;
  CallThen([&] { std::apply(original, list); },
           [&] { met_nan = std::exchange(search, {}).met_nan; });
  if (met_nan && *rcond > 0) *rcond = std::numeric_limits<Real>::quiet_NaN();
}

// From LAPACK 3.12 on, ?gecon alone also reports a norm or an estimate that is not finite in info,
// where the others leave that to rcond.
template <typename Real, typename Original, typename T, typename Work>
void Gecon(Original original, const char* norm, const int* n, const T* a, const int* lda,
           const Real* anorm, Real* rcond, T* work, Work* more_work, int* info,
           std::size_t length) {
  Estimate<Real, 4>(original, norm, n, a, lda, anorm, rcond, work, more_work, info, length);
  *info = 0;
}

// Calls `estimate` with the array that starts at `a`, or a copy whose diagonal is near 1.
template <typename T, typename Estimator>
void WithOrdinaryDiagonal(const StoredTriangle<const T>& stored, const T* a, Estimator estimate) {
  const Index n = stored.order;
  RealOf<T> largest = 0;
  for (Index i = 0; i < n; ++i) largest = std::max(largest, LargerPart(stored(i, i)));
  const int exponent = ExtremeExponent(largest);
  if (exponent == 0) return estimate(a, 0);
  T* copy = TakeForCall<T>(&stored(n - 1, n - 1) + 1 - a);
  if (copy == nullptr) return estimate(a, 0);
  for (Index j = 0; j < n; ++j) {
    for (Index i = stored.FirstRow(j); i < stored.EndRow(j); ++i)
      copy[&stored(i, j) - a] = TimesPowerOfTwo(stored(i, j), -exponent);
  }
  estimate(copy, exponent);
}

template <typename T, typename Original, typename Work, typename... Lengths>
void Trcon(Original original, const char* norm, const char* uplo, const char* diag, const int* n,
           const T* a, const int* lda, RealOf<T>* rcond, T* work, Work* more_work, int* info,
           Lengths... lengths) {
  const auto stored = StoredTriangle<const T>::Full(uplo, Is(diag, 'U') ? 0 : *n, a, *lda);
  WithOrdinaryDiagonal(stored, a, [&](const T* cells, int /*exponent*/) {
    original(norm, uplo, diag, n, cells, lda, rcond, work, more_work, info, lengths...);
  });
}

template <typename T, typename Original, typename Work, typename... Lengths>
void Tpcon(Original original, const char* norm, const char* uplo, const char* diag, const int* n,
           const T* ap, RealOf<T>* rcond, T* work, Work* more_work, int* info, Lengths... lengths) {
  const auto stored = StoredTriangle<const T>::Packed(uplo, Is(diag, 'U') ? 0 : *n, ap);
  WithOrdinaryDiagonal(stored, ap, [&](const T* cells, int /*exponent*/) {
    original(norm, uplo, diag, n, cells, rcond, work, more_work, info, lengths...);
  });
}

template <typename T, typename Original, typename Work, typename... Lengths>
void Tbcon(Original original, const char* norm, const char* uplo, const char* diag, const int* n,
           const int* kd, const T* ab, const int* ldab, RealOf<T>* rcond, T* work, Work* more_work,
           int* info, Lengths... lengths) {
  const auto stored = StoredTriangle<const T>::Band(uplo, Is(diag, 'U') ? 0 : *n, *kd, ab, *ldab);
  WithOrdinaryDiagonal(stored, ab, [&](const T* cells, int /*exponent*/) {
    original(norm, uplo, diag, n, kd, cells, ldab, rcond, work, more_work, info, lengths...);
  });
}

template <typename Real, typename Original, typename T>
void Ptcon(Original original, const int* n, const Real* d, const T* e, const Real* norm,
           Real* rcond, Real* work, int* info) {
  WithOrdinaryDiagonal(StoredTriangle<const Real>::Band("L", *n, 0, d, 1), d,
                       [&](const Real* cells, int exponent) {
                         const Real scaled_norm = TimesPowerOfTwo(*norm, -exponent);
                         original(n, cells, e, &scaled_norm, rcond, work, info);
                       });
}

}  // namespace

INTERCEPT(slacn2_, RealStep<float>)
INTERCEPT(dlacn2_, RealStep<double>)
INTERCEPT(clacn2_, ComplexStep<Complex64>)
INTERCEPT(zlacn2_, ComplexStep<Complex128>)
INTERCEPT(sgecon_, Gecon<float>)
INTERCEPT(dgecon_, Gecon<double>)
INTERCEPT(cgecon_, Gecon<float>)
INTERCEPT(zgecon_, Gecon<double>)
INTERCEPT(sgbcon_, Estimate<float, 7>)
INTERCEPT(dgbcon_, Estimate<double, 7>)
INTERCEPT(cgbcon_, Estimate<float, 7>)
INTERCEPT(zgbcon_, Estimate<double, 7>)
INTERCEPT(sgtcon_, Estimate<float, 7>)
INTERCEPT(dgtcon_, Estimate<double, 7>)
INTERCEPT(cgtcon_, Estimate<float, 7>)
INTERCEPT(zgtcon_, Estimate<double, 7>)
INTERCEPT(spocon_, Estimate<float, 4>)
INTERCEPT(dpocon_, Estimate<double, 4>)
INTERCEPT(cpocon_, Estimate<float, 4>)
INTERCEPT(zpocon_, Estimate<double, 4>)
INTERCEPT(sppcon_, Estimate<float, 3>)
INTERCEPT(dppcon_, Estimate<double, 3>)
INTERCEPT(cppcon_, Estimate<float, 3>)
INTERCEPT(zppcon_, Estimate<double, 3>)
INTERCEPT(spbcon_, Estimate<float, 5>)
INTERCEPT(dpbcon_, Estimate<double, 5>)
INTERCEPT(cpbcon_, Estimate<float, 5>)
INTERCEPT(zpbcon_, Estimate<double, 5>)
INTERCEPT(ssycon_, Estimate<float, 5>)
INTERCEPT(dsycon_, Estimate<double, 5>)
INTERCEPT(csycon_, Estimate<float, 5>)
INTERCEPT(zsycon_, Estimate<double, 5>)
INTERCEPT(checon_, Estimate<float, 5>)
INTERCEPT(zhecon_, Estimate<double, 5>)
INTERCEPT(sspcon_, Estimate<float, 4>)
INTERCEPT(dspcon_, Estimate<double, 4>)
INTERCEPT(cspcon_, Estimate<float, 4>)
INTERCEPT(zspcon_, Estimate<double, 4>)
INTERCEPT(chpcon_, Estimate<float, 4>)
INTERCEPT(zhpcon_, Estimate<double, 4>)
INTERCEPT(ssycon_3_, Estimate<float, 6>)
INTERCEPT(dsycon_3_, Estimate<double, 6>)
INTERCEPT(csycon_3_, Estimate<float, 6>)
INTERCEPT(zsycon_3_, Estimate<double, 6>)
INTERCEPT(checon_3_, Estimate<float, 6>)
INTERCEPT(zhecon_3_, Estimate<double, 6>)
INTERCEPT(strcon_, Trcon<float>)
INTERCEPT(dtrcon_, Trcon<double>)
INTERCEPT(ctrcon_, Trcon<Complex64>)
INTERCEPT(ztrcon_, Trcon<Complex128>)
INTERCEPT(stpcon_, Tpcon<float>)
INTERCEPT(dtpcon_, Tpcon<double>)
INTERCEPT(ctpcon_, Tpcon<Complex64>)
INTERCEPT(ztpcon_, Tpcon<Complex128>)
INTERCEPT(stbcon_, Tbcon<float>)
INTERCEPT(dtbcon_, Tbcon<double>)
INTERCEPT(ctbcon_, Tbcon<Complex64>)
INTERCEPT(ztbcon_, Tbcon<Complex128>)
INTERCEPT(sptcon_, Ptcon<float>)
INTERCEPT(dptcon_, Ptcon<double>)
INTERCEPT(cptcon_, Ptcon<float>)
INTERCEPT(zptcon_, Ptcon<double>)

}  // namespace lapack_native
