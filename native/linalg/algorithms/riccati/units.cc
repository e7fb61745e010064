// The scaling of a Riccati equation. With G = B R^-1 B^H, a change of the states' units is a
// similarity of the Hamiltonian matrix [A, -G; -Q, -A^H] whose two halves have opposite exponents.
#include <climits>

#include "linalg/algorithms/blas.h"
#include "linalg/algorithms/matrix_functions/similarity.h"
#include "linalg/algorithms/riccati/equation.h"

namespace lapack_native {
namespace {

// The exponent of 0. Sums of a few stay far below every true exponent, and do not overflow.
constexpr int kAbsent = INT_MIN / 16;

bool IsPresent(int exponent) { return exponent > kAbsent / 4; }

int ExponentOf(double size) { return size > 0 ? std::ilogb(size) : kAbsent; }

// The largest exponent that an entry has once it is multiplied by 2^shift(i, j).
template <typename T, typename Shift>
int TopExponent(const Matrix<T>& a, Shift shift) {
  int top = kAbsent;
  ForEachCell(a, {}, [&](Index i, Index j) {
    top = std::max(top, ExponentOf(LargerPart(a(i, j))) + shift(i, j));
  });
  return top;
}

template <typename T, typename Shift>
Matrix<T> ShiftedCopy(Task& task, const Matrix<T>& a, Shift shift) {
  const Matrix<T> copy = task.New<T>(a.rows, a.cols);
  ForEachCell(a, {}, [&](Index i, Index j) { copy(i, j) = Shifted(a(i, j), shift(i, j)); });
  return copy;
}

// What the units add to the exponent of each entry of A, B, Q and R.
struct Shifts {
  RiccatiUnits units;
  // Time runs slower by 4 to this power.
  int slowing = 0;

  auto OfA() const {
    return [*this](Index i, Index j) { return units.states[j] - units.states[i] - 2 * slowing; };
  }
  auto OfB() const {
    return [*this](Index i, Index j) { return units.inputs[j] - units.states[i] - slowing; };
  }
  auto OfQ() const {
    return [*this](Index i, Index j) { return units.states[i] + units.states[j] - 2 * slowing; };
  }
  auto OfR() const {
    return [*this](Index i, Index j) { return units.inputs[i] + units.inputs[j]; };
  }
};

// The exponent of what it costs to use an input. In discrete time R may be 0, and the states that
// the input moves then set its cost.
template <typename T>
int CostOfInput(const RiccatiEquation<T>& given, Index j) {
  int cost = ExponentOf(LargerPart(given.r(j, j)));
  for (Index i = 0; given.discrete && i < given.states(); ++i) {
    cost = std::max(
        cost, 2 * ExponentOf(LargerPart(given.b(i, j))) + ExponentOf(LargerPart(given.q(i, i))));
  }
  if (!IsPresent(cost)) cost = ExponentOf(Largest(given.r.Column(j)));
  return IsPresent(cost) ? cost : 0;
}

// Gives G and Q the same size, by one change to all states. If either is 0, the other gets A's.
template <typename T>
void EvenOut(const RiccatiEquation<T>& given, RiccatiUnits units) {
  const Shifts shifts{units};
  const int g = 2 * TopExponent(given.b, shifts.OfB());
  const int q = TopExponent(given.q, shifts.OfQ());
  int change = (g - q) / 4;
  if (!IsPresent(g) || !IsPresent(q)) {
    const int a = TopExponent(given.a, shifts.OfA());
    const int wanted = IsPresent(a) && !given.discrete ? a : 0;
    change = IsPresent(g) ? (g - wanted) / 2 : IsPresent(q) ? (wanted - q) / 2 : 0;
  }
  for (Index i = 0; i < given.states(); ++i) units.states[i] += change;
}

template <typename T>
Matrix<double> SizesOfHamiltonian(Task& task, const RiccatiEquation<T>& equation) {
  const Index n = equation.states();
  const Matrix<double> sizes = task.New<double>(2 * n, 2 * n);
  const Matrix<double> b = Sizes(task, equation.b);
  Multiply(task, b, b.Transposed(), sizes.Block(0, n, n, n));
  ForEachCell(equation.a, {}, [&](Index i, Index j) {
    sizes(i, j) = sizes(n + j, n + i) = LargerPart(equation.a(i, j));
    sizes(n + i, j) = LargerPart(equation.q(i, j));
  });
  RequireNoOverflow(task, sizes);
  return sizes;
}

}  // namespace

template <typename T>
RiccatiUnits BalancingUnits(Task& task, const RiccatiEquation<T>& given) {
  const Index n = given.states();
  const RiccatiUnits units{task.NewArray<int>(n), task.NewArray<int>(given.inputs())};
  std::fill_n(units.states, n, 0);
  for (Index j = 0; j < given.inputs(); ++j) units.inputs[j] = -CostOfInput(given, j) / 2;
  EvenOut(given, units);
  const int mark = task.Mark();
  const Similarity similarity =
      FindSimilarity(task, SizesOfHamiltonian(task, InUnits(task, given, units)), {});
  // The matrix has the same sizes with its halves swapped, so the mean of the two scalings is as
  // good as either.
  int* const exponents = task.NewArray<int>(2 * n);
  for (Index k = 0; k < 2 * n; ++k) exponents[similarity.order[k]] = similarity.exponents[k];
  for (Index i = 0; i < n; ++i) units.states[i] += (exponents[i] - exponents[n + i]) / 2;
  task.Release(mark);
  EvenOut(given, units);
  return units;
}

template <typename T>
RiccatiEquation<T> InUnits(Task& task, const RiccatiEquation<T>& given, RiccatiUnits units) {
  Shifts shifts{units};
  if (!given.discrete) {
    const int top =
        std::max({TopExponent(given.a, shifts.OfA()), 2 * TopExponent(given.b, shifts.OfB()),
                  TopExponent(given.q, shifts.OfQ())});
    shifts.slowing = IsPresent(top) ? top / 2 : 0;
  }
  const RiccatiEquation<T> scaled{ShiftedCopy(task, given.a, shifts.OfA()),
                                  ShiftedCopy(task, given.b, shifts.OfB()),
                                  ShiftedCopy(task, given.q, shifts.OfQ()),
                                  ShiftedCopy(task, given.r, shifts.OfR()), given.discrete};
  for (const Matrix<T>& each : {scaled.a, scaled.b, scaled.q, scaled.r})
    RequireNoOverflow(task, each);
  return scaled;
}

#define INSTANTIATE(T)                                                    \
  template RiccatiUnits BalancingUnits(Task&, const RiccatiEquation<T>&); \
  template RiccatiEquation<T> InUnits(Task&, const RiccatiEquation<T>&, RiccatiUnits)
INSTANTIATE(double);
INSTANTIATE(Complex128);

}  // namespace lapack_native
