#include "linalg/fast_paths/threaded/singular_values.h"

#include <atomic>
#include <numeric>

#include "linalg/fast_paths/threaded/bidiagonal_form.h"
#include "linalg/fast_paths/threaded/copies.h"
#include "linalg/fast_paths/threaded/reflections.h"

namespace lapack_native {
namespace {

// The singular vectors of a bidiagonal matrix.
template <typename T>
struct Vectors {
  Matrix<T> u, vt;
  // Where the singular values are, from the largest down.
  int* order;
};

// What ?lasd0 and ?lasd1 need for so many columns.
Index WorkFor(Index cols) { return 3 * cols * cols + 2 * cols; }

// Where the values are from the smallest up, counted from 1.
template <typename T>
void WriteAscendingOrder(const T* values, Index count, int* order) {
  std::iota(order, order + count, 1);
  std::sort(order, order + count, [values](int a, int b) { return values[a - 1] < values[b - 1]; });
}

// ?bdsdc takes the halves in turn. Here each goes to a thread, and ?lasd1 joins them as it would
// there. Its tolerances take the norm to be about 1.
template <typename T>
bool SolveByHalves(Task& task, T* main, T* beside, const Vectors<T>& vectors, T* work) {
  constexpr int kLargestLeaf = 25;
  const Index n = vectors.u.rows;
  const Index cut = n / 2;
  int* integers = task.NewArray<int>(8 * n);
  std::atomic<bool> solved{true};
  ForEachSlab(task, 2, 1, [&](Task& own, Index half, Index /*count*/) {
    // The upper half has one more column than rows. Row `cut` joins the two.
    const Index start = half == 0 ? 0 : cut + 1;
    const Index cols = half == 0 ? cut + 1 : n - start;
    const Index rows = half == 0 ? cut : cols;
    for (const Matrix<T>& factor : {vectors.u, vectors.vt}) {
      std::fill_n(&factor(0, start), n * cols, T{0});
      Fill(factor.Block(start, start, cols, cols).Diagonal(), T{1});
    }
    if (LAPACK(lasd0).Try(own, rows, cols - rows, main + start, beside + start,
                          vectors.u.Block(start, start, rows, rows),
                          vectors.vt.Block(start, start, cols, cols), kLargestLeaf,
                          integers + 8 * start, work + half * WorkFor(cut + 1)) != 0 ||
        !std::isfinite(Largest(Matrix<T>{main + start, rows, 1, 1, rows}))) {
      solved = false;
    } else {
      WriteAscendingOrder(main + start, rows, vectors.order + start);
    }
    return true;
  });
  T on_diagonal = main[cut], above = beside[cut];
  if (!solved || LAPACK(lasd1).Try(task, cut, n - cut - 1, 0, main, &on_diagonal, &above, vectors.u,
                                   vectors.vt, vectors.order, integers, work) != 0) {
    return false;
  }
  std::reverse(vectors.order, vectors.order + n);
  for (Index i = 0; i < n; ++i) --vectors.order[i];
  return true;
}

// Overwrites form.main with the singular values. Without vectors, they are in order.
template <typename T>
bool SolveBidiagonal(Task& task, const BidiagonalForm<T>& form, const Vectors<T>& vectors,
                     T* work) {
  const Index n = form.a.cols;
  const Matrix<T> main{form.main, n, 1, 1, n}, beside{form.beside, n - 1, 1, 1, n};
  const T largest = std::max(Largest(main), Largest(beside));
  const auto is_large = [largest](T entry) { return std::abs(entry) > kEpsilon<T> * largest; };
  // ?bdsdc splits the matrix at a negligible entry.
  if (vectors.u.IsEmpty() || !std::all_of(form.main, form.main + n, is_large) ||
      !std::all_of(form.beside, form.beside + n - 1, is_large)) {
    std::iota(vectors.order, vectors.order + n, 0);
    return LAPACK(bdsdc).Try(task, 'U', vectors.u.IsEmpty() ? 'N' : 'I', n, form.main, form.beside,
                             vectors.u, vectors.vt, work, vectors.order, work,
                             task.NewArray<int>(8 * n)) == 0;
  }
  const int exponent = std::ilogb(largest) + 1;
  ScaleByPowerOfTwo(main, -exponent);
  ScaleByPowerOfTwo(beside, -exponent);
  if (!SolveByHalves(task, form.main, form.beside, vectors, work)) return false;
  ScaleByPowerOfTwo(main, exponent);
  return true;
}

// The columns of `from` in this order, with zeros below them.
template <typename T>
void Gather(Task& task, const Matrix<T>& from, const int* order, const Matrix<T>& to) {
  ForEachSlab(task, to.cols, LinesPerSlab(from), [&](Task& /*own*/, Index left, Index cols) {
    // A few rows of a row-major matrix stay in the cache while their columns are picked.
    const Index height = from.IsColumnMajor() ? from.rows : 8;
    for (Index top = 0; top < from.rows; top += height) {
      const Index end = std::min(from.rows, top + height);
      for (Index j = left; j < left + cols; ++j) {
        for (Index i = top; i < end; ++i) to(i, j) = from(i, order[j]);
      }
    }
    Fill(to.Block(from.rows, left, to.rows - from.rows, cols), T{0});
    return true;
  });
}

// tall = u diag(values) v^T
template <typename T>
bool Decompose(Task& task, const Matrix<T>& tall, const Matrix<T>& u, T* values,
               const Matrix<T>& v) {
  const Index m = tall.rows, n = tall.cols;
  const Matrix<T> a = task.New<T>(m, n);
  CopyByRows(task, m, tall.Transposed(), a.Transposed());
  if (!IsModerate(Largest(a))) return false;
  const BidiagonalForm<T> form = ReduceToBidiagonal(task, a);
  const Index side = u.IsEmpty() ? 0 : n;
  const Vectors<T> vectors{task.New<T>(side, side), task.New<T>(side, side), task.NewArray<int>(n)};
  T* work = task.New<T>(n, 3 * side + 4).data;
  if (!SolveBidiagonal(task, form, vectors, work)) return false;
  for (Index i = 0; i < n; ++i) values[i] = form.main[vectors.order[i]];
  if (u.IsEmpty()) return true;

  const Matrix<T> left{work, m, n, 1, m};
  Gather(task, vectors.u, vectors.order, left);
  ApplyReflectors(task, a, form.left_scales, left);
  CopyByRows(task, n, left, u);
  const Matrix<T> right{work, n, n, 1, n};
  const Matrix<T> reflectors = vectors.u.Block(0, 0, n - 1, n - 1);
  CopyByRows(task, n, a.Block(0, 1, n - 1, n - 1), reflectors.Transposed());
  Gather(task, vectors.vt.Transposed(), vectors.order, right);
  ApplyReflectors(task, reflectors, form.right_scales, right.Block(1, 0, n - 1, n));
  CopyByRows(task, n, right, v);
  return true;
}

}  // namespace

template <typename Real>
bool TryDecomposeOnTeam(Task& task, const Matrix<Real>& given, const Matrix<Real>& u, Real* values,
                        const Matrix<Real>& vh) {
  constexpr Index kSmallestOrder = 128;
  const Index order = std::min(given.rows, given.cols);
  const bool is_economy = u.IsEmpty() || (u.cols == order && vh.rows == order);
  // A longer matrix is better reduced to a triangle first.
  const bool is_about_square = 2 * std::max(given.rows, given.cols) <= 3 * order;
  if (task.threads == 1 || !task.plan().fast_paths() || order < kSmallestOrder || !is_economy ||
      !is_about_square) {
    return false;
  }
  const int mark = task.Mark();
  // A square one is transposed, as it is for ?gesdd.
  const bool solved = given.rows > given.cols
                          ? Decompose(task, given, u, values, vh.Transposed())
                          : Decompose(task, given.Transposed(), vh.Transposed(), values, u);
  task.Release(mark);
  return solved;
}

template bool TryDecomposeOnTeam(Task&, const Matrix<float>&, const Matrix<float>&, float*,
                                 const Matrix<float>&);
template bool TryDecomposeOnTeam(Task&, const Matrix<double>&, const Matrix<double>&, double*,
                                 const Matrix<double>&);

}  // namespace lapack_native
