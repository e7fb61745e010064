// Levinson's recursion, which solves each leading system from the one before it.
#include "linalg/algorithms/toeplitz/toeplitz.h"
#include "platform/compiler.h"

namespace lapack_native {
namespace {

// Separate sums let the compiler use vectors.
template <typename T>
T Dot(Index count, const T* x, const T* y) {
  constexpr Index kLanes = 64 / sizeof(T);
  T sums[kLanes] = {};
  Index i = 0;
  for (; i + kLanes <= count; i += kLanes) {
    NOT_UNROLLED for (Index lane = 0; lane < kLanes; ++lane) sums[lane] +=
        Times(x[i + lane], y[i + lane]);
  }
  T total = 0;
  for (; i < count; ++i) total += Times(x[i], y[i]);
  for (const T sum : sums) total += sum;
  return total;
}

template <typename T>
void SubtractColumns(Toeplitz<T> a, Matrix<T> x, Matrix<T> b) {
  for (Index j = 0; j < b.cols; ++j) {
    for (Index i = 0; i < a.n; ++i) b(i, j) -= Dot(a.n, a.Row(i), &x(0, j));
  }
}

// The leading matrix of each order maps `first` to `pivot` times the first unit vector, and `last`
// to `pivot` times the last one. `first` grows at its end and `last` at its start, into zeros.
template <typename T>
bool Recurse(Toeplitz<T> a, Matrix<T> b, T* first, T* last) {
  T pivot = a.Row(0)[0];
  *first = *last = 1;
  for (Index k = 0; k < a.n; ++k) {
    if (k > 0) {
      const T below = Dot(k, a.Row(k), first);
      const T from_first = Dot(k, a.Row(0) + 1, last) / pivot;
      const T from_last = below / pivot;
      --last;
      for (Index i = 0; i <= k; ++i) {
        const T old = first[i];
        first[i] -= Times(from_last, last[i]);
        last[i] -= Times(from_first, old);
      }
      pivot -= Times(below, from_first);
    }
    if (!IsModerate(Magnitude(pivot))) return false;
    for (Index j = 0; j < b.cols; ++j) {
      T* const x = &b(0, j);
      const T missing = (x[k] - Dot(k, a.Row(k), x)) / pivot;
      x[k] = 0;
      for (Index i = 0; i <= k; ++i) x[i] += Times(missing, last[i]);
    }
  }
  return true;
}

}  // namespace

template <typename T>
void SubtractProduct(const Toeplitz<T>& a, const Matrix<T>& x, const Matrix<T>& b) {
  Vectorised<SubtractColumns<T>>(a, x, b);
}

template <typename T>
bool SolveByLevinson(Task& task, const Toeplitz<T>& a, const Matrix<T>& b) {
  const int mark = task.Mark();
  T* const vectors = task.NewArray<T>(2 * a.n);
  std::fill_n(vectors, 2 * a.n, T{0});
  const bool solved = Vectorised<Recurse<T>>(a, b, vectors, vectors + 2 * a.n - 1);
  task.Release(mark);
  return solved;
}

#define INSTANTIATE(T)                                                                   \
  template void SubtractProduct(const Toeplitz<T>&, const Matrix<T>&, const Matrix<T>&); \
  template bool SolveByLevinson(Task&, const Toeplitz<T>&, const Matrix<T>&)
INSTANTIATE(double);
INSTANTIATE(Complex128);

}  // namespace lapack_native
