// The expert drivers equilibrate by multiplying each element with the product of its two factors.
// For a subnormal element that product overflows, and the matrix is filled with Infinity.
#include <cmath>

#include "backend/backend.h"
#include "backend/repairs/common/extremes.h"
#include "backend/repairs/common/triangle.h"
#include "backend/untyped.h"

namespace lapack_native {
namespace {

const Repair kEquilibrate("equilibrate-overflow", CanIntercept);

// `scale(row_ratio, column_ratio, largest)` leaves rows or columns alone when told ones for them.
template <typename Real, typename Scale>
void RowsThenColumns(Real product, Real row_ratio, Real column_ratio, Real largest, char* equed,
                     Scale scale) {
  if (!std::isinf(product)) return scale(row_ratio, column_ratio, largest);
  scale(row_ratio, 1, largest);
  const bool rows = *equed == 'R';
  scale(1, column_ratio, 1);
  if (rows) *equed = *equed == 'C' ? 'B' : 'R';
}

template <typename Real>
void Laqge(Original original, const int* m, const int* n, void* a, const int* lda, const Real* r,
           const Real* c, const Real* rowcnd, const Real* colcnd, const Real* amax, char* equed) {
  RowsThenColumns(LargestPart(*m, r) * LargestPart(*n, c), *rowcnd, *colcnd, *amax, equed,
                  [&](Real rows, Real columns, Real largest) {
                    original.Call(m, n, a, lda, r, c, &rows, &columns, &largest, equed, kLetter);
                  });
}

template <typename Real>
void Laqgb(Original original, const int* m, const int* n, const int* kl, const int* ku, void* ab,
           const int* ldab, const Real* r, const Real* c, const Real* rowcnd, const Real* colcnd,
           const Real* amax, char* equed) {
  RowsThenColumns(LargestPart(*m, r) * LargestPart(*n, c), *rowcnd, *colcnd, *amax, equed,
                  [&](Real rows, Real columns, Real largest) {
                    original.Call(m, n, kl, ku, ab, ldab, r, c, &rows, &columns, &largest, equed,
                                  kLetter);
                  });
}

// False, with nothing written, if the backend can do it.
template <typename T>
bool Scaled(const StoredTriangle<T>& a, const RealOf<T>* factors, char* equed) {
  const auto largest = LargestPart(a.order, factors);
  if (!std::isinf(largest * largest)) return false;
  for (Index j = 0; j < a.order; ++j) {
    for (Index i = a.FirstRow(j); i < a.EndRow(j); ++i) a(i, j) = a(i, j) * factors[i] * factors[j];
  }
  *equed = 'Y';
  return true;
}

template <typename T>
void Laqsy(Original original, const char* uplo, const int* n, T* a, const int* lda,
           const RealOf<T>* s, Argument scond, Argument amax, char* equed) {
  if (!Scaled(StoredTriangle<T>::Full(uplo, *n, a, *lda), s, equed))
    original.Call(uplo, n, a, lda, s, scond, amax, equed, kLetter, kLetter);
}

template <typename T>
void Laqsp(Original original, const char* uplo, const int* n, T* ap, const RealOf<T>* s,
           Argument scond, Argument amax, char* equed) {
  if (!Scaled(StoredTriangle<T>::Packed(uplo, *n, ap), s, equed))
    original.Call(uplo, n, ap, s, scond, amax, equed, kLetter, kLetter);
}

template <typename T>
void Laqsb(Original original, const char* uplo, const int* n, const int* kd, T* ab, const int* ldab,
           const RealOf<T>* s, Argument scond, Argument amax, char* equed) {
  if (!Scaled(StoredTriangle<T>::Band(uplo, *n, *kd, ab, *ldab), s, equed))
    original.Call(uplo, n, kd, ab, ldab, s, scond, amax, equed, kLetter, kLetter);
}

}  // namespace

INTERCEPT(slaqge_, 10, Laqge<float>)
INTERCEPT(dlaqge_, 10, Laqge<double>)
INTERCEPT(claqge_, 10, Laqge<float>)
INTERCEPT(zlaqge_, 10, Laqge<double>)
INTERCEPT(slaqgb_, 12, Laqgb<float>)
INTERCEPT(dlaqgb_, 12, Laqgb<double>)
INTERCEPT(claqgb_, 12, Laqgb<float>)
INTERCEPT(zlaqgb_, 12, Laqgb<double>)
INTERCEPT(slaqsy_, 8, Laqsy<float>)
INTERCEPT(dlaqsy_, 8, Laqsy<double>)
INTERCEPT(claqhe_, 8, Laqsy<Complex64>)
INTERCEPT(zlaqhe_, 8, Laqsy<Complex128>)
INTERCEPT(slaqsp_, 7, Laqsp<float>)
INTERCEPT(dlaqsp_, 7, Laqsp<double>)
INTERCEPT(claqhp_, 7, Laqsp<Complex64>)
INTERCEPT(zlaqhp_, 7, Laqsp<Complex128>)
INTERCEPT(slaqsb_, 9, Laqsb<float>)
INTERCEPT(dlaqsb_, 9, Laqsb<double>)
INTERCEPT(claqhb_, 9, Laqsb<Complex64>)
INTERCEPT(zlaqhb_, 9, Laqsb<Complex128>)

}  // namespace lapack_native
