// Hermitian band matrices, given by the diagonals of one triangle.
#include "linalg/algorithms/band.h"
#include "linalg/algorithms/spectrum.h"

namespace lapack_native {
namespace {

template <typename T>
struct HermitianBand {
  // A view whose cells from the diagonal to `width` places below it define the matrix.
  Matrix<T> lower;
  Index width;
  RealOf<T> largest;

  // The imaginary parts of the diagonal are dropped.
  void CopyTo(const Matrix<T>& cells) const {
    Copy(lower, cells, {width, 0});
    for (Index i = 0; kIsComplex<T> && i < cells.rows; ++i) cells(i, i) = std::real(cells(i, i));
  }

  // As LAPACK stores a lower band, with zeros for padding.
  Matrix<T> Stored(Task& task) const {
    const Matrix<T> storage = task.New<T>(width + 1, lower.rows);
    Fill(storage.Block(0, lower.rows - width, width + 1, width), T{0});
    CopyTo(Unskewed(storage, 0));
    return storage;
  }
};

// For an order above 0.
template <typename T>
HermitianBand<T> ReadBand(Task& task, InputName which, bool lower) {
  const Matrix<T> diagonals = task.Input<T>(which);
  const Index width = std::min(diagonals.rows, diagonals.cols) - 1;
  const Index above = lower ? 0 : diagonals.rows - 1;
  const Matrix<T> a = Unskewed(diagonals, above);
  return {lower ? a : a.Adjoint(), width,
          RequireFiniteBand<T>(task, which, above, lower ? Band{width, 0} : Band{0, width})};
}

// As ?pbtf2, whose calls into BLAS cost a narrow band more than its arithmetic does.
template <typename T>
Index FactorNarrowBand(const Matrix<T>& storage) {
  for (Index j = 0; j < storage.cols; ++j) {
    T* const column = &storage(0, j);
    if (!(std::real(column[0]) > 0)) return j + 1;
    const RealOf<T> root = std::sqrt(std::real(column[0]));
    const Index height = std::min(storage.rows, storage.cols - j);
    column[0] = root;
    for (Index i = 1; i < height; ++i) column[i] /= root;
    for (Index k = 1; k < height; ++k) {
      const T factor = Conjugate(column[k]);
      for (Index i = k; i < height; ++i) storage(i - k, j + k) -= Times(column[i], factor);
    }
  }
  return 0;
}

template <typename T>
void FactorBand(Task& task, InputName which, const Matrix<T>& storage) {
  constexpr Index kMostNarrowRows = 12;
  const Index info = storage.rows <= kMostNarrowRows && task.plan().fast_paths()
                         ? FactorNarrowBand(storage)
                         : LAPACK(pbtrf)(task, 'L', storage.cols, storage.rows - 1, storage);
  if (info != 0) task.FailNotPositiveDefinite(which, info);
  // LAPACK takes a pivot that has overflowed to NaN for positive.
  for (Index j = 0; j < storage.cols; ++j) {
    if (std::isnan(std::real(storage(0, j)))) task.FailNotPositiveDefinite(which, j + 1);
  }
}

// A method for systems.h.
template <typename T>
struct BandCholesky {
  Task& task;
  Matrix<T> storage;
  Matrix<T> cells = Unskewed(storage, 0);
  Band band{storage.rows - 1, storage.rows - 1};

  int Factor() const {
    FactorBand(task, solveh_banded::kDiagonals, storage);
    return 0;
  }
  RealOf<T> SmallestPivot() const {
    const RealOf<T> root = SmallestOf(cells.Diagonal());
    return root * root;
  }
  void Solve(const Matrix<T>& b, char /*trans*/) const {
    LAPACK(pbtrs)(task, 'L', b.rows, band.below, b.cols, storage, b);
  }
};

template <typename T>
void SolvehBanded(Task& task) {
  const Matrix<T> b = task.Input<T>(solveh_banded::kB);
  const Index n = b.rows;
  if (n == 0) return;
  const HermitianBand<T> given =
      ReadBand<T>(task, solveh_banded::kDiagonals, task.Option(solveh_banded::kLower));
  const Index width = given.width;
  const Matrix<T> a = Unskewed(task.New<T>(2 * width + 1, n), width);
  given.CopyTo(a);
  Copy(given.lower.Adjoint(), a, {-1, width});
  const System<T> system{a,
                         given.largest,
                         b,
                         task.RequireFinite(solveh_banded::kB, b),
                         task.Output<T>(band_system::kX),
                         task.Option(band_system::kChecked)};
  if (!TrySolve(task, system, BandCholesky<T>{task, given.Stored(task)}))
    SolveEquilibrated(task, system, BandLu<T>{task, n, {width, width}}, true);
}

template <typename T>
void CholeskyBanded(Task& task) {
  const Matrix<T> band = task.Output<T>(cholesky_banded::kBand);
  if (band.IsEmpty()) return;
  const Matrix<T> storage =
      ReadBand<T>(task, cholesky_banded::kDiagonals, task.Option(cholesky_banded::kLower))
          .Stored(task);
  FactorBand(task, cholesky_banded::kDiagonals, storage);
  Copy(storage, band);
  Fill(band.Block(storage.rows, 0, band.rows - storage.rows, band.cols), T{0});
}

template <typename T>
void EigBanded(Task& task) {
  using Real = RealOf<T>;
  const Index n = task.Input<T>(eig_banded::kDiagonals).cols;
  Spectrum<T> spectrum(task, n);
  if (n == 0) return spectrum.Write();
  const HermitianBand<T> given =
      ReadBand<T>(task, eig_banded::kDiagonals, task.Option(eig_banded::kLower));
  const auto load = [&] {
    const Matrix<T> storage = given.Stored(task);
    // Shared memory can change, and NaN would hang a driver.
    task.RequireConverged(std::isfinite(Largest(storage)) ? 0 : 1);
    return storage;
  };
  // Equal eigenvalues at an end of a range can make a driver write more vectors than are wanted.
  spectrum.vectors = spectrum.NewVectors(n);
  auto* const reals = task.NewArray<Real>(7 * n);
  T* const work = task.NewArray<T>(7 * n);
  if (spectrum.SuitsSubsetDriver()) {
    int found = 0;
    const int info = LAPACK(sbevx).Try(
        task, 'V', spectrum.range(), 'L', n, given.width, load(), task.New<T>(n, n),
        spectrum.bound(spectrum::kLow), spectrum.bound(spectrum::kHigh),
        spectrum.position(spectrum::kLow), spectrum.position(spectrum::kHigh), Real{0}, &found,
        spectrum.values, spectrum.vectors, work, IfComplex<T>(reals), task.NewArray<int>(5 * n),
        task.NewArray<int>(n));
    if (spectrum.AcceptSubset(info, found)) return spectrum.Write();
  }
  const double least = n > 1 ? 2.0 * n * n : 1;
  if (LAPACK(sbevd).Try(task, 'V', 'L', n, given.width, load(), spectrum.values, spectrum.vectors,
                        Work<T>{least}, IfComplex<T>(Work<Real>{least}), Work<int>{}) != 0) {
    task.RequireConverged(LAPACK(sbev)(task, 'V', 'L', n, given.width, load(), spectrum.values,
                                       spectrum.vectors, work, IfComplex<T>(reals)));
  }
  spectrum.Select();
  spectrum.Write();
}

LINALG_OPERATION(SolvehBanded);
LINALG_OPERATION(CholeskyBanded);
LINALG_OPERATION(EigBanded);

}  // namespace
}  // namespace lapack_native
