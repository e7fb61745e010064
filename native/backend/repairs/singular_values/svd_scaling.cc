// Where the SVD drivers' own scaling falls short. The complex ones measure A by a modulus, which
// can overflow, and then return NaN with an info of 0. ?gesvdq scales too little for its QR step.
// And ?gesvdx rescales a large or small matrix (beyond 1e12 or 1e-12 in single precision) but not
// the interval, and so looks for singular values in the wrong place.
#include <algorithm>
#include <cmath>
#include <limits>

#include "backend/backend.h"
#include "backend/untyped.h"
#include "numerics/scalar.h"

namespace lapack_native {
namespace {

// M, N, A and LDA, which follow each other in every driver's list.
template <typename T>
class Matrix {
 public:
  using Real = RealOf<T>;

  explicit Matrix(const Argument* list)
      : rows_(*static_cast<int*>(list[0])),
        cols_(*static_cast<int*>(list[1])),
        data_(list[2]),
        ld_(*static_cast<int*>(list[3])) {}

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
template <typename T, int kM, int kLwork, typename... Arguments>
void Shrunk(Original original, Arguments... arguments) {
  const Argument list[] = {arguments...};
  const Matrix<T> a(list + kM);
  const RealOf<T> divisor = *static_cast<int*>(list[kLwork]) < 0 ? 1 : a.Shrink();
  original.Call(arguments.word...);
  a.Restore(list[kM + 4], divisor);
}

template <typename T, typename... Rest>
void Gesvdx(Original original, Argument jobu, Argument jobvt, const char* range, Argument m,
            Argument n, Argument data, Argument lda, const RealOf<T>* vl, const RealOf<T>* vu,
            Rest... rest) {
  using Real = RealOf<T>;
  using Limits = std::numeric_limits<Real>;
  constexpr int kS = 3, kLwork = 9;
  const Argument head[] = {m, n, data, lda};
  const Argument tail[] = {rest...};
  const Matrix<T> a(head);
  const bool query = *static_cast<int*>(tail[kLwork]) < 0;
  const Real divisor = query ? 1 : a.Shrink();

  const Real norm = *range == 'V' && !query ? a.Largest([](T z) { return std::abs(z); }) : 0;
  const Real least = std::sqrt(Limits::min()) / Limits::epsilon();
  const Real factor = norm > 0 ? std::clamp(norm, least, 1 / least) / norm / divisor : 1;
  // The ends must stay apart, even where both overflow or underflow.
  const Real low = std::min(*vl * factor, Limits::max());
  const Real high = std::max(*vu * factor, std::nextafter(low, Limits::infinity()));
  original.Call(jobu, jobvt, range, m, n, data, lda, &low, &high, rest.word...);
  a.Restore(tail[kS], divisor);
}

const Repair kScaling("svd-scaling", CanIntercept);

}  // namespace

INTERCEPT(cgesvd_, 17, Shrunk<Complex64, 2, 12>)
INTERCEPT(zgesvd_, 17, Shrunk<Complex128, 2, 12>)
INTERCEPT(cgesdd_, 16, Shrunk<Complex64, 1, 11>)
INTERCEPT(zgesdd_, 16, Shrunk<Complex128, 1, 11>)
INTERCEPT(sgesvdq_, 27, Shrunk<float, 5, 18>)
INTERCEPT(dgesvdq_, 27, Shrunk<double, 5, 18>)
INTERCEPT(cgesvdq_, 27, Shrunk<Complex64, 5, 18>)
INTERCEPT(zgesvdq_, 27, Shrunk<Complex128, 5, 18>)
INTERCEPT(sgesvdx_, 24, Gesvdx<float>)
INTERCEPT(dgesvdx_, 24, Gesvdx<double>)
INTERCEPT(cgesvdx_, 25, Gesvdx<Complex64>)
INTERCEPT(zgesvdx_, 25, Gesvdx<Complex128>)

}  // namespace lapack_native
