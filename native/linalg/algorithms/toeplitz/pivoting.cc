// Swapping rows spoils a Toeplitz matrix, but not a Cauchy-like one, whose entry (i, j) is
// (g_i . h_j) / (x_i - y_j) for pairs g and h. Fourier transforms turn the one into the other, and
// elimination then updates only the pairs. This is the method of Gohberg, Kailath and Olshevsky,
// with Gu's orthogonal pairs. Gauss-Jordan elimination spares it from keeping a triangular factor.
#include "linalg/algorithms/matrix_functions/similarity.h"
#include "linalg/algorithms/matrix_functions/triangular_equation.h"
#include "linalg/algorithms/toeplitz/toeplitz.h"

namespace lapack_native {
namespace {

// The powers of z = exp(i pi / n). The nodes x are the even ones, and the nodes y the odd ones.
class Circle {
 public:
  Circle(Task& task, Index n)
      : size_(2 * n),
        powers_(task.NewArray<Complex128>(size_)),
        inverse_chords_(task.NewArray<Complex128>(size_)) {
    for (Index k = 0; k < size_; ++k) {
      // A small angle keeps the digits of a short chord.
      const double angle = std::acos(-1.0) * static_cast<double>(k > n ? k - size_ : k) / n;
      powers_[k] = {std::cos(angle), std::sin(angle)};
      inverse_chords_[k] = {-0.5, k == 0 ? 0 : -0.5 / std::tan(angle / 2)};
    }
  }

  // For an exponent from -2 n to below 2 n.
  Complex128 Power(Index k) const { return powers_[Wrapped(k)]; }
  // 1 / (z^k - 1).
  Complex128 InverseChord(Index k) const { return inverse_chords_[Wrapped(k)]; }

  // The sum of x[i] z^(i k).
  template <typename T>
  Complex128 Sum(const T* x, Index k) const {
    const Index step = Wrapped(k);
    Complex128 sum = 0;
    for (Index i = 0, at = 0; i < size_ / 2; ++i, at = Wrapped(at + step - size_))
      sum += Times<Complex128>(x[i], powers_[at]);
    return sum;
  }

 private:
  Index Wrapped(Index k) const { return k < 0 ? k + size_ : k; }

  Index size_;
  Complex128* powers_;
  Complex128* inverse_chords_;
};

// A row or a column.
struct Line {
  Complex128 first, second;
  // Its node is z to this power.
  Index node;
};

class CauchyLike {
 public:
  // Shifting a down, less shifting it to the left, each around its edge and the second with a
  // change of sign, leaves only a first row and a last column. Their transforms are the pairs.
  template <typename T>
  CauchyLike(Task& task, const Circle& circle, const Toeplitz<T>& a)
      : circle_(circle),
        n_(a.n),
        rows_(task.NewArray<Line>(n_)),
        cols_(task.NewArray<Line>(n_)),
        column_(task.NewArray<Complex128>(n_)) {
    T* const top = task.NewArray<T>(2 * n_);
    T* const side = top + n_;
    for (Index i = 0; i < n_; ++i) {
      top[i] = i + 1 < n_ ? a.Row(n_ - 1)[i] - a.Row(0)[i + 1] : 0;
      side[i] = a.Row(i)[0] + a.Row(0)[i == 0 ? 0 : n_ - i];
    }
    for (Index k = 0; k < n_; ++k) {
      const Index odd = 2 * k + 1;
      rows_[k] = {1, circle.Sum(side, 2 * k), 2 * k};
      cols_[k] = {circle.Sum(top, -odd), -circle.Power(odd), odd};
    }
  }

  // Overwrites b. Row k then holds the unknown Unknown(k).
  bool Solve(const ComplexMatrix& b) {
    for (Index k = 0; k < n_; ++k) {
      std::swap(cols_[k], cols_[OrthogonaliseAndChooseColumn(k)]);
      const Line scaled = OverNode(cols_[k]);
      for (Index i = 0; i < n_; ++i) column_[i] = Entry(rows_[i], scaled);
      const Index row = k + IndexOfLargest(n_ - k, column_ + k);
      std::swap(rows_[k], rows_[row]);
      std::swap(column_[k], column_[row]);
      for (Index j = 0; j < b.cols; ++j) std::swap(b(k, j), b(row, j));
      if (!IsModerate(Magnitude(column_[k]))) return false;
      Eliminate(k, b);
    }
    return true;
  }

