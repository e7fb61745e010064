#include "routines/selectors.h"

#include "numerics/scalar.h"
#include "runtime/computation.h"

namespace lapack_native {
namespace {

// The eigenvalue is alpha / beta. An infinite one counts as outside the unit circle, and no more.
int Select(Complex128 alpha, Complex128 beta) {
  Computation& computation = *Computation::Current();
  // Only its sign counts, which the quotient itself would lose by underflow.
  const auto real_part = [&] {
    return beta == 0.0 ? 0.0 : (alpha * std::conj(beta / std::abs(beta))).real();
  };
  switch (computation.selection) {
    case Selection::kLeftHalfPlane:
      return static_cast<int>(real_part() < 0);
    case Selection::kRightHalfPlane:
      return static_cast<int>(real_part() > 0);
    case Selection::kInsideUnitCircle:
      return static_cast<int>(beta != 0.0 && std::abs(alpha) <= std::abs(beta));
    case Selection::kOutsideUnitCircle:
      return static_cast<int>(std::abs(alpha) > std::abs(beta));
    case Selection::kPredicate:
      return static_cast<int>(
          computation.Ask({alpha.real(), alpha.imag(), beta.real(), beta.imag()}));
    default:
      return 0;
  }
}

template <typename Real>
void* RealSelector(bool generalized) {
  const auto one = +[](Real* re, Real* im) { return Select({*re, *im}, 1); };
  const auto ratio = +[](Real* re, Real* im, Real* beta) { return Select({*re, *im}, *beta); };
  return generalized ? reinterpret_cast<void*>(ratio) : reinterpret_cast<void*>(one);
}

template <typename Complex>
void* ComplexSelector(bool generalized) {
  const auto one = +[](Complex* value) { return Select(*value, 1); };
  const auto ratio = +[](Complex* alpha, Complex* beta) { return Select(*alpha, *beta); };
  return generalized ? reinterpret_cast<void*>(ratio) : reinterpret_cast<void*>(one);
}

}  // namespace

void* SelectorFor(char precision, bool generalized) {
  if (precision == 's') return RealSelector<float>(generalized);
  if (precision == 'd') return RealSelector<double>(generalized);
  return precision == 'c' ? ComplexSelector<Complex64>(generalized)
                          : ComplexSelector<Complex128>(generalized);
}

}  // namespace lapack_native
