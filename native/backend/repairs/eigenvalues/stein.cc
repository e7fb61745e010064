// In a tight cluster ?stein's one pass of Gram-Schmidt can cancel all that it has, and it returns a
// vector that is not orthogonal, or no eigenvector, with an info of 0. So each block's vectors are
// checked, and found anew if they are poor. It also needs its matrix scaled, as ?stebz does.
#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>
#include <random>

#include "backend/intercept.h"
#include "backend/repairs/eigenvalues/eigenpairs.h"
#include "backend/repairs/eigenvalues/tridiagonal.h"

namespace lapack_native {
namespace {

const Repair kStein("stein-clusters", CanIntercept);

// Takes out of x its parts along vectors `first` to `end`, and gives it unit length.
template <typename T>
void Orthonormalize(const Eigenpairs<T>& pairs, int first, int end, double* x, int n) {
  for (int pass = 0; pass < 2; ++pass) {
    for (int k = first; k < end; ++k) {
      const T* z = pairs.Vector(k);
      double part = 0;
      for (int i = 0; i < n; ++i) part += x[i] * std::real(z[i]);
      for (int i = 0; i < n; ++i) x[i] -= part * std::real(z[i]);
    }
  }
  const double length = std::sqrt(std::inner_product(x, x + n, x, 0.0));
  for (int i = 0; i < n; ++i) x[i] /= length;
}

// Inverse iteration in O(n) memory, with shifts too blunt to favour a vector that is already taken.
template <typename T>
void IterateBluntly(const Tridiagonal<RealOf<T>>& block, const Eigenpairs<T>& pairs, double width) {
  constexpr int kSteps = 4;
  constexpr double kOrthogonalBeyond = 1e-3;
  const int n = block.order();
  auto* x = TakeForCall<double>(n);
  auto* work = TakeForCall<Complex128>(4 * Index{n});
  std::minstd_rand random;
  for (int j = 0, first = 0; j < pairs.count; ++j) {
    while (block.Distance(pairs.w[first], pairs.w[j]) > kOrthogonalBeyond) ++first;
    std::generate_n(x, n, [&] { return 2.0 * random() / std::minstd_rand::max() - 1; });
    for (int step = 0; step < kSteps; ++step) {
      block.Filter(pairs.w[j], width, x, work);
      Orthonormalize(pairs, first, j, x, n);
    }
    pairs.SetVector(j, x, n);
  }
}

// `failed` has a flag for each vector.
template <typename T>
void MendBlock(const Tridiagonal<RealOf<T>>& block, const Eigenpairs<T>& pairs, int* failed,
               RealOf<T>* work) {
  const bool gave_up = std::count(failed, failed + pairs.count, 1) > 0;
  if (!gave_up && block.Has(pairs, block.tolerance(), work)) return;
  int* places = TakeForCall<int>(pairs.count);
  const double distance = block.Match(pairs.w, pairs.count, places);
  if (std::isinf(distance)) return;
  // Rough eigenvalues, as from a large abstol, ask for vectors no better than they are.
  const bool is_rough = distance > block.tolerance();
  if (is_rough && (gave_up || block.Has(pairs, 8 * distance, work))) return;
  bool is_mended = block.AffordsVectors(pairs.count) && block.FindVectors(places, pairs);
  if (!is_mended && !is_rough) {
    IterateBluntly(block, pairs, distance);
    is_mended = block.Has(pairs, block.tolerance(), work);
  }
  if (!is_rough) std::fill_n(failed, pairs.count, is_mended ? 0 : 1);
}

template <typename T, typename Original>
void Stein(Original original, const int* n, const RealOf<T>* d, const RealOf<T>* e, const int* m,
           const RealOf<T>* w, const int* iblock, const int* isplit, T* z, const int* ldz,
           RealOf<T>* work, int* iwork, int* ifail, int* info) {
  using Real = RealOf<T>;
  if (Computation::Current() == nullptr)
    return original(n, d, e, m, w, iblock, isplit, z, ldz, work, iwork, ifail, info);
  // Inverse iteration needs most of the range for the growth of its vectors.
  constexpr int kLimit = std::numeric_limits<Real>::max_exponent / 32;
  const Real norm = std::max(TridiagonalNormOrStop(*n, d, e), LargestOrStop(w, *m));
  const int shift = ShiftInto(norm, -kLimit, kLimit);
  d = Shifted(d, *n, shift);
  e = Shifted(e, *n - 1, shift);
  w = Shifted(w, *m, shift);
  original(n, d, e, m, w, iblock, isplit, z, ldz, work, iwork, ifail, info);
  if (*m == 0 || iblock[0] < 1) return;

  int* failed = iwork;
  std::fill_n(failed, *m, 0);
  for (int i = 0; i < *info; ++i) failed[ifail[i] - 1] = 1;
  Tridiagonal<Real>(*n, d, e).ForEachBlock(Eigenpairs<T>{*m, w, z, *ldz}, iblock, isplit,
                                           [&](const auto& block, const auto& pairs, int first) {
                                             MendBlock(block, pairs, failed + first, work);
                                           });
  std::fill_n(ifail, *m, 0);
  *info = 0;
  for (int j = 0; j < *m; ++j) {
    if (failed[j] != 0) ifail[(*info)++] = j + 1;
  }
}

}  // namespace

INTERCEPT(sstein_, Stein<float>)
INTERCEPT(dstein_, Stein<double>)
INTERCEPT(cstein_, Stein<Complex64>)
INTERCEPT(zstein_, Stein<Complex128>)

}  // namespace lapack_native
