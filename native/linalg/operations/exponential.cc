// The matrix exponential, and the functions that follow from it.
#include "linalg/algorithms/matrix_functions/exponential.h"

#include "linalg/algorithms/matrix_functions/balanced_schur.h"

namespace lapack_native {
namespace {

template <typename T>
void Expm(Task& task) {
  WriteExponential(task, task.Load<T>(expm::kA), task.Output<T>(expm::kResult));
}

template <typename T>
void ExpmFrechet(Task& task) {
  const Matrix<T> a = task.Load<T>(expm_frechet::kA);
  const Derivative<T> derivative{task.Load<T>(expm_frechet::kE),
                                 task.Output<T>(expm_frechet::kDerivative)};
  if (a.rows > 0)
    WriteExponential(task, a, task.Output<T>(expm_frechet::kExponential), {&derivative});
}

// exp(i a), or exp(-i a) if `sign` is negative; less I if `small`.
template <typename T>
ComplexMatrix Turn(Task& task, const Matrix<T>& a, double sign, bool small) {
  const ComplexMatrix result = task.New<Complex128>(a.rows, a.cols);
  const int mark = task.Mark();
  const ComplexMatrix exponent = task.New<Complex128>(a.rows, a.cols);
  ForEachCell(a, {}, [&](Index i, Index j) {
    exponent(i, j) = {-sign * std::imag(a(i, j)), sign * std::real(a(i, j))};
  });
  if (small) {
    Copy(SmallExponentialLessIdentity(task, exponent), result);
  } else {
    WriteExponential(task, exponent, result, {nullptr, !kIsComplex<T>});
  }
  task.Release(mark);
  return result;
}

// Overwrites a with its sine or cosine.
template <typename T>
void TakeSineOrCosine(Task& task, const Matrix<T>& a, bool sine) {
  if (Largest(a, kBelowDiagonal) == 0 && Largest(a, kAboveDiagonal) == 0) {
    for (Index i = 0; i < a.rows; ++i) a(i, i) = sine ? std::sin(a(i, i)) : std::cos(a(i, i));
  } else if constexpr (kIsComplex<T>) {
    // The sine of a small matrix would be lost beside I.
    const bool small = sine && Largest(a) * 2 * a.rows <= 1;
    const ComplexMatrix forth = Turn(task, a, 1, small);
    const ComplexMatrix back = Turn(task, a, -1, small);
    const Complex128 half = sine ? Complex128{0, -0.5} : 0.5;
    ForEachCell(a, {}, [&](Index i, Index j) {
      a(i, j) = Times(half, forth(i, j)) + Times(std::conj(half), back(i, j));
    });
  } else {
    const ComplexMatrix turn = Turn(task, a, 1, false);
    ForEachCell(a, {},
                [&](Index i, Index j) { a(i, j) = sine ? turn(i, j).imag() : turn(i, j).real(); });
  }
}

template <typename T>
void Trigonometric(Task& task) {
  const Matrix<Wide<T>> a = LoadWide<T>(task, trigonometric::kA);
  TakeSineOrCosine(task, a, task.Option(trigonometric::kSine));
  WriteConverted(task, a, task.Output<T>(trigonometric::kResult));
}

LINALG_OPERATION(Expm);
LINALG_OPERATION(ExpmFrechet);
LINALG_OPERATION(Trigonometric);

}  // namespace
}  // namespace lapack_native
