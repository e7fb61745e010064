// The complex ?geqp3rk of LAPACK 3.12 never sets the largest column norm of A, on which its
// tolerances rest, so the rank is arbitrary. With no rows, every precision leaves the pivots unset.
// This driver takes its place, and leaves each panel to ?laqp3rk.
#include <algorithm>
#include <limits>
#include <numeric>
#include <tuple>

#include "backend/intercept.h"
#include "backend/repairs/common/guard.h"
#include "numerics/arithmetic.h"

namespace lapack_native {
namespace {

const Repair kGeqp3rk("geqp3rk-norm", CanIntercept);

// By name, since an older backend lacks it and must still link.
template <typename T>
auto* PanelRoutine() {
  using Function = std::remove_pointer_t<decltype(lapack::laqp3rk<T>.function)>;
  static auto* const found =
      FindSymbolAs<Function>(InPrecision<T>("slaqp3rk_", "dlaqp3rk_", "claqp3rk_", "zlaqp3rk_"));
  return found;
}

template <typename T>
struct TruncatedQr {
  using Real = RealOf<T>;
  static constexpr int kPanelWidth = 32;

  int m, n, nrhs;
  T* a;
  int lda;
  int* pivots;
  T* tau;
  // The norms of what is left of each column, and those from which they were last computed anew.
  Real* norms = TakeForCall<Real>(2 * Index{n} + 1);
  int rank = 0, info = 0;

  int LargestFrom(int first) const {
    return first + static_cast<int>(IndexOfLargest(n - first, norms + first));
  }

  // Goes on to this rank, unless a tolerance is met first. Returns the largest norm that is left.
  Real Factor(int most, Real abstol, Real reltol) {
    const int first_pivot = LargestFrom(0) + 1;
    const Real largest = norms[first_pivot - 1];
    if (!std::isfinite(largest)) info = first_pivot + (std::isnan(largest) ? 0 : n);
    if (!(largest > std::max<Real>(abstol, 0)) || reltol >= 1) return largest;
    T* work = TakeForCall<T>(kPanelWidth * (Index{n} + nrhs + 1));
    int* stale = TakeForCall<int>(n);
    while (rank < most) {
      const int columns = n - rank, ldf = columns + nrhs;
      int width = std::min(kPanelWidth, most - rank), is_done = 0, taken = 0, fault = 0;
      Real left = 0, relative = 0;
      PanelRoutine<T>()(&m, &columns, &nrhs, &rank, &width, &abstol, &reltol, &first_pivot,
                        &largest, a + Index{rank} * lda, &lda, &is_done, &taken, &left, &relative,
                        pivots + rank, tau + rank, norms + rank, norms + n + rank, work,
                        work + kPanelWidth, &ldf, stale, &fault);
      // A fault counts the columns of the panel: first for NaN, and then again for Infinity.
      if (fault > 0 && fault <= columns) info = rank + fault;
      if (fault > columns && info == 0) info = 2 * rank + fault;
      rank += taken;
      if (is_done != 0) return left;
    }
    return rank < std::min(m, n) ? norms[LargestFrom(rank)] : 0;
  }
};

template <typename T, typename Original, typename... Rest>
void Geqp3rk(Original original, const int* m, const int* n, const int* nrhs, const int* kmax,
             const RealOf<T>* abstol, const RealOf<T>* reltol, T* a, const int* lda, int* k,
             RealOf<T>* left, RealOf<T>* relative, int* pivots, T* tau, T* work, const int* lwork,
             Rest... rest) {
  using Real = RealOf<T>;
  using Limits = std::numeric_limits<Real>;
  if (*lwork == -1 || Computation::Current() == nullptr) {
    return original(m, n, nrhs, kmax, abstol, reltol, a, lda, k, left, relative, pivots, tau, work,
                    lwork, rest...);
  }
  TruncatedQr<T> qr{*m, *n, *nrhs, a, *lda, pivots, tau};
  const int order = std::min(*m, *n), contiguous = 1;
  std::iota(pivots, pivots + *n, 1);
  std::fill_n(tau, order, T{0});
  *left = *relative = 0;
  if (order > 0) {
    for (Index j = 0; j < *n; ++j)
      qr.norms[j] = qr.norms[*n + j] = lapack::nrm2<T>(m, a + j * *lda, &contiguous);
    const Real largest = qr.norms[qr.LargestFrom(0)];
    // A negative tolerance is never met, and LAPACK raises a tiny one to what can be resolved.
    const auto at_least = [](Real given, Real least) {
      return given < 0 ? given : std::max(given, least);
    };
    *left = qr.Factor(std::min(*kmax, order), at_least(*abstol, 2 * Limits::min()),
                      at_least(*reltol, Limits::epsilon() / 2));
    *relative = largest == 0 ? 0 : *left / largest;
  }
  *k = qr.rank;
  // The last argument is info.
  *std::get<sizeof...(Rest) - 1>(std::tuple(rest...)) = qr.info;
}

}  // namespace

INTERCEPT(sgeqp3rk_, Geqp3rk<float>)
INTERCEPT(dgeqp3rk_, Geqp3rk<double>)
INTERCEPT(cgeqp3rk_, Geqp3rk<Complex64>)
INTERCEPT(zgeqp3rk_, Geqp3rk<Complex128>)

}  // namespace lapack_native
