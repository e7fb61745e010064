// Faults of ?stemr, which ?stegr, ?stevr and ?syevr call too:
// - On tight clusters it can give up, or return poor vectors or values with an info of 0. So its
//   result is checked, and if need be comes from bisection instead.
// - At order 2 it can report the wrong support for an eigenvector of a diagonal matrix. Before
//   LAPACK 3.12, il and iu also count by magnitude there, so both pairs are found and one is kept.
// - With tryrac and no eigenvalue in the interval, it takes a loop's length from unset workspace.
// - At order 0 it checks nzc against a count that it never made.
// - It refines eigenvalues only to a fraction of their distance from vu, so a far end costs digits.
// - For il and iu it compares the eigenvalues of different blocks to half precision only.
// - NaN makes it loop for ever.
#include <algorithm>
#include <limits>

#include "backend/intercept.h"
#include "backend/repairs/eigenvalues/eigenpairs.h"
#include "backend/repairs/eigenvalues/tridiagonal.h"

namespace lapack_native {
namespace {

const Repair kStemr("stemr", CanIntercept);

// What ?stemr was asked, with a copy of the matrix that it destroys, and where the answer goes.
template <typename T>
struct Problem {
  using Real = RealOf<T>;

  bool with_vectors;
  char range;
  int n;
  const Real *d, *e;
  Interval<Real> interval;
  int il, iu;
  int* m;
  Real* w;
  T* z;
  int ldz;
  int* isuppz;
  Real* work;
  int* iwork;

  Eigenpairs<T> pairs() const { return {*m, w, z, ldz}; }

  bool IsSolved() const {
    const Tridiagonal<Real> matrix(n, d, e);
    return std::is_sorted(w, w + *m) && HasChosenValues(matrix) &&
           (!with_vectors || matrix.Has(pairs(), matrix.tolerance(), work));
  }

  bool HasChosenValues(const Tridiagonal<Real>& matrix) const {
    if (range != 'V' && *m != iu - il + 1) return false;
    if (range == 'A') return true;
    const double tolerance = matrix.tolerance();
    // Those from `first` to `end` must be there. One at an end of an interval may be.
    int place = il - 1, first = place, end = iu;
    if (range == 'V') {
      place = matrix.CountUpTo(interval.low, -tolerance);
      first = matrix.CountUpTo(interval.low, tolerance);
      end = matrix.CountUpTo(interval.high, -tolerance);
    }
    for (int j = 0; j < *m; ++j, ++place) {
      const int below = matrix.CountUpTo(w[j], -tolerance);
      if (below > std::max(place, first)) return false;
      place = std::max(place, below);
      if (place >= matrix.CountUpTo(w[j], tolerance)) return false;
    }
    return std::max(place, first) >= end;
  }

  bool SolveByBisection() const {
    // This tolerance keeps the relative accuracy that tryrac promises.
    const Real abstol = 2 * std::numeric_limits<Real>::min();
    int *iblock = iwork, *isplit = iblock + n, *spare = isplit + n;
    int blocks = 0, info = 0;
    lapack::stebz<Real>(&range, with_vectors ? "B" : "E", &n, &interval.low, &interval.high, &il,
                        &iu, &abstol, d, e, m, &blocks, w, iblock, isplit, work, spare, &info,
                        kLetter, kLetter);
    if (info != 0 || !with_vectors) return info == 0;
    if (!FindVectors(iblock, isplit, spare)) return false;
    for (int j = 0; j < *m; ++j) {
      const Index least = std::min_element(w + j, w + *m) - w;
      if (least == j) continue;
      std::swap(w[j], w[least]);
      std::swap_ranges(pairs().Vector(j), pairs().Vector(j) + n, pairs().Vector(least));
    }
    FindSupports();
    return true;
  }

  bool FindVectors(const int* iblock, const int* isplit, int* spare) const {
    const Tridiagonal<Real> matrix(n, d, e);
    // Inverse iteration takes n m^2 slow steps on a cluster.
    if (*m < n / 8 || !matrix.AffordsVectors(*m)) {
      int info = 0;
      lapack::stein<T>(&n, d, e, m, w, iblock, isplit, z, &ldz, work, spare, spare + n, &info);
      return info == 0;
    }
    for (int j = 0; j < *m; ++j) std::fill_n(pairs().Vector(j), n, T());
    bool is_found = true;
    matrix.ForEachBlock(pairs(), iblock, isplit, [&](const auto& block, const auto& own, int) {
      is_found = is_found && block.Match(own.w, own.count, spare) <= block.tolerance() &&
                 block.FindVectors(spare, own);
    });
    return is_found;
  }

