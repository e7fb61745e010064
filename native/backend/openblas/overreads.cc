// Several of OpenBLAS's x86 kernels load, and ignore, elements after the end of a vector: complex
// gemv and dot one stride on, symv and hemv a few elements. If that address could be on another
// page, the kernel gets a copy with room to spare. The kernel table itself is patched, because
// OpenBLAS's own LU, Cholesky and triangular routines bypass the BLAS entry points.
// A kernel cannot fail, so each has a slower way for when there is no memory for the copy.
#include <cstdint>
#include <string>

#include "backend/backend.h"
#include "backend/openblas/kernel_table.h"
#include "numerics/arithmetic.h"
#include "runtime/scratch.h"

namespace lapack_native {
namespace {

template <typename T>
class Padded {
 public:
  // `reach` is how many steps past the end the kernel may look.
  Padded(T* x, Index count, Index step, Index reach)
      : data(x), step(step), x_(x), count_(count), x_step_(step) {
    const auto last = reinterpret_cast<std::uintptr_t>(x) + (count - 1) * step * sizeof(T);
    const std::uintptr_t beyond = last + reach * step * sizeof(T);
    if (count <= 0 || ((last ^ beyond) | (last ^ (beyond + sizeof(T) - 1))) < 4096) return;
    // A strided vector stays strided, so that the kernel rounds alike wherever it lies in memory.
    const Index copy_step = step == 1 ? 1 : 2;
    const std::size_t bytes = (count + reach) * copy_step * sizeof(T);
    // The call that this serves holds memory already, and is no company to it.
    scratch_.account().CountAsAlone();
    auto* copy = static_cast<T*>(bytes <= sizeof room_ ? room_ : scratch_.Take(bytes));
    refused = copy == nullptr;
    if (refused) return;
    for (Index i = 0; i < count; ++i) copy[i * copy_step] = x[i * step];
    data = copy;
    this->step = copy_step;
  }

  void CopyBack() const {
    for (Index i = 0; data != x_ && i < count_; ++i) x_[i * x_step_] = data[i * step];
  }

  T* data;
  Index step;
  // Never of a single element.
  bool refused = false;

 private:
  T* x_;
  Index count_, x_step_;
  Scratch scratch_{nullptr};
  alignas(64) unsigned char room_[8192];
};

// `kId` gives each patched kernel its own `original`. Alpha is one real number or two.
template <int kId, typename T, typename... Alpha>
struct Gemv {
  static int Run(Index m, Index n, Index unused, Alpha... alpha, T* a, Index lda, T* x, Index incx,
                 T* y, Index incy, void* buffer) {
    const Padded<T> safe(x, n, incx, 1);
    if (!safe.refused)
      return original(m, n, unused, alpha..., a, lda, safe.data, safe.step, y, incy, buffer);
    const Index last = n - 1;
    original(m, last, unused, alpha..., a, lda, x, incx, y, incy, buffer);
    return Run(m, 1, unused, alpha..., a + last * lda, lda, x + last * incx, incx, y, incy, buffer);
  }
  static inline decltype(&Run) original = nullptr;
};

template <int kId, typename T>
struct Dot {
  struct Result {
    RealOf<T> re, im;
  };
  static Result Run(Index n, T* x, Index incx, T* y, Index incy) {
    const Padded<T> safe_x(x, n, incx, 1);
    const Padded<T> safe_y(y, n, incy, 1);
    if (!safe_x.refused && !safe_y.refused)
      return original(n, safe_x.data, safe_x.step, safe_y.data, safe_y.step);
    const Result most = original(n - 1, x, incx, y, incy);
    const Result last = Run(1, x + (n - 1) * incx, incx, y + (n - 1) * incy, incy);
    return {most.re + last.re, most.im + last.im};
  }
  static inline decltype(&Run) original = nullptr;
};

enum Half { kUpper, kLower };
enum Symmetry { kSymmetric, kHermitian };

template <Half kHalf, Symmetry kSymmetry, typename T, typename... Alpha>
struct Symv {
  static int Plain(Index m, Index columns, Alpha... alpha, T* a, Index lda, T* x, Index incx, T* y,
                   Index incy, void* /*buffer*/) {
    constexpr bool kIsLower = kHalf == kLower, kIsHermitian = kSymmetry == kHermitian;
    const T factor{alpha...};
    for (Index j = kIsLower ? 0 : m - columns; j < (kIsLower ? columns : m); ++j) {
      const T* column = a + j * lda;
      const T weight = Times(factor, x[j * incx]);
      T sum = Times(kIsHermitian ? std::real(column[j]) : column[j], x[j * incx]);
      for (Index i = kIsLower ? j + 1 : 0; i < (kIsLower ? m : j); ++i) {
        y[i * incy] += Times(weight, column[i]);
        sum += Times(kIsHermitian ? Conjugate(column[i]) : column[i], x[i * incx]);
      }
      y[j * incy] += Times(factor, sum);
    }
    return 0;
  }

