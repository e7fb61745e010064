// Arithmetic on vectors of real or complex numbers. A complex vector has its parts interleaved.
#pragma once

#include <cstring>

#include "numerics/arithmetic.h"
#include "platform/compiler.h"

namespace lapack_native::simd {

template <typename T>
using Vector = typename VectorOf<RealOf<T>>::Type;

// The elements of one vector.
template <typename T>
constexpr int kLanes = kVectorBytes / sizeof(T);

template <typename T>
Vector<T> Load(const T* from) {
  Vector<T> vector;
  std::memcpy(&vector, from, sizeof vector);
  return vector;
}

template <typename T>
void Store(T* to, Vector<T> vector) {
  std::memcpy(static_cast<void*>(to), &vector, sizeof vector);
}

inline Vector<float> Pairs(float re, float im) { return Vector<float>{re, im, re, im}; }
inline Vector<double> Pairs(double re, double im) { return Vector<double>{re, im}; }

inline Vector<float> WithPartsSwapped(Vector<float> v) {
  return Vector<float>{v[1], v[0], v[3], v[2]};
}
inline Vector<double> WithPartsSwapped(Vector<double> v) { return Vector<double>{v[1], v[0]}; }

template <typename T>
T ConjugateIf(bool conjugate, T value) {
  return conjugate ? Conjugate(value) : value;
}

// A number by which many vectors are multiplied.
template <typename T>
class Factor {
 public:
  Factor() = default;
  explicit Factor(T value)
      : real_(Pairs(std::real(value), std::real(value))),
        imaginary_(Pairs(-std::imag(value), std::imag(value))) {}

  Vector<T> operator*(Vector<T> vector) const {
    if constexpr (kIsComplex<T>) {
      return real_ * vector + imaginary_ * WithPartsSwapped(vector);
    } else {
      return real_ * vector;
    }
  }

 private:
  Vector<T> real_, imaginary_;
};

// The sum of the products of two vectors' elements.
template <typename T>
class ProductSum {
 public:
  void Add(Vector<T> a, Vector<T> b) {
    alike_ += a * b;
    if constexpr (kIsComplex<T>) crossed_ += a * WithPartsSwapped(b);
  }

  T Total(bool conjugate_a) const {
    const auto alike = [this](int part) { return SumOf(alike_, part); };
    if constexpr (kIsComplex<T>) {
      const auto crossed = [this](int part) { return SumOf(crossed_, part); };
      return conjugate_a ? T{alike(0) + alike(1), crossed(0) - crossed(1)}
                         : T{alike(0) - alike(1), crossed(0) + crossed(1)};
    } else {
      return alike(0) + alike(1);
    }
  }

 private:
  static RealOf<T> SumOf(Vector<T> vector, int part) {
    if constexpr (kLanes<RealOf<T>> == 4) {
      return vector[part] + vector[part + 2];
    } else {
      return vector[part];
    }
  }

  Vector<T> alike_{}, crossed_{};
};

// Calls on_vector(i) for each whole vector of `count` elements, and on_element(i) for the rest.
template <typename T, typename OnVector, typename OnElement>
void Sweep(int count, OnVector on_vector, OnElement on_element) {
  int i = 0;
  NOT_UNROLLED
  for (; i <= count - 2 * kLanes<T>; i += 2 * kLanes<T>) {
    on_vector(i);
    on_vector(i + kLanes<T>);
  }
  if (i <= count - kLanes<T>) {
    on_vector(i);
    i += kLanes<T>;
  }
  for (int left = 1; left < kLanes<T> && i < count; ++left) on_element(i++);
}

// x = factor x. As for BLAS's beta, 0 does not read x and 1 does not touch it.
template <typename T>
void Rescale(int count, T factor, T* x, int stride = 1) {
  if (factor == T{1}) return;
  if (factor == T{0}) {
    for (int i = 0; i < count; ++i) x[i * stride] = 0;
  } else if (std::imag(factor) == 0) {
    for (int i = 0; i < count; ++i) x[i * stride] *= std::real(factor);
  } else {
    for (int i = 0; i < count; ++i) x[i * stride] = Times(factor, x[i * stride]);
  }
}

}  // namespace lapack_native::simd
