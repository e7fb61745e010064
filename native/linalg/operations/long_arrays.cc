// The array functions' loops over long contiguous arrays, with vector instructions and threads.
// JavaScript does every other case: see src/linalg/functions/shared/long-arrays.ts.
#include <atomic>

#include "linalg/engine/work_sharing.h"

namespace lapack_native {
namespace {

constexpr Index kSlabBytes = 1 << 19;

// Either operand may be a single number.
template <typename Real, typename Function>
void Combine(const Matrix<Real>& x, const Matrix<Real>& y, Real* z, Function function) {
  const Real* left = x.data;
  const Real* right = y.data;
  const Index count = x.rows;
  if (x.row_stride == 0) {
    const Real first = *left;
    for (Index i = 0; i < count; ++i) z[i] = function(first, right[i]);
  } else if (y.row_stride == 0) {
    const Real second = *right;
    for (Index i = 0; i < count; ++i) z[i] = function(left[i], second);
  } else {
    for (Index i = 0; i < count; ++i) z[i] = function(left[i], right[i]);
  }
}

template <typename Real>
void Apply(Arithmetic arithmetic, Matrix<Real> x, Matrix<Real> y, Real* z) {
  switch (arithmetic) {
    case Arithmetic::kAdd:
      return Combine(x, y, z, [](Real a, Real b) { return a + b; });
    case Arithmetic::kSubtract:
      return Combine(x, y, z, [](Real a, Real b) { return a - b; });
    case Arithmetic::kMultiply:
      return Combine(x, y, z, [](Real a, Real b) { return a * b; });
    case Arithmetic::kDivide:
      return Combine(x, y, z, [](Real a, Real b) { return a / b; });
    case Arithmetic::kAbs:
      return Combine(x, y, z, [](Real a, Real /*same*/) { return std::abs(a); });
  }
}

// Each takes the same steps as its loop in JavaScript, and gives false if some element needs the
// care of that loop against overflow and underflow.
template <typename Real>
bool ApplyToComplex(Arithmetic arithmetic, Index count, const Real* x, const Real* y, Real* z) {
  int extremes = 0;
  const auto note = [&extremes](double size) {
    extremes |= static_cast<int>(size != 0) &
                (static_cast<int>(size <= 1e-145) | static_cast<int>(size >= 1e145));
  };
  const auto each = [&](auto step) {
    for (Index i = 0; i < count; ++i) step(i, x[2 * i], x[2 * i + 1], y[2 * i], y[2 * i + 1]);
  };
  if (arithmetic == Arithmetic::kMultiply) {
    each([&](Index i, double a, double b, double c, double d) {
      z[2 * i] = static_cast<Real>(a * c - b * d);
      z[2 * i + 1] = static_cast<Real>(a * d + b * c);
    });
  } else if (arithmetic == Arithmetic::kAbs) {
    each([&](Index i, double a, double b, double /*same*/, double /*same*/) {
      note(std::abs(a) + std::abs(b));
      extremes |= static_cast<int>(std::isnan(a + b));
      z[i] = static_cast<Real>(std::sqrt(a * a + b * b));
    });
  } else {
    each([&](Index i, double a, double b, double c, double d) {
      note(std::abs(a) + std::abs(b));
      note(std::abs(c) + std::abs(d));
      extremes |= static_cast<int>(std::isnan(a + b)) | static_cast<int>(c * c + d * d == 0);
      const bool is_flat = std::abs(c) >= std::abs(d);
      const double ratio = (is_flat ? d : c) / (is_flat ? c : d);
      const double along = is_flat ? 1 : ratio;
      const double across = is_flat ? ratio : 1;
      const double divisor = c * along + d * across;
      z[2 * i] = static_cast<Real>((a * along + b * across) / divisor);
      z[2 * i + 1] = static_cast<Real>((b * along - a * across) / divisor);
    });
  }
  return extremes == 0;
}

template <typename T>
void Elementwise(Task& task) {
  using Real = RealOf<T>;
  const Matrix<T> x = task.Input<T>(elementwise::kX);
  const Matrix<T> y = task.Input<T>(elementwise::kY);
  const Arithmetic arithmetic = task.Option(elementwise::kArithmetic);
  Real* z = task.Output<Real>(elementwise::kZ).data;
  std::atomic<bool> done{true};
  ForEachSlab(task, x.rows, kSlabBytes / sizeof(T), [&](Task& /*own*/, Index top, Index count) {
    if constexpr (kIsComplex<T>) {
      if (!Vectorised<ApplyToComplex<Real>>(arithmetic, count,
                                            reinterpret_cast<const Real*>(&x(top)),
                                            reinterpret_cast<const Real*>(&y(top)),
                                            z + (arithmetic == Arithmetic::kAbs ? top : 2 * top)))
        done = false;
    } else {
      Vectorised<Apply<T>>(arithmetic, x.Block(top, 0, count, 1), y.Block(top, 0, count, 1),
                           z + top);
    }
    return done.load();
  });
  task.Output<int>(elementwise::kDone)(0) = done ? 1 : 0;
}

LINALG_OPERATION(Elementwise);

}  // namespace
}  // namespace lapack_native
