// ?stebz and ?stein square the matrix's elements without scaling them, so beyond the square root of
// the number range they return wrong eigenvalues or NaN, or write out of bounds. Here they get a
// copy scaled by a power of two. ?stevx and ?stevr do scale the matrix, but forget the tolerance.
// ?stebz can also lose eigenvalues chosen by index: see ByIndex.
#include <cstddef>
#include <limits>
#include <numeric>
#include <utility>

#include "backend/backend.h"
#include "backend/intercept.h"
#include "backend/tridiagonal.h"

namespace lapack_native {
namespace {

const Repair kBisection("bisection", CanIntercept);

// The least change of exponent that leaves this power of the norm in range.
template <int kPower, typename Real>
int SafeShift(Real norm) {
  constexpr int kLimit = std::numeric_limits<Real>::max_exponent / kPower;
  if (norm == 0 || Activity::Current() == nullptr) return 0;
  const int exponent = std::ilogb(norm);
  return std::clamp(exponent, -kLimit, kLimit) - exponent;
}

template <typename Real>
const Real* Shifted(const Real* x, int count, int shift) {
  if (shift == 0 || count <= 0) return x;
  auto* copy = static_cast<Real*>(Activity::Current()->Take(count * sizeof(Real)));
  std::transform(x, x + count, copy, [shift](Real value) { return std::ldexp(value, shift); });
  return copy;
}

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
  Activity& activity = *Activity::Current();
  int* blocks = static_cast<int*>(activity.Take((Index{n} + 1) * sizeof(int))) + 1;
  if (bisect("I", order, blocks) < 2) {
    std::copy_n(blocks, *m, iblock);
    return;
  }
  bisect("A", "E", blocks);
  *m = iu - il + 1;
  auto* values = static_cast<Real*>(activity.Take(n * sizeof(Real)));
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
  template <typename... Lengths>
  static void Stebz(Original original, const char* range, const char* order, const int* n,
                    const Real* vl, const Real* vu, const int* il, const int* iu,
                    const Real* abstol, const Real* d, const Real* e, int* m, Argument nsplit,
                    Real* w, int* iblock, Argument isplit, Argument work, Argument iwork, int* info,
                    Lengths... lengths) {
    const int shift = SafeShift<4>(TridiagonalNormOrStop(*n, d, e));
    Real low = 0, high = 0;
    if (*range == 'V') {
      using Limits = std::numeric_limits<Real>;
      // Scaling, here or in a driver, may bring the ends together, which LAPACK would refuse.
      high = std::max(std::ldexp(*vu, shift), Limits::lowest());
      low = std::min(std::ldexp(*vl, shift), std::nextafter(high, -Limits::infinity()));
    }
    const Real tolerance = Tolerance(*abstol, std::ldexp(*abstol, shift));
    d = Shifted(d, *n, shift);
    e = Shifted(e, *n - 1, shift);
    const auto bisect = [&](const char* which, const char* sorting, int* blocks) {
      original.Call(which, sorting, n, &low, &high, il, iu, &tolerance, d, e, m, nsplit, w, blocks,
                    isplit, work, iwork, info, lengths...);
      return *info;
    };
    if (*range == 'I' && Activity::Current() != nullptr) {
      ByIndex(bisect, order, *n, *il, *iu, m, w, iblock);
    } else {
      bisect(range, order, iblock);
    }
    for (int i = 0; shift != 0 && i < *m; ++i) w[i] = std::ldexp(w[i], -shift);
  }

  template <typename... Rest>
  static void Stein(Original original, const int* n, const Real* d, const Real* e, const int* m,
                    const Real* w, Rest... rest) {
    // Inverse iteration needs most of the range for the growth of its vectors.
    const int shift =
        SafeShift<32>(std::max(TridiagonalNormOrStop(*n, d, e), LargestOrStop(w, *m)));
    original.Call(n, Shifted(d, *n, shift), Shifted(e, *n - 1, shift), m, Shifted(w, *m, shift),
                  rest...);
  }

  template <typename... Rest>
  static void Driver(Original original, Argument jobz, Argument range, const int* n, Real* d,
                     Real* e, Argument vl, Argument vu, Argument il, Argument iu,
                     const Real* abstol, Rest... rest) {
    // The limits between which these drivers bring the norm.
    using Limits = std::numeric_limits<Real>;
    const Real least = std::sqrt(Limits::min() / Limits::epsilon());
    const Real most = 1 / std::sqrt(std::sqrt(Limits::min()));
    const Real norm = TridiagonalNormOrStop(*n, d, e);
    const Real factor = norm == 0 ? 1 : std::clamp(norm, least, most) / norm;
    const Real tolerance = Tolerance(*abstol, *abstol * factor);
    original.Call(jobz, range, n, d, e, vl, vu, il, iu, &tolerance, rest...);
  }
};

}  // namespace

INTERCEPT(sstebz_, 20, Scaled<float>::Stebz)
INTERCEPT(dstebz_, 20, Scaled<double>::Stebz)
INTERCEPT(sstein_, 13, Scaled<float>::Stein)
INTERCEPT(dstein_, 13, Scaled<double>::Stein)
INTERCEPT(cstein_, 13, Scaled<float>::Stein)
INTERCEPT(zstein_, 13, Scaled<double>::Stein)
INTERCEPT(sstevx_, 20, Scaled<float>::Driver)
INTERCEPT(dstevx_, 20, Scaled<double>::Driver)
INTERCEPT(sstevr_, 22, Scaled<float>::Driver)
INTERCEPT(dstevr_, 22, Scaled<double>::Driver)

}  // namespace lapack_native
