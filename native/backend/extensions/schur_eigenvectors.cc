// The right eigenvectors of a real Schur form, inside the drivers that linalg calls. ?trevc3 solves
// for one at a time, a column of the form after another. Here a slab of them goes up the form a
// block of rows at a time, and the rows above follow by a product.
#include <complex>

#include "backend/intercept.h"
#include "numerics/arithmetic.h"
#include "numerics/bulges.h"
#include "platform/cpu.h"
#include "runtime/computation.h"
#include "runtime/probe.h"

namespace lapack_native {
namespace {

// Within these limits, and IsTame's, no step can overflow.
template <typename Real>
constexpr Real kLargestEntry = sizeof(Real) == 4 ? Real{0x1p16} : static_cast<Real>(0x1p100);

template <typename Real>
class SchurForm {
 public:
  SchurForm(Columns<const Real> cells, Index order) : t(cells), order_(order) {}

  // The first row of the diagonal block that row i is in.
  Index BlockStart(Index i) const { return i > 0 && t(i, i - 1) != 0 ? i - 1 : i; }

  // Of the block from `first` up to `end`. Its imaginary part is not negative.
  std::complex<Real> Eigenvalue(Index first, Index end) const {
    if (end == first + 1) return t(first, first);
    return {t(first, first),
            std::sqrt(std::abs(t(first, first + 1))) * std::sqrt(std::abs(t(first + 1, first)))};
  }

  // Whether its norm is moderate, and no eigenvalue is tiny beside that.
  bool IsTame() const {
    Real largest = 0, least = std::numeric_limits<Real>::max();
    for (Index j = 0; j < order_; ++j) {
      for (Index i = 0; i < std::min(order_, j + 2); ++i)
        largest = std::max(largest, std::abs(t(i, j)));
    }
    for (Index end = order_; end > 0; end = BlockStart(end - 1))
      least = std::min(least, Magnitude(Eigenvalue(BlockStart(end - 1), end)));
    constexpr Real kLimit = kLargestEntry<Real>;
    return largest < kLimit * kLimit && largest > 1 / (kLimit * kLimit) && least * kLimit > largest;
  }

  Columns<const Real> t;

 private:
  Index order_;
};

// One eigenvector, which ends with the rows of its own block. A complex one takes two columns.
// Rows that are not yet solved for hold their right-hand side.
template <typename Real, typename Scalar>
struct Eigenvector {
  const SchurForm<Real>& form;
  Columns<Real> x;
  Index own;
  Scalar value;

  static constexpr Index kParts = kIsComplex<Scalar> ? 2 : 1;

  // Solves for the rows from `top` up to `end`.
  void Substitute(Index top, Index end) const {
    for (end = std::min(end, own + kParts); end > top;) {
      const Index first = form.BlockStart(end - 1);
      if (first == own) {
        Begin();
      } else if (first + 1 == end) {
        Set(first, Times(At(first), InverseOfPivot(Shifted(first))));
      } else {
        SolvePair(first);
      }
      const Real size = std::max(Magnitude(At(first)), Magnitude(At(end - 1)));
      for (Index part = 0; part < kParts; ++part) {
        Real* __restrict column = &x(0, part);
        for (Index i = 0; size > kLargestEntry<Real> && i < own + kParts; ++i) column[i] /= size;
        for (Index j = first; j < end; ++j) {
          const Real weight = column[j];
          for (Index i = top; i < first; ++i) column[i] -= weight * form.t(i, j);
        }
      }
      end = first;
    }
  }

 private:
  Scalar At(Index i) const {
    if constexpr (kParts == 2) {
      return {x(i, 0), x(i, 1)};
    } else {
      return x(i, 0);
    }
  }
  void Set(Index i, Scalar entry) const {
    x(i, 0) = std::real(entry);
    if constexpr (kParts == 2) x(i, 1) = entry.imag();
  }
  Scalar Shifted(Index i) const { return form.t(i, i) - value; }

  // An eigenvalue that is repeated is moved by a rounding error.
  Scalar InverseOfPivot(Scalar entry) const {
    const Real least = std::numeric_limits<Real>::epsilon() * Magnitude(value);
    if (Magnitude(entry) < least) return 1 / least;
    if constexpr (kParts == 2) {
      const double re = entry.real(), im = entry.imag(), factor = 1 / (re * re + im * im);
      return {static_cast<Real>(re * factor), static_cast<Real>(-im * factor)};
    } else {
      return 1 / entry;
    }
  }

  // With the phase that ?trevc3 gives it.
  void Begin() const {
    if constexpr (kParts == 2) {
      const Real above = form.t(own, own + 1), below = form.t(own + 1, own);
      const bool by_above = std::abs(above) >= std::abs(below);
      x(own, 0) = by_above ? 1 : -value.imag() / below;
      x(own + 1, 1) = by_above ? value.imag() / above : 1;
    } else {
      x(own, 0) = 1;
    }
  }

