// All that LAPACK needs of a run-time library, as scripts/setup/wasm/ compiles it with flang.
#include <algorithm>
#include <cmath>
#include <cstdint>
#include <cstdlib>
#include <cstring>
#include <limits>

#include "backend/lapack.h"
#include "numerics/arithmetic.h"

namespace lapack_native {
namespace {

// Smith's method, step for step as gfortran has it, so that every build overflows alike.
template <typename Real>
ComplexResult<Real> Quotient(Real a, Real b, Real c, Real d) {
  if (std::abs(c) < std::abs(d)) {
    const Real ratio = c / d;
    const Real divisor = c * ratio + d;
    return {(a * ratio + b) / divisor, (b * ratio - a) / divisor};
  }
  const Real ratio = d / c;
  const Real divisor = d * ratio + c;
  return {(b * ratio + a) / divisor, (b - a * ratio) / divisor};
}

template <typename Real>
ComplexResult<Real> Power(ComplexResult<Real> base, int exponent) {
  std::complex<Real> square{base.re, base.im};
  std::complex<Real> product = exponent % 2 != 0 ? square : 1;
  for (int left = exponent / 2; left != 0; left /= 2) {
    square = Times(square, square);
    if (left % 2 != 0) product = Times(product, square);
  }
  if (exponent < 0) return Quotient<Real>(1, 0, product.real(), product.imag());
  return {product.real(), product.imag()};
}

// How flang describes an array of one dimension. That of a scalar ends before the bounds.
struct Descriptor {
  void* data;
  std::int64_t element_bytes;
  std::int32_t version;
  std::int8_t rank, type, attribute, extra;
  std::int64_t lower_bound, extent, stride_bytes;
};

template <typename Real>
struct Largest {
  Real value;
  // Counts from 1.
  int place;
};

// Passes over NaN, unless there is nothing else.
template <typename Real>
Largest<Real> LargestOf(const Descriptor& array) {
  if (array.extent <= 0) return {std::numeric_limits<Real>::lowest(), 0};
  Largest<Real> largest{NAN, 1};
  for (int i = 0; i < array.extent; ++i) {
    Real value = 0;
    std::memcpy(&value, static_cast<const char*>(array.data) + i * array.stride_bytes,
                sizeof value);
    if (!std::isnan(value) && !(value <= largest.value)) largest = {value, i + 1};
  }
  return largest;
}

template <typename Real>
int Exponent(Real value) {
  if (!std::isfinite(value)) return std::numeric_limits<int>::max();
  return value == 0 ? 0 : std::ilogb(value) + 1;
}

}  // namespace

// NOLINTBEGIN(bugprone-reserved-identifier)
extern "C" {

ComplexResult<float> fortran_cdiv(float a, float b, float c, float d) {
  return Quotient(a, b, c, d);
}

ComplexResult<double> fortran_zdiv(double a, double b, double c, double d) {
  return Quotient(a, b, c, d);
}

ComplexResult<float> _FortranAcpowi(ComplexResult<float> base, int exponent) {
  return Power(base, exponent);
}

ComplexResult<double> _FortranAzpowi(ComplexResult<double> base, int exponent) {
  return Power(base, exponent);
}

// The shorter string is padded with blanks.
int _FortranACharacterCompareScalar1(const unsigned char* left, const unsigned char* right,
                                     std::int64_t left_length, std::int64_t right_length) {
  for (int i = 0; i < std::max(left_length, right_length); ++i) {
    const int difference = (i < left_length ? left[i] : ' ') - (i < right_length ? right[i] : ' ');
    if (difference != 0) return difference < 0 ? -1 : 1;
  }
  return 0;
}

int _FortranAExponent4_4(float value) { return Exponent(value); }
int _FortranAExponent8_4(double value) { return Exponent(value); }

float _FortranAMaxvalReal4(const Descriptor* array, const char* /*file*/, int /*line*/, int /*dim*/,
                           const Descriptor* /*mask*/) {
  return LargestOf<float>(*array).value;
}

double _FortranAMaxvalReal8(const Descriptor* array, const char* /*file*/, int /*line*/,
                            int /*dim*/, const Descriptor* /*mask*/) {
  return LargestOf<double>(*array).value;
}

// MAXLOC(array, 1) of real numbers, as ?pstrf and ?pstf2 have it. The caller frees the result.
void _FortranAMaxlocDim(Descriptor* result, const Descriptor* array, int /*kind*/, int /*dim*/,
                        const char* /*file*/, int /*line*/, const Descriptor* /*mask*/,
                        bool /*back*/) {
  auto* place = static_cast<int*>(std::malloc(sizeof(int)));
  if (place == nullptr) std::abort();
  *place = array->element_bytes == sizeof(float) ? LargestOf<float>(*array).place
                                                 : LargestOf<double>(*array).place;
  result->data = place;
}
}
// NOLINTEND(bugprone-reserved-identifier)

}  // namespace lapack_native
