// ?stebz and ?stein square the matrix's elements without scaling them, so beyond the square root of
// the number range they return wrong eigenvalues or NaN, or write out of bounds. Here they get a
// copy scaled by a power of two. ?stevx and ?stevr do scale the matrix, but forget the tolerance.
#include <cstddef>
#include <limits>

#include "backend/backend.h"
#include "backend/intercept.h"
#include "backend/tridiagonal.h"

namespace lapack_native {
namespace {

const Repair kScaling("bisection-scaling", CanIntercept);

// The least change of exponent that leaves the fourth power of the norm in range.
template <typename Real>
int SafeShift(Real norm) {
  constexpr int kLimit = std::numeric_limits<Real>::max_exponent / 4;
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

template <typename Real>
struct Scaled {
  template <typename... Lengths>
  static void Stebz(Original original, const char* range, Argument order, const int* n,
                    const Real* vl, const Real* vu, Argument il, Argument iu, const Real* abstol,
                    const Real* d, const Real* e, int* m, Argument nsplit, Real* w, Argument iblock,
                    Argument isplit, Argument work, Argument iwork, Argument info,
                    Lengths... lengths) {
    const int shift = SafeShift(TridiagonalNormOrStop(*n, d, e));
    Real low = 0, high = 0;
    if (*range == 'V') {
      using Limits = std::numeric_limits<Real>;
      // Scaling, here or in a driver, may bring the ends together, which LAPACK would refuse.
      high = std::max(std::ldexp(*vu, shift), Limits::lowest());
      low = std::min(std::ldexp(*vl, shift), std::nextafter(high, -Limits::infinity()));
    }
    const Real tolerance = Tolerance(*abstol, std::ldexp(*abstol, shift));
    original.Call(range, order, n, &low, &high, il, iu, &tolerance, Shifted(d, *n, shift),
                  Shifted(e, *n - 1, shift), m, nsplit, w, iblock, isplit, work, iwork, info,
                  lengths...);
    for (int i = 0; shift != 0 && i < *m; ++i) w[i] = std::ldexp(w[i], -shift);
  }

  template <typename... Rest>
  static void Stein(Original original, const int* n, const Real* d, const Real* e, const int* m,
                    const Real* w, Rest... rest) {
    const int shift = SafeShift(std::max(TridiagonalNormOrStop(*n, d, e), LargestOrStop(w, *m)));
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
