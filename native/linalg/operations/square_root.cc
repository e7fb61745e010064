// The principal square root.
#include "linalg/algorithms/matrix_functions/square_root.h"

namespace lapack_native {
namespace {

template <typename T>
void Sqrtm(Task& task) {
  BalancedSchur<Wide<T>> form = LoadBalanced<T>(task);
  const SquareRoot<Wide<T>> root(task, form);
  const Branches branches = ChooseBranches(task, form);
  WriteFunction<T>(task, form, root.Compute(branches), form.excess / 2, branches);
}

LINALG_OPERATION(Sqrtm);

}  // namespace
}  // namespace lapack_native
