// The eigenvalues of a Hermitian matrix, and the subset of them that an operation was asked for.
#pragma once

#include "linalg/engine/backend_call.h"
#include "linalg/fast_paths/threaded/copies.h"

namespace lapack_native {

template <typename T>
class Spectrum {
 public:
  using Real = RealOf<T>;

  Spectrum(Task& task, Index order)
      : values(task.NewArray<Real>(order)), task_(task), order_(order) {}

  Subset subset() const { return task_.Option(spectrum::kSubset); }
  bool with_vectors() const { return task_.Has(spectrum::kVectors); }
  char job() const { return with_vectors() ? 'V' : 'N'; }
  char range() const { return subset() == Subset::kByIndex ? 'I' : 'V'; }
  // Of spectrum::kLow or spectrum::kHigh.
  Real bound(OptionName<double> end) const { return static_cast<Real>(task_.Option(end)); }
  Index position(OptionName<double> end) const {
    return subset() == Subset::kByIndex ? static_cast<Index>(task_.Option(end)) + 1 : 1;
  }
  // Bisection needs a finite interval.
  bool SuitsSubsetDriver() const {
    return subset() == Subset::kByIndex ||
           (subset() == Subset::kByValue && bound(spectrum::kLow) < bound(spectrum::kHigh) &&
            IsModerate(bound(spectrum::kHigh) - bound(spectrum::kLow)));
  }
  Matrix<T> NewVectors(Index count) const {
    return task_.New<T>(with_vectors() ? order_ : 1, with_vectors() ? count : 1);
  }
  Index Room() const { return task_.Output<Real>(spectrum::kValues).rows; }

  // Takes what a subset driver found, unless it failed.
  bool AcceptSubset(int info, int found) {
    count = found;
    return info == 0 && (subset() == Subset::kByValue || found == Room());
  }

  // Narrows the whole spectrum to the subset.
  void Select() {
    Index first = position(spectrum::kLow) - 1;
    count = Room();
    if (subset() == Subset::kByValue) {
      first = std::upper_bound(values, values + order_, bound(spectrum::kLow)) - values;
      count = std::upper_bound(values + first, values + order_, bound(spectrum::kHigh)) - values -
              first;
    }
    values += first;
    if (with_vectors()) vectors = vectors.Block(0, first, order_, count);
  }

  void Write() const {
    std::copy_n(values, count, task_.Output<Real>(spectrum::kValues).data);
    if (with_vectors())
      CopyByRows(task_, count, vectors.Block(0, 0, order_, count),
                 task_.Output<T>(spectrum::kVectors));
    if (subset() == Subset::kByValue)
      task_.Output<int>(spectrum::kCount)(0) = static_cast<int>(count);
  }

  Real* values;
  Matrix<T> vectors{};
  Index count = 0;

 private:
  Task& task_;
  Index order_;
};

// Finds every eigenvalue, and leaves the vectors in a. `load` fills the lower triangle of a, once
// for each driver that is tried.
template <typename T, typename Load>
void DiagonaliseInPlace(Task& task, const Matrix<T>& a, RealOf<T>* values, bool with_vectors,
                        Load load) {
  using Real = RealOf<T>;
  const Index n = a.rows;
  const char job = with_vectors ? 'V' : 'N';
  load();
  const Work<T> work{with_vectors && n > 1 ? (kIsComplex<T> ? 1.0 : 2.0) * n * n : 1};
  const Work<Real> reals{with_vectors ? 2.0 * n * n : 1};
  if (LAPACK(syevd).Try(task, job, 'L', n, a, values, work, IfComplex<T>(reals), Work<int>{}) !=
      0) {
    load();
    task.RequireConverged(LAPACK(syev)(task, job, 'L', n, a, values, Work<T>{},
                                       IfComplex<T>(task.NewArray<Real>(3 * n))));
  }
}

}  // namespace lapack_native