  static int Run(Index m, Index columns, Alpha... alpha, T* a, Index lda, T* x, Index incx, T* y,
                 Index incy, void* buffer) {
    // The kernel itself copies a strided vector.
    constexpr Index kReach = 128 / sizeof(T);
    const Padded<T> safe_x(x, m, incx, incx == 1 ? kReach : 0);
    const Padded<T> safe_y(y, m, incy, incy == 1 ? kReach : 0);
    if (safe_x.refused || safe_y.refused)
      return Plain(m, columns, alpha..., a, lda, x, incx, y, incy, buffer);
    const int status = original(m, columns, alpha..., a, lda, safe_x.data, safe_x.step, safe_y.data,
                                safe_y.step, buffer);
    safe_y.CopyBack();
    return status;
  }
  static inline decltype(&Run) original = nullptr;
};

// The SSE kernel for ssymv, which CPUs before Nehalem get, reads past the end of the matrix too.
bool HasSseSymv() {
  const std::string kernels =
      "Prescott Core2 Penryn Dunnington Atom Nano Opteron_SSE3 Barcelona Bobcat Piledriver";
  return kernels.find(DescribeBackend().kernel) != std::string::npos;
}

template <typename Real>
bool PatchPrecision(const std::string& real, const std::string& complex) {
  using T = std::complex<Real>;
  return Patch<Gemv<0, T, Real, Real>>(complex + "gemv_n") &&
         Patch<Gemv<1, T, Real, Real>>(complex + "gemv_r") &&
         Patch<Gemv<2, T, Real, Real>>(complex + "gemv_o") &&
         Patch<Gemv<3, T, Real, Real>>(complex + "gemv_s") &&
         Patch<Dot<0, T>>(complex + "dotu_k") && Patch<Dot<1, T>>(complex + "dotc_k") &&
         Patch<Symv<kUpper, kHermitian, T, Real, Real>>(complex + "hemv_U") &&
         Patch<Symv<kLower, kHermitian, T, Real, Real>>(complex + "hemv_L") &&
         Patch<Symv<kUpper, kSymmetric, T, Real, Real>>(complex + "symv_U") &&
         Patch<Symv<kLower, kSymmetric, T, Real, Real>>(complex + "symv_L") &&
         Patch<Symv<kUpper, kSymmetric, Real, Real>>(real + "symv_U") &&
         Patch<Symv<kLower, kSymmetric, Real, Real>>(real + "symv_L");
}

const Repair kOverreads("kernel-overreads", [] {
  if (!PatchPrecision<float>("s", "c") || !PatchPrecision<double>("d", "z")) return false;
  if (HasSseSymv()) {
    Symv<kUpper, kSymmetric, float, float>::original =
        Symv<kUpper, kSymmetric, float, float>::Plain;
    Symv<kLower, kSymmetric, float, float>::original =
        Symv<kLower, kSymmetric, float, float>::Plain;
  }
  return true;
});

}  // namespace
}  // namespace lapack_native
