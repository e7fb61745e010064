// Complex ?bdsqr limits its steps to 6 N^2, which overflows from N = 18,919, and then it gives up
// at once. The real one counts safely, and since the rotations are real it can do the same work on
// the real and imaginary parts.
#include "backend/older/older.h"
#include "backend/repairs/common/guard.h"
#include "backend/repairs/singular_values/bidiagonal.h"

namespace lapack_native {
namespace {

// A copy of a complex matrix in which each column is two: its real part, then its imaginary part.
template <typename Real>
struct SplitColumns {
  SplitColumns(int rows, int complex_cols, std::complex<Real>* given, int ld)
      : cols(2 * complex_cols),
        data(TakeForCall<Real>(Index{rows} * cols + 1)),
        rows_(rows),
        given_(given),
        ld_(ld) {
    ForEach([](std::complex<Real>& whole, Real& re, Real& im) {
      re = whole.real();
      im = whole.imag();
    });
  }

  void CopyBack() const {
    ForEach([](std::complex<Real>& whole, Real re, Real im) { whole = {re, im}; });
  }

  int cols;
  Real* data;

 private:
  template <typename Visit>
  void ForEach(Visit visit) const {
    for (Index j = 0; j < cols / 2; ++j) {
      Real* parts = data + 2 * j * rows_;
      for (Index i = 0; i < rows_; ++i) visit(given_[i + j * ld_], parts[i], parts[rows_ + i]);
    }
  }

  Index rows_;
  std::complex<Real>* given_;
  Index ld_;
};

template <typename Real>
void SolveInParts(const char* uplo, const int* n, const int* ncvt, const int* nru, const int* ncc,
                  Real* d, Real* e, std::complex<Real>* vt, const int* ldvt, std::complex<Real>* u,
                  const int* ldu, std::complex<Real>* c, const int* ldc, Real* work, int* info,
                  std::size_t length) {
  const SplitColumns<Real> real_vt(*n, *ncvt, vt, *ldvt), real_c(*n, *ncc, c, *ldc);
  // U's columns are rotated, so it serves as it lies, with twice the rows.
  const int rows = 2 * *nru, ld = *nru == 0 ? 1 : 2 * *ldu;
  lapack::bdsqr<Real>(uplo, n, &real_vt.cols, &rows, &real_c.cols, d, e, real_vt.data, n,
                      reinterpret_cast<Real*>(u), &ld, real_c.data, n, work, info, length);
  real_vt.CopyBack();
  real_c.CopyBack();
}

// Only one repair can intercept a routine, and bidiagonal_overflow.cc has taken these.
const Repair kLimit("bdsqr-iteration-limit", [] {
  if (!InterceptsOlderBackend()) return false;
  bdsqr_for_huge_orders<Complex64> = SolveInParts<float>;
  bdsqr_for_huge_orders<Complex128> = SolveInParts<double>;
  return true;
});

}  // namespace
}  // namespace lapack_native
