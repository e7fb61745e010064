// The BLAS of general, symmetric and Hermitian matrices, as sums of products.
#include <algorithm>
#include <cstddef>

#include "backend/simd/columns.h"
#include "backend/simd/kernel.h"
#include "backend/simd/product.h"

namespace lapack_native::simd {
namespace {

constexpr bool kHermitian = true;

// Whether op(A) is a legal matrix with these sizes, and has elements.
bool IsOperand(const char* op, int rows, int columns, int leading) {
  return Letter(op) == 'N' ? IsMatrix(rows, columns, leading)
                           : IsOneOf(op, {'T', 'C'}) && IsMatrix(columns, rows, leading);
}

template <typename T>
bool Gemm(const char* transa, const char* transb, const int* m, const int* n, const int* k,
          const T* alpha, const T* a, const int* lda, const T* b, const int* ldb, const T* beta,
          T* c, const int* ldc, std::size_t, std::size_t) {
  if (!IsOperand(transa, *m, *k, *lda) || !IsOperand(transb, *k, *n, *ldb) ||
      !IsMatrix(*m, *n, *ldc) || *alpha == T{0})
    return false;
  RescaleMatrix(*m, *n, *beta, c, *ldc);
  AddProduct(*m, *n, *k, *alpha, Operand(a, *lda, Letter(transa)), Operand(b, *ldb, Letter(transb)),
             Operand(c, *ldc));
  return true;
}

// C += alpha A B, for an A of which the lower triangle is given.
template <typename T, bool kIsHermitian>
void AddSymmetricProduct(int m, int n, T alpha, View<const T> a, View<const T> b, View<T> c) {
  constexpr int kMostOrder = 48;
  if (m > kMostOrder) {
    const int half = m / 16 * 8;
    const auto below = a.From(half, 0);
    AddSymmetricProduct<T, kIsHermitian>(half, n, alpha, a, b, c);
    AddProduct(m - half, n, half, alpha, below, b, c.From(half, 0));
    AddProduct(half, n, m - half, alpha, below.Transposed(kIsHermitian), b.From(half, 0), c);
    return AddSymmetricProduct<T, kIsHermitian>(m - half, n, alpha, a.From(half, half),
                                                b.From(half, 0), c.From(half, 0));
  }
  // In a function of its own, so that the recursion does not hold a buffer at each level.
  [&]() NOT_INLINED {
    Buffer<T, kMostOrder * kMostOrder> buffer;
    const View<T> full = Operand(buffer.data(), m);
    for (int j = 0; j < m; ++j) {
      full.Stored(j, j) = kIsHermitian ? std::real(a(j, j)) : a(j, j);
      for (int i = j + 1; i < m; ++i) {
        full.Stored(i, j) = a(i, j);
        full.Stored(j, i) = ConjugateIf(kIsHermitian, a(i, j));
      }
    }
    AddProduct(m, n, m, alpha, full.ReadOnly(), b, c);
  }();
}

template <typename T, bool kIsHermitian = false>
bool Symm(const char* side, const char* uplo, const int* m, const int* n, const T* alpha,
          const T* a, const int* lda, const T* b, const int* ldb, const T* beta, T* c,
          const int* ldc, std::size_t, std::size_t) {
  const bool left = Letter(side) == 'L';
  const int order = left ? *m : *n;
  if (!IsOneOf(side, {'L', 'R'}) || !IsOneOf(uplo, {'U', 'L'}) || !IsMatrix(order, order, *lda) ||
      !IsMatrix(*m, *n, *ldb) || !IsMatrix(*m, *n, *ldc) || *alpha == T{0})
    return false;
  RescaleMatrix(*m, *n, *beta, c, *ldc);
  auto lower = Operand(a, *lda, Letter(uplo) == 'L' ? 'N' : kIsHermitian ? 'C' : 'T');
  // From the right it is C^T += alpha A^T B^T, and a Hermitian A^T is the conjugate of A.
  if (!left && kIsHermitian) lower.conjugated = !lower.conjugated;
  const char op = left ? 'N' : 'T';
  AddSymmetricProduct<T, kIsHermitian>(order, left ? *n : *m, *alpha, lower, Operand(b, *ldb, op),
                                       Operand(c, *ldc, op));
  return true;
}

// One triangle of C = alpha A B' + beta C, plus the adjoint of that product if `twice`.
template <typename T, bool kIsHermitian>
bool UpdateTriangle(bool twice, const char* uplo, const char* trans, int n, int k, T alpha,
                    const T* a, int lda, const T* b, int ldb, T beta, T* c, int ldc) {
  const char op = Letter(trans);
  if (!IsOneOf(uplo, {'U', 'L'}) || !IsOperand(trans, n, k, lda) || !IsOperand(trans, n, k, ldb) ||
      !IsMatrix(n, n, ldc) || alpha == T{0} || (kIsComplex<T> && op == (kIsHermitian ? 'T' : 'C')))
    return false;
  const Part part = Letter(uplo) == 'L' ? Part::kLower : Part::kUpper;
  const auto first = Operand(a, lda, op);
  const auto second = Operand(b, ldb, op);
  const auto result = Operand(c, ldc);
  RescaleMatrix(n, n, beta, c, ldc, part);
  AddProduct(n, n, k, alpha, first, second.Transposed(kIsHermitian), result, part);
  if (twice) {
    AddProduct(n, n, k, ConjugateIf(kIsHermitian, alpha), second, first.Transposed(kIsHermitian),
               result, part);
  }
  for (int j = 0; kIsHermitian && j < n; ++j) result.Stored(j, j) = std::real(result(j, j));
  return true;
}

template <typename T, bool kIsHermitian = false, typename Scalar>
bool Syrk(const char* uplo, const char* trans, const int* n, const int* k, const Scalar* alpha,
          const T* a, const int* lda, const Scalar* beta, T* c, const int* ldc, std::size_t,
          std::size_t) {
  return UpdateTriangle<T, kIsHermitian>(false, uplo, trans, *n, *k, *alpha, a, *lda, a, *lda,
                                         *beta, c, *ldc);
}

template <typename T, bool kIsHermitian = false, typename Scalar>
bool Syr2k(const char* uplo, const char* trans, const int* n, const int* k, const T* alpha,
           const T* a, const int* lda, const T* b, const int* ldb, const Scalar* beta, T* c,
           const int* ldc, std::size_t, std::size_t) {
  return UpdateTriangle<T, kIsHermitian>(true, uplo, trans, *n, *k, *alpha, a, *lda, b, *ldb, *beta,
                                         c, *ldc);
}

}  // namespace

KERNEL(sgemm_, Gemm<float>)
KERNEL(dgemm_, Gemm<double>)
KERNEL(cgemm_, Gemm<Complex64>)
KERNEL(zgemm_, Gemm<Complex128>)
KERNEL(ssymm_, Symm<float>)
KERNEL(dsymm_, Symm<double>)
KERNEL(csymm_, Symm<Complex64>)
KERNEL(zsymm_, Symm<Complex128>)
KERNEL(chemm_, Symm<Complex64, kHermitian>)
KERNEL(zhemm_, Symm<Complex128, kHermitian>)
KERNEL(ssyrk_, Syrk<float>)
KERNEL(dsyrk_, Syrk<double>)
KERNEL(csyrk_, Syrk<Complex64>)
KERNEL(zsyrk_, Syrk<Complex128>)
KERNEL(cherk_, Syrk<Complex64, kHermitian>)
KERNEL(zherk_, Syrk<Complex128, kHermitian>)
KERNEL(ssyr2k_, Syr2k<float>)
KERNEL(dsyr2k_, Syr2k<double>)
KERNEL(csyr2k_, Syr2k<Complex64>)
KERNEL(zsyr2k_, Syr2k<Complex128>)
KERNEL(cher2k_, Syr2k<Complex64, kHermitian>)
KERNEL(zher2k_, Syr2k<Complex128, kHermitian>)

}  // namespace lapack_native::simd
