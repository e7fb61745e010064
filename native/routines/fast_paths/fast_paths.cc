#include "routines/fast_paths/fast_paths.h"

#include <cstring>
#include <utility>

#include "numerics/sum_of_squares.h"
#include "platform/cpu.h"
#include "routines/call.h"
#include "routines/fast_paths/small_gesv.h"
#include "runtime/probe.h"

// Each kernel's comment lists its operands, which are the arguments of its entry in spec/.
namespace lapack_native {
namespace {

template <typename T>
T ScalarOf(const Operand& operand) {
  T value;
  std::memcpy(static_cast<void*>(&value), &operand.value, sizeof value);
  return value;
}

bool IsColumnMajor(const Operand& matrix) {
  return matrix.view.row_stride == 1 &&
         (matrix.shape.cols == 1 || matrix.view.col_stride >= matrix.shape.rows);
}

// uplo, M, N, A, B
template <typename T>
bool Lacpy(Call& call) {
  const Operand& from = call.operand(3);
  if (IsColumnMajor(from) && IsColumnMajor(call.operand(4))) return false;
  CopyRegion(from.shape, from.view, call.operand(4).view, sizeof(T));
  return true;
}

// Through the parts, since the compiler would store complex numbers one at a time.
template <typename T>
void FillRun(T* run, Index count, T value) {
  if constexpr (kIsComplex<T>) {
    auto* parts = reinterpret_cast<RealOf<T>*>(run);
    for (Index i = 0; i < count; ++i) {
      parts[2 * i] = value.real();
      parts[2 * i + 1] = value.imag();
    }
  } else {
    std::fill_n(run, count, value);
  }
}

template <typename T>
void Fill(Shape shape, View view, T value) {
  if (PrefersTransposed(shape, view)) {
    shape = shape.Transposed();
    view = view.Transposed();
  }
  if (view.row_stride == 1 && view.col_stride == shape.rows && shape.IsFull())
    shape = shape.AsOneColumn();
  for (Index j = shape.FirstCol(), cols = shape.EndCol(); j < cols; ++j) {
    const Index count = shape.EndRow(j) - shape.FirstRow(j);
    T* column = view.At<T>(shape.FirstRow(j), j);
    if (view.row_stride == 1) {
      FillRun(column, count, value);
    } else {
      for (Index i = 0; i < count; ++i) column[i * view.row_stride] = value;
    }
  }
}

// uplo, M, N, alpha, beta, A
template <typename T>
bool Laset(Call& call) {
  const Operand& matrix = call.operand(5);
  Vectorised<Fill<T>>(matrix.shape, matrix.view, ScalarOf<T>(call.operand(3)));
  const T diagonal = ScalarOf<T>(call.operand(4));
  for (Index i = 0; i < std::min(matrix.shape.rows, matrix.shape.cols); ++i)
    *matrix.view.At<T>(i, i) = diagonal;
  return true;
}

// N, x
template <typename T>
bool Lacgv(Call& call) {
  const Operand& x = call.operand(1);
  const View view = x.view;
  if (view.row_stride > 0) return false;
  for (Index i = 0, count = x.shape.rows; i < count; ++i)
    view.At<T>(i)->imag(-view.At<T>(i)->imag());
  return true;
}

// N, X, scale, sumsq, out
template <typename T>
bool Lassq(Call& call) {
  using Real = RealOf<T>;
  const Operand& x = call.operand(1);
  auto scale = ScalarOf<Real>(call.operand(2));
  auto sumsq = ScalarOf<Real>(call.operand(3));
  const T* first = x.shape.rows > 0 ? x.view.At<T>(0) : nullptr;
  UpdateSumOfSquares<T>(x.shape.rows, first, x.view.row_stride, scale, sumsq);
  *call.operand(4).view.At<Real>(0) = scale;
  *call.operand(4).view.At<Real>(1) = sumsq;
  return true;
}

// N, D, E. Only where the backend's Fortran is compiled without fused multiply-add, as ours is.
template <typename Real>
bool Pttrf(Call& call) {
  if (!kIsX86) return false;
  const Index n = call.operand(1).shape.rows;
  const View d = call.operand(1).view;
  const View e = call.operand(2).view;
  if (d.row_stride == 1 && e.row_stride == 1) return false;
  Real pivot = *d.At<Real>(0);
  Index row = 0;
  for (; row + 1 < n && !(pivot <= 0); ++row) {
    const Real coupling = *e.At<Real>(row);
    const Real multiplier = coupling / pivot;
    *e.At<Real>(row) = multiplier;
    pivot = *d.At<Real>(row + 1) - multiplier * coupling;
    *d.At<Real>(row + 1) = pivot;
  }
  call.SetResult(pivot <= 0 ? static_cast<double>(row + 1) : 0);
  return true;
}

// N, A, k1, k2, IPIV, direction
template <typename T>
bool Laswp(Call& call) {
  const Operand& matrix = call.operand(1);
  if (IsColumnMajor(matrix)) return false;
  const View view = matrix.view;
  const Index first = call.operand(2).value.integer - 1;
  const Index last = call.operand(3).value.integer - 1;
  const bool forward = call.operand(5).value.integer > 0;
  for (Index step = 0; step <= last - first; ++step) {
    const Index row = forward ? first + step : last - step;
    const Index pivot = *call.operand(4).view.At<std::int32_t>(row);
    if (pivot == row || pivot < 0 || pivot >= matrix.shape.rows) continue;
    for (Index j = 0, cols = matrix.shape.cols; j < cols; ++j)
      std::swap(*view.At<T>(row, j), *view.At<T>(pivot, j));
  }
  return true;
}

// M, N, A. The search usually ends at once, so packing would be nearly all of its cost.
template <bool kForRow>
bool LastNonZero(Call& call) {
  const Operand& matrix = call.operand(2);
  if (IsColumnMajor(matrix)) return false;
  const Shape shape = kForRow ? matrix.shape.Transposed() : matrix.shape;
  const View view = kForRow ? matrix.view.Transposed() : matrix.view;
  for (Index j = shape.cols - 1; j >= 0; --j) {
    for (Index i = 0; i < shape.rows; ++i) {
      if (*view.At<double>(i, j) == 0) continue;
      call.SetResult(static_cast<double>(j + 1));
      return true;
    }
  }
  return true;
}

template <FastPath kKernel>
bool Noted(Call& call) {
  const bool taken = kKernel(call);
  if (taken) Probe::Note("strided");
  return taken;
}

template <typename T>
FastPath FindInPrecision(const std::string& stem) {
  if (stem == "lacpy_") return Noted<Lacpy<T>>;
  if (stem == "laset_") return Noted<Laset<T>>;
  if (stem == "lassq_pair_") return Noted<Lassq<T>>;
  if (stem == "laswp_") return Noted<Laswp<T>>;
  if constexpr (kIsComplex<T>) {
    return stem == "lacgv_" ? Noted<Lacgv<T>> : nullptr;
  } else {
    if (stem == "gesv_") return Noted<SmallGesv<T>>;
    return stem == "pttrf_" ? Noted<Pttrf<T>> : nullptr;
  }
}

}  // namespace

FastPath FindFastPath(const std::string& symbol) {
  if (symbol == "iladlc_") return Noted<LastNonZero<false>>;
  if (symbol == "iladlr_") return Noted<LastNonZero<true>>;
  const std::string stem = symbol.substr(1);
  if (symbol[0] == 's') return FindInPrecision<float>(stem);
  if (symbol[0] == 'd') return FindInPrecision<double>(stem);
  return symbol[0] == 'c' ? FindInPrecision<Complex64>(stem) : FindInPrecision<Complex128>(stem);
}

}  // namespace lapack_native
