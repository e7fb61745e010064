// The reduction of ?gebrd, for a real matrix with no more columns than rows. Each step multiplies
// the rest of the matrix by a vector from the left, and by what that gives from the right. Here
// both products share one pass through memory (Howell, Demmel, Fulton, Hammarling and Marmol,
// 2008), and threads share the pass.
#pragma once

#include "linalg/algorithms/blas.h"
#include "linalg/engine/rounds.h"
#include "linalg/engine/work_sharing.h"
#include "platform/compiler.h"

namespace lapack_native {

// The results are laid out as ?gebrd's.
template <typename T>
struct BidiagonalForm {
  Matrix<T> a;
  T *main, *beside, *left_scales, *right_scales;
};

// Four columns, and how much of each to add.
template <typename T>
struct ColumnGroup {
  static constexpr Index kSize = 4;
  const T* columns[kSize];
  T weights[kSize];
};

// Adds one group to `sum`, from the cache, while the next is on its way from memory for its
// products with u.
template <typename T>
void AddAndProject(Index rows, ColumnGroup<T> added, ColumnGroup<T> next, const T* u, T* sum,
                   T* products) {
  constexpr Index kSize = ColumnGroup<T>::kSize;
  using Vector = typename VectorOf<T, 32>::Type;
  constexpr Index kLanes = sizeof(Vector) / sizeof(T);
  Vector dots[kSize] = {};
  Index top = 0;
  for (; top + kLanes <= rows; top += kLanes) {
    Vector along, total, cells;
    std::memcpy(&along, u + top, sizeof along);
    std::memcpy(&total, sum + top, sizeof total);
    UNROLLED for (Index k = 0; k < kSize; ++k) {
      std::memcpy(&cells, next.columns[k] + top, sizeof cells);
      dots[k] += cells * along;
      std::memcpy(&cells, added.columns[k] + top, sizeof cells);
      total += cells * added.weights[k];
    }
    std::memcpy(sum + top, &total, sizeof total);
  }
  UNROLLED for (Index k = 0; k < kSize; ++k) {
    const Vector dot = dots[k];
    T parts[kLanes];
    std::memcpy(parts, &dot, sizeof dot);
    T product = 0;
    for (const T part : parts) product += part;
    for (Index i = top; i < rows; ++i) {
      product += next.columns[k][i] * u[i];
      sum[i] += added.columns[k][i] * added.weights[k];
    }
    products[k] = product;
  }
}

// For each column j: y[j] = scale (u . column - y[j]), row[j] = the column's top - row[j] - y[j],
// and sum += row[j] column.
template <typename T>
void PassOverColumns(Matrix<T> a, const T* u, T scale, T* y, T* row, T* sum) {
  constexpr Index kSize = ColumnGroup<T>::kSize;
  std::fill_n(sum, a.rows, T{0});
  ColumnGroup<T> added{{a.data, a.data, a.data, a.data}, {}};
  for (Index left = 0; left < a.cols + kSize; left += kSize) {
    ColumnGroup<T> next{};
    for (Index k = 0; k < kSize; ++k) next.columns[k] = &a(0, std::min(left + k, a.cols - 1));
    T products[kSize];
    AddAndProject(a.rows, added, next, u, sum, products);
    for (Index k = 0, j = left; k < kSize && j < a.cols; ++k, ++j) {
      y[j] = scale * (products[k] - y[j]);
      next.weights[k] = row[j] = a(0, j) - row[j] - y[j];
    }
    added = next;
  }
}

// Within a panel the matrix stands for a - lefts rights^T. Each step adds two columns to both.
template <typename T>
class Bidiagonaliser {
 public:
  Bidiagonaliser(Task& task, const BidiagonalForm<T>& form)
      : task_(task),
        form_(form),
        a_(form.a),
        lefts_(task.New<T>(a_.rows, 2 * kPanel)),
        rights_(task.New<T>(a_.cols, 2 * kPanel)),
        sums_(task.New<T>(a_.rows, task.threads)),
        weights_(task.New<T>(2 * kPanel)) {}

  void Run() {
    for (Index first = 0; first < a_.cols; first += kPanel) {
      const Index end = std::min(a_.cols, first + kPanel);
      const Index parts = std::clamp<Index>(
          (a_.rows - first) * (a_.cols - first) / kFewestElementsEach, 1, task_.threads);
      const int threads = std::exchange(task_.threads, static_cast<int>(parts));
      Rounds::Hold(task_, [&](Rounds& rounds) {
        for (Index i = first; i < end; ++i) TakeStep(rounds, parts, i, 2 * (i - first));
      });
      const Index rest = a_.cols - end;
      ForEachSlab(task_, rest, (rest + parts - 1) / parts, [&](Task& own, Index left, Index cols) {
        Multiply(own, Below(lefts_, end, 2 * kPanel),
                 rights_.Block(end + left, 0, cols, 2 * kPanel).Transposed(),
                 a_.Block(end, end + left, a_.rows - end, cols), T{-1}, T{1});
        return true;
      });
      task_.threads = threads;
    }
  }

