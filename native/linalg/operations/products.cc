// Products and powers.
#include "linalg/algorithms/blas.h"
#include "linalg/algorithms/inverse.h"
#include "linalg/fast_paths/unpacked_product.h"

namespace lapack_native {
namespace {

// The rows of the product that one thread takes. With all of them the backend shares out the work.
template <typename T>
Index SlabOfProduct(const Task& task, const Matrix<T>& b, const Matrix<T>& c) {
  // Each slab packs the whole of b again, which thin ones would not repay. On a very large product
  // the backend's threads do as well.
  const Index thinnest = Index{32} * task.threads;
  const Index multiplications = c.rows * c.cols * b.rows;
  const bool pays = c.rows >= thinnest * task.threads && c.cols > 1 &&
                    multiplications >= Index{1} << 20 && multiplications <= Index{1} << 32 &&
                    (b.IsColumnMajor() || b.Transposed().IsColumnMajor());
  return pays && task.plan().fast_paths() ? (c.rows + task.threads - 1) / task.threads : c.rows;
}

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
  ForEachSlab(task, c.rows, SlabOfProduct(task, b, c), [&](Task& own, Index top, Index rows) {
    Multiply(own, a.Block(top, 0, rows, a.cols), b, c.Block(top, 0, rows, c.cols));
    return true;
  });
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
