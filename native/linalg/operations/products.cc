// Products and powers.
#include "linalg/fast_paths/threaded/products.h"

#include "linalg/algorithms/blas.h"
#include "linalg/algorithms/inverse.h"
#include "linalg/fast_paths/unpacked_product.h"

namespace lapack_native {
namespace {

template <typename T>
void Matmul(Task& task) {
  const Matrix<T> a = task.Input<T>(matmul::kA);
  const Matrix<T> b = task.Input<T>(matmul::kB);
  // The product of a vector and a matrix is a row, though its array has only one axis.
  const Matrix<T> c{task.Output<T>(matmul::kProduct).data, a.rows, b.cols,
                    std::max<Index>(1, b.cols), 1};
  if constexpr (!kIsComplex<T>) {
    if (task.plan().fast_paths() && TrySmallProduct(a, b, c)) return;
  }
  MultiplyOnTeam(task, a, b, c);
}

template <typename T>
void MatrixPower(Task& task) {
  const Matrix<T> result = task.Output<T>(matrix_power::kPower);
  const Index n = result.rows;
  Index exponent = task.Option(matrix_power::kExponent);
  if (exponent == 0) return SetIdentity(result);
  Matrix<T> square = task.NewByRows<T>(n, n);
  if (exponent < 0) {
    const int mark = task.Mark();
    Invert(task, matrix_power::kA, square, true);
    task.Release(mark);
  } else {
    Copy(task.Input<T>(matrix_power::kA), square);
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
