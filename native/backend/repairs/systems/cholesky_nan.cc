// OpenBLAS's Cholesky, and LAPACK's band and packed ones, ask whether a pivot is at most 0, so a
// NaN passes and info says 0. It is reported here, as the reference ?potrf does. ?pttrf is left as
// it is, since it stands in for stdlib's, where the NaN flows into D.
#include <cmath>

#include "backend/intercept.h"
#include "backend/repairs/common/triangle.h"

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

template <typename T, typename Original>
void Potrf(Original original, const char* uplo, const int* n, T* a, const int* lda, int* info,
           std::size_t length) {
  const auto factor = StoredTriangle<T>::Full(uplo, *n, a, *lda);
  // OpenBLAS stores zeros under an infinite pivot, over any NaN.
  for (Index i = 0; i < *n; ++i) {
    if (std::isinf(std::real(factor(i, i))))
      return lapack::potrf2<T>(uplo, n, a, lda, info, length);
  }
  original(uplo, n, a, lda, info, length);
  ReportNan(factor, info);
}

template <typename T, typename Original>
void Pptrf(Original original, const char* uplo, const int* n, T* ap, int* info,
           std::size_t length) {
  original(uplo, n, ap, info, length);
  ReportNan(StoredTriangle<T>::Packed(uplo, *n, ap), info);
}

template <typename T, typename Original>
void Pbtrf(Original original, const char* uplo, const int* n, const int* kd, T* ab, const int* ldab,
           int* info, std::size_t length) {
  original(uplo, n, kd, ab, ldab, info, length);
  ReportNan(StoredTriangle<T>::Band(uplo, *n, *kd, ab, *ldab), info);
}

// The split factorization goes back from the last row to the middle, then on from the first.
template <typename T, typename Original>
void Pbstf(Original original, const char* uplo, const int* n, const int* kd, T* ab, const int* ldab,
           int* info, std::size_t length) {
  original(uplo, n, kd, ab, ldab, info, length);
  const Index trailing = std::max<Index>(0, *n - (Index{*n} + *kd) / 2);
  ReportNan(StoredTriangle<T>::Band(uplo, *n, *kd, ab, *ldab), info,
            [&](Index step) { return step < trailing ? *n - 1 - step : step - trailing; });
}

}  // namespace

INTERCEPT(spotrf_, Potrf<float>)
INTERCEPT(dpotrf_, Potrf<double>)
INTERCEPT(cpotrf_, Potrf<Complex64>)
INTERCEPT(zpotrf_, Potrf<Complex128>)
INTERCEPT(spotf2_, Potrf<float>)
INTERCEPT(dpotf2_, Potrf<double>)
INTERCEPT(cpotf2_, Potrf<Complex64>)
INTERCEPT(zpotf2_, Potrf<Complex128>)
INTERCEPT(spptrf_, Pptrf<float>)
INTERCEPT(dpptrf_, Pptrf<double>)
INTERCEPT(cpptrf_, Pptrf<Complex64>)
INTERCEPT(zpptrf_, Pptrf<Complex128>)
INTERCEPT(spbtrf_, Pbtrf<float>)
INTERCEPT(dpbtrf_, Pbtrf<double>)
INTERCEPT(cpbtrf_, Pbtrf<Complex64>)
INTERCEPT(zpbtrf_, Pbtrf<Complex128>)
INTERCEPT(spbstf_, Pbstf<float>)
INTERCEPT(dpbstf_, Pbstf<double>)
INTERCEPT(cpbstf_, Pbstf<Complex64>)
INTERCEPT(zpbstf_, Pbstf<Complex128>)

}  // namespace lapack_native
