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
    fixed_size::Load(lanes, matmul::kB, right, 0, kOrder);
    UNROLLED for (int i = 0; i < kOrder; ++i) {
      Real row[kOrder] = {};
      UNROLLED for (int k = 0; k < kOrder; ++k) {
        UNROLLED for (int j = 0; j < kOrder; ++j) row[j] +=
            lanes.Read(matmul::kA, i, k) * right[k][j];
      }
      std::copy_n(row, kOrder, lanes.Start(matmul::kProduct) + i * kOrder);
    }
    return 1;
  }
};

template <typename Real, typename Kernel>
Index SolveRange(const Plan* shared, Index first, Index end) {
  using Lanes = typename Kernel::L;
  const Plan& plan = *shared;
  for (Index item = first; item < end;) {
    // Along the last axis of the batch each input is a fixed step on.
    const Index left = std::min(end, plan.EndOfRun(item)) - item;
    const Index width = left >= Lanes::kCount ? Lanes::kCount : 1;
    const Index spread = left >= Lanes::kCount ? 1 : 0;
    Lanes lanes;
    UNROLLED for (int which = 0; which < Lanes::kOperands; ++which) {
      const InputName input{which};
      lanes.inputs[which] = plan.Has(input) ? plan.Input<Real>(input, item) : Matrix<Real>{};
      lanes.input_steps[which] = plan.Has(input) ? spread * plan.InnerStride(input) : 0;
    }
    UNROLLED for (int which = 0; which < Lanes::kOperands; ++which) {
      const OutputName name{which};
      const Matrix<Real> output = plan.Has(name) ? plan.Output<Real>(name, item) : Matrix<Real>{};
      lanes.outputs[which] = output.data;
      lanes.output_steps[which] = spread * output.rows * output.cols;
    }
    for (Index groups = spread == 0 ? 1 : left / width;;) {
      if (const int solved = Kernel::Run(lanes); solved < width) return item + solved;
      item += width;
      if (--groups == 0) break;
      UNROLLED for (int which = 0; which < Lanes::kOperands; ++which) {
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
  const Matrix<char> a = plan.FirstInput();
  if (a.rows < 2 || a.rows > 4 || a.cols != a.rows) return nullptr;
  const auto cols = [&plan](InputName input) { return plan.Input<char>(input, 0).cols; };
  switch (plan.operation()) {
    case Operation::kMatmul:
      return cols(matmul::kB) == a.rows ? OfOrder<Matmul>(plan, a.rows) : nullptr;
    case Operation::kSolve:
      return cols(solve::kB) == 1 && plan.Option(solve::kAssumption) == Assumption::kGeneral
                 ? OfOrder<fixed_size::Solve>(plan, a.rows)
                 : nullptr;
    case Operation::kInv:
      return OfOrder<fixed_size::Inv>(plan, a.rows);
    case Operation::kDet:
      return plan.Has(det::kDeterminant) ? OfOrder<fixed_size::Det>(plan, a.rows) : nullptr;
    case Operation::kCholesky:
      return OfOrder<fixed_size::Cholesky>(plan, a.rows);
    case Operation::kQr:
      return plan.Has(qr::kQ) && !plan.Has(qr::kPermutation) ? OfOrder<fixed_size::Qr>(plan, a.rows)
                                                             : nullptr;
    case Operation::kEigh:
      return !plan.Has(eigh::kB) && plan.Option(eigh::kSubset) == Subset::kAll
                 ? OfOrder<fixed_size::Eigh>(plan, a.rows)
                 : nullptr;
    default:
      return nullptr;
  }
}

}  // namespace lapack_native
