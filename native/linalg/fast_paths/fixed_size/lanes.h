// A kernel without branches solves several problems at once, one in each lane of a vector.
#pragma once

#include "generated/linalg.h"
#include "linalg/engine/matrix.h"
#include "platform/compiler.h"

namespace lapack_native::fixed_size {

// The operands of neighbouring problems, one for each lane of a Number, which may be just a Real.
template <typename RealType, typename NumberType = typename VectorOf<RealType>::Type>
struct Lanes {
  using Real = RealType;
  using Number = NumberType;
  static constexpr int kCount = std::is_same_v<Number, Real> ? 1 : kVectorBytes / sizeof(Real);

  // A kernel may use this many of its operation's inputs, and of its outputs, from the first on.
  static constexpr int kOperands = 2;

  // Of the first lane, and the step to the next. With steps of 0 all hold the same problem.
  Matrix<Real> inputs[kOperands];
  Index input_steps[kOperands];
  Real* outputs[kOperands];
  Index output_steps[kOperands];

  static Real At(Number number, int lane) {
    if constexpr (kCount == 1) {
      return number;
    } else {
      return number[lane];
    }
  }

  template <typename Function>
  static Number Make(Function of_lane) {
    if constexpr (kCount == 1) {
      return of_lane(0);
    } else if constexpr (kCount == 2) {
      return Number{of_lane(0), of_lane(1)};
    } else {
      return Number{of_lane(0), of_lane(1), of_lane(2), of_lane(3)};
    }
  }

  static Number All(Real value) { return Number{} + value; }
  static Number Abs(Number x) {
    return Make([x](int lane) { return std::abs(At(x, lane)); });
  }
  static Number Sqrt(Number x) {
    return Make([x](int lane) { return std::sqrt(At(x, lane)); });
  }
  static Number Sign(Number x) {
    return Make([x](int lane) { return std::copysign(Real{1}, At(x, lane)); });
  }
  static Number Min(Number a, Number b) { return b < a ? b : a; }

  // How many lanes, from the first, pass a test of these numbers.
  template <typename Test, typename... Numbers>
  static int CountWhile(Test test, Numbers... numbers) {
    UNROLLED for (int lane = 0; lane < kCount; ++lane) {
      if (!test(At(numbers, lane)...)) return lane;
    }
    return kCount;
  }

  // Of the first lane. Null if that output is not wanted.
  Real* Start(OutputName which) const { return outputs[which.index]; }

  Number Read(InputName which, int i, int j) const {
    return Make(
        [&](int lane) { return (&inputs[which.index](i, j))[lane * input_steps[which.index]]; });
  }
  void Write(OutputName which, int at, Number value) const {
    UNROLLED for (int lane = 0; lane < kCount; ++lane)
        outputs[which.index][at + lane * output_steps[which.index]] = At(value, lane);
  }
};

}  // namespace lapack_native::fixed_size
