#include "linalg/fast_paths/small/small.h"

#include "linalg/algorithms/pivot_screen.h"
#include "linalg/fast_paths/small/bidiagonal_qr.h"
#include "linalg/fast_paths/small/elimination.h"
#include "linalg/fast_paths/small/tridiagonal_qr.h"
#include "runtime/probe.h"

namespace lapack_native::small {
namespace {

// Beyond it LAPACK divides and conquers, which is more accurate than the QR algorithm.
constexpr Index kLargestToIterate = 25;

// Runs `solve` if the matrix is small, and takes back its memory.
template <typename Real, typename Solve>
bool TryIfSmall(Task& task, const Matrix<Real>& a, Solve solve) {
  if (!task.plan().fast_paths() || std::min(a.rows, a.cols) < 2 ||
      std::max(a.rows, a.cols) > kLargestSide) {
    return false;
  }
  const int mark = task.Mark();
  const bool solved = solve();
  task.Release(mark);
  if (solved) Probe::Note("small");
  return solved;
}

// Row j gets column j of the lower triangle, and if `mirrors` so does column j.
template <typename Real>
double LoadLower(Matrix<Real> from, Rows to, bool mirrors) {
  for (Index j = 0; j < from.rows; ++j) {
    Convert(from.rows - j, &from(j, j), from.row_stride, to[j] + j);
    for (Index i = j + 1; mirrors && i < from.rows; ++i) to[i][j] = to[j][i];
  }
  return LargestIn(to, 0, to.length);
}

template <typename Real>
bool SuitsReflectors(Rows cells, double largest) {
  return IsInRange<Real>(largest) && Vectorised<HasEvenRows>(cells);
}

// Their product, transposed, so that a rotation of two columns mixes two rows.
Rows ColumnsOf(Task& task, const Reflectors& reflectors, Index n) {
  const Rows q = Rows::New(task, n, n);
  Vectorised<Reflectors::Multiply>(&reflectors, q);
  Transpose(q);
  return q;
}

// Where the keys are, from the smallest up. Equal ones keep their order.
void Rank(const double* keys, Index count, Index* order) {
  for (Index i = 0; i < count; ++i) {
    Index before = 0;
    for (Index j = 0; j < i; ++j) before += keys[j] <= keys[i] ? 1 : 0;
    for (Index j = i + 1; j < count; ++j) before += keys[j] < keys[i] ? 1 : 0;
    order[before] = i;
  }
}

template <typename Real>
void StoreAsColumns(Rows from, const Index* order, Matrix<Real> to) {
  for (Index j = 0; j < to.cols; ++j) {
    const double* column = from[order[j]];
    for (Index i = 0; i < to.rows; ++i) to(i, j) = static_cast<Real>(column[i]);
  }
}

}  // namespace

template <typename Real>
bool Solvers<Real>::TrySolve(Task& task, const Matrix<Real>& a, const Matrix<Real>* b,
                             const Matrix<Real>& x) {
  return x.cols > 0 && x.cols <= kLargestSide && TryIfSmall(task, a, [&] {
           const Index n = a.rows, first = Padded(n);
           const Rows system = Rows::New(task, n, first + x.cols);
           const double largest = Vectorised<Load<Real>>(a, system, 0);
           const double largest_b = b == nullptr ? 1 : Vectorised<Load<Real>>(*b, system, first);
           for (Index i = 0; b == nullptr && i < n; ++i) system[i][first + i] = 1;
           if (!IsInRange<Real>(largest) || !IsInRange<Real>(largest_b)) return false;
           double* order[kLargestSide];
           const double pivot = Vectorised<Eliminate>(system, order);
           if (pivot == 0) return false;
           Vectorised<Substitute>(system, order, first);
           const double largest_x = Vectorised<LargestIn>(system, first, system.length);
           if (!LooksWellConditioned(static_cast<Real>(largest), static_cast<Real>(pivot),
                                     static_cast<Real>(largest_b), static_cast<Real>(largest_x))) {
             return false;
           }
           for (Index i = 0; i < n; ++i) Convert(x.cols, order[i] + first, 1, &x(i, 0));
           return true;
         });
}

template <typename Real>
bool Solvers<Real>::TryCholesky(Task& task, const Matrix<Real>& a, const Matrix<Real>& lower) {
  return TryIfSmall(task, a, [&] {
    const Index n = a.rows;
    const Rows upper = Rows::New(task, n, n);
    if (!IsInRange<Real>(Vectorised<LoadLower<Real>>(a, upper, false)) ||
        !Vectorised<FactorCholesky>(upper, std::numeric_limits<Real>::min())) {
      return false;
    }
    std::fill_n(lower.data, n * n, Real{0});
    for (Index i = 0; i < n; ++i) Convert(i + 1, upper[0] + i, upper.stride, &lower(i, 0));
    return true;
  });
}

template <typename Real>
bool Solvers<Real>::TryQr(Task& task, const Matrix<Real>& a, const Matrix<Real>& q,
                          const Matrix<Real>& r) {
  return TryIfSmall(task, a, [&] {
    const Rows cells = Rows::New(task, a.rows, a.cols);
    if (!SuitsReflectors<Real>(cells, Vectorised<Load<Real>>(a, cells, 0))) return false;
    Reflectors left(task, std::min(a.rows, a.cols), a.rows, 0);
    Vectorised<Triangularise>(cells, &left);
    std::fill_n(r.data, r.rows * r.cols, Real{0});
    for (Index i = 0; i < left.count(); ++i) Convert(r.cols - i, cells[i] + i, 1, &r(i, i));
    if (q.IsEmpty()) return true;
    const Rows product = Rows::New(task, q.rows, q.cols);
    Vectorised<Reflectors::Multiply>(&left, product);
    Vectorised<Store<Real>>(product, q);
    return true;
  });
}

template <typename Real>
bool Solvers<Real>::TryEigh(Task& task, const Matrix<Real>& a, Real* values,
                            const Matrix<Real>& vectors) {
  return a.rows <= kLargestToIterate && TryIfSmall(task, a, [&] {
           const Index n = a.rows;
           const Rows cells = Rows::New(task, n, n);
           if (!SuitsReflectors<Real>(cells, Vectorised<LoadLower<Real>>(a, cells, true)))
             return false;
           Reflectors both(task, n - 1, n, 1);
           Diagonals form;
           Vectorised<Tridiagonalise>(cells, &both, &form);
           const Rows columns = vectors.IsEmpty() ? Rows{} : ColumnsOf(task, both, n);
           if (!Vectorised<DiagonaliseTridiagonal>(&form, n, columns, kEpsilon<Real> / 2))
             return false;
           Index order[kLargestSide];
           Vectorised<Rank>(form.main, n, order);
           for (Index i = 0; i < n; ++i) values[i] = static_cast<Real>(form.main[order[i]]);
           StoreAsColumns(columns, order, vectors);
           return true;
         });
}

// As for ?gesdd, it is the transpose that is reduced, so the sides change places.
template <typename Real>
bool Solvers<Real>::TrySvd(Task& task, const Matrix<Real>& a, const Matrix<Real>& u, Real* values,
                           const Matrix<Real>& vh) {
  return a.rows == a.cols && a.rows <= kLargestToIterate && TryIfSmall(task, a, [&] {
           const Index n = a.rows;
           const Rows cells = Rows::New(task, n, n);
           if (!SuitsReflectors<Real>(cells, Vectorised<Load<Real>>(a, cells, 0))) return false;
           Transpose(cells);
           if (!Vectorised<HasEvenRows>(cells)) return false;
           Reflectors left(task, n, n, 0), right(task, n - 1, n, 1);
           Diagonals form;
           Vectorised<Bidiagonalise>(cells, &left, &right, &form);
           const Rows lefts = u.IsEmpty() ? Rows{} : ColumnsOf(task, left, n);
           const Rows rights = u.IsEmpty() ? Rows{} : ColumnsOf(task, right, n);
           if (!Vectorised<DiagonaliseBidiagonal>(&form, n, lefts, rights, kEpsilon<Real> / 2))
             return false;
           for (Index i = 0; i < n; ++i) {
             for (Index j = 0; form.main[i] < 0 && j < rights.length; ++j)
               rights[i][j] = -rights[i][j];
             form.main[i] = -std::abs(form.main[i]);
           }
           Index order[kLargestSide];
           Vectorised<Rank>(form.main, n, order);
           for (Index i = 0; i < n; ++i) values[i] = static_cast<Real>(-form.main[order[i]]);
           StoreAsColumns(rights, order, u);
           for (Index i = 0; i < vh.rows; ++i) Convert(n, lefts[order[i]], 1, &vh(i, 0));
           return true;
         });
}

template struct Solvers<float>;
template struct Solvers<double>;

}  // namespace lapack_native::small