  // Elimination with complete pivoting.
  void SolvePair(Index first) const {
    const Scalar a[2][2] = {{Shifted(first), form.t(first, first + 1)},
                            {form.t(first + 1, first), Shifted(first + 1)}};
    int row = 0, col = 0;
    for (int cell = 1; cell < 4; ++cell) {
      if (Magnitude(a[cell / 2][cell % 2]) <= Magnitude(a[row][col])) continue;
      row = cell / 2;
      col = cell % 2;
    }
    const Scalar inverse = InverseOfPivot(a[row][col]);
    const Scalar multiplier = Times(a[1 - row][col], inverse);
    const Scalar side = At(first + row);
    const Scalar other =
        Times(At(first + 1 - row) - Times(multiplier, side),
              InverseOfPivot(a[1 - row][1 - col] - Times(multiplier, a[row][1 - col])));
    Set(first + 1 - col, other);
    Set(first + col, Times(side, inverse) - Times(Times(a[row][1 - col], inverse), other));
  }
};

// For the eigenvectors from `left` up to `right`, which are the columns of x.
template <typename Real>
void SubstituteInRows(const SchurForm<Real>* form, Columns<Real> x, Index left, Index right,
                      Index top, Index end) {
  for (Index own = 0; right > left; right = own) {
    own = form->BlockStart(right - 1);
    const Columns<Real> vector{&x(0, own - left), x.ld};
    const std::complex<Real> value = form->Eigenvalue(own, right);
    if (own + 1 == right) {
      Eigenvector<Real, Real>{*form, vector, own, value.real()}.Substitute(top, end);
    } else {
      Eigenvector<Real, std::complex<Real>>{*form, vector, own, value}.Substitute(top, end);
    }
  }
}

template <typename Real>
void AddProduct(Index rows, Index cols, Index inner, Real alpha, const Real* a, Index lda,
                const Real* b, Index ld, Real beta, Real* c) {
  const int sizes[] = {static_cast<int>(rows), static_cast<int>(cols), static_cast<int>(inner),
                       static_cast<int>(lda), static_cast<int>(ld)};
  lapack::gemm<Real>("N", "N", sizes, sizes + 1, sizes + 2, &alpha, a, sizes + 3, b, sizes + 4,
                     &beta, c, sizes + 4, kLetter, kLetter);
}

constexpr Index kSlab = 64;
constexpr Index kRowsOfBlock = 32;

// Turns the Schur vectors into eigenvectors whose largest part is 1. The last come first,
// since each needs the Schur vectors up to its own.
template <typename Real>
void FindEigenvectors(const SchurForm<Real>& form, Index n, Columns<Real> z, Real* work) {
  const Columns<Real> x{work, n}, product{work + n * kSlab, n};
  for (Index right = n, left = 0; right > 0; right = left) {
    left = form.BlockStart(std::max<Index>(0, right - kSlab + 1));
    const Index count = right - left;
    std::fill_n(x.data, n * count, Real{0});
    for (Index end = right, top = 0; end > 0; end = top) {
      top = end == right ? left : form.BlockStart(std::max<Index>(0, end - kRowsOfBlock));
      Vectorised<SubstituteInRows<Real>>(&form, x, left, right, top, end);
      if (top > 0)
        AddProduct<Real>(top, count, end - top, -1, &form.t(0, top), form.t.ld, &x(top, 0), n, 1,
                         x.data);
    }
    AddProduct<Real>(n, count, right, 1, z.data, z.ld, x.data, n, 0, product.data);
    for (Index end = right, own = 0; end > left; end = own) {
      own = form.BlockStart(end - 1);
      const Real factor = 1 / MagnitudeOfBits<Real>(Vectorised<LargestBits<Real>>(
                                  n * (end - own), &product(0, own - left)));
      for (Index j = own; j < end; ++j) {
        for (Index i = 0; i < n; ++i) z(i, j) = factor * product(i, j - left);
      }
    }
  }
}

template <typename Real, typename Original, typename... Lengths>
void Trevc3(Original original, const char* side, const char* howmny, int* select, const int* n,
            const Real* t, const int* ldt, Real* vl, const int* ldvl, Real* vr, const int* ldvr,
            const int* mm, int* m, Real* work, const int* lwork, int* info, Lengths... lengths) {
  const SchurForm<Real> form({t, *ldt}, *n);
  if (*n < kSmallestForOwnSchur || !Computation::TakesFastPaths() || *side != 'R' ||
      *howmny != 'B' || *lwork < 2 * kSlab * *n || !form.IsTame()) {
    return original(side, howmny, select, n, t, ldt, vl, ldvl, vr, ldvr, mm, m, work, lwork, info,
                    lengths...);
  }
  Probe::Note("schur-eigenvectors");
  FindEigenvectors<Real>(form, *n, {vr, *ldvr}, work);
  *m = *n;
  *info = 0;
}

}  // namespace

INTERCEPT(strevc3_, Trevc3<float>)
INTERCEPT(dtrevc3_, Trevc3<double>)

}  // namespace lapack_native
