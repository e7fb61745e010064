#include "linalg/tiny/tiny.h"

#include "linalg/tiny/elimination.h"
#include "linalg/tiny/jacobi.h"

namespace lapack_native {
namespace {

template <typename Real, int kOrder>
struct Matmul {
  static bool Run(const Matrix<Real>& a, const Matrix<Real>& b, Real* c, Real* /*second*/) {
    Real right[kOrder][kOrder];
    tiny::Load(b, right, 0, kOrder);
    UNROLLED for (int i = 0; i < kOrder; ++i) {
      Real row[kOrder] = {};
      UNROLLED for (int k = 0; k < kOrder; ++k) {
        UNROLLED for (int j = 0; j < kOrder; ++j) row[j] += a(i, k) * right[k][j];
      }
      std::copy_n(row, kOrder, c + i * kOrder);
    }
    return true;
  }
};

template <typename Real, typename Kernel>
Index SolveRange(const Plan* shared, Index first, Index end) {
  const Plan& plan = *shared;
  const int last = plan.inputs() - 1;
  const Index step_a = plan.InnerStride(0);
  const Index step_b = plan.InnerStride(last);
  Real* outputs[2] = {};
  Index lengths[2] = {};
  for (int which = 0; which < plan.outputs(); ++which) {
    const Matrix<Real> output = plan.Output<Real>(which, 0);
    outputs[which] = output.data;
    lengths[which] = output.rows * output.cols;
  }
  // Along the last axis of the batch each input is a fixed step on.
  for (Index item = first; item < end;) {
    const Matrix<Real> a = plan.Input<Real>(0, item);
    const Matrix<Real> b = plan.Input<Real>(last, item);
    for (Index at = 0, stop = std::min(end, plan.EndOfRun(item)); item < stop; ++at, ++item) {
      if (!Kernel::Run(a.MovedBy(at * step_a), b.MovedBy(at * step_b),
                       outputs[0] + item * lengths[0], outputs[1] + item * lengths[1])) {
        return item;
      }
    }
  }
  return end;
}

template <typename Real, typename Kernel>
Index Dispatch(const Plan& plan, Index first, Index end) {
  return Vectorised<SolveRange<Real, Kernel>>(&plan, first, end);
}

template <template <typename, int> class Kernel>
TinyKernel OfOrder(const Plan& plan, Index order) {
  constexpr TinyKernel kKernels[2][3] = {
      {Dispatch<float, Kernel<float, 2>>, Dispatch<float, Kernel<float, 3>>,
       Dispatch<float, Kernel<float, 4>>},
      {Dispatch<double, Kernel<double, 2>>, Dispatch<double, Kernel<double, 3>>,
       Dispatch<double, Kernel<double, 4>>}};
  return kKernels[plan.element() == Element::kFloat64 ? 1 : 0][order - 2];
}

}  // namespace

TinyKernel FindTinyKernel(const Plan& plan) {
  if (plan.element() != Element::kFloat32 && plan.element() != Element::kFloat64) return nullptr;
  const Matrix<char> a = plan.Input<char>(0, 0);
  if (a.rows < 2 || a.rows > 4 || a.cols != a.rows) return nullptr;
  const Index sides = plan.Input<char>(plan.inputs() - 1, 0).cols;
  const auto is = [&plan](int option, auto value) {
    return plan.Option(option) == static_cast<int>(value);
  };
  switch (plan.operation()) {
    case Operation::kMatmul:
      return sides == a.rows ? OfOrder<Matmul>(plan, a.rows) : nullptr;
    case Operation::kSolve:
      return sides == 1 && is(1, Assumption::kGeneral) ? OfOrder<tiny::Solve>(plan, a.rows)
                                                       : nullptr;
    case Operation::kInv:
      return OfOrder<tiny::Inv>(plan, a.rows);
    case Operation::kDet:
      return plan.outputs() == 1 ? OfOrder<tiny::Det>(plan, a.rows) : nullptr;
    case Operation::kCholesky:
      return OfOrder<tiny::Cholesky>(plan, a.rows);
    case Operation::kEigh:
      return plan.inputs() == 1 && is(0, Subset::kAll) ? OfOrder<tiny::Eigh>(plan, a.rows)
                                                       : nullptr;
    default:
      return nullptr;
  }
}

}  // namespace lapack_native
