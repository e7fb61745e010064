// The condition estimators solve with vectors of size 1. For a matrix that is tiny, however well
// conditioned, the solutions overflow, and rcond is 0 or NaN. Here the vectors are scaled to match
// the matrix. The search also drops a NaN that it meets in the factors, and may then answer 1.
#include <cmath>
#include <limits>
#include <tuple>
#include <utility>

#include "backend/backend.h"
#include "backend/repairs/common/extremes.h"
#include "backend/repairs/common/guard.h"
#include "backend/repairs/common/triangle.h"
#include "backend/untyped.h"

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

template <typename T>
void RealStep(Original original, const int* n, T* v, T* x, int* signs, T* estimate, int* request,
              int* saved) {
  WatchStep(*n, x, request, [&] { original.Call(n, v, x, signs, estimate, request, saved); });
}

template <typename T>
void ComplexStep(Original original, const int* n, T* v, T* x, RealOf<T>* estimate, int* request,
                 int* saved) {
  WatchStep(*n, x, request, [&] { original.Call(n, v, x, estimate, request, saved); });
}

// Argument kNorm, counted from 0, is the norm of the matrix, and rcond follows it.
template <typename Real, int kNorm, typename... Arguments>
void Estimate(Original original, Arguments... arguments) {
  std::tuple<Arguments...> list(arguments...);
  const Real* norm = std::get<kNorm>(list);
  Real* rcond = std::get<kNorm + 1>(list);
  // Half way, so that neither the vectors nor the solutions are near an end of the range.
  const int exponent = ExtremeExponent(*norm) / 2;
  Real scaled_norm = exponent == 0 ? *norm : TimesPowerOfTwo(*norm, -exponent);
  std::get<kNorm>(list).word = &scaled_norm;
  search = {true, false, exponent};
  bool met_nan = false;
  CallThen([&] { std::apply([&](auto... each) { original.Call(each.word..., kLetter); }, list); },
           [&] { met_nan = std::exchange(search, {}).met_nan; });
  if (met_nan && *rcond > 0) *rcond = std::numeric_limits<Real>::quiet_NaN();
}

// Calls `estimate` with the array that starts at `a`, or a copy whose diagonal is near 1.
template <typename T, typename Estimator>
void WithOrdinaryDiagonal(const StoredTriangle<T>& stored, T* a, Estimator estimate) {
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

template <typename T>
void Trcon(Original original, const char* norm, const char* uplo, const char* diag, const int* n,
           T* a, const int* lda, RealOf<T>* rcond, T* work, void* more_work, int* info) {
  const auto stored = StoredTriangle<T>::Full(uplo, Is(diag, 'U') ? 0 : *n, a, *lda);
  WithOrdinaryDiagonal(stored, a, [&](T* cells, int /*exponent*/) {
    original.Call(norm, uplo, diag, n, cells, lda, rcond, work, more_work, info, kLetter, kLetter,
                  kLetter);
  });
}

template <typename T>
void Tpcon(Original original, const char* norm, const char* uplo, const char* diag, const int* n,
           T* ap, RealOf<T>* rcond, T* work, void* more_work, int* info) {
  const auto stored = StoredTriangle<T>::Packed(uplo, Is(diag, 'U') ? 0 : *n, ap);
  WithOrdinaryDiagonal(stored, ap, [&](T* cells, int /*exponent*/) {
    original.Call(norm, uplo, diag, n, cells, rcond, work, more_work, info, kLetter, kLetter,
                  kLetter);
  });
}

template <typename T>
void Tbcon(Original original, const char* norm, const char* uplo, const char* diag, const int* n,
           const int* kd, T* ab, const int* ldab, RealOf<T>* rcond, T* work, void* more_work,
           int* info) {
  const auto stored = StoredTriangle<T>::Band(uplo, Is(diag, 'U') ? 0 : *n, *kd, ab, *ldab);
  WithOrdinaryDiagonal(stored, ab, [&](T* cells, int /*exponent*/) {
    original.Call(norm, uplo, diag, n, kd, cells, ldab, rcond, work, more_work, info, kLetter,
                  kLetter, kLetter);
  });
}

template <typename Real>
void Ptcon(Original original, const int* n, Real* d, const void* e, const Real* norm, Real* rcond,
           Real* work, int* info) {
  WithOrdinaryDiagonal(StoredTriangle<Real>::Band("L", *n, 0, d, 1), d,
                       [&](Real* cells, int exponent) {
                         const Real scaled_norm = TimesPowerOfTwo(*norm, -exponent);
                         original.Call(n, cells, e, &scaled_norm, rcond, work, info);
                       });
}

}  // namespace

