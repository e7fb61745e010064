#include "linalg/algorithms/matrix_functions/balanced_schur.h"

#include "linalg/algorithms/blas.h"
#include "linalg/algorithms/decompositions.h"

namespace lapack_native {
namespace {

// Not by divide and conquer, whose small eigenvalues are several times less accurate.
template <typename T>
void Diagonalise(Task& task, const Matrix<T>& t, const Matrix<T>& z) {
  auto* const values = task.NewArray<double>(t.rows);
  Copy(t, z);
  task.RequireConverged(LAPACK(syev)(task, 'V', 'L', t.rows, z, values, Work<T>{},
                                     IfComplex<T>(task.NewArray<double>(3 * t.rows))));
  Fill(t, T{0});
  for (Index i = 0; i < t.rows; ++i) t(i, i) = values[i];
}

// One step of the QR algorithm without a shift, whose factor z takes up.
template <typename T>
void TakeUnshiftedStep(Task& task, const Matrix<T>& t, const Matrix<T>& z) {
  const Index n = t.rows;
  const int mark = task.Mark();
  const Matrix<T> factored = task.Clone(t);
  T* const factors = task.NewArray<T>(n);
  LAPACK(geqrf)(task, n, n, factored, factors, Work<T>{});
  CopyOnly(kUpper, factored, t);
  for (const Matrix<T>& each : {t, z})
    LAPACK(ormqr)(task, 'R', 'N', n, n, n, factored, factors, each, Work<T>{});
  task.Release(mark);
}

// Overwrites t with its Schur form.
template <typename T>
void Reduce(Task& task, const Matrix<T>& t, const Matrix<T>& z, bool hermitian, bool graded) {
  if (t.rows <= 1) return SetIdentity(z);
  if (hermitian && !graded) return Diagonalise(task, t, z);
  if (graded) {
    // LAPACK drops entries that are negligible beside the large eigenvalues, though not beside the
    // small ones. These steps first make them negligible beside both.
    SetIdentity(z);
    for (int step = 0; step < 2; ++step) TakeUnshiftedStep(task, t, z);
  }
  const SchurForm<T> form = ReduceToSchurForm(task, task.Clone(t));
  Copy(form.t, t);
  Copy(graded ? Product(task, z, form.z) : form.z, z);
}

// The same, for a t with this null space.
template <typename T>
void DeflateAndReduce(Task& task, const Matrix<T>& t, const Matrix<T>& z,
                      const Matrix<T>& null_space, bool hermitian, bool graded) {
  const Index n = t.rows;
  const Index nullity = null_space.cols;
  const Index rank = n - nullity;
  const Matrix<T> q = CompleteBasis(task, null_space);
  const Matrix<T> rest = q.Block(0, nullity, n, rank);
  const Matrix<T> image = Product(task, t, rest);
  const Matrix<T> core = t.Block(nullity, nullity, rank, rank);
  const Matrix<T> turn = task.New<T>(rank, rank);
  Fill(t, T{0});
  Multiply(task, rest.Adjoint(), image, core);
  Reduce(task, core, turn, hermitian, graded);
  Copy(q, z);
  Multiply(task, rest, turn, z.Block(0, nullity, n, rank));
  if (hermitian) return;
  Multiply(task, Product(task, q.Block(0, 0, n, nullity).Adjoint(), image), turn,
           t.Block(0, nullity, nullity, rank));
}

// Sets the scales and the noise of a block whose Schur form is t.
template <typename T>
void EstimateNoise(Task& task, const BalancedSchur<T>& form, Index block, const Matrix<T>& t) {
  const Index n = t.rows;
  const Index start = form.similarity.starts[block];
  const Matrix<T> b = form.similarity.Block(form.b, block);
  const Matrix<T> z = form.similarity.Block(form.z, block);
  const double* const weights = form.weights + start;
  double* const scales = form.scales + start;
  double* const noise = form.noise + start;
  if (n == 1) {
    scales[0] = LargerPart(t(0, 0));
    noise[0] = form.epsilon / 2 * scales[0];
    return;
  }
  double plain = 0;
  double weighed = 0;
  std::fill_n(scales, n, 0);
  ForEachCell(b, {}, [&](Index i, Index j) {
    scales[j] += std::norm(z(i, j) * weights[i]);
    plain += std::norm(b(i, j) / (weights[0] * weights[0]));
    weighed += std::norm(b(i, j) / (weights[i] * weights[j]));
  });
  for (Index k = 0; k + 1 < n; ++k) {
    if (t(k + 1, k) != T{0}) scales[k] = scales[k + 1] = (scales[k] + scales[k + 1]) / 2;
  }
  // The QR algorithm's errors are bounded by the norm alone. On a graded matrix they nearly always
  // follow the grading, but that has to be seen in the residual.
  constexpr double kQrError = 8 * kDoubleEpsilon;
  const double bound = kQrError * std::sqrt(plain) * weights[0] * weights[0];
  double seen = std::numeric_limits<double>::infinity();
  if (form.IsGraded(block)) {
    const Matrix<T> residual = Product(task, b, z);
    Multiply<T>(task, z, t, residual, -1, 1);
    seen = kQrError * std::sqrt(weighed);
    ForEachCell(residual, {}, [&](Index i, Index j) {
      seen = std::max(seen, 2 * Magnitude(residual(i, j)) / weights[i] / std::sqrt(scales[j]));
    });
  }
  for (Index i = 0; i < n; ++i)
    noise[i] = form.epsilon * scales[i] + std::min(bound, seen * scales[i]);
}

// Multiplies columns k and k + 1 by the rotation.
void Rotate(const ComplexMatrix& a, Index k, Complex128 c, double s) {
  for (Index i = 0; i < a.rows; ++i) {
    const Complex128 first = a(i, k);
    a(i, k) = Times(first, c) + a(i, k + 1) * s;
    a(i, k + 1) = Times(a(i, k + 1), std::conj(c)) - first * s;
  }
}

// x = g^H x h, or g x h^H if `back`.
void RotateBothSides(const Rotation* g, const Rotation* h, const ComplexMatrix& x, bool back) {
  for (Index k = 0; k < x.cols; ++k) {
    if (h[k].s != 0) Rotate(x, k, back ? std::conj(h[k].c) : h[k].c, back ? -h[k].s : h[k].s);
  }
  // A few columns at a time, which stay in the cache.
  for (Index left = 0; left < x.cols; left += 8) {
    const ComplexMatrix rows =
        x.Block(0, left, x.rows, std::min<Index>(8, x.cols - left)).Transposed();
    for (Index k = 0; k < x.rows; ++k) {
      if (g[k].s != 0) Rotate(rows, k, back ? g[k].c : std::conj(g[k].c), back ? -g[k].s : g[k].s);
    }
  }
}

// Sets form.t from a real Schur form, whose real eigenvalues stay exactly real.
void SplitPairs(const BalancedSchur<double>& form, const Matrix<double>& real) {
  const ComplexMatrix& t = form.t;
  const auto imaginary = [&](Index k) {
    return std::sqrt(std::abs(real(k, k + 1))) * std::sqrt(std::abs(real(k + 1, k)));
  };
  for (Index k = 0; k + 1 < t.rows; ++k) {
    const double below = real(k + 1, k);
    if (below == 0) continue;
    // LAPACK leaves the block's diagonal equal, so (i sqrt(-b c), c) is an eigenvector.
    const double length = std::hypot(imaginary(k), below);
    form.rotations[k] = {{0, imaginary(k) / length}, below / length};
  }
  RotateBothSides(form.rotations, form.rotations, t, false);
  for (Index k = 0; k + 1 < t.rows; ++k) {
    if (real(k + 1, k) == 0) continue;
    t(k, k) = {real(k, k), imaginary(k)};
    t(k + 1, k + 1) = std::conj(t(k, k));
    t(k + 1, k) = 0;
  }
}

// x = left x right, of which only the real part if `real`.
template <typename T>
void MultiplyBothSides(Task& task, const Matrix<T>& left, const Matrix<T>& right,
                       const ComplexMatrix& x, bool real) {
  const int mark = task.Mark();
  const Matrix<T> half = task.New<T>(x.rows, x.cols);
  if constexpr (kIsComplex<T>) {
    Multiply(task, left, x, half);
    Multiply(task, half, right, x);
  } else {
    const Matrix<T> whole = task.New<T>(x.rows, x.cols);
    for (const int which : {0, 1}) {
      const Matrix<T> part{reinterpret_cast<T*>(x.data) + which, x.rows, x.cols, 2,
                           2 * x.col_stride};
      if (which == 1 && real) {
        Fill(part, 0.0);
        break;
      }
      Copy(part, whole);
      if (Largest(whole) == 0) continue;
      Multiply(task, left, whole, half);
      Multiply(task, half, right, whole);
      Copy(whole, part);
    }
  }
  task.Release(mark);
}

template <typename Item>
Item* Reversed(Task& task, const Item* items, Index count) {
  Item* const copy = task.NewArray<Item>(count);
  std::reverse_copy(items, items + count, copy);
  return copy;
}

}  // namespace

template <typename T>
BalancedSchur<T> Balance(Task& task, const Matrix<T>& a, double epsilon, Tolerated tolerated) {
  const Matrix<T> b = task.New<T>(a.rows, a.rows);
  // The sizes are done with before b is written.
  const Matrix<double> sizes{reinterpret_cast<double*>(b.data), a.rows, a.rows, 1, b.col_stride};
  ForEachCell(a, {}, [&](Index i, Index j) { sizes(i, j) = LargerPart(a(i, j)); });
  const Similarity similarity = FindSimilarity(task, sizes, tolerated);
  double* const weights = WeighAndSort(task, sizes, similarity);
  Apply(similarity, similarity, a, b);
  if (similarity.spread > 0) RequireNoOverflow(task, b);
  return {epsilon, similarity, 0, b, weights};
}

template <typename T>
void RemoveExcess(BalancedSchur<T>& form, int excess) {
  form.excess = excess;
  ScaleByPowerOfTwo(form.b, -excess);
  for (Index i = 0; i < form.n(); ++i) form.weights[i] = Shifted(form.weights[i], -excess / 2);
}

template <typename T>
Matrix<T> CompleteBasis(Task& task, const Matrix<T>& basis) {
  const Index n = basis.rows;
  const Index k = basis.cols;
  const Matrix<T> q = task.New<T>(n, n);
  T* const factors = task.NewArray<T>(k);
  // The null vectors of a graded matrix lie mostly in its last rows, so QL keeps the grading.
  Copy(basis, q.Block(0, n - k, n, k));
  LAPACK(geqlf)(task, n, k, q.Block(0, n - k, n, k), factors, Work<T>{});
  LAPACK(orgql)(task, n, n, k, q, factors, Work<T>{});
  std::rotate(q.data, &q(0, n - k), q.data + n * n);
  return q;
}

template <typename T>
void Triangularise(Task& task, BalancedSchur<T>& form, const Matrix<T>* null_spaces) {
  const Index n = form.n();
  const Similarity& similarity = form.similarity;
  form.z = task.New<T>(n, n);
  form.t = task.New<Complex128>(n, n);
  form.rotations = task.NewArray<Rotation>(n);
  form.scales = task.NewArray<double>(2 * n);
  form.noise = form.scales + n;
  Fill(form.z, T{0});
  std::fill_n(form.rotations, n, Rotation{});
  const int outer = task.Mark();
  const Matrix<T> t = task.Clone(form.b);
  const int mark = task.Mark();
  for (Index block = 0; block < similarity.blocks; ++block) {
    const Matrix<T> own = similarity.Block(t, block);
    const Matrix<T> z = similarity.Block(form.z, block);
    if (null_spaces != nullptr && !null_spaces[block].IsEmpty()) {
      DeflateAndReduce(task, own, z, null_spaces[block], IsHermitian(own), form.IsGraded(block));
    } else {
      Reduce(task, own, z, IsHermitian(own), form.IsGraded(block));
    }
    task.Release(mark);
    EstimateNoise(task, form, block, own);
    if (own.rows > 1 && own.rows < n) {
      const Index start = similarity.starts[block];
      const Index end = start + own.rows;
      const Matrix<T> above = t.Block(0, start, start, own.rows);
      const Matrix<T> beside = t.Block(start, std::min(end, n - 1), own.rows, n - end);
      Multiply(task, task.Clone(above), z, above);
      Multiply(task, z.Adjoint(), task.Clone(beside), beside);
    }
    task.Release(mark);
  }
  ForEachCell(t, {}, [&](Index i, Index j) { form.t(i, j) = t(i, j); });
  if constexpr (!kIsComplex<T>) SplitPairs(form, t);
  task.Release(outer);
}

template <typename T>
BalancedSchur<T> AdjointOf(Task& task, const BalancedSchur<T>& form) {
  const Index n = form.n();
  BalancedSchur<T> adjoint = form;
  Similarity& similarity = adjoint.similarity;
  similarity.order = Reversed(task, similarity.order, n);
  similarity.exponents = Reversed(task, similarity.exponents, n);
  similarity.starts = Reversed(task, similarity.starts, similarity.blocks + 1);
  for (Index i = 0; i < n; ++i) similarity.exponents[i] *= -1;
  for (Index i = 0; i <= similarity.blocks; ++i)
    similarity.starts[i] = static_cast<int>(n) - similarity.starts[i];
  adjoint.b = {};
  adjoint.weights = adjoint.scales = nullptr;
  adjoint.noise = Reversed(task, form.noise, n);
  adjoint.z.data = Reversed(task, form.z.data, n * n);
  adjoint.t = task.Clone(form.t.Adjoint());
  std::reverse(adjoint.t.data, adjoint.t.data + n * n);
  adjoint.rotations = task.NewArray<Rotation>(n);
  adjoint.rotations[n - 1] = {};
  for (Index k = 0; k + 1 < n; ++k)
    adjoint.rotations[n - 2 - k] = {std::conj(form.rotations[k].c), -form.rotations[k].s};
  return adjoint;
}

template <typename T>
void ToSchurBasis(Task& task, const BalancedSchur<T>& rows, const BalancedSchur<T>& cols,
                  const ComplexMatrix& x) {
  MultiplyBothSides(task, rows.z.Adjoint(), cols.z, x, false);
  RotateBothSides(rows.rotations, cols.rotations, x, false);
}

template <typename T>
void FromSchurBasis(Task& task, const BalancedSchur<T>& rows, const BalancedSchur<T>& cols,
                    const ComplexMatrix& x, bool real) {
  RotateBothSides(rows.rotations, cols.rotations, x, true);
  MultiplyBothSides(task, rows.z, cols.z.Adjoint(), x, real);
}

#define INSTANTIATE(T)                                                                  \
  template BalancedSchur<T> Balance(Task&, const Matrix<T>&, double, Tolerated);        \
  template void RemoveExcess(BalancedSchur<T>&, int);                                   \
  template Matrix<T> CompleteBasis(Task&, const Matrix<T>&);                            \
  template void Triangularise(Task&, BalancedSchur<T>&, const Matrix<T>*);              \
  template BalancedSchur<T> AdjointOf(Task&, const BalancedSchur<T>&);                  \
  template void ToSchurBasis(Task&, const BalancedSchur<T>&, const BalancedSchur<T>&,   \
                             const ComplexMatrix&);                                     \
  template void FromSchurBasis(Task&, const BalancedSchur<T>&, const BalancedSchur<T>&, \
                               const ComplexMatrix&, bool)
INSTANTIATE(double);
INSTANTIATE(Complex128);

}  // namespace lapack_native
