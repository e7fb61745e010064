#include "linalg/fast_paths/fixed_size/fixed_size.h"

#include "linalg/fast_paths/fixed_size/elimination.h"
#include "linalg/fast_paths/fixed_size/householder.h"
#include "linalg/fast_paths/fixed_size/jacobi.h"
#include "runtime/probe.h"

namespace lapack_native {
namespace {

template <typename Real, int kOrder>
struct Matmul {
  using L = fixed_size::Lanes<Real, Real>;

  static int Run(const L& lanes) {
    Real right[kOrder][kOrder];
    fixed_size::Load(lanes, 1, right, 0, kOrder);
    UNROLLED for (int i = 0; i < kOrder; ++i) {
      Real row[kOrder] = {};
      UNROLLED for (int k = 0; k < kOrder; ++k) {
        UNROLLED for (int j = 0; j < kOrder; ++j) row[j] += lanes.Read(0, i, k) * right[k][j];
      }
      std::copy_n(row, kOrder, lanes.outputs[0] + i * kOrder);
    }
    return 1;
  }
};

template <typename Real, typename Kernel>
Index SolveRange(const Plan* shared, Index first, Index end) {
  using Lanes = typename Kernel::L;
  const Plan& plan = *shared;
  const int last = plan.inputs() - 1;
  for (Index item = first; item < end;) {
    // Along the last axis of the batch each input is a fixed step on.
    const Index left = std::min(end, plan.EndOfRun(item)) - item;
    const Index width = left >= Lanes::kCount ? Lanes::kCount : 1;
    const Index spread = left >= Lanes::kCount ? 1 : 0;
    Lanes lanes{{plan.Input<Real>(0, item), plan.Input<Real>(last, item)},
                {spread * plan.InnerStride(0), spread * plan.InnerStride(last)},
                {},
                {}};
    for (int which = 0; which < plan.outputs(); ++which) {
      const Matrix<Real> output = plan.Output<Real>(which, item);
      lanes.outputs[which] = output.data;
      lanes.output_steps[which] = spread * output.rows * output.cols;
    }
    for (Index groups = spread == 0 ? 1 : left / width;;) {
      if (const int solved = Kernel::Run(lanes); solved < width) return item + solved;
      item += width;
      if (--groups == 0) break;
      UNROLLED for (int which = 0; which < 2; ++which) {
        lanes.inputs[which].data += width * lanes.input_steps[which];
        lanes.outputs[which] += width * lanes.output_steps[which];
      }
    }
  }
  return end;
}

template <typename Real, typename Kernel>
Index Dispatch(const Plan& plan, Index first, Index end) {
  const Index left = Vectorised<SolveRange<Real, Kernel>>(&plan, first, end);
  if (left > first) Probe::Note("tiny");
  return left;
}

template <template <typename, int> class Kernel>
FixedSizePath OfOrder(const Plan& plan, Index order) {
  constexpr FixedSizePath kKernels[2][3] = {
      {Dispatch<float, Kernel<float, 2>>, Dispatch<float, Kernel<float, 3>>,
       Dispatch<float, Kernel<float, 4>>},
      {Dispatch<double, Kernel<double, 2>>, Dispatch<double, Kernel<double, 3>>,
       Dispatch<double, Kernel<double, 4>>}};
  return kKernels[plan.element() == Element::kFloat64 ? 1 : 0][order - 2];
}

}  // namespace

FixedSizePath FindFixedSizePath(const Plan& plan) {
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
      return sides == 1 && is(1, Assumption::kGeneral) ? OfOrder<fixed_size::Solve>(plan, a.rows)
                                                       : nullptr;
    case Operation::kInv:
      return OfOrder<fixed_size::Inv>(plan, a.rows);
    case Operation::kDet:
      return plan.outputs() == 1 ? OfOrder<fixed_size::Det>(plan, a.rows) : nullptr;
    case Operation::kCholesky:
      return OfOrder<fixed_size::Cholesky>(plan, a.rows);
    case Operation::kQr:
      return plan.outputs() == 2 ? OfOrder<fixed_size::Qr>(plan, a.rows) : nullptr;
    case Operation::kEigh:
      return plan.inputs() == 1 && is(0, Subset::kAll) ? OfOrder<fixed_size::Eigh>(plan, a.rows)
                                                       : nullptr;
    default:
      return nullptr;
  }
}

}  // namespace lapack_native
