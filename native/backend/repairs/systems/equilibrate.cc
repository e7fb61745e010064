// The expert drivers equilibrate by multiplying each element with the product of its two factors.
// For a subnormal element that product overflows, and the matrix is filled with Infinity.
#include <cmath>

#include "backend/intercept.h"
#include "backend/repairs/common/extremes.h"
#include "backend/repairs/common/triangle.h"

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

template <typename Real, typename Original, typename T>
void Laqge(Original original, const int* m, const int* n, T* a, const int* lda, const Real* r,
           const Real* c, const Real* rowcnd, const Real* colcnd, const Real* amax, char* equed,
           std::size_t length) {
  RowsThenColumns(LargestPart(*m, r) * LargestPart(*n, c), *rowcnd, *colcnd, *amax, equed,
                  [&](Real rows, Real columns, Real largest) {
                    original(m, n, a, lda, r, c, &rows, &columns, &largest, equed, length);
                  });
}

template <typename Real, typename Original, typename T>
void Laqgb(Original original, const int* m, const int* n, const int* kl, const int* ku, T* ab,
           const int* ldab, const Real* r, const Real* c, const Real* rowcnd, const Real* colcnd,
           const Real* amax, char* equed, std::size_t length) {
  RowsThenColumns(LargestPart(*m, r) * LargestPart(*n, c), *rowcnd, *colcnd, *amax, equed,
                  [&](Real rows, Real columns, Real largest) {
                    original(m, n, kl, ku, ab, ldab, r, c, &rows, &columns, &largest, equed,
                             length);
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

template <typename T, typename Original, typename... Lengths>
void Laqsy(Original original, const char* uplo, const int* n, T* a, const int* lda,
           const RealOf<T>* s, const RealOf<T>* scond, const RealOf<T>* amax, char* equed,
           Lengths... lengths) {
  if (!Scaled(StoredTriangle<T>::Full(uplo, *n, a, *lda), s, equed))
    original(uplo, n, a, lda, s, scond, amax, equed, lengths...);
}

template <typename T, typename Original, typename... Lengths>
void Laqsp(Original original, const char* uplo, const int* n, T* ap, const RealOf<T>* s,
           const RealOf<T>* scond, const RealOf<T>* amax, char* equed, Lengths... lengths) {
  if (!Scaled(StoredTriangle<T>::Packed(uplo, *n, ap), s, equed))
    original(uplo, n, ap, s, scond, amax, equed, lengths...);
}

template <typename T, typename Original, typename... Lengths>
void Laqsb(Original original, const char* uplo, const int* n, const int* kd, T* ab, const int* ldab,
           const RealOf<T>* s, const RealOf<T>* scond, const RealOf<T>* amax, char* equed,
           Lengths... lengths) {
  if (!Scaled(StoredTriangle<T>::Band(uplo, *n, *kd, ab, *ldab), s, equed))
    original(uplo, n, kd, ab, ldab, s, scond, amax, equed, lengths...);
}

}  // namespace

INTERCEPT(slaqge_, Laqge<float>)
INTERCEPT(dlaqge_, Laqge<double>)
INTERCEPT(claqge_, Laqge<float>)
INTERCEPT(zlaqge_, Laqge<double>)
INTERCEPT(slaqgb_, Laqgb<float>)
INTERCEPT(dlaqgb_, Laqgb<double>)
INTERCEPT(claqgb_, Laqgb<float>)
INTERCEPT(zlaqgb_, Laqgb<double>)
INTERCEPT(slaqsy_, Laqsy<float>)
INTERCEPT(dlaqsy_, Laqsy<double>)
INTERCEPT(claqhe_, Laqsy<Complex64>)
INTERCEPT(zlaqhe_, Laqsy<Complex128>)
INTERCEPT(slaqsp_, Laqsp<float>)
INTERCEPT(dlaqsp_, Laqsp<double>)
INTERCEPT(claqhp_, Laqsp<Complex64>)
INTERCEPT(zlaqhp_, Laqsp<Complex128>)
INTERCEPT(slaqsb_, Laqsb<float>)
INTERCEPT(dlaqsb_, Laqsb<double>)
INTERCEPT(claqhb_, Laqsb<Complex64>)
INTERCEPT(zlaqhb_, Laqsb<Complex128>)

}  // namespace lapack_native
