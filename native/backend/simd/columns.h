// Products of a matrix's columns with vectors, several columns at a time so that the vectors are
// loaded less often.
#pragma once

#include <algorithm>
#include <type_traits>

#include "backend/simd/vector.h"

namespace lapack_native::simd {

// As many as keep their factors and sums in sixteen registers.
template <typename T>
constexpr int kColumnsAtOnce = kIsComplex<T> ? 2 : 4;

// Calls visit(first column, width) over `count` columns. The width is a compile-time constant.
template <typename T, typename Visit>
void InColumnGroups(int count, Visit visit) {
  int j = 0;
  for (; j <= count - kColumnsAtOnce<T>; j += kColumnsAtOnce<T>)
    visit(j, std::integral_constant<int, kColumnsAtOnce<T>>());
  for (; j < count; ++j) visit(j, std::integral_constant<int, 1>());
}

// Which of its two jobs PassOverColumns does.
enum Pass { kCombine = 1, kProject = 2 };

// One pass over the columns of A. kCombine is y += A weights. kProject is sums = A^T x or A^H x.
template <int kWidth, int kPasses, typename T>
NOT_INLINED void PassOverColumns(int rows, const T* a, int lda, const T* weights, T* y, const T* x,
                                 bool conjugate, T* sums) {
  constexpr bool kCombines = (kPasses & kCombine) != 0;
  constexpr bool kProjects = (kPasses & kProject) != 0;
  Factor<T> factors[kWidth];
  ProductSum<T> products[kWidth];
  if constexpr (kCombines) {
    for (int j = 0; j < kWidth; ++j) factors[j] = Factor<T>(weights[j]);
  }
  int i = 0;
  NOT_UNROLLED
  for (; i <= rows - kLanes<T>; i += kLanes<T>) {
    Vector<T> combined{}, along{};
    if constexpr (kCombines) combined = Load(y + i);
    if constexpr (kProjects) along = Load(x + i);
    UNROLLED
    for (int j = 0; j < kWidth; ++j) {
      const Vector<T> column = Load(a + j * lda + i);
      if constexpr (kCombines) combined += factors[j] * column;
      if constexpr (kProjects) products[j].Add(column, along);
    }
    if constexpr (kCombines) Store(y + i, combined);
  }
  if constexpr (kProjects) {
    for (int j = 0; j < kWidth; ++j) sums[j] = products[j].Total(conjugate);
  }
  for (int left = 1; left < kLanes<T> && i < rows; ++left, ++i) {
    for (int j = 0; j < kWidth; ++j) {
      if constexpr (kCombines) y[i] += Times(weights[j], a[j * lda + i]);
      if constexpr (kProjects) sums[j] += Times(ConjugateIf(conjugate, a[j * lda + i]), x[i]);
    }
  }
}

// The elements of a strided vector that are copied at a time, to make them contiguous.
constexpr int kStretch = 1024;

// Stack memory that no constructor clears.
template <typename T, int kCount>
class Buffer {
 public:
  T* data() { return reinterpret_cast<T*>(bytes_); }

 private:
  alignas(64) unsigned char bytes_[kCount * sizeof(T)];
};

// y += alpha A x. A vector's pointer is to its first element, whatever the sign of its stride.
template <typename T>
void AddColumns(int rows, int columns, T alpha, const T* a, int lda, const T* x, int incx, T* y,
                int incy) {
  Buffer<T, kStretch> copy;
  for (int top = 0; top < rows; top += kStretch) {
    const int count = std::min(kStretch, rows - top);
    T* part = incy == 1 ? y + top : copy.data();
    for (int i = 0; incy != 1 && i < count; ++i) part[i] = y[(top + i) * incy];
    InColumnGroups<T>(columns, [&](int first, auto width) {
      T weights[width()];
      for (int j = 0; j < width; ++j) weights[j] = Times(alpha, x[(first + j) * incx]);
      PassOverColumns<width(), kCombine, T>(count, a + first * lda + top, lda, weights, part,
                                            nullptr, false, nullptr);
    });
    for (int i = 0; incy != 1 && i < count; ++i) y[(top + i) * incy] = part[i];
  }
}

// y += alpha A^T x, or alpha A^H x.
template <typename T>
void AddProjections(int rows, int columns, T alpha, const T* a, int lda, bool conjugate, const T* x,
                    int incx, T* y, int incy) {
  Buffer<T, kStretch> copy;
  const int stretch = incx == 1 ? rows : kStretch;
  for (int top = 0; top < rows; top += stretch) {
    const int count = std::min(stretch, rows - top);
    for (int i = 0; incx != 1 && i < count; ++i) copy.data()[i] = x[(top + i) * incx];
    InColumnGroups<T>(columns, [&](int first, auto width) {
      T sums[width()];
      PassOverColumns<width(), kProject, T>(count, a + first * lda + top, lda, nullptr, nullptr,
                                            incx == 1 ? x : copy.data(), conjugate, sums);
      for (int j = 0; j < width; ++j) y[(first + j) * incy] += Times(alpha, sums[j]);
    });
  }
}

}  // namespace lapack_native::simd
