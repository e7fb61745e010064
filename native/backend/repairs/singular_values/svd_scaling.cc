// Where the SVD drivers' own scaling falls short. The complex ones measure A by a modulus, which
// can overflow, and then return NaN with an info of 0. ?gesvdq scales too little for its QR step.
// And ?gesvdx rescales a large or small matrix (beyond 1e12 or 1e-12 in single precision) but not
// the interval, and so looks for singular values in the wrong place.
#include <algorithm>
#include <cmath>
#include <limits>
#include <tuple>

#include "backend/intercept.h"
#include "numerics/scalar.h"

namespace lapack_native {
namespace {

// M, N, A and LDA, which follow each other in every driver's list.
template <typename T>
class Matrix {
 public:
  using Real = RealOf<T>;

  Matrix(const int* m, const int* n, T* a, const int* lda)
      : rows_(*m), cols_(*n), data_(a), ld_(*lda) {}

  template <typename Measure>
  Real Largest(Measure measure) const {
    Real largest = 0;
    ForEach([&](T element) { largest = std::max(largest, measure(element)); });
    return largest;
  }

  // Divides by a power of two if any norm could overflow. Returns the divisor.
  Real Shrink() const {
    const Real room = 8 * std::exp2(std::ceil(std::log2(static_cast<Real>(rows_ + cols_ + 1))));
    const Real largest = Largest([](T element) {
      return std::max(std::abs(std::real(element)), std::abs(std::imag(element)));
    });
    if (largest <= std::numeric_limits<Real>::max() / room) return 1;
    ForEach([&](T& element) { element /= room; });
    return room;
  }

  void Restore(Real* singular_values, Real divisor) const {
    for (Index i = 0; divisor != 1 && i < std::min(rows_, cols_); ++i)
      singular_values[i] *= divisor;
  }

 private:
  template <typename Visit>
  void ForEach(Visit visit) const {
    for (Index j = 0; j < cols_ && rows_ > 0; ++j) {
      std::for_each(data_ + j * ld_, data_ + j * ld_ + rows_, visit);
    }
  }

  Index rows_, cols_;
  T* data_;
  Index ld_;
};

// `kM` and `kLwork` are places in the list. S comes right after LDA.
template <typename T, int kM, int kLwork, typename Original, typename... Arguments>
void Shrunk(Original original, Arguments... arguments) {
  const std::tuple list(arguments...);
  const Matrix<T> a(std::get<kM>(list), std::get<kM + 1>(list), std::get<kM + 2>(list),
                    std::get<kM + 3>(list));
  const RealOf<T> divisor = *std::get<kLwork>(list) < 0 ? 1 : a.Shrink();
  original(arguments...);
  a.Restore(std::get<kM + 4>(list), divisor);
}

template <typename T, typename Original, typename... Rest>
void Gesvdx(Original original, const char* jobu, const char* jobvt, const char* range, const int* m,
            const int* n, T* data, const int* lda, const RealOf<T>* vl, const RealOf<T>* vu,
            Rest... rest) {
  using Real = RealOf<T>;
  using Limits = std::numeric_limits<Real>;
  constexpr int kS = 3, kLwork = 9;
  const std::tuple tail(rest...);
  const Matrix<T> a(m, n, data, lda);
  const bool query = *std::get<kLwork>(tail) < 0;
  const Real divisor = query ? 1 : a.Shrink();

  const Real norm = *range == 'V' && !query ? a.Largest([](T z) { return std::abs(z); }) : 0;
  const Real least = std::sqrt(Limits::min()) / Limits::epsilon();
  const Real factor = norm > 0 ? std::clamp(norm, least, 1 / least) / norm / divisor : 1;
  // The ends must stay apart, even where both overflow or underflow.
  const Real low = std::min(*vl * factor, Limits::max());
  const Real high = std::max(*vu * factor, std::nextafter(low, Limits::infinity()));
  original(jobu, jobvt, range, m, n, data, lda, &low, &high, rest...);
  a.Restore(std::get<kS>(tail), divisor);
}

const Repair kScaling("svd-scaling", CanIntercept);

}  // namespace

INTERCEPT(cgesvd_, Shrunk<Complex64, 2, 12>)
INTERCEPT(zgesvd_, Shrunk<Complex128, 2, 12>)
INTERCEPT(cgesdd_, Shrunk<Complex64, 1, 11>)
INTERCEPT(zgesdd_, Shrunk<Complex128, 1, 11>)
INTERCEPT(sgesvdq_, Shrunk<float, 5, 18>)
INTERCEPT(dgesvdq_, Shrunk<double, 5, 18>)
INTERCEPT(cgesvdq_, Shrunk<Complex64, 5, 18>)
INTERCEPT(zgesvdq_, Shrunk<Complex128, 5, 18>)
INTERCEPT(sgesvdx_, Gesvdx<float>)
INTERCEPT(dgesvdx_, Gesvdx<double>)
INTERCEPT(cgesvdx_, Gesvdx<Complex64>)
INTERCEPT(zgesvdx_, Gesvdx<Complex128>)

}  // namespace lapack_native
