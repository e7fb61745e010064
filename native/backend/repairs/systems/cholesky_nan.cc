// OpenBLAS's Cholesky, and LAPACK's band and packed ones, ask whether a pivot is at most 0, so a
// NaN passes and info says 0. It is reported here, as the reference ?potrf does. ?pttrf is left as
// it is, since it stands in for stdlib's, where the NaN flows into D.
#include <cmath>

#include "backend/backend.h"
#include "backend/repairs/common/triangle.h"
#include "backend/untyped.h"

#define DECLARE_POTRF2(p) \
  extern "C" void p##potrf2_(const char*, const int*, void*, const int*, int*, std::size_t);
DECLARE_POTRF2(s)
DECLARE_POTRF2(d)
DECLARE_POTRF2(c)
DECLARE_POTRF2(z)

namespace lapack_native {
namespace {

const Repair kCholesky("cholesky-nan-pivot", CanIntercept);

// `row_at(step)` is the row of each pivot in turn. Those after a failure were never reached.
template <typename T, typename Row>
void ReportNan(const StoredTriangle<T>& factor, int* info, Row row_at) {
  for (Index step = 0; step < factor.order && row_at(step) + 1 != *info; ++step) {
    const Index row = row_at(step);
    if (std::isnan(std::real(factor(row, row)))) {
      *info = static_cast<int>(row + 1);
      return;
    }
  }
}

template <typename T>
void ReportNan(const StoredTriangle<T>& factor, int* info) {
  ReportNan(factor, info, [](Index step) { return step; });
}

template <typename T, auto Recursive>
void Potrf(Original original, const char* uplo, const int* n, T* a, const int* lda, int* info) {
  const auto factor = StoredTriangle<T>::Full(uplo, *n, a, *lda);
  // OpenBLAS stores zeros under an infinite pivot, over any NaN.
  for (Index i = 0; i < *n; ++i) {
    if (std::isinf(std::real(factor(i, i)))) return Recursive(uplo, n, a, lda, info, kLetter);
  }
  original.Call(uplo, n, a, lda, info, kLetter);
  ReportNan(factor, info);
}

template <typename T>
void Pptrf(Original original, const char* uplo, const int* n, T* ap, int* info) {
  original.Call(uplo, n, ap, info, kLetter);
  ReportNan(StoredTriangle<T>::Packed(uplo, *n, ap), info);
}

template <typename T>
void Pbtrf(Original original, const char* uplo, const int* n, const int* kd, T* ab, const int* ldab,
           int* info) {
  original.Call(uplo, n, kd, ab, ldab, info, kLetter);
  ReportNan(StoredTriangle<T>::Band(uplo, *n, *kd, ab, *ldab), info);
}

// The split factorization goes back from the last row to the middle, then on from the first.
template <typename T>
void Pbstf(Original original, const char* uplo, const int* n, const int* kd, T* ab, const int* ldab,
           int* info) {
  original.Call(uplo, n, kd, ab, ldab, info, kLetter);
  const Index trailing = std::max<Index>(0, *n - (Index{*n} + *kd) / 2);
  ReportNan(StoredTriangle<T>::Band(uplo, *n, *kd, ab, *ldab), info,
            [&](Index step) { return step < trailing ? *n - 1 - step : step - trailing; });
}

}  // namespace

INTERCEPT(spotrf_, 5, Potrf<float, spotrf2_>)
INTERCEPT(dpotrf_, 5, Potrf<double, dpotrf2_>)
INTERCEPT(cpotrf_, 5, Potrf<Complex64, cpotrf2_>)
INTERCEPT(zpotrf_, 5, Potrf<Complex128, zpotrf2_>)
INTERCEPT(spotf2_, 5, Potrf<float, spotrf2_>)
INTERCEPT(dpotf2_, 5, Potrf<double, dpotrf2_>)
INTERCEPT(cpotf2_, 5, Potrf<Complex64, cpotrf2_>)
INTERCEPT(zpotf2_, 5, Potrf<Complex128, zpotrf2_>)
INTERCEPT(spptrf_, 4, Pptrf<float>)
INTERCEPT(dpptrf_, 4, Pptrf<double>)
INTERCEPT(cpptrf_, 4, Pptrf<Complex64>)
INTERCEPT(zpptrf_, 4, Pptrf<Complex128>)
INTERCEPT(spbtrf_, 6, Pbtrf<float>)
INTERCEPT(dpbtrf_, 6, Pbtrf<double>)
INTERCEPT(cpbtrf_, 6, Pbtrf<Complex64>)
INTERCEPT(zpbtrf_, 6, Pbtrf<Complex128>)
INTERCEPT(spbstf_, 6, Pbstf<float>)
INTERCEPT(dpbstf_, 6, Pbstf<double>)
INTERCEPT(cpbstf_, 6, Pbstf<Complex64>)
INTERCEPT(zpbstf_, 6, Pbstf<Complex128>)

}  // namespace lapack_native