  void FindSupports() const {
    for (Index j = 0; j < *m; ++j) {
      const T* vector = pairs().Vector(j);
      int first = 1, last = n;
      while (first < last && vector[first - 1] == T()) ++first;
      while (first < last && vector[last - 1] == T()) --last;
      isuppz[2 * j] = first;
      isuppz[2 * j + 1] = last;
    }
  }
};

template <typename T, typename Original, typename... Lengths>
void Stemr(Original original, const char* jobz, const char* range, const int* n, RealOf<T>* d,
           RealOf<T>* e, const RealOf<T>* vl, const RealOf<T>* vu, const int* il, const int* iu,
           int* m, RealOf<T>* w, T* z, const int* ldz, const int* nzc, int* isuppz, int* tryrac,
           RealOf<T>* work, const int* lwork, int* iwork, const int* liwork, int* info,
           Lengths... lengths) {
  using Real = RealOf<T>;
  const auto solve = [&](const Real& low, const Real& high) {
    original(jobz, range, n, d, e, &low, &high, il, iu, m, w, z, ldz, nzc, isuppz, tryrac, work,
             lwork, iwork, liwork, info, lengths...);
  };
  if (*n == 0) {
    *m = *info = 0;
    return;
  }
  const Real norm = TridiagonalNormOrStop(*n, d, e);
  if (*lwork == -1 || *liwork == -1 || *nzc == -1 || Computation::Current() == nullptr)
    return solve(*vl, *vu);

  // Its own scaling leaves a small matrix at the edge of underflow.
  const int shift = ShiftInto(norm, -8, std::numeric_limits<Real>::max_exponent / 4 - 2);
  Shift(d, *n, shift);
  Shift(e, *n - 1, shift);
  Interval<Real> interval;
  if (*range == 'V') {
    interval = ShiftedInterval(*vl, *vu, shift);
    // No eigenvalue is larger than three times the largest element.
    const Real bound = std::max(4 * std::ldexp(norm, shift), std::numeric_limits<Real>::min());
    if (interval.low < bound) interval.high = std::min(interval.high, bound);
  }
  Real* copy = TakeForCall<Real>(2 * Index{*n});
  std::copy_n(e, *n - 1, std::copy_n(d, *n, copy));
  const bool by_index = *range == 'I';
  const Problem<T> problem{*jobz == 'V',
                           *range,
                           *n,
                           copy,
                           copy + *n,
                           interval,
                           by_index ? *il : 1,
                           by_index ? *iu : *n,
                           m,
                           w,
                           z,
                           *ldz,
                           isuppz,
                           work,
                           iwork};

  iwork[*n - 1] = 0;
  if (*n == 2 && by_index && *il == *iu) {
    Real values[2];
    T vectors[4];
    int supports[4];
    original(jobz, "A", n, d, e, vl, vu, il, iu, m, values, vectors, n, n, supports, tryrac, work,
             lwork, iwork, liwork, info, lengths...);
    *m = 1;
    *w = values[*il - 1];
    if (problem.with_vectors) std::copy_n(vectors + 2 * (*il - 1), 2, z);
  } else {
    solve(interval.low, interval.high);
  }
  if (*n == 2 && problem.with_vectors) problem.FindSupports();
  if (*n > 2 && (*info != 0 || !problem.IsSolved())) {
    // 22 is its own word for vectors that it could not find.
    *info = problem.SolveByBisection() ? 0 : 22;
  }
  Shift(w, *m, -shift);
}

template <typename Real, typename Original, typename... Rest>
void Larrd(Original original, const char* range, const char* order, const int* n, const Real* vl,
           const Real* vu, const int* il, const int* iu, const Real* gers, const Real* reltol,
           const Real* d, const Real* e, const Real* e2, const Real* pivmin, const int* nsplit,
           Rest... rest) {
  const Real full = 4 * std::numeric_limits<Real>::epsilon();
  original(range, order, n, vl, vu, il, iu, gers, *range == 'I' && *nsplit > 1 ? &full : reltol, d,
           e, e2, pivmin, nsplit, rest...);
}

}  // namespace

INTERCEPT(slarrd_, Larrd<float>)
INTERCEPT(dlarrd_, Larrd<double>)
INTERCEPT(sstemr_, Stemr<float>)
INTERCEPT(dstemr_, Stemr<double>)
INTERCEPT(cstemr_, Stemr<Complex64>)
INTERCEPT(zstemr_, Stemr<Complex128>)

}  // namespace lapack_native
