#pragma once

#include <cmath>

#include "numerics/scalar.h"

namespace lapack_native {

// Keeps what each addition rounds away (Knuth's two-sum), so that many small terms count beside a
// large one.
inline void AddCompensated(double term, double& sum, double& lost) {
  const double next = sum + term;
  const double taken = next - sum;
  lost += (sum - (next - taken)) + (term - taken);
  sum = next;
}

class CompensatedSum {
 public:
  void Add(double term) { AddCompensated(term, sum_, lost_); }
  double Total() const { return std::isfinite(sum_) ? sum_ + lost_ : sum_; }

 private:
  double sum_ = 0;
  double lost_ = 0;
};

// term(0) + ... + term(count - 1). Compensating only each fourth addition keeps up with a plain
// sum.
template <typename Term>
double SumOf(Index count, Term term) {
  const auto wide = [&term](Index i) -> double { return term(i); };
  CompensatedSum sum;
  Index i = 0;
  for (; i + 4 <= count; i += 4) sum.Add((wide(i) + wide(i + 1)) + (wide(i + 2) + wide(i + 3)));
  double rest = 0;
  for (; i < count; ++i) rest += wide(i);
  return sum.Total() + rest;
}

}  // namespace lapack_native
