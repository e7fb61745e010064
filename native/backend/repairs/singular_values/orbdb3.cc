// ?orbdb3 and ?unbdb3 reduce the two blocks of ?orcsd2by1 to bidiagonal form when the lower block
// is the smallest. They step along a row of X21 by the leading dimension of X11, and in LAPACK
// 3.12.1 zunbdb3 also omits to conjugate that row. This takes their place. The method is in
// B. D. Sutton, "Computing the complete CS decomposition", Numerical Algorithms 50 (2009).
#include <cmath>
#include <utility>

#include "backend/intercept.h"
#include "numerics/arithmetic.h"

namespace lapack_native {
namespace {

const Repair kOrbdb3("orbdb3", CanIntercept);

constexpr int kContiguous = 1;

// What is left of a block to reduce.
template <typename T>
struct Block {
  T* corner;
  int rows, cols, ld;

  Block Less(int top_rows, int left_cols) const {
    return {corner + top_rows + Index{left_cols} * ld, rows - top_rows, cols - left_cols, ld};
  }

  T& InFirstRow(Index j) const { return corner[j * ld]; }

  RealOf<T> NormOfFirstColumn() const { return lapack::nrm2<T>(&rows, corner, &kContiguous); }

  void Reflect(const char* side, const T* v, int step, T tau, T* work) const {
    if (rows > 0 && cols > 0)
      lapack::larf<T>(side, &rows, &cols, v, &step, &tau, corner, &ld, work, kLetter);
  }

  // Turns the first column into a reflector, applies that to the others, and returns its length.
  RealOf<T> ReduceFirstColumn(T* tau, T* work) const {
    lapack::larfgp<T>(&rows, corner, corner + 1, &kContiguous, tau);
    const RealOf<T> length = std::real(std::exchange(*corner, T{1}));
    Less(0, 1).Reflect("L", corner, 1, Conjugate(*tau), work);
    return length;
  }

  // The same for the first row, whose reflector is applied to the block `other` too.
  RealOf<T> ReduceFirstRow(const Block& other, T* tau, T* work) const {
    const auto conjugate = [&] {
      for (Index j = 0; j < cols; ++j) InFirstRow(j) = Conjugate(InFirstRow(j));
    };
    conjugate();
    lapack::larfgp<T>(&cols, corner, corner + ld, &ld, tau);
    const RealOf<T> length = std::real(std::exchange(*corner, T{1}));
    other.Reflect("R", corner, ld, *tau, work);
    Less(1, 0).Reflect("R", corner, ld, *tau, work);
    conjugate();
    return length;
  }
};

template <typename T, typename Original>
void Orbdb3(Original original, const int* m, const int* p, const int* q, T* x11, const int* ldx11,
            T* x21, const int* ldx21, RealOf<T>* theta, RealOf<T>* phi, T* taup1, T* taup2,
            T* tauq1, T* work, const int* lwork, int* info) {
  if (*lwork == -1) {
    return original(m, p, q, x11, ldx11, x21, ldx21, theta, phi, taup1, taup2, tauq1, work, lwork,
                    info);
  }
  *info = 0;
  // The drivers keep the first element of the workspace for its length.
  T* spare = work + 1;
  Block<T> top{x11, *p, *q, *ldx11}, bottom{x21, *m - *p, *q, *ldx21};
  for (int i = 0; i < *q; ++i, top = top.Less(1, 1)) {
    if (bottom.rows == 0) {
      top.ReduceFirstColumn(taup1 + i, spare);
      continue;
    }
    const auto sine = bottom.ReduceFirstRow(top, tauq1 + i, spare);
    bottom = bottom.Less(1, 0);
    theta[i] = std::atan2(sine, std::hypot(top.NormOfFirstColumn(), bottom.NormOfFirstColumn()));

    // Rounding has spoilt the first column, so it is made orthogonal to the others again.
    const int others = top.cols - 1;
    lapack::unbdb5<T>(&top.rows, &bottom.rows, &others, top.corner, &kContiguous, bottom.corner,
                      &kContiguous, top.corner + top.ld, ldx11, bottom.corner + bottom.ld, ldx21,
                      spare, &others, info);
    const auto above = top.ReduceFirstColumn(taup1 + i, spare);
    if (bottom.rows == 0) continue;
    phi[i] = std::atan2(bottom.ReduceFirstColumn(taup2 + i, spare), above);

    // The first rows of the two blocks are now parallel, and a rotation gathers them in the lower.
    bottom = bottom.Less(0, 1);
    const auto c = std::cos(phi[i]), s = std::sin(phi[i]);
    for (Index j = 0; j < bottom.cols; ++j) {
      T &upper = top.InFirstRow(j + 1), &lower = bottom.InFirstRow(j);
      upper = c * upper + s * std::exchange(lower, c * lower - s * upper);
    }
  }
}

}  // namespace

INTERCEPT(sorbdb3_, Orbdb3<float>)
INTERCEPT(dorbdb3_, Orbdb3<double>)
INTERCEPT(cunbdb3_, Orbdb3<Complex64>)
INTERCEPT(zunbdb3_, Orbdb3<Complex128>)

}  // namespace lapack_native