  Index Unknown(Index k) const { return cols_[k].node / 2; }

 private:
  Line OverNode(const Line& line) const {
    const Complex128 inverse = circle_.Power(-line.node);
    return {Times(line.first, inverse), Times(line.second, inverse), line.node};
  }

  // The entry where two lines meet, one of them divided by its node. It is negated if that is a
  // row.
  Complex128 Entry(const Line& line, const Line& divided) const {
    return Times(Times(line.first, divided.first) + Times(line.second, divided.second),
                 circle_.InverseChord(line.node - divided.node));
  }

  // Pairs that are nearly parallel would grow, and cancel in every entry. Once they are orthogonal,
  // a column's pair also tells its size.
  Index OrthogonaliseAndChooseColumn(Index k) {
    double first = std::numeric_limits<double>::min();
    Complex128 overlap = 0;
    for (Index i = k; i < n_; ++i) {
      first += std::norm(rows_[i].first);
      overlap += Times(std::conj(rows_[i].first), rows_[i].second);
    }
    const Complex128 share = overlap / first;
    double second = 0;
    for (Index i = 0; i < n_; ++i) {
      rows_[i].second -= Times(share, rows_[i].first);
      if (i >= k) second += std::norm(rows_[i].second);
    }
    Index best = k;
    double most = 0;
    for (Index j = k; j < n_; ++j) {
      cols_[j].first += Times(share, cols_[j].second);
      const double size = first * std::norm(cols_[j].first) + second * std::norm(cols_[j].second);
      if (size > most) best = j;
      most = std::max(most, size);
    }
    return best;
  }

  // The pivot's row then stands for its unknown, and takes the node of its column.
  void Eliminate(Index k, const ComplexMatrix& b) {
    const Complex128 inverse = Reciprocal(column_[k]);
    Line& pivot = rows_[k];
    pivot = {Times(pivot.first, inverse), Times(pivot.second, inverse), pivot.node};
    const auto subtract = [](Line& line, Complex128 factor, const Line& other) {
      line.first -= Times(factor, other.first);
      line.second -= Times(factor, other.second);
    };
    const Line scaled = OverNode(pivot);
    for (Index j = k + 1; j < n_; ++j) subtract(cols_[j], -Entry(cols_[j], scaled), cols_[k]);
    pivot.node = cols_[k].node;
    column_[k] = 0;
    const Line row = pivot;
    for (Index i = 0; i < n_; ++i) subtract(rows_[i], column_[i], row);
    for (Index j = 0; j < b.cols; ++j) {
      b(k, j) = Times(b(k, j), inverse);
      SubtractMultiple(n_, column_, b(k, j), &b(0, j));
    }
  }

  const Circle& circle_;
  Index n_;
  Line* rows_;
  Line* cols_;
  Complex128* column_;
};

}  // namespace

template <typename T>
bool SolveWithPivoting(Task& task, const Toeplitz<T>& a, const Matrix<T>& b) {
  const Index n = a.n;
  const int mark = task.Mark();
  const Circle circle(task, n);
  CauchyLike transformed(task, circle, a);
  const ComplexMatrix y = task.New<Complex128>(n, b.cols);
  ForEachCell(y, {}, [&](Index i, Index j) { y(i, j) = circle.Sum(&b(0, j), 2 * i); });
  const bool solved = transformed.Solve(y);
  auto* const sorted = task.NewArray<Complex128>(n);
  for (Index j = 0; solved && j < b.cols; ++j) {
    for (Index k = 0; k < n; ++k) sorted[transformed.Unknown(k)] = y(k, j);
    for (Index i = 0; i < n; ++i)
      b(i, j) = Converted<T>(Times(circle.Power(-i), circle.Sum(sorted, -2 * i)));
  }
  task.Release(mark);
  return solved;
}

template bool SolveWithPivoting(Task&, const Toeplitz<double>&, const Matrix<double>&);
template bool SolveWithPivoting(Task&, const Toeplitz<Complex128>&, const ComplexMatrix&);

}  // namespace lapack_native