 private:
  static constexpr Index kPanel = 16;
  static constexpr Index kFewestElementsEach = 12000;

  static Matrix<T> Below(const Matrix<T>& x, Index top, Index cols) {
    return x.Block(top, 0, x.rows - top, cols);
  }
  static Matrix<T> ColumnFrom(const Matrix<T>& x, Index top, Index j) {
    return x.Block(top, j, x.rows - top, 1);
  }

  // Turns x into the vector of its reflector, and returns what the reflector makes of x.
  T Reflect(const Matrix<T>& x, T* scale) {
    LAPACK(larfg)(task_, x.rows, x.data, x.data + 1, 1, scale);
    return std::exchange(x(0), T{1});
  }

  // to = alpha outer (inner^T x) + beta to
  void Project(const Matrix<T>& outer, const Matrix<T>& inner, const Matrix<T>& x,
               const Matrix<T>& to, T alpha, T beta) {
    const Matrix<T> weights = weights_.Block(0, 0, inner.cols, 1);
    Multiply(task_, inner.Transposed(), x, weights);
    Multiply(task_, outer, weights, to, alpha, beta);
  }

  // `done` columns of the panel's factors are there.
  void TakeStep(Rounds& rounds, Index parts, Index i, Index done) {
    const Matrix<T> u = ColumnFrom(lefts_, i, done);
    Copy(ColumnFrom(a_, i, i), u);
    Multiply(task_, Below(lefts_, i, done), rights_.Block(i, 0, 1, done).Transposed(), u, T{-1},
             T{1});
    form_.main[i] = Reflect(u, form_.left_scales + i);
    Copy(u, ColumnFrom(a_, i, i));
    const Index cols = a_.cols - i - 1;
    if (cols == 0) return;

    const Matrix<T> y = ColumnFrom(rights_, i + 1, done);
    const Matrix<T> v = ColumnFrom(rights_, i + 1, done + 1);
    Project(Below(rights_, i + 1, done), Below(lefts_, i, done), u, y, 1, 0);
    Multiply(task_, Below(rights_, i + 1, done), lefts_.Block(i, 0, 1, done).Transposed(), v);
    parts = std::min(parts, cols);
    rounds.Share(parts, [&](Index part) {
      const Index left = cols * part / parts, end = cols * (part + 1) / parts;
      Vectorised<PassOverColumns<T>>(a_.Block(i, i + 1 + left, u.rows, end - left), u.data,
                                     form_.left_scales[i], &y(left), &v(left), &sums_(i, part));
    });

    const T before = v(0);
    const T after = form_.beside[i] = Reflect(v, form_.right_scales + i);
    const Matrix<T> x = ColumnFrom(lefts_, i + 1, done + 1);
    const Matrix<T> rest = a_.Block(i + 1, i + 1, x.rows, cols);
    // The pass took the row as it was before it became v. With a tiny one, it has underflowed.
    if (before != after && IsModerate(std::abs(after))) {
      for (Index k = 0; k < x.rows; ++k) x.data[k] = -after * rest.data[k];
      for (Index part = 0; part < parts; ++part) {
        const T* sum = &sums_(i + 1, part);
        for (Index k = 0; k < x.rows; ++k) x.data[k] += sum[k];
      }
      for (Index k = 0; k < x.rows; ++k) x.data[k] /= before - after;
    } else {
      Multiply(task_, rest, v, x);
    }
    const T scale = form_.right_scales[i];
    Project(Below(lefts_, i + 1, done + 1), Below(rights_, i + 1, done + 1), v, x, -scale, scale);
    Copy(v.Transposed(), a_.Block(i, i + 1, 1, cols));
  }

  Task& task_;
  BidiagonalForm<T> form_;
  Matrix<T> a_, lefts_, rights_, sums_, weights_;
};

// The largest entry of `a` is moderate.
template <typename T>
BidiagonalForm<T> ReduceToBidiagonal(Task& task, const Matrix<T>& a) {
  const Matrix<T> lines = task.New<T>(a.cols, 4);
  const BidiagonalForm<T> form{a, &lines(0, 0), &lines(0, 1), &lines(0, 2), &lines(0, 3)};
  const int mark = task.Mark();
  Bidiagonaliser<T>(task, form).Run();
  task.Release(mark);
  return form;
}

}  // namespace lapack_native
