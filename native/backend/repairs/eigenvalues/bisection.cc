// ?stebz squares the matrix's elements without scaling them, so beyond the square root of the
// number range it returns wrong eigenvalues or NaN, or writes out of bounds. Here it gets a copy
// scaled by a power of two. ?stevx and ?stevr do scale the matrix, but forget the tolerance.
// ?stebz can also lose eigenvalues chosen by index: see ByIndex.
#include <cstddef>
#include <limits>
#include <numeric>
#include <utility>

#include "backend/intercept.h"
#include "backend/repairs/eigenvalues/tridiagonal.h"

namespace lapack_native {
namespace {

const Repair kBisection("bisection", CanIntercept);

// A positive tolerance stays positive, since 0 would ask for the default.
template <typename Real>
Real Tolerance(Real given, Real scaled) {
  return given > 0 ? std::max(scaled, std::numeric_limits<Real>::denorm_min()) : given;
}

// When a block's Gershgorin bound falls exactly on an end of the interval that holds the wanted
// eigenvalues, as it can for small integers, ?stebz leaves that block out of its count. It then
// discards too many, writes before IBLOCK, and sets an info that the drivers overwrite.
// `bisect(range, order, iblock)` returns its info.
template <typename Real, typename Bisect>
void ByIndex(Bisect bisect, const char* order, int n, int il, int iu, int* m, Real* w,
             int* iblock) {
  Computation& computation = *Computation::Current();
  int* blocks = static_cast<int*>(computation.Take((Index{n} + 1) * sizeof(int))) + 1;
  if (bisect("I", order, blocks) < 2) {
    std::copy_n(blocks, *m, iblock);
    return;
  }
  bisect("A", "E", blocks);
  *m = iu - il + 1;
  auto* values = static_cast<Real*>(computation.Take(n * sizeof(Real)));
  std::copy_n(w, n, values);
  int* places = iblock;
  std::iota(places, places + *m, il - 1);
  const auto key = [&](int place) { return std::pair(std::abs(blocks[place]), place); };
  if (*order == 'B') std::sort(places, places + *m, [&](int a, int b) { return key(a) < key(b); });
  for (int i = 0; i < *m; ++i) {
    w[i] = values[places[i]];
    iblock[i] = blocks[places[i]];
  }
}

template <typename Real>
struct Scaled {
  template <typename Original, typename... Lengths>
  static void Stebz(Original original, const char* range, const char* order, const int* n,
                    const Real* vl, const Real* vu, const int* il, const int* iu,
                    const Real* abstol, const Real* d, const Real* e, int* m, int* nsplit, Real* w,
                    int* iblock, int* isplit, Real* work, int* iwork, int* info,
                    Lengths... lengths) {
    constexpr int kLimit = std::numeric_limits<Real>::max_exponent / 4;
    const int shift = ShiftInto(TridiagonalNormOrStop(*n, d, e), -kLimit, kLimit);
    const auto interval = *range == 'V' ? ShiftedInterval(*vl, *vu, shift) : Interval<Real>{};
    const Real tolerance = Tolerance(*abstol, std::ldexp(*abstol, shift));
    d = Shifted(d, *n, shift);
    e = Shifted(e, *n - 1, shift);
    const auto bisect = [&](const char* which, const char* sorting, int* blocks) {
      original(which, sorting, n, &interval.low, &interval.high, il, iu, &tolerance, d, e, m,
               nsplit, w, blocks, isplit, work, iwork, info, lengths...);
      return *info;
    };
    if (*range == 'I' && Computation::Current() != nullptr) {
      ByIndex(bisect, order, *n, *il, *iu, m, w, iblock);
    } else {
      bisect(range, order, iblock);
    }
    Shift(w, *m, -shift);
  }

  template <typename Original, typename... Rest>
  static void Driver(Original original, const char* jobz, const char* range, const int* n, Real* d,
                     Real* e, const Real* vl, const Real* vu, const int* il, const int* iu,
                     const Real* abstol, Rest... rest) {
    // The limits between which these drivers bring the norm.
    using Limits = std::numeric_limits<Real>;
    const Real least = std::sqrt(Limits::min() / Limits::epsilon());
    const Real most = 1 / std::sqrt(std::sqrt(Limits::min()));
    const Real norm = TridiagonalNormOrStop(*n, d, e);
    const Real factor = norm == 0 ? 1 : std::clamp(norm, least, most) / norm;
    const Real tolerance = Tolerance(*abstol, *abstol * factor);
    original(jobz, range, n, d, e, vl, vu, il, iu, &tolerance, rest...);
  }
};

}  // namespace

INTERCEPT(sstebz_, Scaled<float>::Stebz)
INTERCEPT(dstebz_, Scaled<double>::Stebz)
INTERCEPT(sstevx_, Scaled<float>::Driver)
INTERCEPT(dstevx_, Scaled<double>::Driver)
INTERCEPT(sstevr_, Scaled<float>::Driver)
INTERCEPT(dstevr_, Scaled<double>::Driver)

}  // namespace lapack_native