INTERCEPT(slacn2_, 7, RealStep<float>)
INTERCEPT(dlacn2_, 7, RealStep<double>)
INTERCEPT(clacn2_, 6, ComplexStep<Complex64>)
INTERCEPT(zlacn2_, 6, ComplexStep<Complex128>)
INTERCEPT(sgecon_, 9, Estimate<float, 4>)
INTERCEPT(dgecon_, 9, Estimate<double, 4>)
INTERCEPT(cgecon_, 9, Estimate<float, 4>)
INTERCEPT(zgecon_, 9, Estimate<double, 4>)
INTERCEPT(sgbcon_, 12, Estimate<float, 7>)
INTERCEPT(dgbcon_, 12, Estimate<double, 7>)
INTERCEPT(cgbcon_, 12, Estimate<float, 7>)
INTERCEPT(zgbcon_, 12, Estimate<double, 7>)
INTERCEPT(sgtcon_, 12, Estimate<float, 7>)
INTERCEPT(dgtcon_, 12, Estimate<double, 7>)
INTERCEPT(cgtcon_, 11, Estimate<float, 7>)
INTERCEPT(zgtcon_, 11, Estimate<double, 7>)
INTERCEPT(spocon_, 9, Estimate<float, 4>)
INTERCEPT(dpocon_, 9, Estimate<double, 4>)
INTERCEPT(cpocon_, 9, Estimate<float, 4>)
INTERCEPT(zpocon_, 9, Estimate<double, 4>)
INTERCEPT(sppcon_, 8, Estimate<float, 3>)
INTERCEPT(dppcon_, 8, Estimate<double, 3>)
INTERCEPT(cppcon_, 8, Estimate<float, 3>)
INTERCEPT(zppcon_, 8, Estimate<double, 3>)
INTERCEPT(spbcon_, 10, Estimate<float, 5>)
INTERCEPT(dpbcon_, 10, Estimate<double, 5>)
INTERCEPT(cpbcon_, 10, Estimate<float, 5>)
INTERCEPT(zpbcon_, 10, Estimate<double, 5>)
INTERCEPT(ssycon_, 10, Estimate<float, 5>)
INTERCEPT(dsycon_, 10, Estimate<double, 5>)
INTERCEPT(csycon_, 9, Estimate<float, 5>)
INTERCEPT(zsycon_, 9, Estimate<double, 5>)
INTERCEPT(checon_, 9, Estimate<float, 5>)
INTERCEPT(zhecon_, 9, Estimate<double, 5>)
INTERCEPT(sspcon_, 9, Estimate<float, 4>)
INTERCEPT(dspcon_, 9, Estimate<double, 4>)
INTERCEPT(cspcon_, 8, Estimate<float, 4>)
INTERCEPT(zspcon_, 8, Estimate<double, 4>)
INTERCEPT(chpcon_, 8, Estimate<float, 4>)
INTERCEPT(zhpcon_, 8, Estimate<double, 4>)
INTERCEPT(ssycon_3_, 11, Estimate<float, 6>)
INTERCEPT(dsycon_3_, 11, Estimate<double, 6>)
INTERCEPT(csycon_3_, 10, Estimate<float, 6>)
INTERCEPT(zsycon_3_, 10, Estimate<double, 6>)
INTERCEPT(checon_3_, 10, Estimate<float, 6>)
INTERCEPT(zhecon_3_, 10, Estimate<double, 6>)
INTERCEPT(strcon_, 10, Trcon<float>)
INTERCEPT(dtrcon_, 10, Trcon<double>)
INTERCEPT(ctrcon_, 10, Trcon<Complex64>)
INTERCEPT(ztrcon_, 10, Trcon<Complex128>)
INTERCEPT(stpcon_, 9, Tpcon<float>)
INTERCEPT(dtpcon_, 9, Tpcon<double>)
INTERCEPT(ctpcon_, 9, Tpcon<Complex64>)
INTERCEPT(ztpcon_, 9, Tpcon<Complex128>)
INTERCEPT(stbcon_, 11, Tbcon<float>)
INTERCEPT(dtbcon_, 11, Tbcon<double>)
INTERCEPT(ctbcon_, 11, Tbcon<Complex64>)
INTERCEPT(ztbcon_, 11, Tbcon<Complex128>)
INTERCEPT(sptcon_, 7, Ptcon<float>)
INTERCEPT(dptcon_, 7, Ptcon<double>)
INTERCEPT(cptcon_, 7, Ptcon<float>)
INTERCEPT(zptcon_, 7, Ptcon<double>)

}  // namespace lapack_native
