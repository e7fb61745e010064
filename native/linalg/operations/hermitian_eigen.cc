// Eigenvalues of symmetric and Hermitian matrices.
#include "linalg/algorithms/blas.h"
#include "linalg/algorithms/hermitian.h"
#include "linalg/algorithms/spectrum.h"
#include "linalg/fast_paths/small/small.h"
#include "linalg/fast_paths/threaded/divide_and_conquer.h"
#include "linalg/fast_paths/threaded/elimination.h"
#include "linalg/fast_paths/threaded/reflections.h"

namespace lapack_native {
namespace {

// `load` fills the lower triangle of a, once for each driver that is tried.
// This takes the steps of ?syevd, the last two on the team. It leaves a matrix that needs scaling.
template <typename T, typename Load>
bool DiagonaliseOnTeam(Task& task, const Matrix<T>& a, Spectrum<T>& spectrum, Load load) {
  using Real = RealOf<T>;
  constexpr Index kSmallestOrder = 200;
  const Index n = a.rows;
  if (task.threads == 1 || n < kSmallestOrder || !task.plan().fast_paths() ||
      !spectrum.with_vectors()) {
    return false;
  }
  load();
  if (!IsModerate(Largest(a, kLower))) return false;
  const Matrix<T> vectors = spectrum.vectors = task.New<T>(n, n);
  T* scales = task.NewArray<T>(n);
  const int mark = task.Mark();
  const Matrix<Real> unsorted = task.New<Real>(n, n);
  auto* main = task.NewArray<Real>(n);
  auto* beside = task.NewArray<Real>(n);
  int* order = task.NewArray<int>(n);
  LAPACK(sytrd)(task, 'L', n, a, main, beside, scales, Work<T>{});
  if (!SolveTridiagonalByHalves(task, main, beside, unsorted, order)) return false;
  ForEachSlab(task, n, LinesPerSlab(vectors), [&](Task& /*own*/, Index left, Index cols) {
    for (Index j = left; j < left + cols; ++j) {
      spectrum.values[j] = main[order[j] - 1];
      std::copy_n(&unsorted(0, order[j] - 1), n, &vectors(0, j));
    }
    return true;
  });
  task.Release(mark);
  ApplyReflectors(task, a.Block(1, 0, n - 1, n - 1), scales, vectors.Block(1, 0, n - 1, n));
  return true;
}

template <typename T, typename Load>
void Diagonalise(Task& task, const Matrix<T>& a, Spectrum<T>& spectrum, Load load) {
  using Real = RealOf<T>;
  const Index n = a.rows;
  if (spectrum.SuitsSubsetDriver()) {
    load();
    int found = 0;
    // Equal eigenvalues at an end of the range can make it write more vectors than were asked for.
    spectrum.vectors = spectrum.NewVectors(n);
    const int info = LAPACK(syevr).Try(
        task, spectrum.job(), spectrum.range(), 'L', n, a, spectrum.bound(spectrum::kLow),
        spectrum.bound(spectrum::kHigh), spectrum.position(spectrum::kLow),
        spectrum.position(spectrum::kHigh), Real{0}, &found, spectrum.values, spectrum.vectors,
        task.NewArray<int>(2 * n), Work<T>{}, IfComplex<T>(Work<Real>{}), Work<int>{});
    if (spectrum.AcceptSubset(info, found)) return;
  }
  if (DiagonaliseOnTeam(task, a, spectrum, load)) return spectrum.Select();
  DiagonaliseInPlace(task, a, spectrum.values, spectrum.with_vectors(), load);
  spectrum.vectors = a;
  spectrum.Select();
}

template <typename T>
void Eigh(Task& task) {
  const auto triangle = task.Option(eigh::kTriangle);
  const Matrix<T> given = SymmetricInput<T>(task, eigh::kA, triangle);
  const Index n = given.rows;
  const bool generalized = task.Has(eigh::kB);
  Spectrum<T> spectrum(task, n);
  if (n == 0) return spectrum.Write();
  if constexpr (!kIsComplex<T>) {
    const Matrix<T> vectors =
        spectrum.with_vectors() ? task.Output<T>(eigh::kVectors) : Matrix<T>{};
    if (!generalized && spectrum.subset() == Subset::kAll &&
        small::Solvers<T>::TryEigh(task, given, task.Output<T>(eigh::kValues).data, vectors)) {
      return;
    }
  }
  const Matrix<T> factor = task.New<T>(generalized ? n : 0, generalized ? n : 0);
  if (generalized) {
    Copy(SymmetricInput<T>(task, eigh::kB, triangle), factor, kLower);
    const int info = FactorCholesky(task, factor);
    if (info != 0) task.FailNotPositiveDefinite(eigh::kB, info);
  }
  const Matrix<T> a = task.New<T>(n, n);
  Diagonalise(task, a, spectrum, [&] {
    Copy(given, a, kLower);
    if (generalized) LAPACK(sygst)(task, 1, 'L', n, a, factor);
    // The reduction can overflow, and shared memory can change; either would hang a driver.
    task.RequireConverged(std::isfinite(Largest(a, kLower)) ? 0 : 1);
  });
  if (generalized && spectrum.with_vectors())
    Triangular<T>{factor, true}.Adjoint().Solve(task,
                                                spectrum.vectors.Block(0, 0, n, spectrum.count));
  spectrum.Write();
}

template <typename T>
void EighTridiagonal(Task& task) {
  const Index n = task.Input<T>(eigh_tridiagonal::kMain).rows;
  Spectrum<T> spectrum(task, n);
  if (n == 0) return spectrum.Write();
  const auto load = [&](InputName which) { return task.Load<T>(which).data; };
  if (spectrum.SuitsSubsetDriver()) {
    int found = 0;
    spectrum.vectors = spectrum.NewVectors(spectrum.Room());
    const int info = LAPACK(stevx).Try(
        task, spectrum.job(), spectrum.range(), n, load(eigh_tridiagonal::kMain),
        load(eigh_tridiagonal::kBeside), spectrum.bound(spectrum::kLow),
        spectrum.bound(spectrum::kHigh), spectrum.position(spectrum::kLow),
        spectrum.position(spectrum::kHigh), T{0}, &found, spectrum.values, spectrum.vectors,
        task.NewArray<T>(5 * n), task.NewArray<int>(5 * n), task.NewArray<int>(n));
    if (spectrum.AcceptSubset(info, found)) return spectrum.Write();
  }
  spectrum.vectors = spectrum.NewVectors(n);
  spectrum.values = load(eigh_tridiagonal::kMain);
  if (LAPACK(stevd).Try(task, spectrum.job(), n, spectrum.values, load(eigh_tridiagonal::kBeside),
                        spectrum.vectors, Work<T>{spectrum.with_vectors() ? 1.0 * n * n : 1},
                        Work<int>{}) != 0) {
    spectrum.values = load(eigh_tridiagonal::kMain);
    task.RequireConverged(LAPACK(stev)(task, spectrum.job(), n, spectrum.values,
                                       load(eigh_tridiagonal::kBeside), spectrum.vectors,
                                       task.NewArray<T>(2 * n)));
  }
  spectrum.Select();
  spectrum.Write();
}

LINALG_OPERATION(Eigh);
const Solver kEighTridiagonalSolver(Operation::kEighTridiagonal,
                                    {EighTridiagonal<float>, EighTridiagonal<double>});

}  // namespace
}  // namespace lapack_native
