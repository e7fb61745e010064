// The stable deflating subspace of a Riccati equation's pencil is spanned by [I; X]. The pencil
// holds the conditions on an optimal state, costate and input, so that neither A nor R is inverted.
#include "linalg/algorithms/inverse.h"
#include "linalg/algorithms/matrix_functions/balanced_schur.h"
#include "linalg/algorithms/riccati/equation.h"

namespace lapack_native {
namespace {

// Returns the matrices M and L of M - s L side by side, each of twice the order of A.
template <typename T>
Matrix<T> NewPencil(Task& task, const RiccatiEquation<T>& equation) {
  const Index n = equation.states();
  const Index m = equation.inputs();
  const Matrix<T> both = task.New<T>(2 * n + m, 4 * n);
  Fill(both, T{0});
  Copy(equation.a, both.Block(0, 0, n, n));
  ForEachCell(equation.q, {}, [&](Index i, Index j) { both(n + i, j) = -equation.q(i, j); });
  SetIdentity(both.Block(0, 2 * n, n, n));
  // The costate runs backwards in time.
  const Index backward = equation.discrete ? 3 * n : n;
  const double sign = equation.discrete ? 1 : -1;
  SetIdentity(both.Block(n, equation.discrete ? n : 3 * n, n, n));
  for (Index j = 0; j < n; ++j) {
    for (Index i = 0; i < n; ++i) both(n + i, backward + j) = sign * Conjugate(equation.a(j, i));
    for (Index i = 0; i < m; ++i)
      both(2 * n + i, backward + j) = -sign * Conjugate(equation.b(j, i));
  }
  if (m == 0) return both;

  // The input is eliminated by keeping the combinations of rows in which it does not appear.
  const int mark = task.Mark();
  const Matrix<T> input = task.New<T>(2 * n + m, m);
  T* const factors = task.NewArray<T>(m);
  Fill(input, T{0});
  Copy(equation.b, input.Block(0, 0, n, m));
  Copy(equation.r, input.Block(2 * n, 0, m, m));
  LAPACK(geqlf)(task, input.rows, m, input, factors, Work<T>{});
  LAPACK(ormql)
  (task, 'L', kIsComplex<T> ? 'C' : 'T', both.rows, both.cols, m, input, factors, both, Work<T>{});
  task.Release(mark);
  return both.Block(0, 0, 2 * n, 4 * n);
}

enum class Split { kDone, kUneven, kFailed };

// Overwrites the pencil. The leading half of z's columns then span its stable subspace.
template <typename T>
Split SplitSpectrum(Task& task, const Matrix<T>& pencil, bool discrete, const Matrix<T>& z) {
  const Index order = z.rows;
  const Matrix<T> m = pencil.Block(0, 0, order, order);
  const Matrix<T> l = pencil.Block(0, order, order, order);
  const Matrix<T> unused = task.New<T>(1, 1);
  T* const alpha = task.NewArray<T>(2 * order);
  T* const beta = alpha + order;
  // The imaginary parts of a real problem's alpha, or a complex one's workspace.
  auto* const reals = task.NewArray<double>(8 * order);
  int* const stable = task.NewArray<int>(order);
  int count = 0;
  int info =
      LAPACK(gges)(task, 'N', 'V', 'N', nullptr, order, m, l, &count, alpha, IfReal<T>(reals), beta,
                   unused, z, Work<T>{}, IfComplex<T>(reals), stable);
  if (kIsComplex<T>) task.RequireConverged(info);
  if (info != 0) return Split::kFailed;
  for (Index i = 0; i < order; ++i) {
    // LAPACK leaves beta real, and not negative.
    const Complex128 above{std::real(alpha[i]), kIsComplex<T> ? std::imag(alpha[i]) : reals[i]};
    const double below = std::real(beta[i]);
    stable[i] = (discrete ? std::abs(above) < below : above.real() < 0 && below > 0) ? 1 : 0;
  }
  if (2 * std::count(stable, stable + order, 1) != order) return Split::kUneven;
  auto* const estimates = task.NewArray<double>(4);
  int integer_work = 0;
  const Index length = 4 * order + 16;
  info = LAPACK(tgsen)(task, 0, 0, 1, stable, order, m, l, alpha, IfReal<T>(reals), beta, unused, z,
                       &count, estimates, estimates + 1, estimates + 2, task.NewArray<T>(length),
                       length, &integer_work, 1);
  return info != 0 ? Split::kFailed : 2 * count == order ? Split::kDone : Split::kUneven;
}

template <typename T>
Split SolvePencil(Task& task, const Matrix<T>& pencil, bool discrete, const Matrix<T>& x) {
  const Index n = x.rows;
  const Matrix<T> z = task.New<T>(2 * n, 2 * n);
  const Split split = SplitSpectrum(task, pencil, discrete, z);
  if (split != Split::kDone) return split;
  // X times the upper half of the basis is its lower half.
  const DenseLu<T> lu{task, z.Block(0, 0, n, n)};
  lu.Factor();
  for (Index i = 0; i < n; ++i) {
    if (Magnitude(lu.cells(i, i)) < kDoubleEpsilon) lu.cells(i, i) = kDoubleEpsilon;
  }
  Copy(z.Block(n, 0, n, n).Adjoint(), x);
  lu.Solve(x, 'C');
  return split;
}

// Overwrites z with its sign, to about twelve digits, by Newton's iteration. It gives up where an
// eigenvalue is near the imaginary axis.
template <typename T>
bool TryTakeSign(Task& task, const Matrix<T>& z) {
  constexpr int kMostSteps = 24;
  const DenseLu<T> lu{task, task.New<T>(z.rows, z.rows)};
  const Matrix<T> inverse = task.New<T>(z.rows, z.rows);
  const int mark = task.Mark();
  for (int step = 0; step < kMostSteps; ++step) {
    Copy(z, lu.cells);
    if (!IsModerate(Largest(z)) || lu.Factor() != 0) return false;
    InvertFactors(task, lu, inverse);
    task.Release(mark);
    // Eigenvalues whose geometric mean is 1 arrive soonest.
    double logarithm = 0;
    for (Index i = 0; i < z.rows; ++i) logarithm += std::log2(std::abs(lu.cells(i, i)));
    const double scale = std::exp2(-logarithm / z.rows);
    for (Index at = 0; at < z.rows * z.rows; ++at) {
      const T next = z.data[at] * (scale / 2) + inverse.data[at] * (0.5 / scale);
      inverse.data[at] = next - z.data[at];
      z.data[at] = next;
    }
    if (Largest(inverse) < 1e-6 * Largest(z)) return true;
  }
  return false;
}

template <typename T>
bool TrySolveBySign(Task& task, const Matrix<T>& pencil, bool discrete, const Matrix<T>& x) {
  const Index n = x.rows;
  const Matrix<T> z = task.Clone(pencil.Block(0, 0, 2 * n, 2 * n));
  const DenseLu<T> lu{task, pencil.Block(0, 2 * n, 2 * n, 2 * n)};
  if (discrete) {
    // (s - 1) / (s + 1) takes the unit disk to the left half plane.
    ForEachCell(z, {}, [&](Index i, Index j) {
      z(i, j) -= lu.cells(i, j);
      lu.cells(i, j) += pencil(i, j);
    });
  }
  if (lu.Factor() != 0) return false;
  lu.Solve(z, 'N');
  if (!TryTakeSign(task, z)) return false;
  // The sign is -1 on the stable subspace, so (z + I) [I; X] = 0.
  for (Index i = 0; i < 2 * n; ++i) z(i, i) += 1;
  if (LAPACK(gels)(task, 'N', 2 * n, n, n, z.Block(0, n, 2 * n, n), z, Work<T>{}) != 0)
    return false;
  ForEachCell(x, {}, [&](Index i, Index j) { x(i, j) = -z(i, j); });
  MakeHermitian(x);
  return std::isfinite(Largest(x));
}

}  // namespace

template <typename T>
bool SolveBySign(Task& task, const RiccatiEquation<T>& equation, const Matrix<T>& x) {
  const int mark = task.Mark();
  const bool solved = TrySolveBySign(task, NewPencil(task, equation), equation.discrete, x);
  task.Release(mark);
  return solved;
}

template <typename T>
bool SolveByQz(Task& task, const RiccatiEquation<T>& equation, const Matrix<T>& x) {
  const int mark = task.Mark();
  Split split = SolvePencil(task, NewPencil(task, equation), equation.discrete, x);
  task.Release(mark);
  if (!kIsComplex<T> && split == Split::kFailed) {
    // The real iteration can stall on a symmetric spectrum, and its 2x2 blocks may refuse a swap.
    const ComplexMatrix complex = task.New<Complex128>(x.rows, x.cols);
    split = SolvePencil(task, ConvertedCopy<Complex128>(task, NewPencil(task, equation)),
                        equation.discrete, complex);
    if (split == Split::kDone)
      ForEachCell(x, {}, [&](Index i, Index j) { x(i, j) = Converted<T>(complex(i, j)); });
    task.Release(mark);
  }
  if (split != Split::kDone) return false;
  MakeHermitian(x);
  return std::isfinite(Largest(x));
}

#define INSTANTIATE(T)                                                           \
  template bool SolveBySign(Task&, const RiccatiEquation<T>&, const Matrix<T>&); \
  template bool SolveByQz(Task&, const RiccatiEquation<T>&, const Matrix<T>&)
INSTANTIATE(double);
INSTANTIATE(Complex128);

}  // namespace lapack_native
