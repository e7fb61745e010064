// OpenBLAS's ?gemmtr conjugates B in the caller's memory. It also works one column at a time, which
// slows ?sytrf and ?hetrf, whose trailing updates it makes. This takes its place, and leaves the
// work to ?gemm.
#include <cstddef>

#include "backend/intercept.h"
#include "backend/repairs/common/triangle.h"

namespace lapack_native {
namespace {

const Repair kGemmtr("gemmtr", CanIntercept);

// C = alpha op(A) op(B) + beta C, within one triangle of C.
template <typename T>
struct TriangleOfProduct {
  // A square on the diagonal of at most this order is multiplied whole.
  static constexpr int kLargestSquare = 32;

  const char *transa, *transb;
  const int* k;
  const T *alpha, *a;
  const int* lda;
  const T* b;
  const int* ldb;
  T beta;
  StoredTriangle<T> c;

  void Multiply(Index row, Index col, int rows, int cols, T factor, T* target, int ld) const {
    lapack::gemm<T>(transa, transb, &rows, &cols, k, alpha, a + row * (Is(transa, 'N') ? 1 : *lda),
                    lda, b + col * (Is(transb, 'N') ? *ldb : 1), ldb, &factor, target, &ld, kLetter,
                    kLetter);
  }

  // Not inlined, so that the recursion does not hold a square at each level.
  NOT_INLINED void UpdateSmall(int first, int order) const {
    T square[kLargestSquare * kLargestSquare];
    Multiply(first, first, order, order, 0, square, order);
    for (int j = 0; j < order; ++j) {
      for (int i = c.upper ? 0 : j; i < (c.upper ? j + 1 : order); ++i) {
        T& cell = c(first + i, first + j);
        const T kept = beta == T{0} ? T{0} : beta == T{1} ? cell : Times(beta, cell);
        cell = kept + square[i + j * order];
      }
    }
  }

  // The triangle of this order whose corner is cell (first, first).
  void Update(int first, int order) const {
    if (order <= kLargestSquare) return UpdateSmall(first, order);
    const int half = (order + kLargestSquare) / (2 * kLargestSquare) * kLargestSquare;
    const int rest = order - half, middle = first + half, ld = static_cast<int>(c.col_stride);
    Update(first, half);
    if (c.upper) {
      Multiply(first, middle, half, rest, beta, &c(first, middle), ld);
    } else {
      Multiply(middle, first, rest, half, beta, &c(middle, first), ld);
    }
    Update(middle, rest);
  }
};

template <typename T, typename Original, typename... Lengths>
void Gemmtr(Original /*original*/, const char* uplo, const char* transa, const char* transb,
            const int* n, const int* k, const T* alpha, const T* a, const int* lda, const T* b,
            const int* ldb, const T* beta, T* c, const int* ldc, Lengths... /*lengths*/) {
  if (*n <= 0) return;
  const auto triangle = StoredTriangle<T>::Full(uplo, *n, c, *ldc);
  TriangleOfProduct<T>{transa, transb, k, alpha, a, lda, b, ldb, *beta, triangle}.Update(0, *n);
}

}  // namespace

INTERCEPT(sgemmtr_, Gemmtr<float>)
INTERCEPT(dgemmtr_, Gemmtr<double>)
INTERCEPT(cgemmtr_, Gemmtr<Complex64>)
INTERCEPT(zgemmtr_, Gemmtr<Complex128>)

}  // namespace lapack_native
