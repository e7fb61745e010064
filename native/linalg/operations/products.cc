// Each operation's comment lists its inputs, its outputs and its options.
#include "linalg/blas.h"
#include "linalg/systems.h"

namespace lapack_native {
namespace {

// A, B -> C
template <typename T>
void Matmul(Task& task) {
  Multiply(task, task.Input<T>(0), task.Input<T>(1), task.Output<T>(0));
}

// A -> power; exponent
template <typename T>
void MatrixPower(Task& task) {
  const Matrix<T> result = task.Output<T>(0);
  const Index n = result.rows;
  auto exponent = static_cast<Index>(task.Option(0));
  if (exponent == 0) return SetIdentity(result);
  Matrix<T> square = task.NewByRows<T>(n, n);
  if (exponent < 0) {
    Invert(task, 0, square, true);
  } else {
    Copy(task.Input<T>(0), square);
  }
  Matrix<T> spare = task.NewByRows<T>(n, n);
  bool started = false;
  for (exponent = std::abs(exponent);; exponent /= 2) {
    if (exponent % 2 == 1) {
      if (started) Multiply(task, result, square, spare);
      Copy(started ? spare : square, result);
      started = true;
    }
    if (exponent == 1) return;
    Multiply(task, square, square, spare);
    std::swap(square, spare);
  }
}

LINALG_OPERATION(Matmul);
LINALG_OPERATION(MatrixPower);

}  // namespace
}  // namespace lapack_native
