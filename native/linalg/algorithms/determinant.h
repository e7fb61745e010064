#pragma once

#include "linalg/algorithms/matching.h"
#include "linalg/algorithms/systems.h"

namespace lapack_native {

// A product that neither overflows nor underflows: value x 2^exponent.
template <typename T>
struct WideProduct {
  using Wide = std::conditional_t<kIsComplex<T>, Complex128, double>;
  Wide value = 1;
  Index exponent = 0;

  void MultiplyBy(Wide factor) { value = Normalised(Times(value, Normalised(factor))); }

  T Narrowed() const {
    return static_cast<T>(
               TimesPowerOfTwo(value, static_cast<int>(std::clamp<Index>(exponent, -5000, 5000)))) +
           T{0};
  }

  T Sign() const {
    const double size = std::abs(value);
    return size == 0 ? T{0} : static_cast<T>(value / size);
  }

  // Of the magnitude. The value is first brought near 1, lest the two terms cancel.
  double Logarithm() const {
    const double size = std::abs(value);
    const int shift = size > 0 && std::isfinite(size) ? std::ilogb(size * std::sqrt(2.0)) : 0;
    return std::log(std::scalbn(size, -shift)) + std::log(2.0) * (exponent + shift);
  }

 private:
  Wide Normalised(Wide number) {
    const int excess = ExcessExponent(LargerPart(number));
    exponent += excess;
    return excess == 0 ? number : TimesPowerOfTwo(number, -excess);
  }
};

// Overwrites the column-major a, which is finite unless it is a factor that the user has spoilt.
template <typename T>
void MultiplyByDeterminant(Task& task, const Matrix<T>& a, WideProduct<T>& product) {
  bool moderate = true;
  ForEachCell(a, {}, [&](Index i, Index j) {
    moderate &= a(i, j) == T{0} || IsModerate(Magnitude(a(i, j)));
  });
  // Otherwise a multiplier could underflow, or a sum overflow.
  if (!moderate && std::isfinite(Largest(a))) {
    Matching<T> matching(task, a);
    if (!matching.Complete()) return product.MultiplyBy(0);
    const Scaling scaling = matching.scaling;
    ApplyScaling(scaling, a);
    for (Index i = 0; i < a.rows; ++i) product.exponent -= scaling.rows[i] + scaling.cols[i];
  }
  const DenseLu<T> lu{task, a};
  if (a.rows > 0) lu.Factor();
  for (Index i = 0; i < a.rows; ++i) product.MultiplyBy(lu.pivots[i] == i + 1 ? a(i, i) : -a(i, i));
}

}  // namespace lapack_native
