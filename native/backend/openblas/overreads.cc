// Several of OpenBLAS's x86 kernels load, and ignore, elements after the end of a vector: complex
// gemv and dot one stride on, symv and hemv a few elements. If that address could be on another
// page, the kernel gets a copy with room to spare. The kernel table itself is patched, because
// OpenBLAS's own LU, Cholesky and triangular routines bypass the BLAS entry points.
#include <cstdint>
#include <string>

#include "backend/backend.h"
#include "backend/openblas/kernel_table.h"
#include "numerics/scalar.h"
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
    auto* copy = static_cast<T*>(bytes <= sizeof room_ ? room_ : scratch_.Take(bytes));
    if (copy == nullptr) return;
    for (Index i = 0; i < count; ++i) copy[i * copy_step] = x[i * step];
    data = copy;
    this->step = copy_step;
  }

  void CopyBack() const {
    for (Index i = 0; data != x_ && i < count_; ++i) x_[i * x_step_] = data[i * step];
  }

  T* data;
  Index step;

 private:
  T* x_;
  Index count_, x_step_;
  Scratch scratch_{nullptr};
  // Scratch memory can be refused, and a kernel has no way to say so.
  alignas(64) unsigned char room_[8192];
};

// `kId` gives each patched kernel its own `original`. Alpha is one real number or two.
template <int kId, typename T, typename... Alpha>
struct Gemv {
  static int Run(Index m, Index n, Index unused, Alpha... alpha, T* a, Index lda, T* x, Index incx,
                 T* y, Index incy, void* buffer) {
    const Padded<T> safe(x, n, incx, 1);
    return original(m, n, unused, alpha..., a, lda, safe.data, safe.step, y, incy, buffer);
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
    return original(n, safe_x.data, safe_x.step, safe_y.data, safe_y.step);
  }
  static inline decltype(&Run) original = nullptr;
};

template <int kId, typename T, typename... Alpha>
struct Symv {
  static int Run(Index m, Index columns, Alpha... alpha, T* a, Index lda, T* x, Index incx, T* y,
                 Index incy, void* buffer) {
    // The kernel itself copies a strided vector.
    constexpr Index kReach = 128 / sizeof(T);
    const Padded<T> safe_x(x, m, incx, incx == 1 ? kReach : 0);
    const Padded<T> safe_y(y, m, incy, incy == 1 ? kReach : 0);
    const int status = original(m, columns, alpha..., a, lda, safe_x.data, safe_x.step, safe_y.data,
                                safe_y.step, buffer);
    safe_y.CopyBack();
    return status;
  }
  static inline decltype(&Run) original = nullptr;
};

// The SSE kernel for ssymv, which CPUs before Nehalem get, reads past the end of the matrix too.
template <bool kLower>
int PlainSymv(Index m, Index columns, float alpha, float* a, Index lda, float* x, Index incx,
              float* y, Index incy, void* /*buffer*/) {
  for (Index j = kLower ? 0 : m - columns; j < (kLower ? columns : m); ++j) {
    const float* column = a + j * lda;
    float sum = column[j] * x[j * incx];
    for (Index i = kLower ? j + 1 : 0; i < (kLower ? m : j); ++i) {
      y[i * incy] += alpha * x[j * incx] * column[i];
      sum += column[i] * x[i * incx];
    }
    y[j * incy] += alpha * sum;
  }
  return 0;
}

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
         Patch<Symv<0, T, Real, Real>>(complex + "hemv_U") &&
         Patch<Symv<1, T, Real, Real>>(complex + "hemv_L") &&
         Patch<Symv<0, Real, Real>>(real + "symv_U") && Patch<Symv<1, Real, Real>>(real + "symv_L");
}

const Repair kOverreads("kernel-overreads", [] {
  if (!PatchPrecision<float>("s", "c") || !PatchPrecision<double>("d", "z")) return false;
  if (HasSseSymv()) {
    Symv<0, float, float>::original = PlainSymv<false>;
    Symv<1, float, float>::original = PlainSymv<true>;
  }
  return true;
});

}  // namespace
}  // namespace lapack_native
