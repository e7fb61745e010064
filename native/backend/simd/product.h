// The product of two matrices, on which every routine of level 3 rests.
#pragma once

#include "backend/simd/vector.h"

namespace lapack_native::simd {

// A matrix as it is used: perhaps transposed or conjugated. T may be const.
template <typename T>
struct View {
  T* data;
  int down, across;
  bool conjugated = false;

  T& Stored(int i, int j) const { return data[i * down + j * across]; }
  auto operator()(int i, int j) const { return ConjugateIf(conjugated, Stored(i, j)); }

  View From(int i, int j) const { return {&Stored(i, j), down, across, conjugated}; }
  View Transposed(bool conjugate = false) const {
    return {data, across, down, conjugated != (conjugate && kIsComplex<std::remove_const_t<T>>)};
  }
  View<const T> ReadOnly() const { return {data, down, across, conjugated}; }
};

// op(A) of a column-major A, for the letter N, T or C.
template <typename T>
View<T> Operand(T* a, int lda, char op = 'N') {
  const View<T> plain{a, 1, lda};
  return op == 'N' ? plain : plain.Transposed(op == 'C');
}

// The elements of a result that are read and written. A triangle includes the diagonal.
enum class Part { kAll, kLower, kUpper };

// C += alpha A B, for an m x k A and a k x n B. Each has a stride of 1 one way or the other.
template <typename T>
void AddProduct(int m, int n, int k, T alpha, View<const T> a, View<const T> b, View<T> c,
                Part part = Part::kAll);

// C = factor C, as Rescale does it.
template <typename T>
void RescaleMatrix(int m, int n, T factor, T* c, int ldc, Part part = Part::kAll) {
  for (int j = 0; j < n && factor != T{1}; ++j) {
    const int top = part == Part::kLower ? j : 0;
    Rescale((part == Part::kUpper ? j + 1 : m) - top, factor, c + j * ldc + top);
  }
}

}  // namespace lapack_native::simd
